"""Makes single runs. The same object works in a local thread and on a cluster's worker."""

import json
import threading
import tomllib
import warnings
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.dynamic.overstress import Overstress
from linksim.analysis.dynamic.peaks import compile_for_peaks, run_for_peaks
from linksim.codes.tbdy2018.spectrum import scaling_band
from linksim.common.errors import InputError, LinksimWarning
from linksim.model.model import Model, build_model
from linksim.motions.motion import Motion
from linksim.motions.scaling import fit_factor
from linksim.motions.target import Target
from linksim.results.status import COMPLETED, NOT_CONVERGED
from linksim.studies.batch.runs import STATUSES, Outcome, Run, row_type
from linksim.studies.run import period_for

_KEPT_MODELS = 4
# Two threads that catch warnings at once can lose all later ones. Numba catches them as it compiles.
_PREPARING = threading.Lock()


class Prepared(NamedTuple):
    dynamics: Dynamics
    period: float  # found once: it costs more than the rest of a run's book-keeping
    warning: str
    check: Overstress | None


class Runner:
    def __init__(
        self, model: Model, motions: Sequence[Motion], options: RunOptions, *, checks_members: bool = False
    ) -> None:
        self._checks_members = checks_members
        self.motions, self.options, self.row = motions, options, row_type(model.frame)
        # The model travels as text: a worker may have neither the client's files nor its kind of path.
        self.model_toml, self._names = model.to_toml(), (model.name, model.source)
        self._model: Model | None = model
        self._prepared: dict[str, Prepared] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_model": None, "_prepared": {}}

    def __call__(self, run: Run) -> Outcome:
        try:
            return self._attempt(run)
        except InputError as error:
            return Outcome(b"", str(error), "")
        except Exception as error:  # whatever stops one run must spare the rest
            return Outcome(b"", f"{type(error).__name__}: {error}", "")

    def prepared(self, changes: str) -> Prepared:
        if found := self._prepared.get(changes):
            return found
        with _PREPARING:
            found = self._prepared.get(changes) or self._prepare(changes)
            self._prepared = {**dict([*self._prepared.items()][1 - _KEPT_MODELS :]), changes: found}
        return found

    def _prepare(self, changes: str) -> Prepared:
        # Warnings go back with the runs, since nobody reads a worker's log.
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", LinksimWarning)
            if self._model is None:
                self._model = build_model(tomllib.loads(self.model_toml), *self._names, Path())
            dynamics = Dynamics(self._model.changed(json.loads(changes)), self.options)
            check = Overstress(dynamics) if self._checks_members else None
            with suppress(InputError):  # that record's own runs will say so
                compile_for_peaks(dynamics, self.motions[0], check)  # here, under the lock
        if row_type(dynamics.model.frame) != self.row:
            raise InputError(f"{changes}: this changes the number of links or floors.")
        warning = "\n".join(str(each.message) for each in caught if each.category is LinksimWarning)
        return Prepared(dynamics, dynamics.period, warning, check)

    def _attempt(self, run: Run) -> Outcome:
        dynamics, period, warning, check = self.prepared(run.changes)
        motion, scale = self.motions[run.motion], run.scale
        if isinstance(scale, Target):
            with _PREPARING:
                scale = fitted_factor(dynamics, motion, scale)
        peaks = run_for_peaks(dynamics, motion, scale, check=check)
        # Peaks up to a failure to converge would pass for the record's, and a collapsed frame never comes to rest.
        known = np.nan if peaks.status == NOT_CONVERGED else 1.0
        row = (
            STATUSES.index(peaks.status),
            peaks.steps,
            scale,
            period,
            known * peaks.energy_error,
            known * peaks.plastic_rotation,
            known * peaks.drift,
            peaks.residual_drift if peaks.status == COMPLETED else np.nan,
            known * peaks.roof_displacement,
            peaks.overstressed,
        )
        return Outcome(np.array(row, self.row).tobytes(), peaks.message, warning)


def fitted_factor(dynamics: Dynamics, motion: Motion, target: Target) -> float:
    return fit_factor(motion, target, scaling_band(period_for(dynamics, motion)))
