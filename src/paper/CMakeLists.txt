gwscan_module(paper PUBLIC gwscan_spectrum PRIVATE $<BUILD_INTERFACE:Boost::headers>)
