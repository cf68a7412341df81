"""Draws mode_life.png, the comoving horizon of a T model from inflation to today. It needs gwscan on the PATH."""
import subprocess
import tempfile

import matplotlib.pyplot as plt
import numpy as np

CONFIG = "{models: t_model, lambda: 2e-11, gamma_over_m: 1e-10, k_over_kref: 1e-12}"
TODAY = 66.0  # About ln a today, and how long before that matter took over from radiation.
MATTER_ERA = 8.1
LONG, SHORT = -9.0, 7.0  # ln(k/k_ref) of the two modes.
INTEGRATED = (-3.0, 6.5)  # From ln(aH/k) at the start in the vacuum, to that at which a mode is frozen.

with tempfile.NamedTemporaryFile("w", suffix=".yaml") as config:
    config.write(CONFIG)
    config.flush()
    trace = subprocess.run(["gwscan", "trace", config.name], check=True, capture_output=True, text=True).stdout
names, *rows = trace.splitlines()
solved = dict(zip(names.split(","), np.loadtxt(rows, delimiter=",").T))
log_horizon = solved["ln_a"] + np.log(solved["hubble"])
log_k_ref = log_horizon.max()
reheating = solved["ln_a"][np.argmax(solved["rho_r"] > solved["rho_phi"])]

# After the trace, aH falls as 1/a in radiation and as 1/sqrt(a) in matter.
equality = log_horizon[-1] - (TODAY - MATTER_ERA - solved["ln_a"][-1])
ln_a = np.linspace(-18, TODAY, 2000)
size = log_k_ref - np.interp(ln_a, [*solved["ln_a"], TODAY - MATTER_ERA, TODAY],
                             [*log_horizon, equality, equality - MATTER_ERA / 2])

figure, axes = plt.subplots(figsize=(9, 4.6), layout="constrained")
axes.fill_between(ln_a, size, 60, color="0.92")
axes.plot(ln_a, size, "k", label="the comoving horizon, 1/aH")
late = ln_a > 0
axes.plot(ln_a[late], log_k_ref - ln_a[late], "k:", label="the inflaton's Compton length, 1/am")
depth = -LONG - size
integrated = (INTEGRATED[0] < depth) & (depth < INTEGRATED[1])
axes.plot(ln_a, np.full_like(ln_a, -LONG), "C0", linewidth=1)
axes.plot(ln_a, np.where(integrated, -LONG, np.nan), "C0", linewidth=5, label="where the mode is integrated")
axes.plot(ln_a, np.full_like(ln_a, -SHORT), "C3", linewidth=1)
axes.plot(SHORT + log_k_ref, -SHORT, "C3o")
for x, y, text, colour in ((-17.6, 6.6, "vacuum", "C0"), (-1.5, 10.3, "frozen", "C0"),
                           (22, 9.6, "f is counted", "C0"), (44, 9.6, "it redshifts until today", "C0"),
                           (8, -6.3, "a shorter mode never leaves the horizon, and is made when k/a = m", "C3"),
                           (-9, 19, "outside the horizon", "0.4")):
    axes.text(x, y, text, color=colour)
borders = (ln_a[0], 0, reheating, TODAY - MATTER_ERA, TODAY)
for start, end, name in zip(borders, borders[1:], ("inflation", "reheating", "radiation", "matter")):
    axes.axvline(end, color="0.7", linewidth=0.7)
    axes.text((start + end) / 2, 28.6, name, ha="center")
axes.set(xlim=(ln_a[0], TODAY), ylim=(-10, 28), xlabel="ln a, from the end of inflation",
         ylabel=r"ln(comoving length $\times\ k_\mathrm{ref}$)")
axes.legend(loc=(0.62, 0.2), framealpha=1)
figure.savefig("mode_life.png", dpi=110)
