# Three plateaus, each with reheating like matter or stiffer than radiation, from nucleosynthesis to nearly the hottest.
output: act.h5
models:
  - {name: starobinsky, label: Starobinsky}
  - {name: higgs, label: Higgs, xi: 1e4}
  - {name: t_model, label: T model}
lambda: cmb
reheating_w: [0, 0.6]
t_reheat_gev: {from: 1e-2, to: 1e15, points: 18}
k_over_kref: 1
solver: propagator
