"""A few full time histories: checked first, and run side by side."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import xarray as xr
from threadpoolctl import threadpool_limits

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.analysis.dynamic.time_history import check_size
from linksim.common.cores import LARGE_FRAME, usable_cores
from linksim.common.progress import Progress
from linksim.motions.motion import Motion
from linksim.studies.run import Scaling, motion_for, scale_factor

Job = TypeVar("Job")

_MOST_THREADS = 4  # each holds one run's histories


def check_runs(dynamics: Dynamics, motions: Sequence[Motion], scaling: Scaling) -> None:
    """Raise now what scaling or starting any of these runs would raise later."""
    for motion in motions:
        applied = motion_for(dynamics.model, motion)
        check_size(Integration(dynamics, applied, scale_factor(dynamics, applied, scaling)[0]), applied)


def run_each(
    run: Callable[[Job], xr.Dataset], jobs: Sequence[Job], member_count: int, progress: Progress
) -> list[xr.Dataset]:
    """In the jobs' order. `run` drops the histories that it does not need, so memory does not grow with the jobs."""
    threads = min(usable_cores(), _MOST_THREADS) if member_count <= LARGE_FRAME else 1
    results: list[xr.Dataset] = []
    progress(0, len(jobs))
    with threadpool_limits(1), ThreadPoolExecutor(threads) as pool:
        for result in pool.map(run, jobs):
            results.append(result)
            progress(len(results), len(jobs))
    return results
