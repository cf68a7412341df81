cmake_minimum_required(VERSION 3.21)
project(gwscan VERSION 3.0.0 LANGUAGES C CXX
  DESCRIPTION "Parameter scans of the gravitational-wave background from inflation and reheating")

option(GWSCAN_PROGRAM "Build the program, which needs MPI and HDF5" ON)
option(GWSCAN_PYTHON "Build the Python module" OFF)
option(GWSCAN_TESTS "Build the tests and the benchmarks, with the Python module" OFF)
option(GWSCAN_WERROR "Treat warnings as errors" OFF)
option(GWSCAN_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
if(GWSCAN_TESTS AND NOT GWSCAN_PROGRAM)
  message(FATAL_ERROR "The tests need GWSCAN_PROGRAM.")
endif()

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # A library need not wait for those below it.

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Modules.cmake)

# Each module uses only those before it.
set(library_modules core input formula ode models background modes thermal sources fragments detectors spectrum paper)
set(all_modules ${library_modules} scan config)
if(GWSCAN_PROGRAM)
  list(APPEND all_modules archive cluster query plot)
endif()
foreach(module ${all_modules})
  add_subdirectory(src/${module})
endforeach()

add_custom_target(build_stamp
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${PROJECT_BINARY_DIR}/stamp/build_stamp.hpp
    -DVERSION=${PROJECT_VERSION} -DLIBRARIES=${libraries} -P ${PROJECT_SOURCE_DIR}/cmake/BuildStamp.cmake
  BYPRODUCTS stamp/build_stamp.hpp VERBATIM)
add_dependencies(gwscan_core build_stamp)
target_include_directories(gwscan_core PRIVATE ${PROJECT_BINARY_DIR}/stamp)

if(GWSCAN_PROGRAM)
  file(GLOB command_sources CONFIGURE_DEPENDS apps/gwscan/*.cpp)
  add_executable(gwscan ${command_sources})
  target_link_libraries(gwscan PRIVATE gwscan_cluster gwscan_plot CLI11::CLI11 fmt::fmt)
  target_compile_options(gwscan PRIVATE ${lightly_optimised})
  
  include(cmake/Install.cmake)
endif()

if(GWSCAN_TESTS)
  include(cmake/TestPython.cmake)
endif()
if(GWSCAN_PYTHON OR GWSCAN_TESTS)
  add_subdirectory(python)
endif()
if(GWSCAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
