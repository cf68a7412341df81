"""Hands a config to the program's own parser. A dict goes as JSON, which is YAML too."""
import contextlib
import itertools
import json
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Mapping
from typing import Any, SupportsFloat

import numpy

from . import _native

NAME = "config"  # In the working folder, so that the path of a table starts from there.
MAX_VALUES = 1_000_000
PLACE = re.compile(rf"^{NAME}:\d+: | \(line \d+\)|; first on line \d+")  # A dict has no lines.


def without_place(message: str) -> str:
    return PLACE.sub("", message)


def bounded(values: Iterable[object]) -> list[object]:
    listed = list(itertools.islice(values, MAX_VALUES + 1))
    if len(listed) > MAX_VALUES:
        raise ValueError(f"a list has more than {MAX_VALUES} values; give a range, a sample or a table")
    return listed


def plain(value: object) -> object:
    """A step from `value` towards what JSON holds."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, numpy.floating):
        return float(value)
    if isinstance(value, numpy.ndarray) and (hasattr(value, "unit") or numpy.any(getattr(value, "mask", False))):
        raise ValueError(f"a config takes plain numbers, with no unit and no mask, and not {value!r:.80}")
    if hasattr(value, "__array__"):
        array = numpy.asarray(value)
        if array.dtype.kind in "biufUO":
            return bounded(array.flat) if array.size > MAX_VALUES else array.tolist()
    elif isinstance(value, Iterable) and not isinstance(value, (bytes, bytearray)):
        return bounded(value)
    elif isinstance(value, SupportsFloat):
        return float(value)
    raise ValueError(f"a config holds numbers, text, lists and dicts, and not {value!r:.80}")


def parse(config: Mapping[str, Any], convert: Callable[[Any], object]) -> _native.Problem:
    try:
        text = json.dumps(config, default=convert, ensure_ascii=False)
    except (TypeError, RecursionError) as error:
        raise ValueError(f"cannot read the config: {error}") from None
    try:
        return _native.parse(text.encode(errors="surrogateescape"), NAME)
    except ValueError as error:
        raise ValueError(without_place(str(error))) from None


def read_config(config: Mapping[str, Any] | str | os.PathLike[str]) -> _native.Problem:
    if isinstance(config, (str, os.PathLike)):
        path = os.fsencode(config)
        if b"\0" in path:
            raise ValueError("the path of the config holds a null character")
        return _native.load(path)
    if not isinstance(config, Mapping):
        raise ValueError(f"a config is a dict or a path, and not {config!r:.80}")
    files = contextlib.ExitStack()

    def with_tables(value: Any) -> object:
        """A DataFrame goes to the parser as a file, which it reads at once."""
        if not hasattr(value, "to_csv") or not hasattr(value, "columns"):
            return plain(value)
        path = os.path.join(files.enter_context(tempfile.TemporaryDirectory()), "table.csv")
        value.to_csv(path, index=False)
        return path

    try:
        return parse(config, with_tables)
    finally:
        files.close()
