# Higgs inflation, V = lambda phi^4 with a coupling xi phi^2 R/2, in both formulations of gravity.
# The core of the minimum is too narrow to follow, so a fluid reheats: matter for the metric one, and radiation for the other.
output: higgs.h5
models:
  - {name: higgs, label: metric, xi: [1e2, 1e4], reheating_w: 0}
  - {name: higgs, label: Palatini, xi: [1e6, 1e8], formulation: palatini, reheating_w: 0.33333}
lambda: cmb
t_reheat_gev: [1e9, instant]
solver: propagator
