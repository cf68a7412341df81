"""Reads an archive, and keeps only what matches its checksums. docs/archive.md defines them."""
import builtins
import json
import os
from typing import Any

import numpy
import xarray

from . import _native
from ._curves import attach
from ._warnings import warn

NEWEST_FORMAT = 3
ATTRIBUTES = ("long_name", "units", "flag_values", "flag_meanings")
# Format 1 lists no contents. These are its columns after the parameters, in the order of the checksums.
FIRST_POINT_COLUMNS = """spectator_mass_over_m read_off_gamma_t lambda gamma_over_m gamma gamma_gev g_star k_ref
    frequency_ref_hz phi_minimum phi_end inflaton_mass_gev inflaton_leftover t_reheat_gev below_bbn n_star a_s n_s r
    friction_ratio delta_neff""".split()
FIRST_MODE_COLUMNS = "k_over_kref frequency_hz f omega_h2 wronskian hubble_exit_gev".split()


def checksum(data: bytes, seed: int) -> int:
    return _native.checksum(data, seed % 2**64) or 1


def decoded(value: Any) -> Any:
    return value.decode(errors="replace") if isinstance(value, bytes) else value


class Archive:
    """The checksums are read before the numbers, so that a job may write meanwhile."""

    def __init__(self, file: Any) -> None:
        self.sums = {name: data[:] for name, data in file["checkpoint"].items()}
        self.seed = int(file["provenance/config_checksum"][0])
        if "contents" in file["provenance"]:
            self.read_contents(file["provenance"])
        else:
            self.read_first_contents(file)
        names = ["model", *self.point_columns, "point_status", *self.mode_columns, "status"]
        self.data = {name: file[name][:] for name in names}
        self.attributes = {name: {key: decoded(file[name].attrs[key]) for key in ATTRIBUTES if key in file[name].attrs}
                           for name in names}
        parts = [file[f"curves/{source}_log10_{axis}"][:]
                 for source, _ in self.layout for axis in ("frequency_hz", "omega_h2")]
        self.curves = numpy.hstack(parts) if parts else numpy.empty((len(self.data["model"]), 0), numpy.float32)

    def read_contents(self, provenance: Any) -> None:
        text = bytes(provenance["contents"][0])
        wavenumbers = provenance["wavenumbers"][:].tobytes() if "wavenumbers" in provenance else b""
        self.seed = checksum(wavenumbers, checksum(text, self.seed))
        if self.seed != int(provenance["contents_checksum"][0]):
            raise ValueError("its list of contents fails its checksum")
        contents = json.loads(text)
        self.point_columns = [column["name"] for column in contents["point_columns"]]
        self.results = [column["name"] for column in contents["point_columns"] if column["role"] == "result"]
        self.mode_columns = [column["name"] for column in contents["mode_columns"]]
        self.layout = [(curve["source"], curve["knots"]) for curve in contents.get("curves", [])]
        self.block = int(contents["modes_per_task"])

    def read_first_contents(self, file: Any) -> None:
        ours = {*FIRST_POINT_COLUMNS, "n", "alpha", "point", "mode", "model", "point_status"}
        parameters = [str(name) for name, data in file.items() if name not in ours and getattr(data, "ndim", 0) == 1]
        parameters.sort(key=lambda name: name.removeprefix("param_").encode())
        self.point_columns = ["n", "alpha", *parameters, *FIRST_POINT_COLUMNS]
        self.results = FIRST_POINT_COLUMNS[2:]
        self.mode_columns = FIRST_MODE_COLUMNS
        self.layout = []
        self.block = int(file["provenance/resolved_config"][0].rpartition(b"modes_per_task:")[2])

    def drop_broken_points(self) -> int:
        """Returns how many are pending now."""
        rows = numpy.column_stack([self.data[name] for name in (*self.point_columns, "point_status")]).astype("<f8")
        whole = numpy.zeros(len(rows), bool)
        stored = self.sums["point_checksum"]
        for point in numpy.flatnonzero(stored).tolist():
            found = checksum(rows[point].tobytes(), checksum(bytes(self.data["model"][point]), self.seed + point))
            if self.layout:
                found = checksum(self.curves[point].tobytes(), found)
            whole[point] = found == int(stored[point])
        for name in self.point_columns:
            self.data[name][~whole if name in self.results else ~whole & (stored != 0)] = numpy.nan
        self.data["point_status"][~whole] = 0
        self.curves[~whole] = numpy.nan
        return int(numpy.sum(~whole))

    def drop_broken_modes(self) -> int:
        """Returns how many are pending now. A task that is not whole may still have those of a smaller scan."""
        modes = numpy.stack([self.data[name] for name in (*self.mode_columns, "status")], axis=-1).astype("<f8")
        whole = numpy.zeros(modes.shape[:2], bool)
        tasks = self.sums["task_checksum"]
        reused = self.sums.get("reused_checksum", numpy.zeros_like(tasks))
        for point, block in numpy.argwhere(tasks | reused).tolist():
            place = point, slice(block * self.block, (block + 1) * self.block)
            seed = self.seed + point * tasks.shape[1] + block
            if checksum(modes[place].tobytes(), seed) == int(tasks[point, block]):
                whole[place] = True
            elif reused[point, block]:
                kept = self.sums["reused"][place] != 0
                earlier = numpy.where(kept[:, None], modes[place], [numpy.nan] * len(self.mode_columns) + [0])
                whole[place] = kept & (checksum(earlier.tobytes(), seed) == int(reused[point, block]))
        for name in self.mode_columns:
            self.data[name][~whole] = numpy.nan
        self.data["status"][~whole] = 0
        return int(numpy.sum(~whole))

    def dataset(self) -> xarray.Dataset:
        self.data["model"] = numpy.array([decoded(bytes(label)) for label in self.data["model"]], object)
        variables = {name: (("point", "mode")[:data.ndim], data, self.attributes[name])
                     for name, data in self.data.items()}
        sizes = zip(("point", "mode"), self.data["status"].shape)
        scan = xarray.Dataset(variables, {name: numpy.arange(size, dtype=numpy.int32) for name, size in sizes})
        return attach(scan, self.layout, self.curves)


def open(path: str | os.PathLike[str]) -> xarray.Dataset:
    """Read an archive of any release into memory, also while a job writes to it.

    The dataset holds only whole results. Whatever is unsolved, half written or damaged has the status 0 and NaN for
    its values, and a warning counts it. Raises ValueError for a file that is no sound archive. It needs h5py.
    """
    import h5py

    _native.refresh_view_of(os.fsencode(path))
    with builtins.open(path, "rb") as stream:  # HDF5 takes no lock on a stream.
        try:
            with h5py.File(stream, "r") as file:
                if int(numpy.ravel(file.attrs["format_version"])[0]) > NEWEST_FORMAT:
                    raise ValueError("a later release has written it")
                archive = Archive(file)
                attributes = {key: decoded(value) for key, value in file.attrs.items() if not key.startswith("_")}
                attributes["resolved_config"] = decoded(bytes(file["provenance/resolved_config"][0]))
        except (KeyError, OSError, ValueError) as error:
            raise ValueError(f"{os.fspath(path)} is no archive that this gwscan can read: {error}") from None
    points, modes = archive.drop_broken_points(), archive.drop_broken_modes()
    if points or modes:
        warn([f"{points} points and {modes} modes are not solved yet, or are damaged; gwscan resume solves them"])
    scan = archive.dataset()
    scan.attrs.update(attributes)
    return scan
