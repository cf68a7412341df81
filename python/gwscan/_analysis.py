"""Verdicts, SNRs and spectra of a dataset's points, by the program's own code."""
import os
import tempfile
from collections.abc import Iterable
from typing import Any

import numpy
import xarray
from numpy.typing import ArrayLike

from . import _native
from ._curves import curves_of
from ._warnings import warn

Path = str | os.PathLike[str]
MAX_FREQUENCIES = 1_000_000


def with_points(scan: xarray.Dataset) -> xarray.Dataset:
    return scan if "point" in scan.dims else scan.expand_dims("point")


def native_points(scan: xarray.Dataset) -> _native.Points:
    def column(name: str) -> bytes:
        # A formula's parameter may have taken the name of one of our columns.
        while f"gwscan_{name}" in scan:
            name = f"gwscan_{name}"
        if name not in scan:
            return b""
        values = scan[name].transpose("point", ...).values.astype(float)
        return bytes((numpy.nan_to_num(values) if name.endswith("status") else values).tobytes())

    return _native.Points(column, *curves_of(scan))


def texts(given: Path | Iterable[Path] | None) -> list[str]:
    listed = [] if given is None else [given] if isinstance(given, (str, os.PathLike)) else given
    return [os.fspath(each) for each in listed]


def shaped_as(scan: xarray.Dataset, result: Any) -> Any:
    """A dataset of one point that has no dimension `point` gets a result that has none."""
    return result if "point" in scan.dims else result.isel(point=0)


def verdict(scan: xarray.Dataset, limits: Path | Iterable[Path] | None = None, *, joint: bool = False,
            chain: Path | Iterable[Path] | None = None) -> xarray.Dataset:
    """Return `allowed`, `excluded_by` and `chi2` for each point, as `gwscan query` gives them.

    The arguments are those of --limits, --joint and --chain. `allowed` is 1, 0, or NaN where it is not known.
    """
    points = with_points(scan)
    allowed, causes, chi2, description, said = native_points(points).verdicts(texts(limits), texts(chain), joint)
    warn(said)
    columns = {"allowed": allowed, "excluded_by": numpy.array(causes, object), "chi2": chi2}
    result = xarray.Dataset({name: ("point", values) for name, values in columns.items()},
                            {"point": points.point.values}, {"limits": description})
    judged: xarray.Dataset = shaped_as(scan, result)
    return judged


def snr(scan: xarray.Dataset, detector: Path | tuple[ArrayLike, ArrayLike], *, years: float | None = None,
        foregrounds: bool = False, unsubtracted: float | None = None, quantity: str | None = None,
        n_det: float | None = None) -> xarray.DataArray:
    """Return each point's signal-to-noise ratio, whatever modes the scan holds.

    `detector` is a built-in name, the path of a noise curve, or a pair of arrays: the frequencies in Hz, and the
    noise, whose `quantity` must then be given as "asd", "psd" or "hc". The other arguments are the program's options.
    """
    if unsubtracted is not None and not foregrounds:
        raise ValueError("unsubtracted needs foregrounds=True")
    points = with_points(scan)
    with tempfile.TemporaryDirectory() as folder:
        if not isinstance(detector, (str, os.PathLike)):
            if quantity is None:
                raise ValueError('say what the noise is, with quantity="asd", "psd" or "hc"')
            curve = numpy.column_stack(detector)
            detector = os.path.join(folder, "noise.txt")
            numpy.savetxt(detector, curve)
        share = None if not foregrounds else 1 if unsubtracted is None else unsubtracted
        values, description, said = native_points(points).snrs(
            os.fspath(detector), texts(quantity), [] if n_det is None else [n_det], [] if years is None else [years],
            share)
    warn(said)
    result = xarray.DataArray(numpy.array(values), {"point": points.point.values}, ("point",), "snr",
                              {"long_name": f"signal-to-noise ratio after {description}"})
    measured: xarray.DataArray = shaped_as(scan, result)
    return measured


def omega(scan: xarray.Dataset, frequency_hz: ArrayLike) -> xarray.DataArray:
    """Return today's total Omega h^2 of each point at any frequencies, as `query --at` gives `omega_total_h2`."""
    frequencies = numpy.atleast_1d(numpy.asarray(frequency_hz, float))
    if frequencies.ndim > 1 or frequencies.size > MAX_FREQUENCIES or not numpy.all(frequencies > 0):
        raise ValueError(f"give a positive frequency, or a list of up to {MAX_FREQUENCIES}")
    points = with_points(scan)
    values = numpy.reshape(native_points(points).totals(frequencies.tolist()), (points.point.size, frequencies.size))
    result = xarray.DataArray(values, {"point": points.point.values, "frequency_hz": frequencies},
                              ("point", "frequency_hz"), "omega_total_h2")
    found: xarray.DataArray = shaped_as(scan, result if numpy.ndim(frequency_hz) else result.isel(frequency_hz=0))
    return found
