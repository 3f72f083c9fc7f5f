"""The report's figures. Those that other views draw are given its language and its decimal mark."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter

from linksim.analysis.design_spectrum import design_target
from linksim.common.errors import InputError
from linksim.model.general.floors import SAME_LEVEL
from linksim.model.model import Model
from linksim.studies.overview import overview
from linksim.views.assessment.plots import report_figures
from linksim.views.overview.plan_plots import plan_figures
from linksim.views.overview.plots import elevation_figures
from linksim.views.report.parts import Picture
from linksim.views.shared.figures import new_figure
from linksim.views.shared.language import Phrases

_NUMBER = re.compile(r"[-−+]?\d+\.\d+")
_LONGEST_PERIOD = 4.0  # s
_STOREYS_ON_A_PAGE = 8


def frame_pictures(model: Model, say: Phrases) -> Iterator[Picture]:
    frame, described = model.frame, overview(model)
    for figure in () if frame.planar else plan_figures(described, say).values():
        yield _picture(figure, say("figure_plan"), say)
    levels = [frame.base_elevation, *(floor.elevation for floor in frame.floors)]
    tops = described.description["member_ends"].values[..., 2].max(axis=1)
    parts = np.array_split(levels[1:], math.ceil(len(levels[1:]) / _STOREYS_ON_A_PAGE) or 1)
    part_of = np.searchsorted([part[-1] + SAME_LEVEL for part in parts[:-1]], tops)
    for part in np.unique(part_of):  # a tall frame on one page would be too small to read
        yield from _elevations(described.description.isel(member=part_of == part), levels, say)


def _elevations(described: xr.Dataset, levels: list[float], say: Phrases) -> Iterator[Picture]:
    """Marked with the floors' levels, of which the first is the base."""
    for figure in elevation_figures(described, say).values():
        axes = figure.axes[0]
        foot, top = levels[0] + axes.dataLim.intervaly
        if marked := [level for level in levels if foot - SAME_LEVEL < level < top + SAME_LEVEL]:
            axes.set_yticks(np.subtract(marked, levels[0]), [f"{level:+.2f}" for level in marked])
        yield _picture(figure, say("figure_frame"), say)


def spectra_picture(model: Model, say: Phrases) -> Iterator[Picture]:
    with new_figure(2.6) as figure:
        axes = figure.subplots()
        for level in model.tables.site.levels if model.tables.site else ():
            with suppress(InputError):  # a file that the calculation did not need may be faulty
                target = design_target(model, level)
                ends = getattr(target, "periods", np.array([0.0, _LONGEST_PERIOD]))[[0, -1]]
                periods = np.union1d(np.linspace(ends[0], ends[1], 400), target.corners)
                periods = periods[periods <= ends[1]]
                axes.plot(periods, target(periods), label=level)
        axes.set(xlim=(0, _LONGEST_PERIOD), ylim=(0, None), xlabel=say("period"), ylabel="Sae (g)")
        if not axes.lines:
            return
        axes.legend()
    yield _picture(figure, say("figure_design_spectra"), say)


def assessment_pictures(result: xr.Dataset, say: Phrases) -> dict[str, Picture]:
    return {name: _picture(figure, say(f"figure_{name}"), say) for name, figure in report_figures(result, say).items()}


def _picture(figure: Figure, caption: str, say: Phrases) -> Picture:
    for axes in figure.axes if say.decimal_mark != "." else ():
        for axis in (axes.xaxis, axes.yaxis):
            if not isinstance(axis.get_major_formatter(), _Marked):  # axes may be shared
                axis.set_major_formatter(_Marked(axis.get_major_formatter(), say))
        for text in axes.texts:
            text.set_text(_marked(text.get_text(), say))
    return Picture(figure, caption)


def _marked(label: str, say: Phrases) -> str:
    return say.decimals(label) if _NUMBER.fullmatch(label) else label


class _Marked(Formatter):
    def __init__(self, plain: Formatter, say: Phrases) -> None:
        self._plain, self._say = plain, say

    def __call__(self, x: float, pos: int | None = None) -> str:
        return _marked(self._plain(x, pos), self._say)

    def set_locs(self, locs: Sequence[float]) -> None:
        self._plain.set_locs(list(locs))

    def get_offset(self) -> str:
        return self._plain.get_offset()
