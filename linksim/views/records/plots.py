"""Figures of records, design spectra and suites."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from linksim.codes.tbdy2018 import spectrum as code
from linksim.common.arrays import Floats
from linksim.motions.measures import integrate
from linksim.motions.reading.components import Component
from linksim.motions.spectra import response_spectrum, srss_spectrum
from linksim.motions.suites.suite import ScaledSuite
from linksim.motions.target import CodeTarget, SiteTarget
from linksim.views.records.tables import record_phrases
from linksim.views.shared.figures import LIMIT_COLOUR, new_figure
from linksim.views.shared.spectrum_axes import Goal, label_log_periods, scaled_spectra_figure

RECORD_PERIODS = np.geomspace(0.02, 10, 220)


def suite_figure(suite: ScaledSuite, language: str) -> Figure:
    """The scaled spectra and their mean against the target. A matched suite shows its components."""
    say, target = record_phrases(language), suite.target
    if suite.matching:
        periods, spectra, ratio = suite.matching.periods, suite.matching.spectra, 1.0
        checked = periods[0], periods[-1]
    else:
        checked, ratio = suite.band, suite.required_ratio
        low, high = checked[0] / 4, checked[1] * 2.5
        if isinstance(target, SiteTarget):
            low, high = max(low, target.periods[0]), min(high, target.periods[-1])
        periods = target.grid((low, high), 250)
        spectra = suite.factors[:, None] * [srss_spectrum(motion, periods) for motion in suite.motions]
    return scaled_spectra_figure(spectra, Goal(periods, target(periods), target.label, ratio, checked), say)


def record_figure(components: Sequence[Component], language: str) -> Figure:
    """Acceleration, velocity and displacement in time, and the response spectrum."""
    say, periods = record_phrases(language), RECORD_PERIODS
    with new_figure(8.4) as figure:
        *histories, spectrum = figure.subplots(4, 1, height_ratios=[1, 1, 1, 2])
        for component in components:
            acceleration, dt = component.acceleration_g, component.dt
            times = dt * np.arange(len(acceleration))
            for axes, history in zip(histories, (acceleration, *integrate(acceleration, dt)), strict=True):
                axes.plot(times, history, linewidth=0.6, alpha=0.85)
            spectrum.plot(periods, response_spectrum(acceleration, dt, periods))
        names = map(say, ("acceleration_axis", "velocity_axis", "displacement_axis"))
        for axes, name in zip(histories, names, strict=True):
            axes.set_ylabel(name)
            axes.margins(x=0)
        histories[-1].set_xlabel(say("time_axis"))
        label_log_periods(spectrum, periods, say)
        if len(components) > 1:
            spectrum.legend(spectrum.get_lines(), [each.name for each in components], ncols=1 + len(components) // 9)
        figure.suptitle(Path(components[0].source).name)
        figure.align_ylabels()
    return figure


def design_periods(target: CodeTarget) -> Floats:
    """Every 0.01 s, and the corners of both spectra."""
    return np.union1d(np.arange(801) / 100, [target.ta, target.tb, target.ta / 3, target.tb / 3])


def design_spectrum_figure(target: CodeTarget | None, site: SiteTarget | None, language: str) -> Figure:
    """The code's horizontal and vertical spectra, a site-specific one, and with both the floor under the second."""
    say = record_phrases(language)
    with new_figure(3.4) as figure:
        axes = figure.subplots()
        if target:
            periods = design_periods(target)
            vertical = periods[periods <= code.TLD]
            axes.plot(periods, target(periods), label=say("horizontal_line"))
            axes.plot(vertical, target.vertical(vertical), label=say("vertical_line"))
            title = f"{target.label}: SDS = {target.sds:.3f} g, SD1 = {target.sd1:.3f} g"
            axes.set(title=title, xlim=(0, periods[-1]))
        if site:
            axes.plot(site.periods, site.accelerations_g, label=say("site_line", label=site.label))
        if target and site:
            floor = code.SITE_SPECIFIC_FLOOR * target(periods)
            axes.plot(periods, floor, color=LIMIT_COLOUR, linestyle="--", label=say("floor_line"))
        axes.set(xlabel=say("period"), ylabel=say("acceleration"))
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
        axes.legend()
    return figure
