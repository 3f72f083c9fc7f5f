"""Running an IDA, and gathering its result."""

import dataclasses
import json
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

import numpy as np
import xarray as xr

from linksim.analysis.descriptions import describe_frame
from linksim.analysis.design_spectrum import design_target, has_level
from linksim.analysis.dynamic.options import RunOptions
from linksim.codes import fema_p695
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, at, warn
from linksim.common.naming import option
from linksim.common.schema import pick
from linksim.model.model import Model
from linksim.motions.motion import Motion
from linksim.motions.scaling import spectral_acceleration
from linksim.results.status import COLLAPSED
from linksim.results.variables import Variable, labelled_variable
from linksim.studies.batch.batch import Batch, Execution, open_batch
from linksim.studies.batch.dataset import announce, batch_dataset, described, worst
from linksim.studies.batch.runs import Outcomes, Run, check_run_count, row_type
from linksim.studies.ida.collapse_margin import collapse_margin
from linksim.studies.ida.curves import capacity_bounds, fractiles
from linksim.studies.ida.fragility import fit_fragility
from linksim.studies.ida.hopefulness import hopeful_levels, member_names
from linksim.studies.ida.levels import HUNT_CEILING, Trial, default_max_sa, even_levels, next_level
from linksim.studies.ida.limit_states import demand_curves, limit_states

MAX_LEVELS = 1000
PERCENTS = (16, 50, 84)
_ADAPTIVE_FRACTILE_LEVELS = 120
_LINK_VARIABLES = ("performance", "link_section", "link_class", "link_length", "rotation_limit", "performance_limit")

_VARIABLES = {
    "level": Variable("level", "1", "level, lowest first"),
    "sa": Variable("record level", "g", "Sa(T1) of the scaled record, 5 % damping; a pair's geometric mean"),
    "overstressed_member": Variable("record level", None, "first member kept elastic to pass its strength, if any"),
    "too_hopeful_sa": Variable("record", "g", "lowest Sa(T1) at which it stands with such a member, or infinity"),
    "fractile": Variable("fractile", "%", "fractile of the records"),
    "fractile_sa": Variable("fractile_sa", "g", "Sa(T1)"),
    "fractile_plastic_rotation": Variable("fractile fractile_sa", "rad", "of the worst link; infinite is collapse"),
    "fractile_drift": Variable("fractile fractile_sa", "1", "of the worst storey; infinite is collapse"),
    "limit_state": Variable("limit_state", None, "limit state"),
    "limit_state_meaning": Variable("limit_state", None, "what reaching it means"),
    "capacity_lower": Variable("limit_state record", "g", "highest Sa(T1) before the state is first reached, or 0"),
    "capacity_upper": Variable("limit_state record", "g", "lowest Sa(T1) at which it is reached, or infinity"),
    "fragility_median": Variable("limit_state", "g", "median Sa(T1); NaN where the runs define no curve"),
    "fragility_dispersion": Variable("limit_state", "1", "standard deviation of ln Sa(T1)"),
    "fragility_note": Variable("limit_state", None, "why the curve is absent or weak"),
    "hazard": Variable("hazard", None, "earthquake level"),
    "design_sa": Variable("hazard", "g", "the site's design spectrum at T1"),
}


@dataclass(frozen=True)
class IdaSettings:
    levels: int = 20  # runs of each record
    max_sa: float | None = None  # g
    adaptive: bool = False
    drift_limit: float = 0.02
    ratings: str = "BBB"  # FEMA P695's, of the design requirements, the test data and the model
    design_category: str | None = None  # None is the nearest to the site's DD-1

    def __post_init__(self) -> None:
        if not isinstance(self.levels, Integral) or not 1 <= self.levels <= MAX_LEVELS:
            raise InputError(f"{option('levels')}: {self.levels} is not a whole number from 1 to {MAX_LEVELS}.")
        if self.max_sa is not None and not 0.001 <= self.max_sa <= 50:
            raise InputError(f"{option('max_sa')}: {self.max_sa:g} is outside 0.001 to 50 g.")
        letters = "".join(map(str, self.ratings)).upper().replace(",", "").replace(" ", "")
        if len(letters) != 3 or not set(letters) <= set(fema_p695.RATINGS):
            raise InputError(
                f"{option('ratings')}: give three letters from A to D, such as B,B,C: for the design requirements, "
                "the test data and the model."
            )
        object.__setattr__(self, "ratings", letters)
        if self.design_category is not None:
            with at(option("design_category")):
                object.__setattr__(
                    self, "design_category", pick(self.design_category, tuple(fema_p695.TARGET_EPSILONS))
                )


