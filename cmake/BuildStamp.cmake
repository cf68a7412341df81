# Runs at every build, and rewrites OUTPUT only if the commit or a version has changed.
set(commit "")
if(EXISTS "${SOURCE}/.git")
  execute_process(COMMAND git describe --always --dirty --abbrev=12 "--exclude=*" WORKING_DIRECTORY "${SOURCE}"
    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(NOT commit)
  set(commit "unknown commit")
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT [[
#pragma once
#define GWSCAN_VERSION "@VERSION@"
#define GWSCAN_COMMIT "@commit@"
#define GWSCAN_LIBRARIES "@LIBRARIES@"
]])
