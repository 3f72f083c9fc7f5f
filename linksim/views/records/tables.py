"""Terminal tables of records, design spectra and suites."""

from collections.abc import Sequence

import numpy as np
from rich.console import RenderableType

from linksim.codes.tbdy2018 import spectrum as code
from linksim.common.arrays import Floats
from linksim.common.naming import option
from linksim.motions.library import SUITES
from linksim.motions.measures import Measures, measure
from linksim.motions.motion import Motion, RecordInfo
from linksim.motions.reading.components import Component
from linksim.motions.suites.suite import Matching, ScaledSuite
from linksim.motions.target import CodeTarget, FloorCheck, SiteTarget
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.screen import first
from linksim.views.shared.stored import earthquake_retold, retold
from linksim.views.shared.tables import Table, alarm, table

_MEASURES = ("pga_g", "pgv", "pgd", "arias_intensity", "significant_duration")
_SHOWN_PERIODS = 20


def record_phrases(language: str) -> Phrases:
    return load_phrases(language, "terminal", "plots", "records")


def record_summary(
    components: Sequence[Component],
    measures: Sequence[Measures],
    periods: Sequence[float],
    spectra: Sequence[Floats],
    say: Phrases,
) -> list[RenderableType]:
    info = components[0].label.info
    rows = [
        [say("samples"), *(str(len(each.acceleration_g)) for each in components)],
        [say("time_step"), *(f"{each.dt:g}" for each in components)],
        *([say(key), *(f"{getattr(each, key):.4g}" for each in measures)] for key in _MEASURES),
        *([say("sa_at", period=period), *(f"{psa[k]:.4g}" for psa in spectra)] for k, period in enumerate(periods)),
    ]
    names = [say("vertical_component", name=each.name) if each.vertical else each.name for each in components]
    origin = ", ".join(filter(None, [_earthquake(info, say), info.station]))
    return [components[0].source + (f": {origin}" if origin else ""), table("", ["", *names], rows)]


def pairs_summary(title: str, motions: Sequence[Motion], say: Phrases, *, everything: bool) -> list[RenderableType]:
    """A line for each pair. It shows how the user's own files were paired, and the station of a shipped pair."""
    rows = [
        [m.name, *_place(m.info, say), " / ".join(m.components), *_origin(m.info, say), f"{_pga(m):.3f}"]
        for m in motions
    ]
    headings = [*map(say, ("record", "earthquake", "station")), "x / y", *_origin_headings(say), "PGA (g)"]
    whole = table(say("pairs_of", title=title, count=len(motions)), headings, rows, text_columns=5)
    if everything:
        return [whole]
    either = "x / y" if title.strip().casefold() in SUITES else say("station")
    return [_without(whole, either, say("mechanism"), "Vs30"), say("see_all", option=option("all"))]


def design_spectrum_summary(
    target: CodeTarget, periods: Sequence[float], vertical: Sequence[float | None], say: Phrases
) -> list[RenderableType]:
    columns = periods, target(periods), code.displacement_spectrum(periods, target.sds, target.sd1), vertical
    rows = [
        [f"{period:.3f}", f"{sae:.4f}", f"{sde:.4f}", "-" if up is None else f"{up:.4f}"]
        for period, sae, sde, up in zip(*columns, strict=True)
    ]
    return [
        f"{target.label}: Ss = {target.ss:g}, S1 = {target.s1:g}, "
        f"Fs = {target.sds / target.ss:.3f}, F1 = {target.sd1 / target.s1:.3f}",
        f"SDS = {target.sds:.4f} g, SD1 = {target.sd1:.4f} g, "
        f"TA = {target.ta:.3f} s, TB = {target.tb:.3f} s, TL = {code.TL:g} s",
        table("", ["T (s)", say("horizontal_heading"), "Sde (m)", say("vertical_heading")], rows, text_columns=0),
    ]


def site_spectrum_summary(
    site: SiteTarget, periods: Sequence[float], say: Phrases, *, everything: bool
) -> list[RenderableType]:
    peak = int(site.accelerations_g.argmax())
    rows = [[f"{period:.3f}", f"{sae:.4f}"] for period, sae in zip(periods, site(periods), strict=True)]
    shown, more = first(rows, _SHOWN_PERIODS, say, everything=everything)
    span = {"count": len(site.periods), "first": site.periods[0], "last": site.periods[-1]}
    return [
        say("site_spectrum", label=site.label, peak=site.accelerations_g[peak], at=site.periods[peak], **span),
        table("", ["T (s)", say("site_heading")], shown, text_columns=0),
        *more,
    ]


