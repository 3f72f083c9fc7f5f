"""The shape of a rigid floor, as cells of the grid."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

Cell = tuple[int, int]  # the places of the axes at its lower x and its lower y
Crossing = tuple[int, int]  # the places of its two axes
Edge = tuple[Crossing, Crossing]  # neighbours, the lower first


@dataclass(frozen=True)
class Plan:
    """A floor, or one of its parts where it has several that do not touch."""

    storey: int  # the one under it
    xs: tuple[float, ...]  # the grid's axes, in order
    ys: tuple[float, ...]
    cells: frozenset[Cell]
    openings: frozenset[Cell] = frozenset()  # those that the model names so

    def point(self, crossing: Crossing) -> tuple[float, float]:
        return self.xs[crossing[0]], self.ys[crossing[1]]

    def size(self, cells: Iterable[Cell]) -> tuple[float, float]:
        """Of the rectangle around these cells."""
        columns, rows = zip(*cells, strict=True)
        return self.xs[max(columns) + 1] - self.xs[min(columns)], self.ys[max(rows) + 1] - self.ys[min(rows)]

    def area(self, cells: Iterable[Cell]) -> float:
        return sum((self.xs[i + 1] - self.xs[i]) * (self.ys[j + 1] - self.ys[j]) for i, j in cells)

    @cached_property
    def crossings(self) -> frozenset[Crossing]:
        return frozenset(corner for cell in self.cells for corner in corners(cell))

    @cached_property
    def holes(self) -> frozenset[Cell]:
        """The cells that it surrounds."""
        around = {(i, j) for i in range(-1, len(self.xs)) for j in range(-1, len(self.ys))} - self.cells
        return frozenset(around - reach((-1, -1), around))

    def touches(self, edge: Edge) -> bool:
        return not self.cells.isdisjoint(beside(edge))


def corners(cell: Cell) -> tuple[Crossing, ...]:
    i, j = cell
    return (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)


def beside(edge: Edge) -> tuple[Cell, Cell]:
    (i, j), end = edge
    return (i, j), (i, j - 1) if end[1] == j else (i - 1, j)


def outline(cells: frozenset[Cell]) -> list[Edge]:
    return sorted(edge for cell in cells for other, edge in _neighbours(cell) if other not in cells)


def reach(start: Cell, cells: set[Cell] | frozenset[Cell], is_cut: Callable[[Edge], bool] | None = None) -> set[Cell]:
    """The cells that are joined to one by whole edges."""
    found, waiting = {start}, [start]
    while waiting:
        for other, edge in _neighbours(waiting.pop()):
            if other in cells and other not in found and not (is_cut and is_cut(edge)):
                found.add(other)
                waiting.append(other)
    return found


def parts(cells: Iterable[Cell]) -> Iterator[frozenset[Cell]]:
    left = set(cells)
    while left:
        part = frozenset(reach(min(left), left))
        left -= part
        yield part


def _neighbours(cell: Cell) -> Iterator[tuple[Cell, Edge]]:
    i, j = cell
    yield (i - 1, j), ((i, j), (i, j + 1))
    yield (i + 1, j), ((i + 1, j), (i + 1, j + 1))
    yield (i, j - 1), ((i, j), (i + 1, j))
    yield (i, j + 1), ((i, j + 1), (i + 1, j + 1))
