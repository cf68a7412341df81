cmake_minimum_required(VERSION 3.21)
project(own_potential CXX)

find_package(gwscan REQUIRED)
add_executable(own_potential own_potential.cpp)
target_link_libraries(own_potential gwscan::gwscan)
