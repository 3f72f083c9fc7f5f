"""The time step of a batch, checked on the few runs where it is most likely to matter."""

from collections.abc import Sequence

import numpy as np

from linksim.analysis.dynamic.step_size import check_step, warn_of_coarse_step
from linksim.results.status import COMPLETED
from linksim.studies.batch.runner import Runner
from linksim.studies.batch.runs import Outcomes, Run

_SAMPLE_SIZE = 6
_DRIFT_OF_INTEREST = 0.01  # about where links reach their limit


class StepSample:
    """For each record: the run of the stiffest model, at the level nearest to design."""

    def __init__(self, runner: Runner) -> None:
        self._runner = runner
        self._chosen: dict[int, tuple[tuple[float, float], str, float]] = {}

    def consider(self, runs: Sequence[Run], outcomes: Outcomes) -> None:
        rows = outcomes.rows
        distances = np.abs(rows["peak_drift"].max(axis=(1, 2)) - _DRIFT_OF_INTEREST)
        for place in np.flatnonzero(outcomes.statuses == COMPLETED).tolist():
            run = runs[place]
            rank = (rows["first_period"][place] / self._runner.motions[run.motion].dt, distances[place])
            candidate = (rank, run.changes, rows["scale"][place])
            self._chosen[run.motion] = min(self._chosen.get(run.motion, candidate), candidate)

    def warn_if_coarse(self) -> None:
        checks = []
        for index in sorted(self._chosen, key=self._chosen.__getitem__)[:_SAMPLE_SIZE]:
            (_, changes, scale), motion = self._chosen[index], self._runner.motions[index]
            check = check_step(self._runner.prepared(changes).dynamics, [(motion, scale)])
            checks.append((check, f"{motion.name} × {scale:.3g}"))
        if checks:
            warn_of_coarse_step(*max(checks, key=lambda each: (each[0].substeps, each[0].error)))