def floor_sentence(floor: FloorCheck, say: Phrases) -> RenderableType:
    lowest = say("floor_ratio", period=floor.period, percent=100 * floor.ratio)
    return f"{lowest} {say('floor_met')}" if floor.ok else alarm(f"{lowest} {say('floor_not_met')}")


def suite_table(suite: ScaledSuite, say: Phrases) -> Table:
    rows = [
        [
            m.name + (f" {m.components[0]}" if suite.planar else ""),
            *_place(m.info, say),
            *_origin(m.info, say),
            f"{f:.3f}",
        ]
        for m, f in zip(suite.motions, suite.factors, strict=True)
    ]
    kind = ("matched_" if suite.matching else "") + ("components" if suite.planar else "pairs")
    headings = [*map(say, ("record", "earthquake", "station")), *_origin_headings(say), say("factor")]
    return table(say(f"suite_{kind}", count=len(rows), target=suite.target.label), headings, rows, text_columns=4)


def suite_summary(suite: ScaledSuite, say: Phrases, *, everything: bool) -> list[RenderableType]:
    """The records, how their mean lies, and the verdict."""
    records = suite_table(suite, say)
    parts: list[RenderableType] = [records if everything else _without(records, say("station"))]
    if suite.matching:
        parts += _matching_summary(suite, suite.matching, say, everything=everything)
    ratios = {"ratio": suite.min_ratio, "required": suite.required_ratio}
    mean = say("mean_spectrum" if suite.planar else "mean_srss")
    lies = say("mean_lies", low=suite.band[0], high=suite.band[1], mean=mean, **ratios)
    is_low = suite.min_ratio < suite.required_ratio
    parts.append(lies if is_low else f"{lies} {say('overshoot', percent=100 * suite.overshoot)}")
    if suite.complies:
        return [*parts, say("complies")]
    reason = load_phrases(say.language, "assessment")
    parts += [alarm(say("does_not_comply"))]
    parts += [f"- {reason(f'shortfall_{each.kind}', **vars(each)).partition(': ')[2]}" for each in suite.shortfalls]
    return [*parts, say("raise_factor", option=option("max_factor"))] if is_low else parts


def _matching_summary(
    suite: ScaledSuite, matching: Matching, say: Phrases, *, everything: bool
) -> list[RenderableType]:
    rows = []
    for seed, seed_factor, motion, factor in zip(
        matching.seeds, matching.seed_factors, suite.motions, suite.factors, strict=True
    ):
        for axis in motion.axes:
            before = measure(seed_factor * seed.acceleration_g[:, axis], seed.dt)
            after = measure(factor * motion.acceleration_g[:, axis], motion.dt)
            peaks = before.pga_g, after.pga_g, before.pgv, after.pgv, before.pgd, after.pgd
            rows.append([f"{motion.name} {'xy'[axis]}", f"{seed_factor:.3f}", *(f"{peak:.3f}" for peak in peaks)])
    headings = [say(key) for key in ("record", "seed_factor", "pga_g", "after", "pgv", "after", "pgd", "after")]
    lowest = np.min(matching.spectra.mean(axis=0) / suite.target(matching.periods))
    low, high = matching.periods[[0, -1]]
    return [
        table(say("seeds"), headings, rows) if everything else say("see_all", option=option("all")),
        say("mean_lies", low=low, high=high, mean=say("mean_components"), ratio=lowest, required=1),
    ]


def _without(whole: Table, *headings: str) -> Table:
    return Table([column for column in whole.columns if column.heading not in headings], whole.title)


def _pga(motion: Motion) -> float:
    return float(np.abs(motion.acceleration_g).max())


def _place(info: RecordInfo, say: Phrases) -> list[str]:
    return [_earthquake(info, say), info.station or ""]


def _earthquake(info: RecordInfo, say: Phrases) -> str:
    name = earthquake_retold(info.earthquake or "", say)
    return name if not info.year or str(info.year) in name else f"{name} {info.year}".strip()


def _origin_headings(say: Phrases) -> list[str]:
    return [say("mechanism"), "M", "R (km)", "Vs30"]


def _origin(info: RecordInfo, say: Phrases) -> list[str]:
    numbers = ((info.magnitude, ".1f"), (info.distance_km, ".1f"), (info.vs30, ".0f"))
    return [
        retold(info.mechanism or "-", say),
        *("-" if value is None else format(value, form) for value, form in numbers),
    ]
