"""Running a sweep, and gathering its result."""

import hashlib
import json
import logging
import pickle
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from linksim.analysis.design_spectrum import design_target
from linksim.analysis.dynamic.options import RunOptions
from linksim.codes.tbdy2018.links import rotation_limit
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, at, warn
from linksim.common.naming import option
from linksim.model.model import Model
from linksim.motions.motion import Motion
from linksim.motions.target import Target
from linksim.results.variables import VARIABLES, Variable
from linksim.studies.batch.batch import Execution, open_batch
from linksim.studies.batch.dataset import announce, batch_dataset, described
from linksim.studies.batch.runner import fitted_factor
from linksim.studies.batch.runs import Outcomes, Run, check_run_count, encode_changes
from linksim.studies.run import Scaling, motion_for
from linksim.studies.sweep.parameters import Parameter, grid, labels, latin_hypercube, read_parameters, variant_count

_QUICKLY_CHECKED = 100
_ROTATION_RATIO = Variable("", "1", "peak plastic rotation over its limit, in the link where that is largest")

_log = logging.getLogger("linksim")


@dataclass(frozen=True)
class SweepSettings:
    vary: Mapping[str, Any]
    samples: int | None = None  # None is the full grid
    seed: int = 0
    scale: float | None = None  # None scales to the site's spectrum at `level`
    level: str = "DD-1"
    refit: bool = False  # to each variant's own period; otherwise the unchanged model's factors are held


class _Variant(NamedTuple):
    changes: str
    rotation_limits: Floats
    target: Target | None  # only where factors are refitted


def run_sweep(
    model: Model, records: Sequence[Motion], settings: SweepSettings, options: RunOptions, execution: Execution
) -> xr.Dataset:
    scaling = Scaling(settings.scale, level=settings.level)
    if settings.refit and scaling.factor is not None:
        raise InputError(
            f"{option('refit', True)} fits the factors to the site's spectrum, so it cannot go with {option('scale')}."
        )
    motions = [motion_for(model, motion) for motion in records]
    parameters = read_parameters(model, settings.vary)
    count = variant_count(parameters, settings.samples)
    check_run_count(count * len(motions))
    points = grid(parameters) if settings.samples is None else latin_hypercube(parameters, count, settings.seed)
    refit_level = scaling.level if settings.refit else None
    if count > _QUICKLY_CHECKED:
        _log.info("Checking %d variants before the first run.", count)
    _check_ranges(model, parameters, points[0], refit_level)
    variants = [_checked_variant(model, parameters, point, refit_level) for point in points]
    target = design_target(model, scaling.level) if scaling.factor is None and not settings.refit else None

    inputs = hashlib.sha256(pickle.dumps((scaling.factor, target)))
    for variant in variants:
        inputs.update(variant.changes.encode() + pickle.dumps(variant.target))
    with open_batch(model, motions, options, execution, {"variants": inputs.hexdigest()}) as batch:
        held = [fitted_factor(batch.dynamics(), each, target) if target else scaling.factor or 0.0 for each in motions]
        outcomes = batch.run(
            [
                Run(index, variant.target or factor, variant.changes)
                for variant in variants
                for index, factor in enumerate(held)
            ]
        )
        batch.step_sample.warn_if_coarse()

    sizes = {"variant": count} if settings.samples else {each.name: len(each.values) for each in parameters}
    result = batch_dataset("sweep", model, motions, options, outcomes, sizes | {"record": len(motions)})
    result = result.assign_coords(_coordinates(parameters, points, sampled=bool(settings.samples)))
    announce(result, _warnings_by_variant(outcomes, parameters, points))
    if not settings.samples:
        _warn_of_idle_parameters(result, parameters)
    limits = np.reshape([variant.rotation_limits for variant in variants], (*sizes.values(), result.sizes["link"]))
    result["rotation_limit"] = described(VARIABLES["rotation_limit"], limits, list(sizes))
    ratios = (result["peak_plastic_rotation"] / result["rotation_limit"]).values
    worst = ratios.max(axis=-1) if ratios.size else result["max_plastic_rotation"].values
    result["max_rotation_ratio"] = described(_ROTATION_RATIO, worst, [*sizes, "record"])
    return result.assign_attrs(
        parameters=json.dumps({each.name: each.keys for each in parameters}),
        scaling="given" if scaling.factor is not None else "refitted" if settings.refit else "held",
        target="" if scaling.factor is not None else scaling.level,
        **({"seed": str(settings.seed)} if settings.samples else {}),
    )


