gwscan_module(spectrum PUBLIC gwscan_modes gwscan_thermal gwscan_detectors PRIVATE fmt::fmt)
