# The tutorial: two models, both normalised to the CMB, at the same reheating temperatures.
output: reheating.h5
models:
  - {name: t_model, label: T model}
  - {name: starobinsky, label: Starobinsky}
lambda: cmb
t_reheat_gev: {from: 1e4, to: 1e14, points: 11}
g_star: standard_model
modes: 1024
solver: propagator
