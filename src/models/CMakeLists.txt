gwscan_module(models PUBLIC gwscan_formula gwscan_ode)
