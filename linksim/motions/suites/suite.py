"""A suite of scaled records, and whether it meets TBDY 2.5."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS, MOST_FROM_ONE_EARTHQUAKE
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.motions.motion import Motion
from linksim.motions.scaling import required_ratio
from linksim.motions.spectra import srss_spectra
from linksim.motions.suites.earthquakes import earthquakes_of
from linksim.motions.target import Target

CHECKED_PERIODS = 500
# Spectra dip a little between the periods that are checked, so scaling aims this much above the rule.
MARGIN = 1.002

ShortfallKind = Literal[
    "too_few_records", "too_many_from_one_earthquake", "unknown_earthquake", "below_target", "matched_below_target"
]
_SENTENCES: dict[ShortfallKind, str] = {
    "too_few_records": "The suite has {found:g} records; TBDY 2.5.1.3 asks for {limit:g} or more.",
    "too_many_from_one_earthquake": "{found:g} records are from {subject}; TBDY 2.5.1.3 allows {limit:g}.",
    "unknown_earthquake": "{found:g} records name no earthquake ({subject}), so TBDY 2.5.1.3's limit of "
    "{limit:g} from one earthquake cannot be confirmed.",
    "below_target": "At {period:.3g} s the mean spectrum is {found:.3f} times the design spectrum; "
    "TBDY 2.5.2.1 asks for {limit:.1f}.",
    "matched_below_target": "At {period:.3g} s the mean matched spectrum is {found:.3f} times the design "
    "spectrum; TBDY 2.5.3 asks for {limit:.1f}.",
}


@dataclass(frozen=True)
class Shortfall:
    """One way in which a suite fails the code. `str()` says it in English."""

    kind: ShortfallKind
    found: float  # a count, or a ratio to the design spectrum
    limit: float
    period: float | None = None  # s, for the ratios
    subject: str = ""  # the earthquake, or the records' names

    def __str__(self) -> str:
        return _SENTENCES[self.kind].format(**vars(self))


@dataclass(frozen=True, eq=False)
class Matching:
    """What spectral matching started from, and what it reached over all periods."""

    seeds: tuple[Motion, ...]
    seed_factors: Floats
    periods: Floats
    spectra: Floats  # (component, period), in g, with the suite's factors


@dataclass(frozen=True, eq=False)
class ScaledSuite:
    motions: tuple[Motion, ...]  # not yet multiplied by their factors
    factors: Floats
    target: Target
    band: tuple[float, float]  # s
    periods: Floats  # over the band
    spectra: Floats  # (motion, period): each scaled pair's SRSS, or each single component's spectrum, in g
    matching: Matching | None = None

    @property
    def planar(self) -> bool:
        return not self.motions[0].is_pair

    @property
    def required_ratio(self) -> float:
        return required_ratio(self.motions[0])

    @property
    def ratios(self) -> Floats:
        """The mean spectrum over the design spectrum, at each period."""
        return self.spectra.mean(axis=0) / self.target(self.periods)

    @property
    def min_ratio(self) -> float:
        return float(self.ratios.min())

    @property
    def overshoot(self) -> float:
        """How far the mean lies above the required curve, averaged over log period: 0.05 is 5 %."""
        logs = np.log(self.periods)
        return float(np.trapezoid(self.ratios, logs) / (logs[-1] - logs[0]) / self.required_ratio - 1)

    @property
    def shortfalls(self) -> list[Shortfall]:
        found = _count_shortfalls(self.motions)
        curves: list[tuple[ShortfallKind, Floats, Floats, float]]
        curves = [("below_target", self.periods, self.ratios, self.required_ratio)]
        if self.matching:
            ratios = self.matching.spectra.mean(axis=0) / self.target(self.matching.periods)
            curves.append(("matched_below_target", self.matching.periods, ratios, 1.0))
        for kind, periods, ratios, required in curves:
            if not ratios.min() >= required:
                found.append(Shortfall(kind, float(ratios.min()), required, float(periods[ratios.argmin()])))
        return found

    @property
    def complies(self) -> bool:
        return not self.shortfalls


def scaled_suite(
    motions: Sequence[Motion], factors: Sequence[float] | Floats, target: Target, band: tuple[float, float]
) -> ScaledSuite:
    """A suite with the factors given, to be checked against the code."""
    scales = np.array(factors, dtype=np.float64)
    if not motions or scales.shape != (len(motions),) or not np.all(np.isfinite(scales) & (scales > 0)):
        raise InputError("A suite needs at least one motion, and one factor above 0 for each.")
    if len({motion.is_pair for motion in motions}) > 1:
        raise InputError("A suite holds either pairs or single components, not both.")
    periods = target.grid(band, CHECKED_PERIODS)
    spectra = srss_spectra(motions, periods)
    return ScaledSuite(tuple(motions), scales, target, band, periods, scales[:, None] * spectra)


def _count_shortfalls(motions: Sequence[Motion]) -> list[Shortfall]:
    found = []
    if len(motions) < LEAST_RECORDS:
        found.append(Shortfall("too_few_records", len(motions), LEAST_RECORDS))
    earthquakes = earthquakes_of([motion.info for motion in motions])
    counts = Counter(earthquakes)
    unknown = counts.pop(None, 0)
    for name, count in counts.items():
        if count > MOST_FROM_ONE_EARTHQUAKE:
            found.append(Shortfall("too_many_from_one_earthquake", count, MOST_FROM_ONE_EARTHQUAKE, subject=str(name)))
    # The unnamed records might all be from the earthquake that is used most.
    if unknown and unknown + max(counts.values(), default=0) > MOST_FROM_ONE_EARTHQUAKE:
        names = ", ".join(motion.name for motion, name in zip(motions, earthquakes, strict=True) if name is None)
        found.append(Shortfall("unknown_earthquake", unknown, MOST_FROM_ONE_EARTHQUAKE, subject=names))
    return found
