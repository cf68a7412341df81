# Natural inflation. F is the decay constant in M_P, and V tends to lambda phi^2 at the minimum.
output: natural.h5
models:
  - name: formula
    label: natural
    potential: "2*lambda*F^2*(1 - cos(phi/F))"
    parameters: {F: [5, 7, 10, 20]}
lambda: cmb
gamma_over_m: [1e-12, 1e-8, 1e-4]
