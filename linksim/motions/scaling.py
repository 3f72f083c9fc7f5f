"""The factor that brings one motion to a target spectrum."""

import numpy as np

from linksim.codes.tbdy2018.spectrum import SRSS_RATIO
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.naming import option
from linksim.motions.motion import Motion
from linksim.motions.spectra import component_spectra, srss_spectrum
from linksim.motions.target import Target, checked_band

_FIT_PERIODS = 100


def required_ratio(motion: Motion) -> float:
    """TBDY 2.5.2.1: a pair's SRSS aims at 1.3 times the design spectrum, a single component at 1.0."""
    return SRSS_RATIO if motion.is_pair else 1.0


def fit_factor(motion: Motion, target: Target, band: tuple[float, float]) -> float:
    """The least-squares fit, in logarithms, of the SRSS spectrum to its aim over a band of periods in s."""
    periods = np.geomspace(*checked_band(band), _FIT_PERIODS)
    aim = required_ratio(motion) * target(periods)
    return float(np.exp(np.mean(np.log(aim / _shaking(motion, srss_spectrum(motion, periods))))))


def spectral_acceleration(motion: Motion, period: float) -> float:
    """Sa in g for 5 % damping: the geometric mean of a pair's components, or the single component's."""
    spectra = component_spectra(motion, [period])
    return float(np.prod(spectra) ** (1 / len(spectra)))


def sa_factor(motion: Motion, target: Target, period: float) -> float:
    """The factor that makes `spectral_acceleration` equal to the target at one period."""
    own = np.array([spectral_acceleration(motion, period)])
    return float((target([period]) / _shaking(motion, own))[0])


def _shaking(motion: Motion, spectrum: Floats) -> Floats:
    if not np.all(spectrum > 0):
        raise InputError(f"{motion.name}: a record of zeros cannot be scaled to a spectrum. Use {option('scale')}.")
    return spectrum
