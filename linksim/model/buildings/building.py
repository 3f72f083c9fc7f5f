"""Expands a building's grid, storeys, floors and bays into a general frame."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from linksim.common.errors import InputError, at, suggest
from linksim.model.buildings.column_lines import ALONG, ColumnLine, PlacedBay, section_names
from linksim.model.buildings.floor_loads import Slab, whole_floors
from linksim.model.buildings.grid import Grid, by_storey
from linksim.model.buildings.layouts import DRAW
from linksim.model.buildings.panels import panelled_floors
from linksim.model.buildings.plan import Crossing
from linksim.model.frame import Bay
from linksim.model.general.resolve import check_member_count, index_names
from linksim.model.plausibility import check_loads
from linksim.model.sections import Section
from linksim.model.tables.building import BayTable
from linksim.model.tables.file import ModelTables, validated
from linksim.model.tables.frame import FrameTables

_SHORTEST_PIECE = 0.2  # m of beam or storey that a link must leave


class Building:
    def __init__(self, model: ModelTables, sections: Mapping[str, Section]) -> None:
        if model.grid is None or model.storeys is None:
            raise InputError(f"a building needs {'[grid]' if model.grid is None else '[storeys]'}.")
        check_member_count(len(model.grid.x_m) * len(model.grid.y_m) * len(model.storeys.heights_m))
        self._model, self._sections = model, sections
        self._grid = grid = Grid(model.grid, model.storeys)
        self.planar = grid.planar
        if model.plane and not self.planar:
            raise InputError(f"plane: a planar model has one axis in grid.y_m, and this has {len(grid.ys)}.")
        self._floors = panelled_floors(grid, model) if model.floors else whole_floors(grid, model.loads)
        with at("loads"):
            check_loads(model.loads, model.grid, min(grid.heights))
        self.plans = tuple(slab.plan for floor in self._floors.values() for slab in floor.slabs if slab.plan)
        index_names("bays", [bay.name for bay in model.bays])
        self._bays = [self._place(f"bays[{number}]", table) for number, table in enumerate(model.bays, 1)]
        self.bays = tuple(placed.bay for placed in self._bays)

        self._nodes: dict[str, dict[str, Any]] = {}
        self._members: list[dict[str, Any]] = []
        self._in_slabs: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self._loaded_beams: dict[tuple[str, int], list[str]] = defaultdict(list)  # by bay and storey

    def expand(self) -> FrameTables:
        self._check_overlaps()
        columns = self._column_lines()
        for crossing, column in columns.items():
            self._add_node(f"{column.name}-0", self._grid.point(crossing), 0)["support"] = column.support
            for storey in column.storeys:
                self._add_node(f"{column.name}-{storey}", self._grid.point(crossing), storey)
                if slab := self._floors[storey].slab_at(crossing):
                    self._in_slabs[slab.name]["nodes"].append(f"{column.name}-{storey}")
        for placed in self._bays:
            with at(f"{placed.key} '{placed.bay.name}'"):
                self._add_bay(placed)
            check_member_count(len(self._members))
        for column in columns.values():
            self._members += column.members(self._grid.storeys, self._sections)
        slabs = (slab for floor in self._floors.values() for slab in floor.slabs)
        frame = {
            "nodes": [*self._nodes.values()],
            "members": self._members,
            "diaphragms": [{"name": slab.name, **self._in_slabs[slab.name], **slab.mass} for slab in slabs],
        }
        with at("loads"):
            frame |= {"node_loads": [*self._node_loads()], "member_loads": [*self._beam_loads()]}
        return validated(FrameTables, frame)

    def _place(self, key: str, table: BayTable) -> PlacedBay:
        grid = self._grid
        with at(f"{key} '{table.name}'"):
            ends, storeys = grid.bay_ends(table), grid.storeys_of(table)
            where = f"no floor of storey {{}} joins its columns {' and '.join(map(grid.name, ends))}."
            if not self._floors[storeys[-1]].slab_at(*ends):
                joined = [storey for storey in storeys if self._floors[storey].slab_at(*ends)]
                advice = f"Set to_storey = {joined[-1]}, or extend the floor." if joined else "Move it under a floor."
                raise InputError(f"{where.format(storeys[-1])} {advice}")
            if storeys[0] > 1 and not self._floors[storeys[0] - 1].slab_at(*ends):
                raise InputError(f"from_storey: {where.format(storeys[0] - 1)} Start it on a floor, or at the base.")
            if storeys[0] > 1 and table.layout == "two-links":
                raise InputError("from_storey: the braces of 'two-links' stand at mid-span, so it starts at the base.")
        points = grid.point(ends[0]), grid.point(ends[1])
        direction = "x" if ends[0][1] == ends[1][1] else "y"
        return PlacedBay(
            key, table, Bay(table.name, direction, table.layout, math.dist(*points), points, storeys), ends
        )

    def _check_overlaps(self) -> None:
        for first, second in itertools.combinations(self._bays, 2):
            if set(first.ends) == set(second.ends) and set(first.bay.storeys) & set(second.bay.storeys):
                raise InputError(f"bays: '{first.bay.name}' and '{second.bay.name}' are in the same place.")

    def _column_lines(self) -> dict[Crossing, ColumnLine]:
        tops = {column: storey for storey, floor in self._floors.items() for column in floor.area_shares}
        needed = {name: crossing for name, crossing in self._grid.crossings.items() if crossing in tops}
        for name in self._model.columns.at:
            if name not in needed:
                hint = "No floor touches that crossing." if name in self._grid.crossings else suggest(name, needed)
                raise InputError(f"columns.at: there is no column '{name}'. {hint}")
        return {
            crossing: ColumnLine(
                name, range(1, tops[crossing] + 1), self._model.columns, [k for k in self._bays if crossing in k.ends]
            )
            for name, crossing in needed.items()
        }

    def _add_node(self, name: str, plan: tuple[float, ...], floor: int, drop: float = 0) -> dict[str, Any]:
        self._nodes[name] = {"name": name, "at_m": (*plan, self._grid.elevations[floor] - drop)}
        return self._nodes[name]

    def _add_bay(self, placed: PlacedBay) -> None:
        table, bay = placed.table, placed.bay
        given = {"link": table.links, "beam": table.beams or table.links, "brace": table.braces}
        sections = {
            role: section_names(f"{role}s", names, bay.storeys, self._sections)
            for role, names in given.items()
            if names
        }
        stresses = by_storey("expected_yield_mpa", table.expected_yield_mpa or (None,), bay.storeys)
        sides = dict(zip(("left", "right"), table.between, strict=True))
        for storey, link in by_storey("link_length_m", table.link_length_m or (0.0,), bay.storeys).items():
            rooms = {"two-links": bay.length / 2, "vertical-link": self._grid.heights[storey - 1]}
            if link > (room := rooms.get(bay.layout, bay.length)) - _SHORTEST_PIECE:
                raise InputError(f"link_length_m: a link of {link:g} m does not fit in {room:g} m.")
            of_link = {"law": table.law, "hardening": table.hardening, "expected_yield_mpa": stresses[storey]}
            drawing = DRAW[bay.layout](bay.length, link)
            for piece in drawing.pieces:
                ends = [self._bay_node(placed, drawing.points, point, storey) for point in (piece.start, piece.end)]
                parts = (piece.role * (piece.role != "link"), bay.name, str(storey), piece.suffix.format(**sides))
                name = "-".join(part for part in parts if part)
                upright = piece.start == "apex"
                self._members.append(
                    {
                        "name": name,
                        "role": piece.role,
                        "nodes": ends,
                        "section": sections[piece.role][storey],
                        "web": ALONG[bay.direction] if upright else (0, 0, 1),
                        "pins": piece.pins,
                        "grade": self._grade(table, piece.role),
                        "storey": storey,
                        "bay": bay.name,
                    }
                    | (of_link if piece.role == "link" else {})
                )
                if piece.role != "brace" and not upright and table.beam_load_share and self._slab_along(placed, storey):
                    self._loaded_beams[bay.name, storey].append(name)

    def _grade(self, table: BayTable, role: str) -> str | None:
        """A beam with no section or grade of its own is one piece with its link."""
        common = self._model.steel
        if role == "beam" and not (table.beams or table.beam_grade or common.beam_grade):
            return table.link_grade or common.link_grade
        return table.grade_of(role)

    def _slab_along(self, placed: PlacedBay, storey: int) -> Slab | None:
        """The one that the bay's beam carries, and that holds the beam."""
        slab = self._floors[storey].slab_at(*placed.ends)
        return slab if slab and (not slab.plan or slab.plan.touches((min(placed.ends), max(placed.ends)))) else None

    def _bay_node(self, placed: PlacedBay, points: Mapping[str, tuple[float, float]], point: str, storey: int) -> str:
        floor, point, bay = storey - point.startswith("_"), point.removeprefix("_"), placed.bay
        if point in ("left", "right"):
            return f"{self._grid.name(placed.ends[point == 'right'])}-{floor}"
        name = f"{bay.name}-{floor}-{point}"
        if name not in self._nodes:
            along, drop = points[point]
            plan = tuple(a + (b - a) * along / bay.length for a, b in zip(*bay.column_lines, strict=True))
            node = self._add_node(name, plan, floor, drop)
            if floor == 0:
                node["support"] = "fixed"  # only pinned braces meet here
            elif not drop and (slab := self._slab_along(placed, floor)):
                # A beam that is free to stretch is still held sideways.
                how = "nodes" if placed.table.beams_in_diaphragm else f"sliding_{bay.direction}"
                self._in_slabs[slab.name][how].append(name)
        return name

    def _node_loads(self) -> Iterator[dict[str, Any]]:
        loads, storeys = self._model.loads, self._grid.storeys
        wind = {"x": by_storey("wind_x_kn", loads.wind_x_kn, storeys)}
        wind["y"] = by_storey("wind_y_kn", loads.wind_y_kn, storeys)
        if self.planar and any(wind["y"].values()):
            raise InputError("wind_y_kn: a planar model has no y direction.")
        for storey, floor in self._floors.items():
            kept = self._kept_by_columns(storey)
            actions = [
                (case, (0, 0, -1), {column: load * kept[column] for column, load in carried.items()})
                for case, carried in floor.area_loads.items()
            ]
            actions.append(("dead", (0, 0, -1), dict(floor.facade_loads)))
            actions += [
                (f"wind-{way}", ALONG[way], {column: wind[way][storey] * share for column, share in shares.items()})
                for way, shares in floor.wind_shares.items()
            ]
            for case, direction, forces in actions:
                for column in (column for column in sorted(forces) if forces[column]):
                    node, force = f"{self._grid.name(column)}-{storey}", [forces[column] * way for way in direction]
                    yield {"case": case, "node": node, "force_kn": force}

    def _kept_by_columns(self, storey: int) -> dict[Crossing, float]:
        """The part of each column's floor that does not go to a bay's beam first."""
        shares = self._floors[storey].area_shares
        kept = dict.fromkeys(shares, 1.0)
        for placed in (each for each in self._bays if (each.bay.name, storey) in self._loaded_beams):
            for column in placed.ends:
                kept[column] -= placed.table.beam_load_share / 2 / shares[column]
                if kept[column] < -1e-8:
                    raise InputError(
                        f"beam_load_share of bay '{placed.bay.name}' is more than the floor that column "
                        f"{self._grid.name(column)} carries at storey {storey}."
                    )
        return kept

    def _beam_loads(self) -> Iterator[dict[str, Any]]:
        for storey, floor in self._floors.items():
            for (case, carried), placed in itertools.product(floor.area_loads.items(), self._bays):
                for beam in self._loaded_beams.get((placed.bay.name, storey), ()):
                    as_whole_floor = sum(carried[column] / floor.area_shares[column] for column in placed.ends) / 2
                    if load := as_whole_floor * placed.table.beam_load_share / placed.bay.length:
                        yield {"case": case, "member": beam, "down_kn_per_m": load}
