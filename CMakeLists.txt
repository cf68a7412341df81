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

gwscan_module(core PRIVATE fmt::fmt $<BUILD_INTERFACE:Boost::headers>)
gwscan_module(ode PUBLIC gwscan_core PRIVATE SUNDIALS::cvode $<BUILD_INTERFACE:Boost::headers>)
gwscan_module(models PUBLIC gwscan_ode PRIVATE fmt::fmt muparser::muparser)
gwscan_module(background PUBLIC gwscan_models)
gwscan_module(modes PUBLIC gwscan_background PRIVATE fmt::fmt hwy::hwy $<BUILD_INTERFACE:Boost::headers>)
gwscan_module(spectrum PUBLIC gwscan_modes PRIVATE fmt::fmt $<BUILD_INTERFACE:Boost::headers>)
gwscan_module(scan PUBLIC gwscan_spectrum PRIVATE fmt::fmt yaml-cpp::yaml-cpp)
gwscan_module(archive PUBLIC gwscan_scan MPI::MPI_CXX PRIVATE fmt::fmt hdf5::hdf5_hl HDF5::HDF5)
target_include_directories(gwscan_archive SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
gwscan_module(cluster PUBLIC gwscan_archive PRIVATE fmt::fmt)
gwscan_module(report PUBLIC gwscan_archive PRIVATE fmt::fmt nlohmann_json::nlohmann_json)

file(GLOB command_sources CONFIGURE_DEPENDS apps/gwscan/*.cpp)
add_executable(gwscan ${command_sources})
target_link_libraries(gwscan PRIVATE gwscan_cluster gwscan_report CLI11::CLI11 fmt::fmt)


string(JOIN ", " libraries "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" "SUNDIALS ${SUNDIALS_VERSION}"
  "HDF5 ${HDF5_VERSION}" "Highway ${hwy_VERSION}" "Boost ${Boost_VERSION}" "muParser ${muparser_VERSION}"
  "yaml-cpp ${yaml-cpp_VERSION}")
add_custom_target(build_stamp
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${PROJECT_BINARY_DIR}/stamp/build_stamp.hpp
    -DVERSION=${PROJECT_VERSION} -DLIBRARIES=${libraries} -P ${PROJECT_SOURCE_DIR}/cmake/BuildStamp.cmake
  BYPRODUCTS stamp/build_stamp.hpp VERBATIM)
add_dependencies(gwscan_core build_stamp)
target_include_directories(gwscan_core PRIVATE ${PROJECT_BINARY_DIR}/stamp)

include(cmake/Install.cmake)
if(GWSCAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
