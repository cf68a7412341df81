include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(hwy)
find_dependency(Iconv)
find_dependency(SUNDIALS)

# A SUNDIALS 7 built with MPI links MPI::MPI_C, which a project in C++ alone does not get.
if(TARGET SUNDIALS::core AND TARGET MPI::MPI_CXX AND NOT TARGET MPI::MPI_C)
  add_library(MPI::MPI_C INTERFACE IMPORTED)
  target_link_libraries(MPI::MPI_C INTERFACE MPI::MPI_CXX)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/gwscanTargets.cmake)
if(NOT TARGET gwscan::gwscan)
  add_library(gwscan::gwscan INTERFACE IMPORTED)
  target_link_libraries(gwscan::gwscan INTERFACE gwscan::paper)
  # Two headers of core declare what input defines.
  set_property(TARGET gwscan::core APPEND PROPERTY INTERFACE_LINK_LIBRARIES gwscan::input)
  # The headers of modes and spectrum that forward to paper need its code too.
  set_property(TARGET gwscan::modes APPEND PROPERTY INTERFACE_LINK_LIBRARIES gwscan::paper)
endif()
