"""FEMA P695's margin against collapse, with DD-1 as the maximum considered earthquake."""

import math
from typing import NamedTuple

import numpy as np
import xarray as xr

from linksim.analysis import gauges
from linksim.analysis.design_spectrum import design_target, has_level
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.pushover import lateral_pattern
from linksim.analysis.static import Push
from linksim.codes import fema_p695
from linksim.common.arrays import Floats
from linksim.common.errors import warn
from linksim.results.status import COMPLETED

_PREFIX = "collapse_margin_"
_STEPS = 600


class CollapseMargin(NamedTuple):
    """NaN where the runs give no median, or the model no DD-1."""

    median_sa: float  # g
    cmr: float
    ssf: float
    factor_3d: float
    acmr: float
    beta_total: float
    acceptable_acmr: float  # for a 10 % chance of collapse
    acceptable_acmr_20: float
    ductility: float
    ratings: str
    design_category: str

    def attributes(self) -> dict[str, float | str]:
        return {_PREFIX + key: value for key, value in self._asdict().items()}


def margin_of(result: xr.Dataset) -> CollapseMargin | None:
    """Only an adaptive IDA has one."""
    if f"{_PREFIX}cmr" not in result.attrs:
        return None
    return CollapseMargin(*(result.attrs[_PREFIX + key] for key in CollapseMargin._fields))


def collapse_margin(dynamics: Dynamics, median_sa: float, ratings: str, category: str | None) -> CollapseMargin:
    model, period = dynamics.model, dynamics.period
    design, at_one_second = design_target(model, "DD-1")([period, 1.0]) if has_level(model, "DD-1") else (math.nan, 0)
    category = category or fema_p695.nearest_category(at_one_second)
    ductility = min(_ductility(dynamics, way) for way in (0, 1) if dynamics.modes.total_mass[way] > 0)
    cmr, ssf = float(median_sa / design), fema_p695.spectral_shape_factor(period, ductility, category)
    factor = fema_p695.THREE_D_FACTOR if len(dynamics.dominant_modes) == 2 else 1.0
    beta = fema_p695.total_uncertainty(ductility, ratings)
    acceptable = (fema_p695.acceptable_margin(beta, chance) for chance in (0.1, 0.2))
    return CollapseMargin(
        median_sa,
        cmr,
        ssf,
        factor,
        factor * ssf * cmr,
        beta,
        next(acceptable),
        next(acceptable),
        ductility,
        ratings,
        category,
    )


def _ductility(dynamics: Dynamics, way: int) -> float:
    """μT, from a push in the shape of the main mode along x or y."""
    loaded, modes, frame = dynamics.loaded, dynamics.modes, dynamics.model.frame
    control, limit = gauges.roof_motion(loaded).on_displacements.toarray()[way], dynamics.options.collapse_drift
    # Fine at first, where a brittle frame's peak lies.
    targets = limit * (frame.floors[-1].elevation - frame.base_elevation) * np.linspace(0, 1, _STEPS + 1)[1:] ** 2
    pushed = Push(loaded, lateral_pattern(loaded, modes, way, "mode"), control)
    path = pushed.follow(targets, strength_left=fema_p695.STRENGTH_LEFT)
    influence, recovery = gauges.edge_drifts(loaded).influence(path.recovery.basis), path.recovery
    drifts = influence.gravity + recovery.amplitudes @ influence.modal.T + recovery.plastic @ influence.lagging.T
    ultimate, strength = ultimate_point(path.displacements, path.load_factors, np.abs(drifts).max(axis=1) / limit)
    if path.status != COMPLETED and ultimate == path.displacements[-1]:
        warn(f"The pushover along {'xy'[way]} ended early, so the ductility is understated. {path.message}")
    mode = modes.dominant(way)
    roof_factor = abs(modes.participation[mode, way] * (control @ modes.shapes[:, mode]))
    yielding = roof_factor * strength / modes.total_mass[way] / modes.frequencies[mode] ** 2
    return max(float(ultimate / yielding), 1.0) if strength > 0 else 1.0


def ultimate_point(roof: Floats, shear: Floats, drift_ratio: Floats) -> tuple[float, float]:
    """The roof's place when a fifth of the strength is lost or the collapse drift is reached; and that strength."""
    peaks = np.maximum.accumulate(shear)
    ultimate = roof[-1]
    for excess in (fema_p695.STRENGTH_LEFT * peaks - shear, drift_ratio - 1):
        if first := int((excess > 0).argmax()):
            ultimate = min(ultimate, np.interp(0, excess[first - 1 : first + 1], roof[first - 1 : first + 1]))
    return float(ultimate), float(np.interp(ultimate, roof, peaks))
