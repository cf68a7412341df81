"""Gives an archive other columns, and works out its checksums again as docs/archive.md defines them.

    other_release.py FILE later     adds the columns future and future_mode, and gives mode 0 the status unheard_of
    other_release.py FILE earlier   removes the columns phi_end and wronskian
"""

import ctypes
import json
import sys
from typing import Any

import h5py
import numpy as np

xxh3 = ctypes.CDLL("libxxhash.so.0").XXH3_64bits_withSeed
xxh3.argtypes = [ctypes.c_char_p, ctypes.c_size_t, ctypes.c_uint64]
xxh3.restype = ctypes.c_uint64


def checksum(data: Any, seed: int) -> int:
    raw = data if isinstance(data, bytes) else np.asarray(data, "<f8").tobytes()
    return int(xxh3(raw, len(raw), seed % 2**64)) or 1


def make_later(file: Any, contents: Any) -> None:
    for name, like, listed in ("future", "k_ref", "point_columns"), ("future_mode", "f", "mode_columns"):
        file[name] = np.where(np.isnan(file[like][:]), np.nan, 2 * file[like][:])
        contents[listed].append({"name": name, "key": name, "role": "result", "units": "1", "help": "?", "new": 1})
    for point in np.flatnonzero(file["status"][:, 0]):
        file["status"][point, 0] = len(contents["statuses"])
    contents["statuses"].append({"name": "unheard_of", "meaning": "a later release knows"})


def make_earlier(file: Any, contents: Any) -> None:
    for name, listed in ("phi_end", "point_columns"), ("wronskian", "mode_columns"):
        del file[name]
        contents[listed] = [column for column in contents[listed] if column["name"] != name]


def seal_tasks(file: Any, contents: Any, seed: int, path: str) -> None:
    columns = [file[column["name"]][:] for column in contents["mode_columns"]] + [file["status"][:]]
    modes = np.stack(columns, axis=-1).astype(float)
    modes[modes[..., -1] == 0, :-1] = np.nan
    sums, size = file[path], contents["modes_per_task"]
    for point, block in np.argwhere(sums[:]):
        task = modes[point, block * size:(block + 1) * size]
        sums[point, block] = checksum(task, seed + int(point * sums.shape[1] + block))


def seal(file: Any, contents: Any) -> None:
    provenance = file["provenance"]
    text = json.dumps(contents).encode()
    del provenance["contents"]
    provenance["contents"] = np.array([text])
    seed = checksum(provenance.get("wavenumbers", []), checksum(text, int(provenance["config_checksum"][0])))
    provenance["contents_checksum"][0] = seed
    for point in range(len(file["point"])):
        origin = provenance["from_format_1"][point] + 2 * provenance["from_format_2"][point]
        inputs = [*provenance["inputs"][point], *provenance["input_words"][point], origin]
        provenance["input_checksum"][point] = checksum(inputs, seed + point)
        if file["checkpoint/point_checksum"][point]:
            row = [file[column["name"]][point] for column in contents["point_columns"]] + [file["point_status"][point]]
            label = checksum(bytes(file["model"][point]), seed + point)
            curves = b"".join(file[f"curves/{curve['source']}_log10_{axis}"][point].astype("<f4").tobytes()
                              for curve in contents["curves"] for axis in ("frequency_hz", "omega_h2"))
            file["checkpoint/point_checksum"][point] = checksum(curves, checksum(row, label))
    for path in "checkpoint/task_checksum", "checkpoint/reused_checksum":
        if path in file:
            seal_tasks(file, contents, seed, path)


if __name__ == "__main__":
    with h5py.File(sys.argv[1], "r+") as archive:
        listing = json.loads(archive["provenance/contents"][0])
        {"later": make_later, "earlier": make_earlier}[sys.argv[2]](archive, listing)
        seal(archive, listing)
