# From instant reheating down to nucleosynthesis. With no k given, each point gets its own grid.
output: decay.h5
models:
  - name: t_model
  - name: starobinsky
lambda: cmb
gamma_over_m: {from: 1e-1, to: 1e-32, points: 32}
g_star: standard_model
