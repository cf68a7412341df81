gwscan_module(background PUBLIC gwscan_models PRIVATE hwy::hwy)
set_source_files_properties(collocation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # Highway includes it for each CPU.
