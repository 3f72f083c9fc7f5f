"""A plan of each different floor: its outline and loads, and the columns and bays under it."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from linksim.common.arrays import Floats
from linksim.model.buildings.grid import Grid
from linksim.model.buildings.panels import cover
from linksim.model.buildings.plan import Cell, Plan, corners, outline
from linksim.model.frame import Frame, Member
from linksim.model.model import Model
from linksim.studies.overview import Overview
from linksim.views.shared.captions import add_title
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, new_figure
from linksim.views.shared.language import Phrases

_MOST_PLANS = 12
_MOST_NAMED_COLUMNS = 100
_NAME_ROOM = (0.15, 0.03)  # that a section's name takes along x and y, over the plan's size
_SLAB_COLOURS = ("#DCEBF5", "#FBE9CF", "#D9F0E6", "#F3DDEA", "#E8E8E8", "#F7F3C6")


def plan_figures(overview: Overview, say: Phrases) -> dict[str, Figure]:
    """Floors that are alike share one."""
    frame, loads = overview.model.frame, _panel_loads(overview.model, say)
    alike = defaultdict(list)
    for storey in sorted({member.storey for member in frame.members}):
        alike[_likeness(frame, storey), frozenset(loads.get(storey, {}).items())].append(storey)
    figures = {
        f"plan{number if number > 1 else ''}": _plan_figure(overview, storeys, loads.get(storeys[0], {}), say)
        for number, storeys in enumerate(list(alike.values())[:_MOST_PLANS], 1)
    }
    for figure in figures.values() if len(alike) > _MOST_PLANS else ():
        add_title(figure, say("some_floors", shown=_MOST_PLANS, count=len(alike)))
    return figures


def _panel_loads(model: Model, say: Phrases) -> dict[int, dict[Cell, str]]:
    """By storey: each cell's loads, in words."""
    tables = model.tables
    if not (tables.floors and tables.grid and tables.storeys):
        return {}
    words = {
        table: ", ".join(
            say(f"plan_{case}", load=table.pressure(case)) for case in ("dead", "live", "snow") if table.pressure(case)
        )
        for table in tables.floors
    }
    covered = cover(Grid(tables.grid, tables.storeys), tables.floors)[0]
    return {storey: {cell: f"{words[own]} kN/m²" for cell, own in cells.items()} for storey, cells in covered.items()}


def _likeness(frame: Frame, storey: int) -> Hashable:
    own = [member for member in frame.members if member.storey == storey]
    columns = frozenset(_place(frame, member) for member in own if member.role == "column")
    openings = frozenset(plan.openings for plan in frame.plans if plan.storey == storey)
    beams = (member for member in own if member.role == "beam" and not member.bay)
    layout = frozenset(frozenset(_place(frame, beam, end) for end in (0, 1)) for beam in beams)
    return columns, layout, frozenset(member.bay for member in own), openings


def _place(frame: Frame, member: Member, end: int = 0) -> tuple[float, float]:
    x, y, _ = frame.nodes[member.nodes[end]].position
    return round(x, 2), round(y, 2)


def _plan_figure(overview: Overview, storeys: Sequence[int], loads: Mapping[Cell, str], say: Phrases) -> Figure:
    model, frame = overview.model, overview.model.frame
    ends, roles = overview.description["member_ends"].values[..., :2], overview.description["member_role"].values
    shown = np.isin([member.storey for member in frame.members], storeys)
    extent = np.maximum(np.ptp(ends, axis=(0, 1)), 1.0)
    with new_figure(float(np.clip(5.2 * extent[1] / extent[0], 2, 7)) + 1.4) as figure:
        axes = figure.subplots()
        _draw_slabs(axes, [plan for plan in frame.plans if plan.storey == storeys[0]], loads, say)
        axes.add_collection(LineCollection(list(ends[shown & (roles != "link")]), color="#505050", linewidth=2))
        if (links := ends[shown & (roles == "link")]).size:
            lines = links.transpose(2, 1, 0)
            axes.plot(*lines, color=COLOURS[1], linewidth=4, marker="s", markersize=3)[0].set_label(say("links"))
        _draw_columns(axes, frame, storeys[0], extent.max())
        _name_bays(axes, frame, storeys[0])
        floors = [floor for storey, floor in enumerate(frame.floors, 1) if storey in storeys]
        slabs = [frame.diaphragms[index] for floor in floors for index in floor.diaphragms]
        if centres := [slab.centre[:2] for slab in slabs if slab.mass]:
            axes.plot(*np.transpose(centres), "+", color=COLOURS[0], markersize=11, label=say("mass_centre"))
        if grid := model.tables.grid:
            axes.set_xticks(
                list(grid.x_m.values()), [f"{name}\n{say('plan_place', at=at)}" for name, at in grid.x_m.items()]
            )
            axes.set_yticks(
                list(grid.y_m.values()), [f"{name}:  {say('plan_place', at=at)}" for name, at in grid.y_m.items()]
            )
            axes.grid(color=FAINT_COLOUR, linestyle="-.", linewidth=0.4)
        low, high = ends.min(axis=(0, 1)) - 0.14 * extent.max(), ends.max(axis=(0, 1)) + 0.14 * extent.max()
        axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xlabel="x (m)", ylabel="y (m)")
        axes.set(aspect="equal", title=_title(storeys, say))
        if axes.get_legend_handles_labels()[0]:
            figure.legend(loc="outside lower center", ncols=3)
    return figure


