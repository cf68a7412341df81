"""Each point's compact curves. They travel in a dataset's attributes, so that its variables are the archive's."""
import json
from typing import Any

import numpy
import xarray
from numpy.typing import NDArray

Layout = list[tuple[str, int]]


def attach(scan: xarray.Dataset, layout: Layout, curves: NDArray[Any]) -> xarray.Dataset:
    if layout:
        scan.attrs.update(curve_layout=json.dumps(layout), curves=curves.ravel(), curve_owners=scan.k_ref.values.copy())
    return scan


def curves_of(scan: xarray.Dataset) -> tuple[Layout, bytes]:
    """Those of the points that the dataset still has. Without its attributes it has none, and its modes serve."""
    if "curves" not in scan.attrs:
        if "omega_total_h2" in scan:
            raise ValueError("the dataset has lost its attributes, which hold the curves of its sources")
        return [], b""
    owners = numpy.atleast_1d(scan.attrs["curve_owners"])
    points = scan.point.values
    if numpy.any(points >= len(owners)) or numpy.any(numpy.abs(owners[points] - scan.k_ref.values) > 0):
        raise ValueError("the dataset joins the points of several scans; give each scan by itself")
    curves = numpy.asarray(scan.attrs["curves"], numpy.float32).reshape(len(owners), -1)
    return [(source, knots) for source, knots in json.loads(scan.attrs["curve_layout"])], curves[points].tobytes()
