# Quartic hilltop inflation. The field rolls from the top at phi = 0 to the minimum at phi = v.
output: hilltop.h5
models:
  - name: formula
    label: hilltop
    potential: "lambda*v^2/16*(1 - (phi/v)^4)^2"
    parameters: {v: [10, 15, 20]}
    minimum: 10  # The minimum nearest to this: +v, not -v.
    side: left
lambda: cmb
gamma_over_m: [1e-12, 1e-8, 1e-4]
