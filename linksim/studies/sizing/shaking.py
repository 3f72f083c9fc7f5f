"""What a suite's time histories ask of the members: from an assessment, or from a quick copy of one."""

from dataclasses import dataclass

import numpy as np
import xarray as xr

from linksim.analysis import gauges
from linksim.analysis.dynamic.integration import Integration, Trajectory
from linksim.analysis.extremes import sampled
from linksim.analysis.member_demands import MemberDemands
from linksim.common.arrays import Floats
from linksim.kernels import newmark
from linksim.motions.motion import Motion
from linksim.results.status import COMPLETED
from linksim.studies.assessment.members import CheckedRuns
from linksim.studies.assessment.study import Assessment, shaking_of, turns_of
from linksim.studies.assessment.verdict import unfinished_runs

_PEAKS = ("capacity_ratio", "axial_min", "moment", "weak_moment")
_WATCHED_MODES, _CRESTS, _BETWEEN_CRESTS = 9, 16, 400
_MISSED_BY_SAMPLING = 1.01


@dataclass(frozen=True)
class Shaking:
    """Means over the suite, at the worst position of the masses."""

    rotations: Floats  # by link
    ratios: Floats  # by member: demand over capacity; NaN where there is none
    terms: Floats  # by member: the peak compression, strong and weak moment, each over its capacity
    hinges: Floats  # by member: a hinge's rotation over its limit
    finished: bool  # every run reached its end
    complies: bool  # the suite does

    @classmethod
    def of(cls, result: xr.Dataset) -> "Shaking":
        ratios, *forces = (result[f"mean_member_{name}"].values for name in _PEAKS)
        terms = np.abs(forces).T / result["member_capacity"].values[:, 1:4]
        hinges = result["hinge_rotation"].values / np.maximum(result["hinge_limit"].values, 1e-9)
        finished, complies = not unfinished_runs(result), result.attrs["shortfalls"] == "[]"
        rotations = result["mean_peak_plastic_rotation"].values
        return cls(rotations, ratios, terms, np.nan_to_num(hinges).max(axis=1), finished, complies)


class QuickAssessment(Assessment):
    """The same records and runs. It keeps no histories, and finds the members' forces at the busiest instants only."""

    def shake(self) -> Shaking:
        members = self._model.frame.members
        if self._request.match or any(any(member.hinges) for member in members):
            return Shaking.of(self.run())  # only an assessment has the limits on hinges
        shakings = [shaking_of(self._suite, *turn) for turn in turns_of(self._suite)]
        rotations, peaks, finished = zip(*(_means(runs, shakings) for runs in self._runs.values()), strict=True)
        ratios, *forces = np.max(peaks, axis=0)
        capacities = self._runs[""].capacities[:, 1:4]
        terms = np.transpose(forces) / np.where(capacities > 0, capacities, np.nan)
        ratios, complies = _MISSED_BY_SAMPLING * ratios, not self._suite.shortfalls
        return Shaking(np.max(rotations, axis=0), ratios, terms, np.zeros(len(members)), all(finished), complies)


def _means(runs: CheckedRuns, shakings: list[tuple[Motion, float]]) -> tuple[Floats, Floats, bool]:
    dynamics, members = runs.dynamics, MemberDemands(runs.dynamics.loaded, capacities=runs.capacities)
    modes, hinges = len(dynamics.modes.periods), len(dynamics.hinges.kinds)
    displacements = dynamics.basis.by_state(lags=dynamics.lags)
    influence = gauges.member_forces(dynamics.loaded).by_state(dynamics.basis, displacements)
    influence = (influence + runs.thrusts @ influence).reshape(len(runs.capacities), 6, -1)
    rotations, peaks, finished = [], [], True
    for motion, scale in shakings:
        run = Integration(dynamics, motion, scale)
        path = run.record()
        kept = _busiest(path)
        states = np.zeros((len(kept), influence.shape[2]))
        states[:, 0], states[:, 1 : 1 + modes] = 1, path.displacements[kept]
        states[:, 1 + modes + path.hinges] = path.plastic[kept]
        if dynamics.lags:
            states[:, 1 + modes + hinges + path.hinges] = path.lagging[kept]
        demands = members.over(influence, sampled(states)).peaks
        peaks.append(np.abs([demands[name] for name in _PEAKS]))
        rotations.append(run.state.links[newmark.PEAK_ROTATION, : dynamics.link_count])
        finished &= run.status == COMPLETED
    return np.mean(rotations, axis=0), np.mean(peaks, axis=0), finished


def _busiest(path: Trajectory) -> np.ndarray:
    """The steps of the lowest modes' highest crests, of each hinge's furthest turn, and some of the strong motion."""
    sizes = np.abs(np.hstack([path.displacements[:, :_WATCHED_MODES], path.accelerations[:, :_WATCHED_MODES]]))
    steps = [np.array([len(sizes) - 1]), path.plastic.argmax(axis=0), path.plastic.argmin(axis=0)]
    for size in sizes.T:
        crests = 1 + np.flatnonzero((size[1:-1] > size[:-2]) & (size[1:-1] >= size[2:]))
        steps.append(crests[np.argsort(size[crests])[-_CRESTS:]])
    inertia = np.linalg.norm(path.accelerations[:, :_WATCHED_MODES], axis=1)
    strong = np.flatnonzero(inertia >= inertia.max() / 3)
    steps.append(strong[:: 1 + len(strong) // _BETWEEN_CRESTS])
    return np.unique(np.concatenate(steps))
