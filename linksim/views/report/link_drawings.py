"""Each type of link to scale, in elevation and in section, with its stiffeners. Sizes are in mm."""

import math
from collections.abc import Iterator
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from linksim.common.units import MM
from linksim.views.report.link_types import LinkType
from linksim.views.report.parts import Picture
from linksim.views.shared.figures import COLOURS, new_figure
from linksim.views.shared.language import Phrases

_IN_ONE_FIGURE = 4
_STEEL, _STIFFENER = "#505A66", COLOURS[1]
_MOST_DIMENSIONS = 8


def link_pictures(types: list[LinkType], say: Phrases) -> Iterator[Picture]:
    for first in range(0, len(types), _IN_ONE_FIGURE):
        own = types[first : first + _IN_ONE_FIGURE]
        rows = math.ceil(len(own) / 2)
        with new_figure(1.75 * rows) as figure:
            for place, each in enumerate(own, 1):
                _draw(figure.add_subplot(rows, min(len(own), 2), place), first + place, each, say)
        yield Picture(figure, say("figure_link_details"))


def _draw(axes: Axes, number: int, link: LinkType, say: Phrases) -> None:
    section, length, places = link.section, link.length, link.stiffeners
    depth, flange, web = section.depth, section.flange_thickness, section.web_thickness
    width, thickness = link.plate[0], math.ceil(link.plate[1] / MM - 1e-9) * MM
    stub, step = 0.3 * depth, 0.12 * (length + 2 * depth) / 1.6
    middle = length + stub + 1.5 * step + section.width / 2  # of the cross-section

    def plate(centre: float, bottom: float, across: float, high: float, colour: str) -> None:
        axes.add_patch(Rectangle((centre - across / 2, bottom), across, high, color=colour, linewidth=0.3))

    plate(length / 2, 0, length + 2 * stub, depth, "#EEF1F4")
    plate(length / 2, 0, length, depth, "#D5DDE6")
    for bottom in (0, depth - flange):
        plate(length / 2, bottom, length + 2 * stub, flange, _STEEL)
        plate(middle, bottom, section.width, flange, _STEEL)
    for place in places:
        plate(place, flange, thickness, depth - 2 * flange, _STIFFENER)
    for side in (-1, 1):
        plate(middle + side * (web + width) / 2, flange, width, depth - 2 * flange, "#F2C3A0")
    plate(middle, flange, web, depth - 2 * flange, _STEEL)
    axes.plot([0, length], [depth + step / 3] * 2, "v", color=COLOURS[0], markersize=4)
    axes.plot([0, length], [-step / 3] * 2, "^", color=COLOURS[0], markersize=4)

    for start, end in pairwise(places) if len(places) <= _MOST_DIMENSIONS + 1 else ():
        _dimension(axes, start, end, -1.5 * step, f"{(end - start) / MM:.0f}")
    _dimension(axes, 0, length, depth + step, f"e = {length / MM:.0f}")
    _dimension(axes, middle - section.width / 2, middle + section.width / 2, depth + step, f"{section.width / MM:.0f}")
    sizes = " × ".join(f"{size / MM:.0f}" for size in (depth - 2 * flange, math.ceil(width / MM) * MM, thickness))
    axes.text(middle, -1.5 * step, f"2 × {say('plate')}\n{sizes}", ha="center", va="center", size=6.5)
    axes.set(xlim=(-stub, middle + section.width / 2 + step), ylim=(-2.3 * step, depth + 2 * step), aspect="equal")
    axes.set_title(f"{say('link_type')} {number}: {section.name}", size=8.5, weight="bold")
    axes.set_axis_off()


def _dimension(axes: Axes, start: float, end: float, height: float, text: str) -> None:
    axes.plot([start, end], [height] * 2, color="black", linewidth=0.5, marker="|", markersize=5, markeredgewidth=0.5)
    axes.annotate(text, ((start + end) / 2, height), (0, 2), textcoords="offset points", ha="center", size=6.5)
