"""A batch's runs as a labelled dataset, and what the user must be told about them."""

import dataclasses
import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from linksim.analysis.descriptions import describe_frame, describe_model
from linksim.analysis.dynamic.options import RunOptions
from linksim.common.errors import InputError, warn
from linksim.model.model import Model
from linksim.motions.motion import Motion
from linksim.results.status import NOT_CONVERGED
from linksim.results.variables import VARIABLES, Variable, format_attributes, labelled_variable
from linksim.studies.batch.runs import FAILED, STATUSES, Outcomes

_WARNINGS_SHOWN = 3

# Each has the study's own dimensions before these.
_RUN_VARIABLES = {
    "status": Variable("", None, "completed, collapsed, not-converged or failed"),
    "message": Variable("", None, "why the run ended early"),
    "warning": Variable("", None, "what the run's model warned of"),
    "steps": Variable("", "1", "time steps made"),
    "scale": Variable("", "1", "factor on the record"),
    "first_period": Variable("", "s", "T1"),
    "energy_error": Variable("", "1", "energy imbalance at the end, over the input"),
    "peak_roof_displacement": Variable("direction", "m", "peak roof displacement"),
    **{name: VARIABLES[name] for name in ("peak_plastic_rotation", "peak_drift", "residual_drift")},
    "max_plastic_rotation": Variable("", "rad", "peak plastic rotation of the worst link"),
    "max_drift": Variable("", "1", "peak drift ratio of the worst storey"),
}


def described(variable: Variable, values: Any, leading: Sequence[str] = ()) -> xr.Variable:
    attributes = {"long_name": variable.meaning} | ({} if variable.units is None else {"units": variable.units})
    return xr.Variable([*leading, *variable.dimensions.split()], np.asarray(values), attributes)


def batch_dataset(
    kind: str,
    model: Model,
    motions: Sequence[Motion],
    options: RunOptions,
    outcomes: Outcomes,
    sizes: Mapping[str, int],
) -> xr.Dataset:
    """The runs laid out along `sizes`, one of which is "record", with all that is needed to repeat them."""
    rows = outcomes.rows
    by_run = {name: rows[name] for name in rows.dtype.names or () if name in _RUN_VARIABLES} | {
        "status": outcomes.statuses,
        "message": outcomes.messages,
        "warning": np.array([text.replace("\n", " ") for text in outcomes.warnings], object),
        "max_plastic_rotation": worst(rows["peak_plastic_rotation"]),
        "max_drift": worst(rows["peak_drift"]),
    }
    variables = {
        name: described(_RUN_VARIABLES[name], values.reshape(*sizes.values(), *values.shape[1:]), list(sizes))
        for name, values in by_run.items()
    }
    frame = describe_frame(model.frame)
    variables |= {name: labelled_variable(name, frame[name]) for name in ("direction", "floor", "link", "link_storey")}
    attributes = {
        **format_attributes(kind),
        **describe_model(model),
        "options": json.dumps(dataclasses.asdict(options), default=int),
        "run_count": len(rows),
    }
    return xr.Dataset(variables | _record_variables(motions), attrs=attributes)


def worst(values: np.ndarray) -> np.ndarray:
    """Each run's largest value; NaN where there is none."""
    return values.reshape(len(values), -1).max(axis=1) if values.size else np.full(len(values), np.nan)


def status_counts(result: xr.Dataset) -> dict[str, int]:
    return {status: int((result["status"].values == status).sum()) for status in STATUSES}


def unanswered_count(result: xr.Dataset) -> int:
    """The runs that say nothing about the building."""
    return int(np.isin(result["status"].values, (NOT_CONVERGED, FAILED)).sum())


def announce(result: xr.Dataset, warnings: Sequence[str]) -> None:
    """Warn of the runs that gave no answer, and give the first few of the `warnings` of their models."""
    statuses, total = result["status"].values.ravel(), result["status"].size
    messages = result["message"].values.ravel()
    records = result["record"].broadcast_like(result["status"]).values.ravel()
    if np.all(statuses == FAILED):
        raise InputError(f"No run could be made. {messages[0]}")
    for status, happened in ((NOT_CONVERGED, "did not converge"), (FAILED, "failed")):
        if len(places := np.flatnonzero(statuses == status)):
            warn(
                f"{len(places)} of {total} runs {happened}. They count neither as collapse nor as survival. "
                f"The first is under {records[places[0]]}: {messages[places[0]]}"
            )
    for text in warnings[:_WARNINGS_SHOWN]:
        warn(text)
    if len(warnings) > _WARNINGS_SHOWN:
        warn(f"The runs gave {len(warnings) - _WARNINGS_SHOWN} more warnings. Each is in the result's 'warning'.")


def distinct_names(motions: Sequence[Motion]) -> list[str]:
    """Labels by which records can be selected."""
    names: dict[str, None] = {}
    for motion in motions:
        name, number = motion.name, 1
        while name in names:
            number += 1
            name = f"{motion.name} ({number})"
        names[name] = None
    return list(names)


def _record_variables(motions: Sequence[Motion]) -> dict[str, xr.Variable]:
    end_to_end = np.concatenate([motion.acceleration_g for motion in motions])
    return {
        "record": described(Variable("record", None, "record"), distinct_names(motions)),
        "record_component": described(
            Variable("record direction", None, "component"), [motion.components for motion in motions]
        ),
        "record_dt": described(Variable("record", "s", "time step"), [motion.dt for motion in motions]),
        "record_npts": described(Variable("record", "1", "number of samples"), [motion.npts for motion in motions]),
        "record_acceleration": described(
            Variable("sample direction", "g", "the records, unscaled, end to end"), end_to_end
        ),
    }
