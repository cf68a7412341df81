find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

Python_add_library(gwscan_python MODULE WITH_SOABI analysis.cpp native.cpp results.cpp)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
target_include_directories(gwscan_python SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_compile_definitions(gwscan_python PRIVATE XXH_INLINE_ALL)
target_link_libraries(gwscan_python PRIVATE gwscan_config fmt::fmt pybind11::headers)
if(NOT APPLE)  # Other modules may hold other versions of our libraries. macOS keeps each module's symbols apart anyway.
  target_link_options(gwscan_python PRIVATE LINKER:--exclude-libs,ALL)
endif()
set_target_properties(gwscan_python PROPERTIES OUTPUT_NAME _native CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/gwscan)

# With these, the build folder holds a whole package, and gwscan-python is a Python that finds it.
file(GLOB package_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} gwscan/*.py gwscan/*.pyi gwscan/py.typed)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/gwscan)
foreach(file ${package_files})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${CMAKE_CURRENT_BINARY_DIR}/${file} SYMBOLIC)
endforeach()
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/gwscan-python
  CONTENT "#!/bin/sh\nPYTHONPATH='${CMAKE_CURRENT_BINARY_DIR}' exec '${Python_EXECUTABLE}' \"$@\"\n"
  FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