def parameter_names(result: xr.Dataset) -> list[str]:
    return list(json.loads(result.attrs["parameters"]))


def _check_ranges(model: Model, parameters: Sequence[Parameter], point: Sequence[Any], refit_level: str | None) -> None:
    """A range with an invalid end is refused whatever the seed draws."""
    for place, parameter in enumerate(parameters):
        for end in parameter.values if parameter.is_range else ():
            _checked_variant(model, parameters, [*point[:place], end, *point[place + 1 :]], refit_level)


def _checked_variant(
    model: Model, parameters: Sequence[Parameter], point: Sequence[Any], refit_level: str | None
) -> _Variant:
    """Only what the study needs is kept: thousands of whole models would not fit in memory."""
    pairs = list(zip(parameters, point, strict=True))
    changes = {key: value for parameter, value in pairs for key in parameter.keys}
    with at(f"{option('vary')} " + ", ".join(f"{parameter.name}={value}" for parameter, value in pairs)):
        if refit_level is None and any(key.startswith("site.") for key in changes):
            raise InputError(f"the site acts only through the records' factors. Add {option('refit', True)}.")
        changed = model.changed(changes)
        if _layout(changed) != _layout(model):
            raise InputError("this adds or removes links or floors, so the variants would not fit in one table.")
        target = design_target(changed, refit_level) if refit_level else None
    limits = np.array([rotation_limit(link.length_ratio) for link in changed.frame.links])
    return _Variant(encode_changes(changes), limits, target)


def _layout(model: Model) -> tuple[list[str], int, bool]:
    return [link.name for link in model.frame.links], len(model.frame.floors), model.frame.planar


def _coordinates(
    parameters: Sequence[Parameter], points: Sequence[Sequence[Any]], *, sampled: bool
) -> dict[str, xr.Variable]:
    coordinates = {}
    if sampled:
        coordinates["variant"] = described(Variable("variant", "1", "variant"), np.arange(1, len(points) + 1))
    for parameter, drawn in zip(parameters, zip(*points, strict=True), strict=True):
        coordinates[parameter.name] = described(
            Variable("", parameter.units, parameter.meaning),
            labels(drawn if sampled else parameter.values),
            ["variant" if sampled else parameter.name],
        )
    return coordinates


def _warnings_by_variant(
    outcomes: Outcomes, parameters: Sequence[Parameter], points: Sequence[Sequence[Any]]
) -> list[str]:
    """Each names the first variant that gave it, unless all did."""
    runs_of_each, warnings = len(outcomes.rows) // len(points), []
    for text, places in outcomes.warned_runs().items():
        first, *others = dict.fromkeys(place // runs_of_each for place in places)
        values = ", ".join(
            f"{parameter.name}={value:.6g}" if isinstance(value, float) else f"{parameter.name}={value}"
            for parameter, value in zip(parameters, points[first], strict=True)
        )
        if len(others) + 1 == len(points):
            warnings.append(text)
        elif others:
            warnings.append(f"Variant {values}, and {len(others)} more: {text}")
        else:
            warnings.append(f"Variant {values}: {text}")
    return warnings


def _warn_of_idle_parameters(result: xr.Dataset, parameters: Sequence[Parameter]) -> None:
    for parameter in parameters:
        drift = result["peak_drift"]
        if len(parameter.values) > 1 and bool((drift == drift.isel({parameter.name: 0}, drop=True)).all()):
            warn(f"{parameter.name} changes no result: another key may override it, or it plays no part in these runs.")
