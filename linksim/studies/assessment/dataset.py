"""An assessment as one dataset: the suite, each run's peaks, and their means."""

import dataclasses
import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from linksim.analysis.descriptions import Variables, describe_frame, describe_model, describe_modes
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.codes.tbdy2018.spectrum import scaling_band
from linksim.common.arrays import Floats
from linksim.motions.spectra import srss_spectra
from linksim.motions.suites.suite import ScaledSuite
from linksim.motions.target import SiteTarget
from linksim.results.status import COMPLETED
from linksim.results.variables import VARIABLES, Variable, labelled
from linksim.studies.assessment.eccentricity import at_worst_position
from linksim.studies.assessment.member_ratios import ACTIONS
from linksim.studies.batch.dataset import described, distinct_names

# Each is kept by run, and as mean_NAME: its mean over the suite, at the worst position of the masses.
_PEAKS = (
    *("peak_plastic_rotation", "peak_link_shear", "cumulative_plastic_rotation", "overstrength", "link_damage"),
    *("peak_floor_displacement", "peak_drift", "residual_drift", "peak_base_shear"),
    *("member_axial_min", "member_axial_max", "member_moment", "member_weak_moment", "member_shear"),
    *("member_capacity_ratio", "member_yield_ratio", "member_buckling_ratio", "peak_hinge_rotation"),
    *("peak_brace_shortening", "peak_brace_elongation"),
)
_BY_RUN_ALONE = ("peak_end_rotation", "axial_at_peak_rotation")
_GOVERNING = ("governing_action", "governing_place")
_MAIN_MODE_MASS = 0.03  # as in TBDY 4.8.1.2

_VARIABLES = {
    "run": Variable("run", "1", "run"),
    "run_record": Variable("run", None, "record"),
    "orientation": Variable("run", "degree", "angle by which the record is turned"),
    "mass_shift": Variable("run", None, "the way that the masses are moved for accidental eccentricity, if they are"),
    "governing_action": Variable("run member", None, "the largest term of a capacity ratio that is over 1"),
    "governing_place": Variable("run member", None, "where that ratio is reached: start, end or span"),
    "status": Variable("run", None, "completed, collapsed or not-converged"),
    "message": Variable("run", None, "why the run ended early"),
    "end_time": Variable("run", "s", "time at which the run ended"),
    "energy_error": Variable("run", "1", "largest energy imbalance, over the input"),
    "record": Variable("record", None, "record"),
    "scale": Variable("record", "1", "factor on the record"),
    "earthquake": Variable("record", None, "earthquake"),
    "station": Variable("record", None, "station"),
    "mechanism": Variable("record", None, "fault mechanism"),
    "year": Variable("record", "1", "year"),
    "magnitude": Variable("record", "1", "magnitude"),
    "distance_km": Variable("record", "km", "distance"),
    "vs30": Variable("record", "m/s", "Vs30"),
    "record_component": Variable("record direction", None, "component"),
    "record_dt": Variable("record", "s", "time step"),
    "record_npts": Variable("record", "1", "number of samples"),
    "record_acceleration": Variable("sample direction", "g", "the records, unscaled, end to end"),
    "record_spectrum": Variable("record spectrum_period", "g", "scaled SRSS spectrum, 5 % damping"),
    "action": Variable("action", None, "action"),
    "member_capacity": Variable("member action", "kN, kN m", "nominal capacity at expected strength"),
}


class Job(NamedTuple):
    position: str  # of the masses
    record: int  # its place in the suite
    angle: int


