"""Terminal tables of records, design spectra and suites."""

from collections.abc import Sequence

import numpy as np
from rich.console import RenderableType

from linksim.codes.tbdy2018 import spectrum as code
from linksim.common.arrays import Floats
from linksim.common.naming import option
from linksim.motions.measures import Measures, measure
from linksim.motions.motion import Motion, RecordInfo
from linksim.motions.reading.components import Component
from linksim.motions.suites.suite import Matching, ScaledSuite
from linksim.motions.target import CodeTarget, FloorCheck, SiteTarget
from linksim.views.shared.tables import Table, alarm, table

_ORIGIN_HEADINGS = ("Mechanism", "M", "R (km)", "Vs30")
_MEASURES = {
    "PGA (g)": "pga_g",
    "PGV (m/s)": "pgv",
    "PGD (m)": "pgd",
    "Arias intensity (m/s)": "arias_intensity",
    "Duration, 5-95 % (s)": "significant_duration",
}


def record_summary(
    components: Sequence[Component],
    measures: Sequence[Measures],
    periods: Sequence[float],
    spectra: Sequence[Floats],
) -> list[RenderableType]:
    info = components[0].label.info
    rows = [
        ["Samples", *(str(len(each.acceleration_g)) for each in components)],
        ["Time step (s)", *(f"{each.dt:g}" for each in components)],
        *([name, *(f"{getattr(each, key):.4g}" for each in measures)] for name, key in _MEASURES.items()),
        *([f"Sa({period:g} s), 5 % (g)", *(f"{psa[k]:.4g}" for psa in spectra)] for k, period in enumerate(periods)),
    ]
    names = [each.name + (" (vertical)" if each.vertical else "") for each in components]
    origin = ", ".join(filter(None, [_earthquake(info), info.station]))
    return [components[0].source + (f": {origin}" if origin else ""), table("", ["", *names], rows)]


def pairs_table(title: str, motions: Sequence[Motion]) -> Table:
    rows = [[m.name, *_place(m.info), " / ".join(m.components), *_origin(m.info), f"{_pga(m):.3f}"] for m in motions]
    headings = ["Record", "Earthquake", "Station", "x / y", *_ORIGIN_HEADINGS, "PGA (g)"]
    return table(f"{title}: {len(motions)} pairs", headings, rows, text_columns=5)


def design_spectrum_summary(
    target: CodeTarget, periods: Sequence[float], vertical: Sequence[float | None]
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
        table("", ["T (s)", "Horizontal Sae (g)", "Sde (m)", "Vertical SaeD (g)"], rows, text_columns=0),
    ]


def site_spectrum_summary(site: SiteTarget, periods: Sequence[float]) -> list[RenderableType]:
    peak = int(site.accelerations_g.argmax())
    rows = [[f"{period:.3f}", f"{sae:.4f}"] for period, sae in zip(periods, site(periods), strict=True)]
    return [
        f"{site.label}: {len(site.periods)} points from {site.periods[0]:g} to {site.periods[-1]:g} s, "
        f"with a peak of {site.accelerations_g[peak]:.4f} g at {site.periods[peak]:.3f} s",
        table("", ["T (s)", "Site-specific Sae (g)"], rows, text_columns=0),
    ]


def floor_sentence(floor: FloorCheck) -> RenderableType:
    sentence = (
        f"The site-specific spectrum is lowest at {floor.period:.3g} s, with {floor.ratio:.1%} of the code's. "
        f"It {'meets' if floor.ok else 'DOES NOT MEET'} the 90 % floor of TBDY 2.4.1.2."
    )
    return sentence if floor.ok else alarm(sentence)


def suite_table(suite: ScaledSuite) -> Table:
    rows = [
        [m.name + (f" {m.components[0]}" if suite.planar else ""), *_place(m.info), *_origin(m.info), f"{f:.3f}"]
        for m, f in zip(suite.motions, suite.factors, strict=True)
    ]
    kind = ("matched " if suite.matching else "") + ("components" if suite.planar else "pairs")
    headings = ["Record", "Earthquake", "Station", *_ORIGIN_HEADINGS, "Factor"]
    return table(f"{len(rows)} {kind} for {suite.target.label}", headings, rows, text_columns=4)


def suite_summary(suite: ScaledSuite) -> list[RenderableType]:
    """The records, how their mean lies, and the verdict."""
    parts: list[RenderableType] = [suite_table(suite)]
    if suite.matching:
        parts += _matching_summary(suite, suite.matching)
    parts.append(
        f"From {suite.band[0]:.3g} to {suite.band[1]:.3g} s the mean {'spectrum' if suite.planar else 'SRSS'} "
        f"is at least {suite.min_ratio:.3f} x the design spectrum ({suite.required_ratio:.1f} is required)."
        + (f" Mean overshoot: {suite.overshoot:.1%}." if suite.min_ratio >= suite.required_ratio else "")
    )
    if suite.complies:
        return [*parts, "The suite complies with TBDY 2.5's rules on number and scaling."]
    parts += [alarm("The suite DOES NOT COMPLY with TBDY 2.5."), *(f"- {each}" for each in suite.shortfalls)]
    if suite.min_ratio < suite.required_ratio:
        parts.append(f"Raise {option('max_factor')}, widen the filters, or give stronger records.")
    return parts


def _matching_summary(suite: ScaledSuite, matching: Matching) -> list[RenderableType]:
    rows = []
    for seed, seed_factor, motion, factor in zip(
        matching.seeds, matching.seed_factors, suite.motions, suite.factors, strict=True
    ):
        for axis in motion.axes:
            before = measure(seed_factor * seed.acceleration_g[:, axis], seed.dt)
            after = measure(factor * motion.acceleration_g[:, axis], motion.dt)
            peaks = before.pga_g, after.pga_g, before.pgv, after.pgv, before.pgd, after.pgd
            rows.append([f"{motion.name} {'xy'[axis]}", f"{seed_factor:.3f}", *(f"{peak:.3f}" for peak in peaks)])
    headings = ["Record", "Seed factor", "PGA (g)", "after", "PGV (m/s)", "after", "PGD (m)", "after"]
    lowest = np.min(matching.spectra.mean(axis=0) / suite.target(matching.periods))
    return [
        table("Peaks of the scaled seeds, and after matching", headings, rows),
        f"From {matching.periods[0]:.3g} to {matching.periods[-1]:.3g} s the components' mean is at least "
        f"{lowest:.3f} x the design spectrum (1.0 is required).",
    ]


def _pga(motion: Motion) -> float:
    return float(np.abs(motion.acceleration_g).max())


def _place(info: RecordInfo) -> list[str]:
    return [_earthquake(info), info.station or ""]


def _earthquake(info: RecordInfo) -> str:
    name = info.earthquake or ""
    return name if not info.year or str(info.year) in name else f"{name} {info.year}".strip()


def _origin(info: RecordInfo) -> list[str]:
    numbers = ((info.magnitude, ".1f"), (info.distance_km, ".1f"), (info.vs30, ".0f"))
    return [info.mechanism or "-", *("-" if value is None else format(value, form) for value, form in numbers)]
