cmake_minimum_required(VERSION 3.21)
project(gwscan VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "Parameter scans of the gravitational-wave background from inflation and reheating")

option(GWSCAN_TESTS "Build the tests and the benchmarks" OFF)
option(GWSCAN_WERROR "Treat warnings as errors" OFF)
option(GWSCAN_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Modules.cmake)

gwscan_module(core PRIVATE fmt::fmt Boost::headers)
gwscan_module(ode PUBLIC gwscan_core PRIVATE SUNDIALS::cvode Boost::headers)
gwscan_module(models PUBLIC gwscan_ode PRIVATE fmt::fmt muparser::muparser)
gwscan_module(background PUBLIC gwscan_models)
gwscan_module(modes PUBLIC gwscan_background PRIVATE fmt::fmt hwy::hwy Boost::headers)
gwscan_module(spectrum PUBLIC gwscan_modes PRIVATE fmt::fmt Boost::headers)
# MORE
