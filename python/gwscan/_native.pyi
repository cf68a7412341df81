from collections.abc import Callable

version: str
commit: str
libraries: str


class Problem:
    """A config that has been read."""

    def models(self) -> list[tuple[str, int]]:
        """The label of each model, and its number of points."""

    def statuses(self) -> list[str]:
        """The names, by number."""

    def point_columns(self) -> list[tuple[str, str, str]]:
        """The name, meaning and units of each."""

    def mode_columns(self) -> list[tuple[str, str, str]]:
        """The name, meaning and units of each."""

    def curves(self) -> list[tuple[str, int]]:
        """Each source, and the knots of its curve."""

    def resolved_config(self) -> str:
        """With every default spelt out."""

    def warnings(self) -> list[str]:
        """Of the config itself."""

    def solve(self, check: Callable[[], None]) -> tuple[list[bytearray], list[str]]:
        """The point columns, the mode columns, the points' statuses, the modes', and the curves; and the warnings.

        `check` is called ten times a second, and may raise to stop it.
        """


class Points:
    """Points to be judged. The last item of a result is the warnings. The methods raise ValueError."""

    def __init__(self, column: Callable[[str], bytes], layout: list[tuple[str, int]], curves: bytes) -> None:
        """`column` gives a column's doubles, or nothing if it is absent."""

    def verdicts(self, limits: list[str], chain: list[str],
                 joint: bool) -> tuple[list[float], list[str], list[float], str, list[str]]:
        """allowed, excluded_by and chi2; and the limits in words."""

    def snrs(self, detector: str, quantity: list[str], n_det: list[float], years: list[float],
             stellar_share: float | None) -> tuple[list[float], str, list[str]]:
        """The SNRs, and the years and foregrounds in words."""

    def totals(self, frequencies: list[float]) -> list[float]:
        """Omega h^2 today, point by point."""


def refresh_view_of(path: bytes) -> None:
    ...


def checksum(data: bytes, seed: int) -> int:
    """XXH3-64."""


def load(path: bytes) -> Problem:
    """Raises ValueError."""


def parse(text: bytes, name: str) -> Problem:
    """Raises ValueError."""
