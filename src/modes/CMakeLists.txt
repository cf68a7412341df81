gwscan_module(modes PUBLIC gwscan_background PRIVATE hwy::hwy $<BUILD_INTERFACE:Boost::headers>)
set_source_files_properties(transfer.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # Highway includes it for each CPU.
