"""A building's axes and storeys, and the names by which a model file points at them."""

import itertools
from collections.abc import Sequence
from typing import TypeVar

from linksim.common.errors import InputError, suggest
from linksim.model.buildings.plan import Cell, Crossing, Edge
from linksim.model.tables.building import BayTable, GridTable, StoreyRange, StoreysTable

Value = TypeVar("Value")


class Grid:
    def __init__(self, axes: GridTable, storeys: StoreysTable) -> None:
        self._x_names, self._y_names = (sorted(each, key=each.__getitem__) for each in (axes.x_m, axes.y_m))
        self.xs, self.ys = tuple(sorted(axes.x_m.values())), tuple(sorted(axes.y_m.values()))
        self.crossings = {x + y: (self._x_names.index(x), self._y_names.index(y)) for y in axes.y_m for x in axes.x_m}
        if len(self.crossings) < len(self.xs) * len(self.ys):
            raise InputError("grid: two columns get the same name from their axes. Rename an axis.")
        self.cells = frozenset(itertools.product(range(len(self.xs) - 1), range(len(self.ys) - 1)))
        self.planar = len(self.ys) == 1
        self.heights = storeys.heights_m
        self.elevations = [0.0, *itertools.accumulate(self.heights)]
        self.storeys = range(1, len(self.heights) + 1)

    def name(self, crossing: Crossing) -> str:
        return self._x_names[crossing[0]] + self._y_names[crossing[1]]

    def cell_name(self, cell: Cell) -> str:
        return f"{self.name(cell)}:{self.name((cell[0] + 1, cell[1] + 1))}"

    def point(self, crossing: Crossing) -> tuple[float, float]:
        return self.xs[crossing[0]], self.ys[crossing[1]]

    def panel(self, text: str) -> set[Cell]:
        (left, front), (right, back) = self._corners(text)
        if left == right or front == back:
            raise InputError(f"'{text}' has no area. Name two opposite corners of a rectangle.")
        return set(itertools.product(range(left, right), range(front, back)))

    def line(self, text: str) -> list[Edge]:
        (left, front), (right, back) = self._corners(text)
        if (left == right) == (front == back):
            raise InputError(f"'{text}' is not a line along an axis. Name two crossings on one axis.")
        return list(itertools.pairwise(itertools.product(range(left, right + 1), range(front, back + 1))))

    def bay_ends(self, bay: BayTable) -> tuple[Crossing, Crossing]:
        axes = [*self._x_names, *self._y_names]
        if bay.axis not in axes:
            raise InputError(f"axis: there is no axis '{bay.axis}'. {suggest(bay.axis, axes)}")
        along_x = bay.axis in self._y_names
        across = self._x_names if along_x else self._y_names
        for name in bay.between:
            if name not in across:
                raise InputError(f"between: no axis '{name}' crosses axis {bay.axis}. {suggest(name, across)}")
        if abs(across.index(bay.between[0]) - across.index(bay.between[1])) != 1:
            raise InputError(f"between: axes {' and '.join(bay.between)} are not neighbours.")
        left, right = (self.crossings[name + bay.axis if along_x else bay.axis + name] for name in bay.between)
        return left, right

    def storeys_of(self, table: StoreyRange) -> range:
        top = len(self.storeys)
        for key, storey in (("from_storey", table.from_storey), ("to_storey", table.to_storey or top)):
            if storey > top:
                raise InputError(f"{key}: there is no storey {storey}. storeys.heights_m gives {top}.")
        return range(table.from_storey, (table.to_storey or top) + 1)

    def _corners(self, text: str) -> tuple[Crossing, Crossing]:
        """The lower and the upper, whichever two the text names."""
        names = [name.strip() for name in text.split(":")]
        if len(names) != 2:
            raise InputError(f"'{text}' is not two grid crossings with a colon between them, such as \"A1:C3\".")
        for name in names:
            if name not in self.crossings:
                raise InputError(f"'{text}': there is no grid crossing '{name}'. {suggest(name, self.crossings)}")
        columns, rows = zip(*(self.crossings[name] for name in names), strict=True)
        return (min(columns), min(rows)), (max(columns), max(rows))


def by_storey(key: str, values: Sequence[Value], storeys: range) -> dict[int, Value]:
    if len(values) not in (1, len(storeys)):
        which = f" ({storeys[0]} to {storeys[-1]})" if storeys[0] > 1 else ""
        raise InputError(
            f"{key}: give one value, or one for each of the {len(storeys)} storeys{which}, not {len(values)}."
        )
    return dict(zip(storeys, itertools.cycle(values)))
