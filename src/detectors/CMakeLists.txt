gwscan_module(detectors PUBLIC gwscan_core)
