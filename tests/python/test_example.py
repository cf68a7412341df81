"""The fit with emcee."""
import importlib.util
import math
import re
import subprocess
import sys

import numpy as np
import pytest


def test_the_posterior_is_that_of_the_attractor(source):
    spec = importlib.util.spec_from_file_location("fit_cmb", source / "examples/fit_cmb.py")
    example = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(example)
    # alpha = 1 at 1e9 GeV has N_* = 51, so n_s = 1 - 2/N_* = 0.9608 and r = 12/N_*^2 = 0.0046.
    log_posterior, snr = example.log_posterior(np.array([0.0, 9.0]), "bbo")
    assert log_posterior == pytest.approx(-(0.84 + 0.68) / 2, abs=0.15)
    assert 0.5 < snr < 1
    assert example.log_posterior(np.array([3.0, 9.0]), "bbo")[0] == -math.inf


def test_the_example_reports_on_its_chain(source):
    printed = subprocess.check_output([sys.executable, source / "examples/fit_cmb.py", "--steps", "12"], text=True)
    assert 0.1 < float(re.search(r"alpha: median (\S+),", printed)[1]) < 15  # Above that, r is excluded.
    low, high = map(float, re.search(r"snr_bbo: from (\S+) to (\S+) over 72 samples", printed).groups())
    assert 0 <= low < high < 0.75 * 0.06 / 0.004  # The SNR goes as r, and the walkers start below r = 0.06.
