"""The program's warnings, as Python's."""
import warnings
from collections.abc import Iterable


class ScanWarning(UserWarning):
    """A config can hardly be meant, a point has failed, or a number may mislead."""

    __module__ = "gwscan"


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, ScanWarning, stacklevel=3)
