# A bump that tunes itself: its height A is solved for, so that black holes could be the dark matter.
output: black_holes.h5
models:
  - name: formula
    label: bump
    potential: "lambda*phi^2/(0.25 + phi^2)*(1 + A*exp(-(phi - 2.07)^2/(2*0.018^2)))"
    parameters:
      A: {from: 1e-3, to: 2e-3, solve: {p_zeta_peak: 9e-3}}
    side: right
lambda: cmb
t_reheat_gev: 1e12
sources: all
solver: propagator
