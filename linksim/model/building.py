"""Expands a building's grid, storeys and bays into a general frame."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from linksim.common.errors import InputError, at, suggest
from linksim.common.units import GRAVITY
from linksim.model.building_tables import BayTable, ColumnTable
from linksim.model.catalogue import find_section
from linksim.model.file_tables import ModelTables, validated
from linksim.model.frame import Bay
from linksim.model.frame_tables import FrameTables
from linksim.model.layouts import DRAW
from linksim.model.plausibility import check_loads
from linksim.model.resolve import check_member_count, index_names
from linksim.model.sections import Section

Value = TypeVar("Value")

_ALONG = {"x": (1, 0, 0), "y": (0, 1, 0)}
_SHORTEST_PIECE = 0.2  # m of beam or storey that a link must leave


class Building:
    def __init__(self, model: ModelTables, sections: Mapping[str, Section]) -> None:
        if model.grid is None or model.storeys is None or model.loads.dead_kn is None:
            lacking = "[grid]" if model.grid is None else "[storeys]" if model.storeys is None else "loads.dead_kn"
            raise InputError(f"a building needs {lacking}.")
        self._model, self._sections, self._grid = model, sections, model.grid
        self._heights = model.storeys.heights_m
        check_member_count(len(model.grid.x_m) * len(model.grid.y_m) * len(self._heights))
        self._elevations = [0.0, *itertools.accumulate(self._heights)]
        self._lines = {
            x_axis + y_axis: (x, y) for y_axis, y in model.grid.y_m.items() for x_axis, x in model.grid.x_m.items()
        }
        if len(self._lines) < len(model.grid.x_m) * len(model.grid.y_m):
            raise InputError("grid: two columns get the same name from their axes. Rename an axis.")
        self.planar = len(model.grid.y_m) == 1
        if model.plane and not self.planar:
            raise InputError(f"plane: a planar model has one axis in grid.y_m, and this has {len(model.grid.y_m)}.")
        index_names("bays", [bay.name for bay in model.bays])
        self._bay_lines = [self._locate(number, bay) for number, bay in enumerate(model.bays, 1)]
        self.bays = tuple(self._bay(bay, lines) for bay, lines in zip(model.bays, self._bay_lines, strict=True))

        self._nodes: dict[str, dict[str, Any]] = {}
        self._members: list[dict[str, Any]] = []
        self._held: list[list[str]] = [[] for _ in self._elevations]
        self._sliding: list[dict[str, list[str]]] = [{"sliding_x": [], "sliding_y": []} for _ in self._elevations]
        self._beam_shares: list[list[tuple[str, float]]] = [[] for _ in self._elevations]  # per m of each beam

    def expand(self) -> FrameTables:
        self._check_overlaps()
        for line in self._lines:
            for floor in range(len(self._elevations)):
                self._add_node(f"{line}-{floor}", self._lines[line], floor, 0, held=True)
        for number, bay in enumerate(self._model.bays):
            with at(f"bays[{number + 1}] '{bay.name}'"):
                self._add_bay(bay, self.bays[number], self._bay_lines[number])
            check_member_count(len(self._members))
        self._add_columns()
        with at("loads"):
            loads = self._loads()
        return validated(FrameTables, {"nodes": [*self._nodes.values()], "members": self._members, **loads})

    def _locate(self, number: int, bay: BayTable) -> tuple[str, str]:
        grid = self._grid
        with at(f"bays[{number}] '{bay.name}'"):
            if bay.axis not in grid.x_m and bay.axis not in grid.y_m:
                raise InputError(f"axis: there is no axis '{bay.axis}'. {suggest(bay.axis, [*grid.x_m, *grid.y_m])}")
            crossing = grid.x_m if bay.axis in grid.y_m else grid.y_m
            for name in bay.between:
                if name not in crossing:
                    raise InputError(f"between: no axis '{name}' crosses axis {bay.axis}. {suggest(name, crossing)}")
            order = sorted(crossing, key=crossing.__getitem__)
            if abs(order.index(bay.between[0]) - order.index(bay.between[1])) != 1:
                raise InputError(f"between: axes {' and '.join(bay.between)} are not neighbours.")
        left, right = (name + bay.axis if bay.axis in grid.y_m else bay.axis + name for name in bay.between)
        return left, right

    def _bay(self, table: BayTable, lines: tuple[str, str]) -> Bay:
        ends = self._lines[lines[0]], self._lines[lines[1]]
        return Bay(table.name, "x" if table.axis in self._grid.y_m else "y", table.layout, math.dist(*ends), ends)

    def _check_overlaps(self) -> None:
        taken: dict[frozenset[str], str] = {}
        for bay, lines in zip(self.bays, self._bay_lines, strict=True):
            if (other := taken.setdefault(frozenset(lines), bay.name)) != bay.name:
                raise InputError(f"bays: '{other}' and '{bay.name}' are in the same place.")

    def _per_storey(self, key: str, values: Sequence[Value]) -> Sequence[Value]:
        count = len(self._heights)
        if len(values) not in (1, count):
            raise InputError(f"{key}: give one value, or one for each of the {count} storeys, not {len(values)}.")
        return values if len(values) == count else [values[0]] * count

    def _section_names(self, key: str, names: Sequence[str]) -> Sequence[str]:
        with at(key):
            found = [find_section(name, self._sections).name for name in names]
        return self._per_storey(key, found)

    def _add_node(self, name: str, plan: Sequence[float], floor: int, drop: float, *, held: bool) -> None:
        node: dict[str, Any] = {"name": name, "at_m": (*plan, self._elevations[floor] - drop)}
        if floor == 0:
            # A pinned base still cannot twist, or a lone column would spin.
            node["support"] = "fixed" if self._model.columns.base == "fixed" else ("x", "y", "z", "rz")
        elif held:
            self._held[floor].append(name)
        self._nodes[name] = node

    def _add_bay(self, table: BayTable, bay: Bay, lines: tuple[str, str]) -> None:
        given = {"link": table.links, "beam": table.beams or table.links, "brace": table.braces}
        sections = {role: self._section_names(f"{role}s", names) for role, names in given.items() if names}
        stresses = self._per_storey("expected_yield_mpa", table.expected_yield_mpa or (None,))
        sides = dict(zip(("left", "right"), table.between, strict=True))
        for storey, link in enumerate(self._per_storey("link_length_m", table.link_length_m or (0.0,)), 1):
            room = {"two-links": bay.length / 2, "vertical-link": self._heights[storey - 1]}.get(bay.layout, bay.length)
            if link > room - _SHORTEST_PIECE:
                raise InputError(f"link_length_m: a link of {link:g} m does not fit in {room:g} m.")
            of_link = {"law": table.law, "hardening": table.hardening, "expected_yield_mpa": stresses[storey - 1]}
            drawing = DRAW[bay.layout](bay.length, link)
            for piece in drawing.pieces:
                ends = [self._bay_node(table, bay, lines, drawing.points, p, storey) for p in (piece.start, piece.end)]
                parts = (piece.role * (piece.role != "link"), bay.name, str(storey), piece.suffix.format(**sides))
                name = "-".join(part for part in parts if part)
                upright = piece.start == "apex"
                self._members.append(
                    {
                        "name": name,
                        "role": piece.role,
                        "nodes": ends,
                        "section": sections[piece.role][storey - 1],
                        "web": _ALONG[bay.direction] if upright else (0, 0, 1),
                        "pins": piece.pins,
                        "grade": self._grade(table, piece.role),
                        "storey": storey,
                        "bay": bay.name,
                    }
                    | (of_link if piece.role == "link" else {})
                )
                if piece.role != "brace" and not upright and table.beam_load_share:
                    self._beam_shares[storey].append((name, table.beam_load_share / bay.length))

    def _grade(self, table: BayTable, role: str) -> str | None:
        """A beam with no section or grade of its own is one piece with its link."""
        common = self._model.steel
        if role == "beam" and not (table.beams or table.beam_grade or common.beam_grade):
            return table.link_grade or common.link_grade
        return table.grade_of(role)

    def _bay_node(
        self,
        table: BayTable,
        bay: Bay,
        lines: tuple[str, str],
        points: Mapping[str, tuple[float, float]],
        point: str,
        storey: int,
    ) -> str:
        floor, point = storey - point.startswith("_"), point.removeprefix("_")
        if point in ("left", "right"):
            return f"{lines[point == 'right']}-{floor}"
        name = f"{bay.name}-{floor}-{point}"
        if name not in self._nodes:
            along, drop = points[point]
            plan = [a + (b - a) * along / bay.length for a, b in zip(*bay.column_lines, strict=True)]
            self._add_node(name, plan, floor, drop, held=table.beams_in_diaphragm and not drop)
            if floor == 0:
                self._nodes[name]["support"] = "fixed"  # only pinned braces meet here
            elif not (table.beams_in_diaphragm or drop):
                self._sliding[floor][f"sliding_{bay.direction}"].append(name)  # the floor still holds it sideways
        return name

    def _add_columns(self) -> None:
        for line in self._model.columns.at:
            if line not in self._lines:
                raise InputError(f"columns.at: there is no column '{line}'. {suggest(line, self._lines)}")
        for line in self._lines:
            sections, web, bay = self._column_line(line)
            grade = self._column_grade(line)
            self._members += [
                {
                    "name": f"column-{line}-{storey}",
                    "role": "column",
                    "nodes": (f"{line}-{storey - 1}", f"{line}-{storey}"),
                    "section": section,
                    "web": _ALONG[web],
                    "grade": grade,
                    "storey": storey,
                    "bay": bay,
                }
                for storey, section in enumerate(sections, 1)
            ]

    def _column_line(self, line: str) -> tuple[Sequence[str], str, str | None]:
        """A column's own table comes first, then its bays, then [columns]."""
        common = self._model.columns
        own = common.at.get(line) or ColumnTable()
        beside = [number for number, lines in enumerate(self._bay_lines) if line in lines]
        webs = {own.web} if own.web else {self.bays[number].direction for number in beside}
        given = {f"bays[{number + 1}].columns": self._model.bays[number].columns for number in beside}
        if own.section:
            given = {f"columns.at.{line}.section": own.section}
        elif not any(given.values()):
            given = {"columns.section": common.section}
        choices = {tuple(self._section_names(key, names)) for key, names in given.items() if names}
        if not choices:
            raise InputError(f"columns.section: the key is missing, so column {line} has no section.")
        for key, options in (("section", choices), ("web", webs)):
            if len(options) > 1:
                names = " and ".join(self.bays[number].name for number in beside)
                raise InputError(f"bays: {names} differ on the {key} of column {line}. Set columns.at.{line}.{key}.")
        return choices.pop(), webs.pop() if webs else common.web or "x", self.bays[beside[0]].name if beside else None

    def _column_grade(self, line: str) -> str | None:
        common = self._model.columns
        if line in common.at and common.at[line].grade:
            return common.at[line].grade
        beside = [bay for bay, lines in zip(self._model.bays, self._bay_lines, strict=True) if line in lines]
        grades = {bay.column_grade for bay in beside if bay.column_grade}
        if len(grades) > 1:
            names = " and ".join(bay.name for bay in beside)
            raise InputError(f"bays: {names} differ on the grade of column {line}. Set columns.at.{line}.grade.")
        return grades.pop() if grades else common.grade

    def _loads(self) -> dict[str, list[dict[str, Any]]]:
        loads, count = self._model.loads, len(self._heights)
        gravity = {
            "dead": self._per_storey("dead_kn", loads.dead_kn or ()),
            "live": self._per_storey("live_kn", loads.live_kn),
            "snow": [0.0] * (count - 1) + [loads.roof_snow_kn],
        }
        wind = {
            "x": self._per_storey("wind_x_kn", loads.wind_x_kn),
            "y": self._per_storey("wind_y_kn", loads.wind_y_kn),
        }
        if self.planar and any(wind["y"]):
            raise InputError("wind_y_kn: a planar model has no y direction.")
        check_loads(loads, self._grid, min(self._heights))
        tributary, column_shares = self._tributary_shares(), self._column_shares()
        node_loads, member_loads, diaphragms = [], [], []
        for floor in range(1, count + 1):
            dead, live, snow = (values[floor - 1] for values in gravity.values())
            weight = dead + loads.live_share * live + loads.snow_share * snow
            diaphragms.append(
                {"name": floor, "nodes": self._held[floor], "mass_t": weight / GRAVITY, "centre_m": loads.mass_centre_m}
                | self._sliding[floor]
            )
            actions = [(case, (0, 0, -1), values[floor - 1], column_shares) for case, values in gravity.items()]
            actions += [(f"wind-{way}", _ALONG[way], values[floor - 1], tributary) for way, values in wind.items()]
            node_loads += [
                {"case": case, "node": f"{line}-{floor}", "force_kn": [total * share * part for part in direction]}
                for case, direction, total, shares in actions
                for line, share in shares.items()
                if total
            ]
            member_loads += [
                {"case": case, "member": beam, "down_kn_per_m": values[floor - 1] * share}
                for case, values in gravity.items()
                for beam, share in self._beam_shares[floor]
                if values[floor - 1]
            ]
        return {"diaphragms": diaphragms, "node_loads": node_loads, "member_loads": member_loads}

    def _tributary_shares(self) -> dict[str, float]:
        along_x, along_y = _strip_shares(self._grid.x_m), _strip_shares(self._grid.y_m)
        return {x + y: along_x[x] * along_y[y] for x in along_x for y in along_y}

    def _column_shares(self) -> dict[str, float]:
        """What a bay's beam carries no longer goes straight to its two columns."""
        shares = self._tributary_shares()
        for bay, lines in zip(self._model.bays, self._bay_lines, strict=True):
            for line in lines:
                shares[line] -= bay.beam_load_share / 2
                if shares[line] < -1e-9:
                    raise InputError(
                        f"beam_load_share of bay '{bay.name}' is more than the floor that column {line} carries."
                    )
        return shares


def _strip_shares(axes: Mapping[str, float]) -> dict[str, float]:
    names = sorted(axes, key=axes.__getitem__)
    if len(names) == 1:
        return {names[0]: 1.0}
    places = [axes[name] for name in (names[0], *names, names[-1])]
    return {name: (places[k + 2] - places[k]) / 2 / (places[-1] - places[0]) for k, name in enumerate(names)}
