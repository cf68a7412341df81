# The two spectra of Wang, Wu and Xu, arXiv:2604.17478.
output: paper.h5
models:
  - name: t_model
  - name: starobinsky
lambda: 2.05441e-11
gamma_over_m: 1e-3
k_over_kref:
  - {from: 1e-3, to: 1, points: 97}
  - {from: 1, to: 100, points: 801}  # Dense, for the wiggles.