def run_ida(
    model: Model, suite: Sequence[Motion], settings: IdaSettings, options: RunOptions, execution: Execution
) -> xr.Dataset:
    if not 0 < settings.drift_limit <= options.collapse_drift:
        raise InputError(
            f"{option('drift_limit')}: {settings.drift_limit:g} is not between 0 and the collapse drift, "
            f"{options.collapse_drift:g}. It is a ratio: 2 % is 0.02."
        )
    motions = _components_alone(suite) if model.frame.planar else list(suite)
    check_run_count(len(motions) * settings.levels)
    with open_batch(model, motions, options, execution, dataclasses.asdict(settings), checks_members=True) as batch:
        dynamics = batch.dynamics()
        period = dynamics.period
        unscaled = np.array([_unscaled_sa(motion, period) for motion in motions])
        design = _design_sa(model, period)
        if settings.adaptive:
            sa, outcomes = _trace(batch, model, unscaled, settings.levels, settings.max_sa or HUNT_CEILING)
        else:
            levels = even_levels(settings.levels, settings.max_sa or default_max_sa(model, period))
            sa = np.tile(levels, (len(motions), 1))
            outcomes = batch.run([Run(index, level / own) for index, own in enumerate(unscaled) for level in levels])
        batch.step_sample.warn_if_coarse()

    result = batch_dataset("ida", model, motions, options, outcomes, {"record": len(motions), "level": sa.shape[1]})
    announce(result, list(outcomes.warned_runs()))
    if settings.adaptive and (standing := int((result["status"] != COLLAPSED).all("level").sum())):
        warn(f"No collapse was found under {standing} of {len(motions)} records, up to Sa(T1) = {sa.max():.3g} g.")
    frame = describe_frame(model.frame)
    result = result.assign({name: labelled_variable(name, frame[name]) for name in _LINK_VARIABLES})
    overstressed = member_names(model.frame, outcomes.rows["overstressed"]).reshape(sa.shape)
    values = {
        "level": np.arange(1, settings.levels + 1),
        "sa": sa,
        "overstressed_member": overstressed,
        "too_hopeful_sa": hopeful_levels(sa, result["status"].values, overstressed),
        "hazard": np.array(list(design), str),
        "design_sa": list(design.values()),
        **_fractiles(result, sa, settings.adaptive),
        **_fragilities(result, sa, settings.drift_limit, options.collapse_drift),
    }
    result = result.assign({name: described(_VARIABLES[name], value) for name, value in values.items()})
    if settings.adaptive:
        median = float(result["fragility_median"].sel(limit_state="collapse"))
        result.attrs |= collapse_margin(dynamics, median, settings.ratings, settings.design_category).attributes()
    laws = [model.frame.settings_of(link).law for link in model.frame.links] or [model.tables.links.law]
    return result.assign_attrs(
        unchecked_members=sum(
            m.role != "link" and not m.expected_moment * m.expected_weak_moment for m in model.frame.members
        ),
        scaling_period=period,
        link_law=", ".join(sorted({law.kind if law else "bilinear" for law in laws})),
        settings=json.dumps(dataclasses.asdict(settings), default=float),
    )


def _components_alone(suite: Sequence[Motion]) -> list[Motion]:
    return [
        dataclasses.replace(motion.alone(axis), name=f"{motion.name} {motion.components[axis]}")
        if motion.is_pair
        else motion.alone(axis)
        for motion in suite
        for axis in motion.axes
    ]


def _unscaled_sa(motion: Motion, period: float) -> float:
    sa = spectral_acceleration(motion, period)
    if not sa > 0:
        raise InputError(f"{motion.name}: a component of zeros cannot be scaled to Sa(T1). Take it out of the suite.")
    return sa


def _design_sa(model: Model, period: float) -> dict[str, float]:
    return {
        level: float(design_target(model, level)([period])[0]) for level in ("DD-2", "DD-1") if has_level(model, level)
    }


def _trace(batch: Batch, model: Model, unscaled: Floats, count: int, max_sa: float) -> tuple[Floats, Outcomes]:
    """In rounds of one run per record, so that the levels chosen cannot depend on which run ends first."""
    trials: list[list[Trial]] = [[] for _ in unscaled]
    rounds = []
    for rounds_left in reversed(range(count)):
        levels = [next_level(so_far, max_sa) for so_far in trials]
        runs = [Run(index, level / unscaled[index]) for index, level in enumerate(levels)]
        rounds.append(made := batch.run(runs, still_to_come=rounds_left * len(runs)))
        yielded = worst(made.rows["peak_plastic_rotation"]) > 0
        for so_far, level, status, has_yielded in zip(trials, levels, made.statuses, yielded, strict=True):
            so_far.append(Trial(level, status, has_yielded))

    sa = np.array([[trial.sa for trial in so_far] for so_far in trials])
    places = sa.argsort(axis=1).argsort(axis=1) + count * np.arange(len(sa))[:, None]
    outcomes = Outcomes(sa.size, row_type(model.frame))
    for made, its_places in zip(rounds, places.T, strict=True):
        outcomes.copy_from(made, its_places)
    return np.sort(sa, axis=1), outcomes


def _fractiles(result: xr.Dataset, sa: Floats, adaptive: bool) -> dict[str, object]:
    at_sa = np.unique(np.geomspace(sa.min(), sa.max(), _ADAPTIVE_FRACTILE_LEVELS)) if adaptive else sa[0]
    return {"fractile": PERCENTS, "fractile_sa": at_sa} | {
        f"fractile_{name}": fractiles(sa, demand_curves(result, result[f"max_{name}"]), at_sa, PERCENTS)
        for name in ("plastic_rotation", "drift")
    }


def _fragilities(result: xr.Dataset, sa: Floats, drift_limit: float, collapse_drift: float) -> dict[str, object]:
    states = limit_states(result, drift_limit, collapse_drift)
    bounds = np.array([capacity_bounds(sa, state.ratio, 1.0) for state in states])
    fits = [fit_fragility(sa, state.ratio, 1.0, state.dispersion) for state in states]
    return {
        "limit_state": [state.name for state in states],
        "limit_state_meaning": [state.meaning for state in states],
        "capacity_lower": bounds[:, 0],
        "capacity_upper": bounds[:, 1],
        "fragility_median": [fit.median for fit in fits],
        "fragility_dispersion": [fit.dispersion for fit in fits],
        "fragility_note": [fit.note for fit in fits],
    }
