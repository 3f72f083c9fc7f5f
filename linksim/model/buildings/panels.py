"""[[floors]] and [[facades]]: each floor's shape, and the loads and masses that follow from it."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from linksim.common.errors import InputError, at
from linksim.common.units import GRAVITY
from linksim.model.buildings.floor_loads import ByColumn, LoadedFloor, Slab, weight_factors
from linksim.model.buildings.grid import Grid
from linksim.model.buildings.plan import Cell, Crossing, Edge, Plan, beside, corners, outline, parts
from linksim.model.tables.building import FacadeTable, FloorTable
from linksim.model.tables.file import ModelTables


def panelled_floors(grid: Grid, model: ModelTables) -> dict[int, LoadedFloor]:
    if grid.planar:
        raise InputError("floors: a panel needs two axes in grid.y_m. Give a planar model's floors by loads.dead_kn.")
    covered, openings = cover(grid, model.floors)
    plans = {storey: _plans(grid, storey, covered[storey], openings[storey]) for storey in grid.storeys}
    facades = _facade_loads(grid, model.facades, plans)
    factors = weight_factors(model.loads)
    return {storey: _loaded(grid, plans[storey], covered[storey], facades[storey], factors) for storey in grid.storeys}


def cover(grid: Grid, tables: Sequence[FloorTable]) -> tuple[dict[int, dict[Cell, FloorTable]], dict[int, set[Cell]]]:
    """By storey: the table that each cell of the floor belongs to, and the cells named as openings."""
    owners: dict[int, dict[Cell, int]] = {storey: {} for storey in grid.storeys}
    openings: dict[int, set[Cell]] = {storey: set() for storey in grid.storeys}
    for index, table in enumerate(tables):
        with at(f"floors[{index + 1}]"):
            cells, cut = _cells(grid, table)
            for storey in grid.storeys_of(table):
                if shared := cells & owners[storey].keys():
                    raise InputError(
                        f"floors[{owners[storey][min(shared)] + 1}] already covers {grid.cell_name(min(shared))} at "
                        f"storey {storey}. Give each panel in one table, with its whole load, "
                        "and list it in the other's openings."
                    )
                owners[storey] |= dict.fromkeys(cells, index)
                openings[storey] |= cut
    if bare := [storey for storey, cells in owners.items() if not cells]:
        raise InputError(
            f"floors: no table gives storey {bare[0]} a floor. Add one, or take the storey out of storeys.heights_m "
            "and add its height to the storey above."
        )
    return {storey: {cell: tables[k] for cell, k in cells.items()} for storey, cells in owners.items()}, openings


def _cells(grid: Grid, table: FloorTable) -> tuple[set[Cell], set[Cell]]:
    with at("panels"):
        cells = {cell for text in table.panels for cell in grid.panel(text)} if table.panels else set(grid.cells)
    cut: set[Cell] = set()
    with at("openings"):
        for text in table.openings:
            if not grid.panel(text) <= cells:
                raise InputError(f"'{text}' is not inside this table's panels.")
            cut |= grid.panel(text)
        if cut == cells:
            raise InputError("they leave nothing of the panels.")
    return cells - cut, cut


def _plans(grid: Grid, storey: int, cells: Iterable[Cell], openings: set[Cell]) -> list[Plan]:
    slabs = list(parts(cells))
    voids = list(parts(openings.difference(*slabs)))
    plans = []
    for slab in slabs:
        rim = {cell for edge in outline(slab) for cell in beside(edge)}
        plans.append(Plan(storey, grid.xs, grid.ys, slab, frozenset().union(*(void for void in voids if void & rim))))
    for first, second in itertools.combinations(plans, 2):
        if shared := first.crossings & second.crossings:
            raise InputError(
                f"floors: two parts of storey {storey}'s floor meet only at column {grid.name(min(shared))}, so they "
                "are neither one rigid floor nor two. Join them by a panel, or part them by one more axis."
            )
    return plans


def _facade_loads(
    grid: Grid, tables: Sequence[FacadeTable], plans: Mapping[int, list[Plan]]
) -> dict[int, dict[Edge, float]]:
    """By storey, in kN/m."""
    loads: dict[int, dict[Edge, float]] = {storey: defaultdict(float) for storey in grid.storeys}
    for number, table in enumerate(tables, 1):
        with at(f"facades[{number}]"):
            storeys = grid.storeys_of(table)
            with at("lines"):
                edges = {edge for text in table.lines or () for edge in grid.line(text)}
            for storey in storeys:
                for edge in sorted(edges) or _outer_edges(plans[storey]):
                    if not any(plan.crossings.issuperset(edge) for plan in plans[storey]):
                        raise InputError(
                            f"lines: storey {storey} has no floor to carry {':'.join(map(grid.name, edge))}. "
                            "Shorten the line, or set from_storey and to_storey."
                        )
                    loads[storey][edge] += table.dead_kn_per_m
    return loads


def _outer_edges(plans: Iterable[Plan]) -> list[Edge]:
    """A courtyard has a façade, and an opening inside the floor has none."""
    return [edge for plan in plans for edge in outline(plan.cells | (plan.openings & plan.holes))]


def _loaded(
    grid: Grid,
    plans: Sequence[Plan],
    tables: Mapping[Cell, FloorTable],
    facades: Mapping[Edge, float],
    factors: Mapping[str, float],
) -> LoadedFloor:
    areas = {cell: plan.area([cell]) for plan in plans for cell in sorted(plan.cells)}
    loads = {case: {cell: area * tables[cell].pressure(case) for cell, area in areas.items()} for case in factors}
    walls = {edge: load * math.dist(*map(grid.point, edge)) for edge, load in facades.items()}
    slabs = []
    for plan in plans:
        weights = {corners(cell)[::2]: sum(factors[case] * loads[case][cell] for case in loads) for cell in plan.cells}
        weights |= {edge: weight for edge, weight in walls.items() if plan.crossings.issuperset(edge)}
        name = f"{plan.storey}-{grid.name(min(plan.cells))}" if len(plans) > 1 else str(plan.storey)
        slabs.append(Slab(name, plan.crossings, plan, _mass(grid, weights)))
    whole_area = sum(areas.values())
    return LoadedFloor(
        slabs=tuple(slabs),
        area_shares=_to_columns((corners(cell), area / whole_area) for cell, area in areas.items()),
        area_loads={case: _to_columns((corners(cell), each[cell]) for cell in each) for case, each in loads.items()},
        wind_shares={"x": _wind_shares(plans, 1), "y": _wind_shares(plans, 0)},
        facade_loads=_to_columns(walls.items()),
    )


def _mass(grid: Grid, weights: Mapping[tuple[Crossing, ...], float]) -> dict[str, Any]:
    """Of even rectangles and lines, each given by two opposite corners."""
    ends = np.array([[grid.point(corner) for corner in pair] for pair in weights])
    masses, middles = np.array(list(weights.values())) / GRAVITY, ends.mean(axis=1)
    centre = masses @ middles / masses.sum()
    inertia = masses @ ((middles - centre) ** 2 + np.ptp(ends, axis=1) ** 2 / 12).sum(axis=1)
    return {"mass_t": float(masses.sum()), "centre_m": centre.tolist(), "rotational_mass_tm2": float(inertia)}


def _wind_shares(plans: Sequence[Plan], across: int) -> ByColumn:
    """Wind presses evenly on the width that it meets, however deep the floor is behind it."""
    faces = list(_faces(plans, across))
    whole = sum(width for _, width in faces)
    return _to_columns((corners(cell), width / whole) for cell, width in faces)


def _faces(plans: Sequence[Plan], across: int) -> Iterator[tuple[Cell, float]]:
    for plan in plans:
        depths: dict[int, float] = defaultdict(float)
        for cell in plan.cells:
            depths[cell[across]] += plan.size([cell])[1 - across]
        yield from ((cell, plan.area([cell]) / depths[cell[across]]) for cell in sorted(plan.cells))


def _to_columns(loads: Iterable[tuple[Sequence[Crossing], float]]) -> ByColumn:
    carried: dict[Crossing, float] = defaultdict(float)
    for columns, load in loads:
        for column in columns:
            carried[column] += load / len(columns)
    return dict(carried)
