"""TBDY Table 3.6, A2 and A3: how far a floor is from a whole rectangle."""

from collections import defaultdict
from collections.abc import Iterator

from linksim.model.buildings.plan import Cell, Crossing, Edge, Plan, reach


def opening_share(plan: Plan) -> float:
    """A2-I: Ab / A. A courtyard is an opening; a notch in the outline is one only if the model names it so."""
    voids = plan.area(plan.holes | plan.openings)
    return voids / (voids + plan.area(plan.cells))


def neck_share(plan: Plan) -> float:
    """A2-III: the least width of a section through the floor, over the lesser of the greatest on its two sides."""
    least = 1.0
    for along in (0, 1):
        by_strip: dict[int, float] = defaultdict(float)
        for cell in plan.cells:
            by_strip[cell[along]] += plan.size([cell])[1 - along]
        widths = [by_strip[strip] for strip in sorted(by_strip)]
        for k in range(1, len(widths) - 1):
            least = min(least, widths[k] / min(max(widths[:k]), max(widths[k + 1 :])))
    return least


def projection_shares(plan: Plan) -> tuple[float, float]:
    """A3: ax / Lx and ay / Ly of the projection whose lesser share is the greatest.

    Each of the two edges at a re-entrant corner, carried on through the floor, cuts off a part. The one of less
    area is the projection.
    """
    gross = plan.cells | plan.holes | plan.openings
    gross |= Plan(plan.storey, plan.xs, plan.ys, gross).holes
    whole, found = plan.size(gross), [(0.0, 0.0)]
    for corner, void in _re_entrant_corners(plan, gross):
        sizes = plan.size(min((_cut_off(gross, corner, void, along) for along in (0, 1)), key=plan.area))
        found.append((sizes[0] / whole[0], sizes[1] / whole[1]))
    return max(found, key=min)


def _re_entrant_corners(plan: Plan, cells: frozenset[Cell]) -> Iterator[tuple[Crossing, Cell]]:
    for i in range(len(plan.xs)):
        for j in range(len(plan.ys)):
            if len(outside := {(i - 1, j - 1), (i, j - 1), (i - 1, j), (i, j)} - cells) == 1:
                yield (i, j), outside.pop()


def _cut_off(cells: frozenset[Cell], corner: Crossing, void: Cell, along: int) -> set[Cell]:
    """By the axis through a corner, along x or y, on the side of the cell that is missing there."""
    across = 1 - along
    step = -1 if void[along] == corner[along] else 1

    def moved(cell: Cell, way: int, by: int) -> Cell:
        return cell[0] + by * (way == 0), cell[1] + by * (way == 1)

    start = cell = moved(void, along, step)
    cut: set[Edge] = set()
    while {cell, moved(cell, across, -1 if void[across] == corner[across] else 1)} <= cells:
        low = moved(cell, across, corner[across] - cell[across])
        cut.add((low, moved(low, along, 1)))
        cell = moved(cell, along, step)
    return reach(start, cells, cut.__contains__)
