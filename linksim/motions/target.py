"""The spectrum that records are scaled to: TBDY's, or a site's own."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from linksim.codes.tbdy2018 import spectrum as code
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, warn


@dataclass(frozen=True, eq=False)
class Target(ABC):
    """A horizontal design spectrum for 5 % damping."""

    label: str

    @abstractmethod
    def __call__(self, periods: ArrayLike) -> Floats:
        """Spectral acceleration in g at periods in s."""

    @property
    @abstractmethod
    def corners(self) -> Floats:
        """The periods at which the curve has a kink."""

    def grid(self, band: tuple[float, float], count: int) -> Floats:
        """`count` periods over the band, even in logarithms, and the corners that lie inside it."""
        low, high = checked_band(band)
        inside = self.corners[(self.corners > low) & (self.corners < high)]
        return np.union1d(np.geomspace(low, high, count), inside)


@dataclass(frozen=True)
class CodeTarget(Target):
    ss: float
    s1: float
    soil: str
    sds: float
    sd1: float
    ta: float
    tb: float

    def __call__(self, periods: ArrayLike) -> Floats:
        return code.horizontal_spectrum(periods, self.sds, self.sd1)

    def vertical(self, periods: ArrayLike) -> Floats:
        return code.vertical_spectrum(periods, self.sds, self.sd1)

    @property
    def corners(self) -> Floats:
        return np.array([self.ta, self.tb, code.TL])


@dataclass(frozen=True, eq=False)
class SiteTarget(Target):
    """A site-specific spectrum, linear between its points."""

    periods: Floats
    accelerations_g: Floats

    def __call__(self, periods: ArrayLike) -> Floats:
        asked = np.asarray(periods, dtype=np.float64)
        first, last = self.periods[[0, -1]]
        if not np.all((asked >= first * (1 - 1e-9)) & (asked <= last * (1 + 1e-9))):
            raise InputError(
                f"{self.label}: the spectrum covers {first:g} to {last:g} s, but {asked.min():.3g} to "
                f"{asked.max():.3g} s is needed. Add those periods to the file."
            )
        return np.asarray(np.interp(asked, self.periods, self.accelerations_g))

    @property
    def corners(self) -> Floats:
        return self.periods


@dataclass(frozen=True)
class FloorCheck:
    """Where a site-specific spectrum is lowest against the code's (TBDY 2.4.1.2)."""

    ratio: float
    period: float

    @property
    def ok(self) -> bool:
        return self.ratio >= code.SITE_SPECIFIC_FLOOR - 1e-9


def check_floor(site: SiteTarget, tbdy: CodeTarget) -> FloorCheck:
    """Compare the two over the site spectrum's periods, and warn if it drops under 90 %."""
    periods = np.union1d(site.periods, tbdy.grid((1e-3, 100), 5000))
    periods = periods[(periods >= site.periods[0]) & (periods <= site.periods[-1])]
    ratios = site(periods) / tbdy(periods)
    check = FloorCheck(float(ratios.min()), float(periods[ratios.argmin()]))
    if not check.ok:
        warn(
            f"{site.label}: at {check.period:.3g} s the spectrum is {check.ratio:.1%} of {tbdy.label}. "
            f"TBDY 2.4.1.2 allows no less than {code.SITE_SPECIFIC_FLOOR:.0%}.",
            "low-spectrum",
        )
    return check


def checked_band(band: tuple[float, float]) -> tuple[float, float]:
    low, high = band
    if not 0 < low < high < np.inf:
        raise InputError(f"A band of periods must rise from above 0 s, not run from {low:g} to {high:g} s.")
    return low, high


def tbdy_target(ss: float, s1: float, soil: str, level: str = "") -> CodeTarget:
    """TBDY's spectrum from the hazard map's Ss and S1 in g. The level (DD-1...) only names it."""
    soil = code.soil_class(soil)
    sds, sd1 = code.design_coefficients(ss, s1, soil)
    ta, tb = code.corner_periods(sds, sd1)
    if tb > code.TL:
        raise InputError(f"Ss = {ss:g} and S1 = {s1:g} put TB beyond TL = {code.TL:g} s. Are they swapped?")
    if s1 > ss:
        warn(f"S1 = {s1:g} is above Ss = {ss:g}, which is most unusual. Are they swapped?", "swapped-hazard")
    label = " ".join(filter(None, ["TBDY 2018", level, soil]))
    return CodeTarget(label, ss, s1, soil, sds, sd1, ta, tb)
