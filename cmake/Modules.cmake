# Multiplies and adds are never fused, so that one source gives the same bits whatever -march says.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-missing-field-initializers
  -ffp-contract=off -fno-math-errno "-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=")
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  add_compile_options(-Wno-restrict)  # GCC 12 raises it falsely inside std::string.
endif()
if(GWSCAN_WERROR)
  add_compile_options(-Werror)
endif()
if(GWSCAN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_compile_options(-Wno-maybe-uninitialized)  # With the sanitizers, GCC 12 says so of <regex>.
  add_link_options(-fsanitize=address,undefined)
endif()

# The Python module links the libraries, and programs must be compiled as their precompiled header was.
add_compile_options(-fPIC -fno-semantic-interposition)

# Most of a plain build goes into parsing the standard library, and into optimising code that waits for text or for a
# disk. So all targets share one precompiled header, and only the modules in which a scan spends its time get -O3.
set(numerical_targets core formula ode models background modes thermal sources detectors spectrum)
list(TRANSFORM numerical_targets PREPEND gwscan_)
file(CONFIGURE OUTPUT common_headers.cpp CONTENT "")
add_library(common_headers OBJECT ${PROJECT_BINARY_DIR}/common_headers.cpp)
target_link_libraries(common_headers PRIVATE fmt::fmt)
target_precompile_headers(common_headers PRIVATE <algorithm> <array> <chrono> <cmath> <complex> <filesystem>
  <functional> <map> <memory> <mutex> <numeric> <optional> <set> <span> <string> <variant> <vector> <fmt/format.h>
  <fmt/ranges.h>)

function(gwscan_compile_quickly target)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  target_precompile_headers(${target} REUSE_FROM common_headers)
    if(NOT target IN_LIST numerical_targets)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# gwscan_module(NAME [PUBLIC|PRIVATE libraries]...): the library of src/NAME. Only include/ is installed.
function(gwscan_module name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(gwscan_${name} STATIC ${sources})
  add_library(gwscan::${name} ALIAS gwscan_${name})
  set_target_properties(gwscan_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(gwscan_${name} PUBLIC cxx_std_20)
  
  target_include_directories(gwscan_${name}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_link_libraries(gwscan_${name} ${ARGN})
  gwscan_compile_quickly(gwscan_${name})
endfunction()
