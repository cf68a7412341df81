find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_program(H5DUMP h5dump REQUIRED)
find_program(GNUPLOT gnuplot REQUIRED)
find_program(GIT git REQUIRED)
include(GoogleTest)

add_library(test_support STATIC support/csv.cpp support/process.cpp support/workspace.cpp)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC GTest::gmock_main GTest::gmock GTest::gtest fmt::fmt)
target_compile_definitions(test_support PUBLIC SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  BUILD_FOLDER="${PROJECT_BINARY_DIR}" PYTHON="${Python_EXECUTABLE}")
target_compile_options(test_support PUBLIC -O0)  # The tests take longer to optimise than to run.

# tests/NAME holds the unit tests of src/NAME.
add_custom_target(unit_tests)
foreach(module ${all_modules})
  file(GLOB sources CONFIGURE_DEPENDS ${module}/*.cpp)
  if(sources)
    add_executable(${module}_tests ${sources})
    target_link_libraries(${module}_tests test_support gwscan_${module} gwscan_config gwscan_paper hwy::hwy rapidcheck
      yaml-cpp::yaml-cpp)
    gtest_discover_tests(${module}_tests DISCOVERY_TIMEOUT 60 PROPERTIES LABELS unit TIMEOUT 900)
    add_dependencies(unit_tests ${module}_tests)
  endif()
endforeach()
target_link_libraries(archive_tests HDF5::HDF5)

add_library(faults MODULE support/faults.cpp)
target_link_libraries(faults ${CMAKE_DL_LIBS})

file(GLOB program_sources CONFIGURE_DEPENDS program/*.cpp)
add_executable(program_tests ${program_sources})
target_link_libraries(program_tests test_support)
add_dependencies(program_tests gwscan gwscan_python faults fill_archive)
gtest_discover_tests(program_tests DISCOVERY_TIMEOUT 60 PROPERTIES LABELS program TIMEOUT 1200)

# The tests of the installation build these again; here they meet the warnings and clang-tidy.
file(GLOB package_sources CONFIGURE_DEPENDS package/*.cpp)
add_library(user_programs OBJECT ../examples/own_potential.cpp ${package_sources})
target_link_libraries(user_programs gwscan_paper)
target_compile_options(user_programs PRIVATE -O0)
set_target_properties(user_programs PROPERTIES UNITY_BUILD OFF)

# All headers in one file, so that two types of one name are an error here, and not a clash in the linked program.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ../include/*.hpp ../src/*.hpp ../apps/*.hpp ../python/results.hpp)
list(TRANSFORM headers REPLACE "(.+)" "#include \"\\1\"\n")
string(JOIN "" includes ${headers})
file(CONFIGURE OUTPUT all_headers.cpp CONTENT "${includes}")
add_library(all_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/all_headers.cpp)
target_link_libraries(all_headers gwscan_cluster gwscan_plot HDF5::HDF5 hwy::hwy yaml-cpp::yaml-cpp)
target_compile_options(all_headers PRIVATE -O0)

# Each file of pytest's is one test here.
file(GLOB python_tests CONFIGURE_DEPENDS python/test_*.py)
foreach(file ${python_tests})
  cmake_path(GET file STEM name)
  string(REPLACE test_ Python. name ${name})
  add_test(NAME ${name} COMMAND ${PROJECT_BINARY_DIR}/gwscan-python -B -m pytest -q -p no:cacheprovider ${file})
  set_tests_properties(${name} PROPERTIES LABELS python TIMEOUT 1200 ENVIRONMENT GWSCAN_BUILD=${PROJECT_BINARY_DIR})
endforeach()
set_tests_properties(Python.pip PROPERTIES COST 1000)  # The longest starts first.
