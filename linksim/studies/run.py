"""One record, scaled to the site's spectrum and run."""

import functools
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xarray as xr

from linksim.analysis.design_spectrum import design_target, has_level
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.peaks import peaks_of
from linksim.analysis.dynamic.step_size import check_step, warn_of_coarse_step
from linksim.analysis.dynamic.time_history import history_result, response_to
from linksim.codes.tbdy2018.spectrum import scaling_band
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, at, warn
from linksim.common.naming import option
from linksim.common.schema import pick
from linksim.model.model import Model
from linksim.model.tables.settings import level_name
from linksim.motions.motion import Motion
from linksim.motions.scaling import fit_factor, sa_factor
from linksim.motions.spectra import response_spectrum
from linksim.motions.target import SiteTarget, Target

_PLAUSIBLE_PGA = 5.0  # g

_OVERRIDDEN_KEYS = {
    "link_model": "links.model",
    "hardening": "links.hardening",
    "damping": "damping.form",
    "law": "links.law",
    "column_hinges": "hinges.columns",
    "beam_hinges": "hinges.beams",
    "brace_hinges": "hinges.braces",
}


@dataclass(frozen=True)
class Scaling:
    factor: float | None = None  # replaces the method
    method: str = "band"  # or "sa"
    level: str = "DD-1"
    spectrum_file: Path | None = None
    spectrum_units: str | None = None

    def __post_init__(self) -> None:
        with at(option("scaling")):
            object.__setattr__(self, "method", pick(self.method, ("band", "sa")))
        object.__setattr__(self, "level", level_name(self.level))
        if self.factor is not None and not abs(self.factor) <= 1e6:
            raise InputError(f"{option('scale')}: {self.factor:g} is not a usable factor.")


def with_overrides(model: Model, **options: object) -> Model:
    """The model with the settings that commands take as flags. None keeps the model's own."""
    for argument, value in options.items():
        if value is not None:
            key = _OVERRIDDEN_KEYS[argument]
            try:
                model = model.changed({key: None if (argument, value) == ("law", "bilinear") else value})
            except InputError as error:
                message = str(error).replace(f"{model.source}: {key}", option(argument))
                if argument == "law" and isinstance(value, str):  # a model file asks for this one by naming none
                    message = message.replace("Choose from: ", "Choose from: bilinear, ")
                raise InputError(message) from None
    return model


def motion_for(model: Model, motion: Motion) -> Motion:
    """A planar frame takes the x component alone."""
    if not model.frame.planar or not motion.components[1]:
        return motion
    if not motion.components[0]:
        raise InputError(
            f"{model.source}: the frame is planar, so give its record with {option('x')}, not {option('y')}."
        )
    warn(f"{model.source} is planar, so only the first component of each pair is applied.")
    return motion.alone(0)


def scale_factor(dynamics: Dynamics, motion: Motion, scaling: Scaling) -> tuple[float, Target | None]:
    """The factor, and the design spectrum if there is one."""
    if scaling.factor is not None and not (scaling.spectrum_file or has_level(dynamics.model, scaling.level)):
        return scaling.factor, None
    target = design_target(dynamics.model, scaling.level, scaling.spectrum_file, scaling.spectrum_units)
    if scaling.factor is not None:
        return scaling.factor, target
    if scaling.method == "sa":
        return sa_factor(motion, target, period_for(dynamics, motion)), target
    return fit_factor(motion, target, scaling_band(period_for(dynamics, motion))), target


def period_for(dynamics: Dynamics, motion: Motion) -> float:
    """T1 for a pair, and the period of its own direction for a single component."""
    periods = dynamics.dominant_periods
    return periods[motion.axes[0]] if len(periods) == 2 and not motion.is_pair else dynamics.period


@functools.lru_cache(maxsize=4)  # a model is changed far more often than its record
def _spectra(motion: Motion, shortest: float, longest: float) -> tuple[Floats, Floats]:
    periods = np.geomspace(shortest, longest, 150)
    return periods, np.column_stack([response_spectrum(each, motion.dt, periods) for each in motion.acceleration_g.T])


def run_scaled(dynamics: Dynamics, motion: Motion, scaling: Scaling) -> xr.Dataset:
    """A time history, with the spectra that show how it was scaled."""
    motion = motion_for(dynamics.model, motion)
    factor, target = scale_factor(dynamics, motion, scaling)
    if (pga := abs(factor) * np.abs(motion.acceleration_g).max()) > _PLAUSIBLE_PGA:
        warn(f"{motion.name}: scaled by {factor:.3g}, its peak is {pga:.3g} g, which is implausible. Check the unit.")
    period = period_for(dynamics, motion)
    periods, spectra = _spectra(motion, min(0.02, period / 10), max(4.0, 2 * period))
    variables = {"spectrum_period": periods.copy(), "spectrum": abs(factor) * spectra}
    if target:
        known = (target.periods[0], target.periods[-1]) if isinstance(target, SiteTarget) else (0, np.inf)
        clipped = np.clip(periods, *known)
        variables["design_spectrum"] = np.where(clipped == periods, target(clipped), np.nan)

    with response_to(dynamics, motion, factor) as response:
        result, peaks = history_result(response, motion, **variables), peaks_of(response.run)
    del response  # its histories are larger than the result's
    step = check_step(dynamics, [(motion, factor)], [peaks])
    warn_of_coarse_step(step, motion.name)
    result.attrs.update(
        scaling="given" if scaling.factor is not None else scaling.method,
        scaling_period=period,
        target=target.label if target else "",
        step_error=step.error,
        advised_substeps=step.substeps,
    )
    return result
