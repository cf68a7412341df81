# Starobinsky inflation with every source of waves, from the CMB to the peak of the inflaton's decay.
output: sources.h5
models: starobinsky
lambda: cmb
t_reheat_gev: [1e6, 1e9, 1e12, 1e14]
g_star: standard_model
sources: all
modes: 2048
solver: propagator
