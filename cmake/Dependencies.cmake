if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # Boost's own package file.
endif()
set(MPI_CXX_SKIP_MPICXX ON)  # SUNDIALS 7 may look for MPI too.

find_package(Boost 1.74 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(Iconv REQUIRED)
find_package(SUNDIALS 6.0 REQUIRED)
find_package(yaml-cpp 0.7 REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp INTERFACE IMPORTED)
  target_link_libraries(yaml-cpp::yaml-cpp INTERFACE yaml-cpp)
endif()
string(JOIN ", " libraries "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" "SUNDIALS ${SUNDIALS_VERSION}"
  "Highway ${hwy_VERSION}" "Boost ${Boost_VERSION}" "yaml-cpp ${yaml-cpp_VERSION}")

if(GWSCAN_PROGRAM)
  find_package(CLI11 2.1 REQUIRED)
  find_package(nlohmann_json 3.10 REQUIRED)
  find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
  find_package(MPI REQUIRED COMPONENTS CXX)
  include(${CMAKE_CURRENT_LIST_DIR}/ParallelHdf5.cmake)
  string(APPEND libraries ", HDF5 ${HDF5_VERSION}")
endif()
