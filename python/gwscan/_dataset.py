"""Gives solved arrays the names and attributes that they have in an archive."""
import numpy
import xarray

from . import _native
from ._curves import attach


def make_dataset(problem: _native.Problem, arrays: list[bytearray]) -> xarray.Dataset:
    labels, counts = zip(*problem.models())
    models = numpy.repeat(numpy.array(labels, object), counts)
    point_status = numpy.frombuffer(arrays[2], numpy.uint8)
    mode_status = numpy.frombuffer(arrays[3], numpy.uint8).reshape(len(models), -1)
    statuses = problem.statuses()

    variables: dict[str, object] = {"model": (("point",), models, {"long_name": "the model's label"})}
    for dims, columns, numbers, status_name, status in (
            (("point",), problem.point_columns(), arrays[0], "point_status", point_status),
            (("point", "mode"), problem.mode_columns(), arrays[1], "status", mode_status)):
        for (name, meaning, units), values in zip(columns, numpy.frombuffer(numbers).reshape(-1, *status.shape)):
            variables[name] = dims, values, {"long_name": meaning, "units": units}
        variables[status_name] = dims, status, {"long_name": f"what became of the {dims[-1]}",
                                                "flag_values": numpy.arange(len(statuses), dtype=numpy.uint8),
                                                "flag_meanings": " ".join(statuses)}

    coords = {name: numpy.arange(size, dtype=numpy.int32) for name, size in zip(("point", "mode"), mode_status.shape)}
    attrs = {"gwscan_version": _native.version, "gwscan_commit": _native.commit, "libraries": _native.libraries,
             "resolved_config": problem.resolved_config()}
    curves = numpy.frombuffer(arrays[4], numpy.float32)
    return attach(xarray.Dataset(variables, coords, attrs), problem.curves(), curves)
