gwscan_module(scan PUBLIC gwscan_spectrum PRIVATE $<BUILD_INTERFACE:Boost::headers>)
