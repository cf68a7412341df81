gwscan_module(formula PUBLIC gwscan_input)
