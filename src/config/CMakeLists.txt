gwscan_module(config PUBLIC gwscan_scan PRIVATE yaml-cpp::yaml-cpp)