def _title(storeys: Sequence[int], say: Phrases) -> str:
    if len(storeys) == 1:
        return say("plan_of_storey", storey=storeys[0])
    in_a_row = storeys[-1] - storeys[0] == len(storeys) - 1
    listed = say("storey_range", first=storeys[0], last=storeys[-1]) if in_a_row else ", ".join(map(str, storeys))
    return say("plan_of_storeys", storeys=listed, storey=storeys[0])


def _draw_slabs(axes: Axes, plans: Sequence[Plan], loads: Mapping[Cell, str], say: Phrases) -> None:
    by_load = defaultdict(list)
    for plan in plans:
        for cell in sorted(plan.cells):
            by_load[loads.get(cell, say("slab"))].append([plan.point(corner) for corner in corners(cell)])
        edges = [[plan.point(end) for end in edge] for edge in outline(plan.cells)]
        axes.add_collection(LineCollection(edges, color=COLOURS[0], linewidth=1))
        crosses = [[plan.point(end) for end in corners(cell)[k::2]] for cell in plan.openings for k in (0, 1)]
        axes.add_collection(LineCollection(crosses, color=FAINT_COLOUR, linewidth=0.7))
    for number, (label, cells) in enumerate(by_load.items()):
        colour = _SLAB_COLOURS[number % len(_SLAB_COLOURS)]
        axes.add_collection(PolyCollection(cells, color=colour, linewidth=0, label=label, zorder=0))


def _draw_columns(axes: Axes, frame: Frame, storey: int, extent: float) -> None:
    own = [member for member in frame.members if (member.role, member.storey) == ("column", storey)]
    columns = {_place(frame, column): column for column in own}
    sections = list(dict.fromkeys(column.section.name for column in columns.values()))
    is_named = len(columns) <= _MOST_NAMED_COLUMNS
    is_keyed = is_named and _names_would_touch(np.array(list(columns)), extent)
    for place, column in columns.items():
        axes.plot(*place, marker=_column_mark(column.web), color="black", markersize=8, fillstyle="none", zorder=4)
        if is_keyed:
            _write(axes, str(sections.index(column.section.name) + 1), np.array(place), (8, -8), size=6)
        elif is_named:
            _write(axes, column.section.name, np.array(place), (20, -9), size=6)
    for number, section in enumerate(sections if is_keyed else (), 1):
        axes.plot([], [], linestyle="none", label=f"{number}: {section}")


def _name_bays(axes: Axes, frame: Frame, storey: int) -> None:
    places: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for member in (member for member in frame.members if member.bay and member.storey == storey):
        places[member.bay] += [_place(frame, member, end) for end in (0, 1)]
    for name, own in places.items():
        low, high = np.min(own, axis=0), np.max(own, axis=0)
        offset, angle = ((0, 9), 0) if np.argmax(high - low) == 0 else ((-9, 0), 90)
        _write(axes, name, (low + high) / 2, offset, angle)


def _names_would_touch(places: Floats, extent: float) -> bool:
    near = (np.abs(places[:, None] - places) < extent * np.array(_NAME_ROOM)).all(axis=2) if len(places) else places
    return bool(near.sum() > len(places))


def _column_mark(web: tuple[float, float, float]) -> Floats:
    """An I whose web lies as the column's does, in one stroke."""
    stroke = np.array([(-1, 0), (-1, 0.7), (-1, -0.7), (-1, 0), (1, 0), (1, 0.7), (1, -0.7), (1, 0), (-1, 0)])
    angle = np.arctan2(web[1], web[0])
    return stroke @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _write(
    axes: Axes, text: str, place: Floats, offset: tuple[float, float], angle: float = 0, size: float = 8
) -> None:
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.4, "alpha": 0.85}
    axes.annotate(
        text,
        tuple(place),
        offset,
        textcoords="offset points",
        rotation=angle,
        ha="center",
        va="center",
        size=size,
        bbox=backing,
    )
