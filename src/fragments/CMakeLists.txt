gwscan_module(fragments PUBLIC gwscan_modes)
