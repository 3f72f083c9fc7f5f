"""The frame in elevation, plane by plane, with or without demands."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from linksim.common.arrays import Floats
from linksim.results.selections import places_of
from linksim.studies.demands import names
from linksim.views.shared.captions import add_title
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, PAGE_WIDTH, grid_figure
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.stored import title_retold

_IN_PLANE = 0.01  # m
_MOST_PLANES = 8
_MOST_NUMBERED_STOREYS = 20
_STOREY_INCHES = 0.3  # room for a link and its number
_STRAINED = {"color": "#7B3294", "linewidth": 2.2, "linestyle": (0, (2, 0.8))}
# Blues keep the limit, and warm colours pass it.
_DEMAND_COLOURS = ListedColormap(["#A6CEE3", "#6BAED6", "#3182BD", "#08519C", "#F59B23", "#E0401C"]).with_extremes(
    over="#7A0010"
)
_DEMAND_STEPS = BoundaryNorm([0, 0.25, 0.5, 0.75, 1, 1.5, 2], 6)


@dataclass(frozen=True)
class Plane:
    """An upright plane of the frame."""

    name: str
    members: np.ndarray  # indices
    segments: Floats  # by member and end: the distance along the plane, and the height above the base

    @property
    def width(self) -> float:
        return max(float(np.ptp(self.segments[..., 0])), 1.0)


def figures(result: xr.Dataset, language: str) -> dict[str, Figure]:
    figure = elevation_figure(result, say=load_phrases(language, "plots"))
    add_title(figure, title_retold(result.attrs["title"], language))
    return {"elevation": figure}


def elevation_figure(
    result: xr.Dataset,
    plastic_rotation: xr.DataArray | None = None,
    strained: Collection[str] = (),
    say: Phrases | None = None,
    frames: Sequence[Plane] = (),
) -> Figure:
    """Of any result that describes its frame. Links are coloured by `plastic_rotation`, where that is given."""
    say, frames = say or load_phrases("en", "plots"), frames or separate_frames(result)
    members, is_link = names(result, "member"), result["member_role"].values == "link"
    rotations, ratios = np.full((2, len(members)), np.nan)
    if plastic_rotation is not None:
        places = places_of(result["link"], result["member"])
        rotations[places[places >= 0]] = abs(plastic_rotation).values[places >= 0]
        ratios[places[places >= 0]] = (abs(plastic_rotation) / result["rotation_limit"]).values[places >= 0]
    has_demands = bool(np.isfinite(ratios).any())
    is_strained = np.isin(members, list(strained))

    worst = sorted(range(len(frames)), key=lambda k: -np.nan_to_num(ratios[frames[k].members]).max())
    shown = [frames[k] for k in sorted(worst[:_MOST_PLANES])]
    heights = np.concatenate([plane.segments[..., 1] for plane in shown])
    width, height = max(plane.width for plane in shown), max(np.ptp(heights), 1.0)
    rows, columns, panel_height, is_flat = _arrangement(len(shown), width, height, result.sizes["floor"])
    numbered = has_demands and rows * result.sizes["floor"] <= _MOST_NUMBERED_STOREYS

    with grid_figure(rows * (panel_height + 0.6) + 0.7 + 0.7 * has_demands) as figure:
        grid = figure.subplots(rows, columns, sharey=True, squeeze=False)
        for axes, plane in zip(grid.flat, shown, strict=False):
            own, unknown = plane.members, FAINT_COLOUR if has_demands else COLOURS[1]
            _draw_plane(axes, plane, is_link[own], ratios[own], is_strained[own], unknown)
            if heights.min() < _IN_PLANE:
                axes.axhline(0, color="black", linewidth=1.2)
            if numbered:
                _number_links(axes, plane, rotations[own])
                axes.update_datalim([(plane.segments[0, 0, 0], heights.max() + 0.12 * height / panel_height)])
            axes.autoscale_view()
            middle = (plane.segments[..., 0].min() + plane.segments[..., 0].max()) / 2
            reach = 0.55 * plane.width if is_flat else 0.6 * width
            axes.set(xlim=(middle - reach, middle + reach), xlabel=say("along_frame"))
            if height < 6 * width and not is_flat:  # a tower drawn to scale would be a line
                axes.set_aspect("equal")
        for axes in grid.flat[len(shown) :]:
            axes.set_visible(False)
        for axes in grid[:, 0]:
            axes.set_ylabel(say("height"))

        keys = [Line2D([], [], linestyle="none", label=say("link_numbers"))] if numbered else []
        if any(is_strained[plane.members].any() for plane in shown):
            keys.append(Line2D([], [], label=say("strained"), **_STRAINED))  # type: ignore[arg-type]
        if has_demands:
            scale = ScalarMappable(_DEMAND_STEPS, _DEMAND_COLOURS)
            bar = figure.colorbar(scale, cax=figure.add_axes((0, 0, 1, 1)), orientation="horizontal", extend="max")
            bar.set_label(say("link_scale"))
        elif any(is_link[plane.members].any() for plane in shown):
            keys.append(Line2D([], [], color=COLOURS[1], linewidth=4, label=say("links")))
        if keys:
            figure.legend(handles=keys, loc="outside lower center", ncols=2)
        if len(shown) < len(frames):
            add_title(
                figure, say("worst_frames" if has_demands else "some_frames", shown=len(shown), count=len(frames))
            )
    return figure


def _arrangement(count: int, width: float, height: float, storeys: int) -> tuple[int, int, float, bool]:
    """The rows, the columns, a panel's height in inches, and whether the frames are too flat to be drawn to scale."""
    columns = min(count, 4 if height > 1.2 * width else 2)
    to_scale = (PAGE_WIDTH - 1) / columns * height / width / 1.2
    is_flat = width > 2 * height and to_scale < _STOREY_INCHES * storeys
    if is_flat and count <= 4:
        columns = 1
    rows = -(-count // columns)
    wanted = _STOREY_INCHES * (storeys + 1) if is_flat else to_scale
    return rows, columns, min(max(wanted, 1.2), 7.7 / rows - 0.6, 4 + height / 50), is_flat


def separate_frames(result: xr.Dataset) -> list[Plane]:
    """As `find_planes`, but bays of one plane that only the floors join are frames of their own."""
    roles, bays = result["member_role"].values, result["member_bay"].values
    frames = []
    for plane in find_planes(result):
        left, right = np.sort(plane.segments[..., 0]).T
        takes_room = (right - left > _IN_PLANE) | (roles[plane.members] != "column")
        stretches: list[list[float]] = []
        for start, end in sorted(zip(left[takes_room], right[takes_room], strict=True)):
            if stretches and start < stretches[-1][1] + _IN_PLANE:
                stretches[-1][1] = max(stretches[-1][1], end)
            else:
                stretches.append([start, end])
        for start, end in stretches or [[left.min(), right.max()]]:
            inside = (left > start - _IN_PLANE) & (right < end + _IN_PLANE)
            own = plane.members[inside]
            frames.append(Plane(_name(bays[own], roles[own], plane.name), own, plane.segments[inside]))
    return frames


def find_planes(result: xr.Dataset) -> list[Plane]:
    """The planes of links, braces and bays, found from the geometry; failing those, of whatever there is."""
    ends = result["member_ends"].values.copy()
    ends[..., 2] -= result.attrs.get("base_elevation", ends[..., 2].min())
    roles, bays = result["member_role"].values, result["member_bay"].values
    spans = ends[:, 1] - ends[:, 0]
    reaches = np.linalg.norm(spans[:, :2], axis=1) > _IN_PLANE
    braces = (roles == "brace") & (np.abs(spans[:, 2]) > _IN_PLANE)
    leads = reaches & ((roles == "link") | braces | (bays != ""))
    leads = leads if leads.any() else reaches if reaches.any() else np.ones(len(ends), bool)

    planes, drawn = [], np.zeros(len(ends), bool)
    for lead in [*np.flatnonzero(leads), *np.flatnonzero(roles == "link")]:
        if drawn[lead]:
            continue
        along = spans[lead, :2] / np.linalg.norm(spans[lead, :2]) if reaches[lead] else np.array([1.0, 0.0])
        along = along * np.sign(along[np.abs(along).argmax()])
        offsets = (ends[..., :2] - ends[lead, 0, :2]) @ np.array([-along[1], along[0]])
        inside, places = (np.abs(offsets) < _IN_PLANE).all(axis=1), ends[..., :2] @ along
        drawn |= inside
        if (spanning := inside & reaches).any():  # columns that only the floors tie in would stand loose
            low, high = places[spanning].min() - _IN_PLANE, places[spanning].max() + _IN_PLANE
            inside &= ((places >= low) & (places <= high)).all(axis=1) | (roles == "link")
        name = _name(bays[inside], roles[inside], _position(ends[lead, 0], along))
        segments = np.stack([places[inside], ends[inside, :, 2]], axis=2)
        planes.append(Plane(name, np.flatnonzero(inside), segments))
    return planes


def _name(bays: np.ndarray, roles: np.ndarray, otherwise: str) -> str:
    name = ", ".join(dict.fromkeys(bay for bay in bays[roles != "column"] if bay)) or otherwise
    return name if len(name) <= 24 else f"{name[:21]}..."


def _position(point: Floats, along: Floats) -> str:
    if np.abs(along).max() < 0.9999:
        return f"({point[0]:g}, {point[1]:g}), {np.degrees(np.arctan2(along[1], along[0])):.0f}°"
    return f"y = {point[1]:g} m" if along[0] > 0.5 else f"x = {point[0]:g} m"


def _draw_plane(
    axes: Axes, plane: Plane, is_link: np.ndarray, ratios: Floats, is_strained: np.ndarray, unknown: str
) -> None:
    """`unknown` is the colour of a link that has no ratio."""
    crowded = len(plane.members) > 250
    plain = plane.segments[~is_link & ~is_strained]
    axes.add_collection(LineCollection(list(plain), color="#707070", linewidth=0.4 if crowded else 0.9))
    axes.add_collection(LineCollection(list(plane.segments[is_strained]), **_STRAINED))  # type: ignore[arg-type]
    colours = [unknown if np.isnan(ratio) else _DEMAND_COLOURS(_DEMAND_STEPS(ratio)) for ratio in ratios[is_link]]
    links = LineCollection(list(plane.segments[is_link]), colors=colours, linewidth=3 if crowded else 6, zorder=3)
    axes.add_collection(links)
    axes.margins(y=0.06)
    axes.grid(visible=False)
    axes.set_title(plane.name)


def _number_links(axes: Axes, plane: Plane, rotations: Floats) -> None:
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.4, "alpha": 0.85}
    for segment, rotation in zip(plane.segments, rotations, strict=True):
        if np.isfinite(rotation):
            place = (segment[:, 0].mean(), segment[:, 1].max())
            axes.annotate(
                f"{rotation:.3f}", place, (0, 5), textcoords="offset points", ha="center", size=7, bbox=backing
            )
