"""Fits the T model's alpha and T_rh to n_s and r with emcee, and prints what a detector would see of the chain."""
import argparse
import math
import warnings

import emcee
import numpy as np
from numpy.typing import NDArray

import gwscan

LIMITS = "planck2018"  # Its likelihood joins Planck to BICEP/Keck.
LOWEST = np.array([-1.0, -2.0])  # The prior is flat in log10(alpha) and log10(T_rh/GeV).
HIGHEST = np.array([2.0, 14.0])
WALKERS = 8


def log_posterior(logarithms: NDArray[np.float64], detector: str) -> tuple[float, float]:
    """emcee keeps the second number, the SNR, with each sample."""
    if np.any(logarithms < LOWEST) or np.any(logarithms > HIGHEST):
        return -math.inf, math.nan
    alpha, t_reheat_gev = 10**logarithms
    point = gwscan.solve({"models": [{"name": "t_model", "alpha": alpha}], "lambda": "cmb",
                          "t_reheat_gev": t_reheat_gev, "solver": "propagator", "tolerance": 1e-3,
                          "k_over_kref": 1})  # An SNR belongs to the point, so one mode is enough.
    if point.point_status.item() != 1:
        return -math.inf, math.nan
    return -gwscan.verdict(point, LIMITS).chi2.item() / 2, point[f"snr_{detector}"].item()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=600, help="of each walker; the first quarter is dropped")
    parser.add_argument("--detector", default="bbo")
    options = parser.parse_args()
    warnings.simplefilter("ignore", gwscan.ScanWarning)  # A point that fails is rejected.

    random = np.random.RandomState(1)
    start = emcee.State(random.uniform([0, 4], [1, 12], (WALKERS, 2)), random_state=random.get_state())
    sampler = emcee.EnsembleSampler(WALKERS, 2, log_posterior, args=[options.detector])
    sampler.run_mcmc(start, options.steps)

    chain = sampler.get_chain(discard=options.steps // 4, flat=True)
    snr = sampler.get_blobs(discard=options.steps // 4, flat=True)
    for name, samples in (("alpha", 10**chain[:, 0]), ("t_reheat_gev", 10**chain[:, 1])):
        low, median, high = np.percentile(samples, [16, 50, 84])
        print(f"{name}: median {median:.3g}, 68% from {low:.3g} to {high:.3g}")
    print(f"snr_{options.detector}: from {snr.min():.3g} to {snr.max():.3g} over {len(snr)} samples")


if __name__ == "__main__":
    main()
