"""TBDY 2018 chapter 2: site factors, elastic design spectra, and the rules for record suites."""

import numpy as np
from numpy.typing import ArrayLike

from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.naming import option
from linksim.common.units import GRAVITY

TL = 6.0  # s, 2.3.4.1
TLD = TL / 2  # s, Eq 2.6
SITE_SPECIFIC_FLOOR = 0.9  # of the code's spectrum, 2.4.1.2
LEAST_RECORDS = 11  # 2.5.1.3
MOST_FROM_ONE_EARTHQUAKE = 3  # 2.5.1.3
SRSS_RATIO = 1.3  # the pairs' mean SRSS over the design spectrum, 2.5.2.1(b)

_SS = (0.25, 0.50, 0.75, 1.00, 1.25, 1.50)
_FS = {
    "ZA": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZB": (0.9, 0.9, 0.9, 0.9, 0.9, 0.9),
    "ZC": (1.3, 1.3, 1.2, 1.2, 1.2, 1.2),
    "ZD": (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
    "ZE": (2.4, 1.7, 1.3, 1.1, 0.9, 0.8),
}
_S1 = (0.10, 0.20, 0.30, 0.40, 0.50, 0.60)
_F1 = {
    "ZA": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZB": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZC": (1.5, 1.5, 1.5, 1.5, 1.5, 1.4),
    "ZD": (2.4, 2.2, 2.0, 1.9, 1.8, 1.7),
    "ZE": (4.2, 3.3, 2.8, 2.4, 2.2, 2.0),
}
_LARGEST_MAP_VALUE = 6.0  # g; far above the hazard map, so anything larger is in another unit


def soil_class(soil: str) -> str:
    """The class in capitals, if Tables 2.1 and 2.2 give factors for it."""
    name = soil.strip().upper()
    if name == "ZF":
        raise InputError(
            "Soil class ZF has no code spectrum: TBDY 16.5 asks for a site response analysis. "
            f"Give its result with {option('spectrum', 'FILE')}."
        )
    if name not in _FS:
        raise InputError(f"'{soil}' is not a soil class. Choose from: {', '.join(_FS)}.")
    return name


def short_period_site_factor(ss: float, soil: str) -> float:
    """Fs of Table 2.1, interpolated (2.3.3.1), for the map value Ss in g."""
    return float(np.interp(_map_value("Ss", ss), _SS, _FS[soil_class(soil)]))


def one_second_site_factor(s1: float, soil: str) -> float:
    """F1 of Table 2.2, interpolated (2.3.3.1), for the map value S1 in g."""
    return float(np.interp(_map_value("S1", s1), _S1, _F1[soil_class(soil)]))


def design_coefficients(ss: float, s1: float, soil: str) -> tuple[float, float]:
    """SDS and SD1 in g, Eq 2.1."""
    return ss * short_period_site_factor(ss, soil), s1 * one_second_site_factor(s1, soil)


def corner_periods(sds: float, sd1: float) -> tuple[float, float]:
    """TA and TB in s, Eq 2.3."""
    return 0.2 * sd1 / sds, sd1 / sds


def horizontal_spectrum(periods: ArrayLike, sds: float, sd1: float) -> Floats:
    """Sae in g at periods in s, Eq 2.2."""
    t = _periods(periods)
    ta, tb = corner_periods(sds, sd1)
    falling = sd1 / np.maximum(t, tb) * TL / np.maximum(t, TL)
    return np.where(t < ta, (0.4 + 0.6 * t / ta) * sds, falling)


def displacement_spectrum(periods: ArrayLike, sds: float, sd1: float) -> Floats:
    """Sde in m at periods in s, Eq 2.4."""
    return (_periods(periods) / (2 * np.pi)) ** 2 * GRAVITY * horizontal_spectrum(periods, sds, sd1)


def vertical_spectrum(periods: ArrayLike, sds: float, sd1: float) -> Floats:
    """SaeD in g at periods in s, Eq 2.5 and 2.6. The code defines it up to TLD = 3 s."""
    t = _periods(periods)
    if np.any(t > TLD):
        raise InputError(f"TBDY's vertical spectrum ends at {TLD:g} s (Eq 2.5).")
    tad, tbd = (corner / 3 for corner in corner_periods(sds, sd1))
    return np.where(t < tad, (0.32 + 0.48 * t / tad) * sds, 0.8 * sds * tbd / np.maximum(t, tbd))


def scaling_band(*periods: float) -> tuple[float, float]:
    """0.2 Tp to 1.5 Tp in s, 2.5.2.1. With the two directions' periods, the band that covers both."""
    if not periods or not all(0.001 <= period <= 100 for period in periods):
        raise InputError("The building's period must be from 0.001 to 100 s.")
    return 0.2 * min(periods), 1.5 * max(periods)


def _map_value(name: str, value: float) -> float:
    if not 1e-4 <= value <= _LARGEST_MAP_VALUE:
        raise InputError(
            f"{name} = {value:g} is not a hazard map value: give it in g, from 0.0001 to {_LARGEST_MAP_VALUE:g}."
        )
    return value


def _periods(periods: ArrayLike) -> Floats:
    t = np.asarray(periods, dtype=np.float64)
    if not np.all(np.isfinite(t) & (t >= 0)):
        raise InputError("A spectrum's periods must be 0 s or more.")
    return t
