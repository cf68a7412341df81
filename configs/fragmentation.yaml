# A minimum phi^10 that reheats at 100 GeV: the inflaton taken as whole, and as it really fragments.
output: fragmentation.h5
models: {name: t_model, n: 5, decay_power: fermions}
lambda: cmb
t_reheat_gev: 100
fragmentation: [false, true]
solver: propagator
