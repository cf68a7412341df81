gwscan_module(core PRIVATE $<BUILD_INTERFACE:Boost::headers>)
