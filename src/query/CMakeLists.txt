gwscan_module(query PUBLIC gwscan_archive PRIVATE nlohmann_json::nlohmann_json)
