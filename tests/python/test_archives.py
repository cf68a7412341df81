"""Archives in Python, and the functions that the module shares with the program."""
import io
import os
import subprocess
import warnings

import h5py
import numpy as np
import pandas as pd
import pytest

import gwscan

CONFIG = """{models: {name: t_model, alpha: [1, 5, 30]}, lambda: cmb, reheating_w: [0, 0.7], sources: all,
 t_reheat_gev: [1e-3, 1e3, 1e17], k_over_kref: 1, solver: propagator}"""
pytestmark = pytest.mark.filterwarnings("ignore::gwscan.ScanWarning")


def program(*words):
    return subprocess.check_output([os.environ["GWSCAN_BUILD"] + "/gwscan", *map(str, words)], text=True)


def query(*words):
    return pd.read_csv(io.StringIO(program("query", *words, "--format", "csv")), float_precision="round_trip")


@pytest.fixture
def archive(tmp_path):
    (tmp_path / "scan.yaml").write_text(CONFIG)
    program("run", tmp_path / "scan.yaml", "-o", tmp_path / "scan.h5")
    return tmp_path / "scan.h5"


def test_the_program_and_the_module_agree(archive):
    want = query(archive, "--points", "--columns", "all", "--limits", "act2025", "--joint", "--years", 4,
                 "--foregrounds")
    for scan in gwscan.open(archive), gwscan.solve(archive.with_suffix(".yaml")):
        verdict = gwscan.verdict(scan, "act2025", joint=True)
        np.testing.assert_array_equal(verdict.allowed, want.allowed)
        np.testing.assert_array_equal(verdict.chi2, want.chi2)
        assert list(verdict.excluded_by.values) == list(want.excluded_by.fillna(""))
        for name in "lisa", "bbo", "ska":
            np.testing.assert_array_equal(gwscan.snr(scan, name, years=4, foregrounds=True), want[f"snr_{name}"])
        np.testing.assert_array_equal(gwscan.omega(scan, [1e-3, 8e10]).values.ravel(),
                                      query(archive, "--at", "1e-3,8e10").omega_total_h2)
        assert gwscan.snr(scan.isel(point=4), "et", years=4, foregrounds=True).item() == want.snr_et[4]


def test_arrays_of_noise_are_a_detector(archive):
    frequencies, noise = np.array([1.0, 10.0]), np.array([1e-24, 2e-24])
    np.savetxt(archive.parent / "asd.txt", np.c_[frequencies, noise])
    np.testing.assert_array_equal(gwscan.snr(gwscan.open(archive), (frequencies, noise), quantity="asd"),
                                  query(archive, "--points", "--sensitivity", archive.parent / "asd.txt").snr_asd)


def test_damage_is_left_out(archive):
    with h5py.File(archive, "r+") as file:
        file["n_s"][0] = 0.5
        file["f"][1, 0] = 7
    with pytest.warns(gwscan.ScanWarning, match="1 points and 1 modes"):
        scan = gwscan.open(archive)
    assert np.isnan(scan.n_s[0]) and np.isnan(scan.f[1, 0]) and scan.point_status[1] == 1
    with pytest.raises(ValueError, match="no archive"):
        gwscan.open(archive.with_suffix(".yaml"))


def test_every_sample_archive_opens_whole(source):
    for path in sorted((source / "tests/archives").glob("*.h5")):
        scan = gwscan.open(path)
        want = query(path, "--where", "status!=no_minimum", "--columns", "f,n_s")
        np.testing.assert_array_equal(scan.f.values.ravel(), want.f, err_msg=path.name)
        np.testing.assert_array_equal(scan.n_s.broadcast_like(scan.f).values.ravel(), want.n_s, err_msg=path.name)


def test_a_table_may_be_a_data_frame():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        scan = gwscan.solve({"models": {"name": "t_model", "table": pd.DataFrame({"alpha": [3, 1 / 3]})},
                             "lambda": "cmb", "t_reheat_gev": 1e9, "k_over_kref": 1, "solver": "propagator"})
    assert list(scan.alpha.values) == [3, 1 / 3]
