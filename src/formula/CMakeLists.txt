gwscan_module(formula PUBLIC gwscan_input PRIVATE fmt::fmt)
