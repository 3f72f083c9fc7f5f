"""What a building's floor weighs and which columns carry it, and the simplest way to say so: one total."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from linksim.common.errors import InputError
from linksim.common.units import GRAVITY
from linksim.model.buildings.grid import Grid, by_storey
from linksim.model.buildings.plan import Crossing, Plan
from linksim.model.tables.settings import LoadsTable

ByColumn = Mapping[Crossing, float]


@dataclass(frozen=True)
class Slab:
    """A floor, or a part of one, that moves as a rigid body."""

    name: str
    crossings: frozenset[Crossing]
    plan: Plan | None  # a planar model has none
    mass: Mapping[str, Any]  # as a [[diaphragms]] table gives it


@dataclass(frozen=True)
class LoadedFloor:
    slabs: tuple[Slab, ...]
    area_shares: ByColumn
    area_loads: Mapping[str, ByColumn]  # kN, by load case
    wind_shares: Mapping[str, ByColumn]  # by direction
    facade_loads: ByColumn = field(default_factory=dict)  # kN

    def slab_at(self, *crossings: Crossing) -> Slab | None:
        return next((slab for slab in self.slabs if slab.crossings.issuperset(crossings)), None)


def weight_factors(loads: LoadsTable) -> dict[str, float]:
    return {"dead": 1.0, "live": loads.live_share, "snow": loads.snow_share}


def whole_floors(grid: Grid, loads: LoadsTable) -> dict[int, LoadedFloor]:
    """By storey: floors that cover the grid evenly."""
    if loads.dead_kn is None:
        raise InputError("a building needs [[floors]], or loads.dead_kn.")
    dead, live = (by_storey(f"loads.{key}", getattr(loads, key), grid.storeys) for key in ("dead_kn", "live_kn"))
    along_x, along_y = _strip_shares(grid.xs), _strip_shares(grid.ys)
    shares = {(i, j): x * y for i, x in enumerate(along_x) for j, y in enumerate(along_y)}
    floors = {}
    for storey in grid.storeys:
        totals = {"dead": dead[storey], "live": live[storey], "snow": loads.roof_snow_kn * (storey == grid.storeys[-1])}
        weight = sum(factor * totals[case] for case, factor in weight_factors(loads).items())
        plan = None if grid.planar else Plan(storey, grid.xs, grid.ys, grid.cells)
        slab = Slab(str(storey), frozenset(shares), plan, {"mass_t": weight / GRAVITY, "centre_m": loads.mass_centre_m})
        carried = {case: {column: total * share for column, share in shares.items()} for case, total in totals.items()}
        floors[storey] = LoadedFloor((slab,), shares, carried, {"x": shares, "y": shares})
    return floors


def _strip_shares(axes: Sequence[float]) -> list[float]:
    if len(axes) == 1:
        return [1.0]
    places = [axes[0], *axes, axes[-1]]
    return [(places[k + 2] - places[k]) / 2 / (places[-1] - places[0]) for k in range(len(axes))]
