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

# Most of a plain build goes into compiling the same headers and templates for each file, and into optimising code that
# waits for text or for a disk. So a target is compiled as one file, and only the numerical modules get -O3. Within a
# folder, therefore, even the names in unnamed namespaces must differ.
option(CMAKE_UNITY_BUILD "Compile each target as one file" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(numerical_modules core formula ode models background modes thermal sources fragments detectors spectrum)
set(lightly_optimised $<$<CONFIG:Release>:-O1>)

# gwscan_module(NAME [PUBLIC|PRIVATE libraries]...): the library of src/NAME. Only include/ is installed.
function(gwscan_module name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(gwscan_${name} STATIC ${sources})
  add_library(gwscan::${name} ALIAS gwscan_${name})
  set_target_properties(gwscan_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(gwscan_${name} PRIVATE -fno-semantic-interposition)
  target_compile_features(gwscan_${name} PUBLIC cxx_std_20)
  target_include_directories(gwscan_${name}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_link_libraries(gwscan_${name} ${ARGN})
  target_link_libraries(gwscan_${name} PRIVATE fmt::fmt)
  if(GWSCAN_SANITIZE AND NOT name IN_LIST numerical_modules)
    target_compile_options(gwscan_${name} PRIVATE -O0)  # These take longer to optimise than to test.
  elseif(NOT name IN_LIST numerical_modules)
    target_compile_options(gwscan_${name} PRIVATE ${lightly_optimised})
  endif()
endfunction()
