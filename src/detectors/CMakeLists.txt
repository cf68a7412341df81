gwscan_module(detectors PUBLIC gwscan_ode PRIVATE $<BUILD_INTERFACE:Boost::headers>)
