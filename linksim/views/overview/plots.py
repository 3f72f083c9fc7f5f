"""A model's plan and elevations, with their sections."""

from collections import defaultdict

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from linksim.common.arrays import Floats
from linksim.studies.overview import Overview
from linksim.views.shared.captions import add_title
from linksim.views.shared.elevation import Plane, elevation_figure, find_planes
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, PAGE_WIDTH, new_figure

_MOST_ELEVATIONS = 12
_INCHES_PER_METRE = 0.25  # room for a section's name along a storey's column
_LARGEST_INCHES = 30
_MOST_NAMED_COLUMNS = 100


def model_figures(overview: Overview) -> dict[str, Figure]:
    """Frames that are alike share one elevation."""
    described, alike = overview.description, defaultdict(list)
    for plane in find_planes(described):
        shape = (plane.segments - [plane.segments[..., 0].min(), 0]).round(3) + 0.0
        alike[shape.tobytes(), *described["member_section"].values[plane.members]].append(plane)
    figures = {} if overview.model.frame.planar else {"plan": _plan_figure(overview)}
    for number, planes in enumerate(list(alike.values())[:_MOST_ELEVATIONS], 1):
        figures[f"elevation{number}"] = figure = _elevation_figure(described, planes)
        if len(alike) > _MOST_ELEVATIONS:
            add_title(figure, f"{_MOST_ELEVATIONS} of the {len(alike)} different frames are drawn")
    for figure in figures.values():
        add_title(figure, overview.model.title)
    return figures


def _elevation_figure(described: xr.Dataset, planes: list[Plane]) -> Figure:
    plane = planes[0]
    own = described.isel(member=plane.members)
    figure = elevation_figure(own)
    size = np.ptp(plane.segments, axis=(0, 1)) * _INCHES_PER_METRE * (1.2, 1.12) + (1.0, 1.6)
    figure.set_size_inches(*np.clip(size, (PAGE_WIDTH, 4.5), _LARGEST_INCHES))
    axes = figure.axes[0]
    axes.set_aspect("equal")
    axes.set_title(" and ".join(each.name for each in planes)[:80], size=9, parse_math=False)
    # The figure measures heights from the lowest point of the members that it is given.
    segments = plane.segments - [0, plane.segments[..., 1].min()]
    for segment, role, section in zip(segments, own["member_role"].values, own["member_section"].values, strict=True):
        _name_member(axes, segment, str(section), is_link=role == "link")
    return figure


def _name_member(axes: Axes, segment: Floats, section: str, *, is_link: bool) -> None:
    run, rise = segment[1] - segment[0]
    angle = 90.0 if abs(run) < 1e-6 else float(np.degrees(np.arctan(rise / run)))
    # A link is shorter than its name, which stands clear of its beams' names.
    gap, upright = (13 if is_link else 4.5), angle == 90
    offset = gap * np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])
    if is_link and upright:
        angle, offset = 0.0, np.array([22.0, -2.0])
    style = {"color": COLOURS[1], "weight": "bold"} if is_link else {"color": "#303030"}
    place = {"textcoords": "offset points", "rotation": angle, "ha": "center", "va": "center"}
    axes.annotate(section, tuple(segment.mean(axis=0)), tuple(offset), size=6.5, parse_math=False, **place, **style)  # type: ignore[arg-type]


def _plan_figure(overview: Overview) -> Figure:
    model, described = overview.model, overview.description
    ends, roles = described["member_ends"].values[..., :2], described["member_role"].values
    extent = np.maximum(np.ptp(ends, axis=(0, 1)), 1.0)
    with new_figure(float(np.clip(5.2 * extent[1] / extent[0], 2, 7)) + 1.4) as figure:
        axes = figure.subplots()
        axes.add_collection(LineCollection(list(ends[roles != "link"]), color="#707070", linewidth=1.5))
        if (roles == "link").any():
            lines = ends[roles == "link"].transpose(2, 1, 0)
            axes.plot(*lines, color=COLOURS[1], linewidth=4, marker="s", markersize=3)[0].set_label("Links")
        _draw_columns(axes, overview)
        for bay in model.frame.bays:
            along_x = bay.direction == "x"
            _write(
                axes, bay.name, np.mean(bay.column_lines, axis=0), (0, 9) if along_x else (-9, 0), 0 if along_x else 90
            )
        if centres := [diaphragm.centre[:2] for diaphragm in model.frame.diaphragms if diaphragm.mass]:
            axes.plot(*np.transpose(centres), "+", color=COLOURS[0], markersize=11, label="Centre of mass")
        if grid := model.tables.grid:
            axes.set_xticks(list(grid.x_m.values()), [f"{name}\n{at:g}" for name, at in grid.x_m.items()])
            axes.set_yticks(list(grid.y_m.values()), [f"{name}:  {at:g}" for name, at in grid.y_m.items()])
            axes.grid(color=FAINT_COLOUR, linestyle="-.", linewidth=0.4)
        low, high = ends.min(axis=(0, 1)) - 0.14 * extent.max(), ends.max(axis=(0, 1)) + 0.14 * extent.max()
        axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xlabel="x (m)", ylabel="y (m)")
        axes.set(aspect="equal", title="Plan, with each column's lowest section")
        if axes.get_legend_handles_labels()[0]:
            figure.legend(loc="outside lower center", ncols=3)
    return figure


def _draw_columns(axes: Axes, overview: Overview) -> None:
    frame, ends = overview.model.frame, overview.description["member_ends"].values
    downwards = sorted(range(len(ends)), key=lambda k: -ends[k, :, 2].min())
    lowest = {tuple(ends[k, 0, :2].round(2)): frame.members[k] for k in downwards if frame.members[k].role == "column"}
    for place, column in lowest.items():
        axes.plot(*place, marker=_column_mark(column.web), color="black", markersize=8, fillstyle="none", zorder=4)
        if len(lowest) <= _MOST_NAMED_COLUMNS:
            _write(axes, column.section.name, np.array(place), (20, -9), size=6)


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
