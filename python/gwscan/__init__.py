"""The gravitational-wave background of inflation and reheating.

>>> import gwscan
>>> scan = gwscan.solve({"models": "starobinsky", "lambda": "cmb", "t_reheat_gev": 1e9})
>>> round(scan.n_s.item(), 2)
0.96
"""
import os
from collections.abc import Mapping
from typing import Any

import xarray

from . import _native
from ._analysis import omega, snr, verdict
from ._archive import open
from ._config import read_config, without_place
from ._dataset import make_dataset
from ._threads import solving
from ._warnings import ScanWarning, warn

__all__ = ["ScanWarning", "omega", "open", "snr", "solve", "verdict"]
__version__: str = _native.version


def solve(config: Mapping[str, Any] | str | os.PathLike[str]) -> xarray.Dataset:
    """Solve every point of a scan, in this thread, and return what `gwscan run` would store.

    Parameters
    ----------
    config
        A dict with the keys of a config, or the path of a config. NumPy's numbers and arrays may stand for numbers
        and lists. As in a file, the values of a list are sorted, and repeats are dropped. A `table` may be a
        DataFrame. No archive is written.

    Returns
    -------
    xarray.Dataset
        The archive's variables over the dimensions `point` and `mode`, with `long_name` and `units`.
        A point that cannot be solved raises nothing: its `point_status` is not 1, and its results are NaN.

    Raises
    ------
    ValueError
        If the config is wrong, with the program's message.

    Warns
    -----
    ScanWarning
        Wherever the program would warn.

    Notes
    -----
    It releases the GIL, may run in many threads or processes at once, and stops on Ctrl-C.
    """
    with solving() as check:
        problem = read_config(config)
        warn(map(without_place, problem.warnings()) if isinstance(config, Mapping) else problem.warnings())
        arrays, cautions = problem.solve(check)
    warn(cautions)
    return make_dataset(problem, arrays)
