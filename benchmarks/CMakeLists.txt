add_executable(plain_cvode plain_cvode.cpp)
target_link_libraries(plain_cvode SUNDIALS::cvode)
target_compile_options(plain_cvode PRIVATE -O3 -march=native -ffp-contract=fast)

add_executable(empty_tasks empty_tasks.cpp)
target_link_libraries(empty_tasks gwscan_cluster)

add_executable(fill_archive fill_archive.cpp)
target_link_libraries(fill_archive gwscan_cluster)

add_executable(simulate_cluster simulate_cluster.cpp)
target_link_libraries(simulate_cluster gwscan_cluster)
add_executable(fragment_cost fragment_cost.cpp)
target_link_libraries(fragment_cost gwscan_spectrum)

add_executable(point_costs point_costs.cpp)
target_link_libraries(point_costs gwscan_config fmt::fmt)
