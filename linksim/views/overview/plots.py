"""A model's plans and elevations, with their sections, and its first modes."""

import textwrap
from collections import defaultdict
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.studies.modes import first_modes
from linksim.studies.overview import Overview
from linksim.views.modes.plots import mode_figure
from linksim.views.overview.plan_plots import plan_figures
from linksim.views.shared.captions import add_title
from linksim.views.shared.elevation import Plane, elevation_figure, separate_frames
from linksim.views.shared.figures import COLOURS, PAGE_WIDTH
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.stored import title_retold

_MOST_ELEVATIONS = 12
_INCHES_PER_METRE = 0.25  # room for a section's name along a storey's column
_LARGEST_INCHES = 30
_HEADROOM = 1.2  # m: for the name of the top link
_LINK_NAME = {"color": COLOURS[1], "weight": "bold"}


class _Member(NamedTuple):
    segment: Floats  # as in a Plane
    role: str
    section: str


def model_figures(overview: Overview, language: str = "en") -> dict[str, Figure]:
    say, described = load_phrases(language, "plots"), overview.description
    figures = ({} if overview.model.frame.planar else plan_figures(overview, say)) | elevation_figures(described, say)
    with suppress(InputError):  # a frame that cannot stand is still drawn
        figures["modes"] = mode_figure(first_modes(overview.model), described["member_role"].values, language)
    for figure in figures.values():
        add_title(figure, title_retold(overview.model.title, language))
    return figures


def elevation_figures(described: xr.Dataset, say: Phrases) -> dict[str, Figure]:
    """Frames that are alike share one."""
    alike = defaultdict(list)
    for plane in separate_frames(described):
        shape = (plane.segments - [plane.segments[..., 0].min(), 0]).round(3).tolist()
        ends = (frozenset(map(tuple, segment)) for segment in shape)
        roles, sections = (described[f"member_{key}"].values[plane.members] for key in ("role", "section"))
        alike[frozenset(zip(ends, roles, sections, strict=True))].append(plane)
    figures = {}
    for number, planes in enumerate(list(alike.values())[:_MOST_ELEVATIONS], 1):
        figures[f"elevation{number}"] = figure = _elevation_figure(described, planes, say)
        if len(alike) > _MOST_ELEVATIONS:
            add_title(figure, say("some_frames", shown=_MOST_ELEVATIONS, count=len(alike)))
    return figures


def _elevation_figure(described: xr.Dataset, planes: list[Plane], say: Phrases) -> Figure:
    plane = planes[0]
    own = described.isel(member=plane.members)
    figure = elevation_figure(described, say=say, frames=[plane])
    size = np.ptp(plane.segments, axis=(0, 1)) * _INCHES_PER_METRE * (1.2, 1.12) + (1.0, 1.6)
    figure.set_size_inches(*np.clip(size, (PAGE_WIDTH, 4.5), _LARGEST_INCHES))
    axes = figure.axes[0]
    axes.set_aspect("equal")
    *others, last = dict.fromkeys(each.name for each in planes)
    title = say("and").join(filter(None, [", ".join(others), last]))
    axes.set_title(textwrap.shorten(title, 80, placeholder=" ..."), size=9, parse_math=False)
    segments = plane.segments
    axes.set_ylim(top=max(axes.get_ylim()[1], segments[..., 1].max() + min(_HEADROOM, 0.3 * np.ptp(segments[..., 1]))))
    on_columns = segments[own["member_role"].values == "column"].reshape(-1, 2)
    pieces = map(_Member, segments, own["member_role"].values, own["member_section"].values)
    for segment, role, section in _joined(list(pieces)):
        middle = segment.mean(axis=0)
        if np.isclose(segments.mean(axis=1), middle).all(axis=1).sum() > 1:  # of an X, each is named on its lower half
            segment = np.array([segment[segment[:, 1].argmin()], middle])
        at_column = [np.isclose(end, on_columns).all(axis=1).any() for end in segment]
        if role == "link" and sum(at_column) == 1:
            _name_link_at_column(axes, segment if at_column[0] else segment[::-1], str(section))
        else:
            _name_member(axes, segment, str(section), is_link=role == "link")
    return figure


def _joined(pieces: list[_Member]) -> list[_Member]:
    """A member that is split only where others meet it from out of the plane is named once."""
    meeting = defaultdict(list)
    for number, piece in enumerate(pieces):
        for end in piece.segment.round(3):
            meeting[tuple(end)].append(number)
    whole_of = list(range(len(pieces)))
    for one, other in (numbers for numbers in meeting.values() if len(numbers) == 2):
        first, second = pieces[one], pieces[other]
        spans = np.array([np.diff(piece.segment, axis=0)[0] for piece in (first, second)])
        in_line = abs(np.linalg.det(spans)) < 1e-3 * np.linalg.norm(spans, axis=1).prod()
        if in_line and first.role == second.role in ("beam", "brace") and first.section == second.section:
            whole_of = [whole_of[one] if whole == whole_of[other] else whole for whole in whole_of]
    ends = defaultdict[int, list[list[float]]](list)
    for whole, piece in zip(whole_of, pieces, strict=True):
        ends[whole] += piece.segment.tolist()
    return [pieces[whole]._replace(segment=np.array([min(own), max(own)])) for whole, own in ends.items()]


def _name_link_at_column(axes: Axes, segment: Floats, section: str) -> None:
    """Its name is longer than it is, and so starts beside the column at its first end."""
    way = 1 if segment[1, 0] >= segment[0, 0] else -1
    place = {"textcoords": "offset points", "ha": "left" if way > 0 else "right", "va": "center"}
    axes.annotate(section, tuple(segment[0]), (3 * way, 13), size=6.5, parse_math=False, **place, **_LINK_NAME)  # type: ignore[arg-type]


def _name_member(axes: Axes, segment: Floats, section: str, *, is_link: bool) -> None:
    run, rise = segment[1] - segment[0]
    angle = 90.0 if abs(run) < 1e-6 else float(np.degrees(np.arctan(rise / run)))
    # A link is shorter than its name, which stands clear of its beams' names.
    gap, upright = (13 if is_link else 4.5), angle == 90
    offset = gap * np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])
    if is_link and upright:
        angle, offset = 0.0, np.array([22.0, -2.0])
    style = _LINK_NAME if is_link else {"color": "#303030"}
    place = {"textcoords": "offset points", "rotation": angle, "ha": "center", "va": "center"}
    axes.annotate(section, tuple(segment.mean(axis=0)), tuple(offset), size=6.5, parse_math=False, **place, **style)  # type: ignore[arg-type]
