"""Numbers as a model file should show them: exact enough, and short."""

from collections.abc import Iterable


def figure(value: float) -> float:
    """To six significant digits."""
    return _plain(float(f"{value:.6g}"))


def figures(values: Iterable[float]) -> list[float]:
    """What is only round-off beside the largest becomes zero."""
    values = list(values)
    noise = 1e-9 * max(map(abs, values))
    return [figure(value) if abs(value) > noise else 0 for value in values]


def distance(metres: float) -> float:
    """To a hundredth of a millimetre."""
    return _plain(round(float(metres), 5))


def _plain(value: float) -> float:
    return int(value) if value.is_integer() and abs(value) < 1e9 else value
