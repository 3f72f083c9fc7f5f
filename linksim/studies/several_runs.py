"""A few full time histories: checked first, and run side by side."""

from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np
import xarray as xr
from threadpoolctl import threadpool_limits

from linksim.analysis.descriptions import describe_frame, describe_modes
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.analysis.dynamic.time_history import check_size
from linksim.common.cores import LARGE_FRAME, MOST_THREADS, usable_cores
from linksim.common.progress import Progress
from linksim.motions.motion import Motion
from linksim.studies.run import Scaling, motion_for, scale_factor

Job = TypeVar("Job")
Kept = TypeVar("Kept")

_BY_RECORD = ("scale", "status", "message", "steps", "solve_seconds", "energy_error", "step_error", "file")


def check_runs(dynamics: Dynamics, motions: Sequence[Motion], scaling: Scaling) -> None:
    """Raise now what scaling or starting any of these runs would raise later."""
    for motion in motions:
        applied = motion_for(dynamics.model, motion)
        check_size(Integration(dynamics, applied, scale_factor(dynamics, applied, scaling)[0]), applied)


def run_each(run: Callable[[Job], Kept], jobs: Sequence[Job], member_count: int, progress: Progress) -> list[Kept]:
    """In the jobs' order. `run` drops the histories that it does not need, so memory does not grow with the jobs."""
    threads = min(usable_cores(), MOST_THREADS) if member_count <= LARGE_FRAME else 1
    results: list[Kept] = []
    progress(0, len(jobs))
    with threadpool_limits(1), ThreadPoolExecutor(threads) as pool:
        for result in pool.map(run, jobs):
            results.append(result)
            progress(len(results), len(jobs))
    return results


def without_histories(result: xr.Dataset) -> xr.Dataset:
    return result.drop_dims(["time", "sample", "unknown", "spectrum_period"])


def by_record(dynamics: Dynamics, runs: Sequence[xr.Dataset]) -> xr.Dataset:
    """The peaks of one model's runs, along the dimension `record`. Attributes of a single run become variables."""
    first = runs[0]
    of_model = {*describe_frame(dynamics.model.frame), *describe_modes(dynamics.modes), "damping_ratio"}
    variables: dict[Hashable, Any] = {
        name: (("record", *values.dims), np.stack([run[name].values for run in runs]), values.attrs)
        for name, values in first.data_vars.items()
        if name not in of_model
    }
    own = [key for key in ("record", *_BY_RECORD) if key in first.attrs]
    variables |= {key: ("record", [run.attrs[key] for run in runs]) for key in own}
    common = {
        key: value
        for key, value in first.attrs.items()
        if key not in own and all(np.array_equal(run.attrs.get(key, ()), value) for run in runs)
    }
    return first.assign(variables).drop_attrs(deep=False).assign_attrs(common, kind="runs")