def assessment_dataset(
    dynamics: Dynamics,
    suite: ScaledSuite,
    jobs: Sequence[Job],
    runs: Sequence[Variables],
    capacities: Floats,
) -> xr.Dataset:
    """`jobs` go position by position. `dynamics` has the masses where the model puts them."""
    periods, records = _periods_to_show(suite), distinct_names(suite.motions)
    shared = {
        **describe_frame(dynamics.model.frame),
        **describe_modes(dynamics.modes),
        "damping_ratio": dynamics.damping.ratios,
        "spectrum_period": periods,
        "design_spectrum": suite.target(periods),
    }
    own = {
        "run": np.arange(1, len(runs) + 1),
        "run_record": [records[job.record] for job in jobs],
        "orientation": [job.angle for job in jobs],
        "mass_shift": [job.position for job in jobs],
        **{key: np.array([run[key] for run in runs], str) for key in _GOVERNING},
        **{key: [run[key] for run in runs] for key in ("status", "message", "end_time", "energy_error")},
        "record": records,
        **_describe_records(suite, periods),
        "action": list(ACTIONS),
        "member_capacity": np.where(capacities > 0, capacities, np.nan),
    }
    variables = {name: described(_VARIABLES[name], values) for name, values in own.items()}
    peaks = {name: np.stack([run[name] for run in runs]) + 0.0 for name in (*_PEAKS, *_BY_RUN_ALONE)}
    peaks["residual_drift"][[run["status"] != COMPLETED for run in runs]] = np.nan  # the frame never came to rest
    variables |= {name: described(VARIABLES[name], values, ["run"]) for name, values in peaks.items()}
    positions = len({job.position for job in jobs})
    for name in _PEAKS:
        mean = VARIABLES[name]._replace(meaning=f"mean of the suite's runs: {VARIABLES[name].meaning}")
        variables[f"mean_{name}"] = described(mean, at_worst_position(name, peaks[name], positions).mean(axis=0))
    return labelled("assessment", "step", shared, _attributes(dynamics, suite)).assign(variables)


def _periods_to_show(suite: ScaledSuite) -> Floats:
    low, high = suite.band[0] / 4, suite.band[1] * 2.5
    if isinstance(suite.target, SiteTarget):
        low, high = max(low, suite.target.periods[0]), min(high, suite.target.periods[-1])
    return np.union1d(suite.target.grid((low, high), 160), suite.band)


def _describe_records(suite: ScaledSuite, periods: Floats) -> dict[str, Any]:
    motions = suite.motions
    return {
        "scale": suite.factors,
        **{key: [getattr(m.info, key) or "" for m in motions] for key in ("earthquake", "station", "mechanism")},
        **{
            key: np.array([getattr(m.info, key) for m in motions], float)
            for key in ("year", "magnitude", "distance_km", "vs30")
        },
        "record_component": [m.components for m in motions],
        "record_dt": [m.dt for m in motions],
        "record_npts": [m.npts for m in motions],
        "record_acceleration": np.concatenate([m.acceleration_g for m in motions]),
        "record_spectrum": suite.factors[:, None] * srss_spectra(motions, periods),
    }


def _main_modes(dynamics: Dynamics) -> list[int]:
    """The dominant ones, and those in the band of the records' scaling that move much of the mass."""
    modes = dynamics.modes
    heavy = modes.mass_ratios[:, :2].max(axis=1) > _MAIN_MODE_MASS
    return [*dynamics.dominant_modes, *np.flatnonzero(heavy & (modes.periods >= scaling_band(modes.periods[0])[0]))]


def _attributes(dynamics: Dynamics, suite: ScaledSuite) -> Mapping[str, Any]:
    model = dynamics.model
    return {
        **describe_model(model),
        "options": json.dumps(dataclasses.asdict(dynamics.options), default=int),
        "damping": dynamics.damping.form,
        "nominal_damping_ratio": model.tables.damping.ratio,
        "dominant_damping_ratio": dynamics.damping.ratios[_main_modes(dynamics)].max(),
        "hardening": model.tables.links.hardening,
        "link_law": model.tables.links.law.kind if model.tables.links.law else "bilinear",
        "target": suite.target.label,
        "band": np.array(suite.band),
        "required_spectrum_ratio": suite.required_ratio,
        "min_spectrum_ratio": suite.min_ratio,
        "matched": int(suite.matching is not None),
        "shortfalls": json.dumps([vars(shortfall) for shortfall in suite.shortfalls]),
    }
