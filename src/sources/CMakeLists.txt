gwscan_module(sources PUBLIC gwscan_modes gwscan_thermal)
