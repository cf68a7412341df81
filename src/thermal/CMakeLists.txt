gwscan_module(thermal PUBLIC gwscan_core)

# The late transfer takes a second to compute, so the build tabulates it.
add_executable(tabulate_late late/tabulate.cpp late_mode.cpp late_universe.cpp thermal_degrees.cpp)
target_include_directories(tabulate_late PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_compile_options(tabulate_late PRIVATE -O3)
if(GWSCAN_SANITIZE)
  target_compile_options(tabulate_late PRIVATE -fno-sanitize=all -U_GLIBCXX_ASSERTIONS)
  target_link_options(tabulate_late PRIVATE -fno-sanitize=all)
endif()
add_custom_command(OUTPUT late_tables.inc COMMAND tabulate_late late_tables.inc DEPENDS tabulate_late VERBATIM)
target_sources(gwscan_thermal PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/late_tables.inc)
target_include_directories(gwscan_thermal PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
