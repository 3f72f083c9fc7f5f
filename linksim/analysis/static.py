"""Static analysis under displacement control: the time history's equations without mass."""

import itertools
from dataclasses import dataclass

import numpy as np

from linksim.analysis import gauges
from linksim.analysis.dynamic.footprint import check_condensing, check_push
from linksim.analysis.elastic.gravity import LoadedFrame
from linksim.analysis.hinge_set import hinge_name, hinges_under_gravity
from linksim.analysis.recovery import Recovery
from linksim.common.arrays import Floats, Integers
from linksim.common.errors import InputError
from linksim.kernels import flow, lanes
from linksim.kernels.hinges import FORCE, LOWER, UPPER, commit_flows
from linksim.results.status import COMPLETED, NOT_CONVERGED

_MAX_CUTS = 10
_MAX_AIMS = 80
_NOT_YET = -1
_PROBE = 1e-3  # of a step


@dataclass(frozen=True)
class StaticPath:
    """A row per step, from the gravity state. Steps are added where a hinge first yields."""

    displacements: Floats  # of the control point
    load_factors: Floats
    recovery: Recovery
    yield_steps: Integers  # of the recovery's hinges: the step at whose end each first yields
    status: str
    message: str


class Push:
    """The hinges are solved for a given displacement along the load pattern, for which their matrix is symmetric
    and stays regular on a plateau and past the peak. That displacement is then aimed at the control point's."""

    def __init__(self, loaded: LoadedFrame, pattern: Floats, control: Floats) -> None:
        """`pattern` is a load on each freedom, and `control` a factor on each displacement."""
        assembly, expand = loaded.assembly, loaded.assembly.freedoms.expand
        self._hinges, count = hinges_under_gravity(loaded), len(assembly.hinges)
        check_condensing(assembly, 1)
        pushes = (expand.T @ assembly.compatibility.T @ assembly.stiffness @ assembly.hinge_modes).toarray()
        sway = loaded.solve(pattern)
        shape, followers = expand @ sway, expand @ loaded.solve(pushes)
        if not control @ shape > 0:
            raise InputError("the lateral loads do not move the roof in their own direction.")
        self._basis = gauges.Basis(loaded, shape[:, None], followers, np.arange(count))

        flexibility = pattern @ sway
        self._factor_per_push, self._factor_per_flow = 1 / flexibility, -(sway @ pushes) / flexibility
        self._control_per_push = control @ shape / flexibility
        self._control_per_flow = control @ followers + control @ shape * self._factor_per_flow
        forces = gauges.hinge_forces(loaded).influence(self._basis)
        self._force_per_push = forces.modal[:, 0] / flexibility
        interaction = -(forces.plastic + forces.lagging) - np.outer(forces.modal[:, 0], self._factor_per_flow)
        self._interaction, self._work = lanes.table(interaction), flow.new_workspace(count)

        self._forces, self._flows = forces.gravity, np.zeros(count)
        self._pushes, self._plastic, self._displacements = [0.0], [np.zeros(count)], [0.0]
        self._yield_steps = np.full(count, _NOT_YET)
        self._stuck = flow.CONVERGED

    def follow(self, targets: Floats, strength_left: float | None = None) -> StaticPath:
        """With `strength_left`, a push ends once the load has fallen under that share of its peak."""
        check_push(self._basis.loaded.assembly, len(targets))
        status, message, peak = COMPLETED, "", 0.0
        for before, target in itertools.pairwise([0.0, *map(float, targets)]):
            if not self._reach(target, target - before, _MAX_CUTS):
                who = hinge_name(self._basis.loaded.assembly, self._stuck) if self._stuck >= 0 else "the roof's control"
                status = NOT_CONVERGED
                message = f"Beyond {self._displacements[-1]:.4f} m, {who} did not converge. The results end there."
                break
            if strength_left is not None:
                load = self._pushes[-1] * self._factor_per_push + self._plastic[-1] @ self._factor_per_flow
                if load < strength_left * (peak := max(peak, load)):
                    break
        plastic = np.array(self._plastic)
        factors = np.array(self._pushes) * self._factor_per_push + plastic @ self._factor_per_flow
        yielded = np.flatnonzero(plastic.any(axis=0))
        recovery = Recovery(self._basis.only(yielded), factors[:, None], plastic[:, yielded], plastic[:, :0])
        return StaticPath(np.array(self._displacements), factors, recovery, self._yield_steps[yielded], status, message)

    def _reach(self, target: float, heading: float, cuts_left: int) -> bool:
        while (target - (start := self._displacements[-1])) * heading > 0:
            if (push := self._aim(target - start)) is None:
                halves = (start + target) / 2, target
                return cuts_left > 0 and all(self._reach(goal, heading, cuts_left - 1) for goal in halves)
            push *= self._share_to_first_yield(push)
            if not self._try(push):
                return False
            reached = start + self._moved(push)
            self._commit(push, target if _is_close(reached - start, target - start) else reached)
        return True

    def _share_to_first_yield(self, push: float) -> float:
        """Where in this step the next hinge yields for the first time."""
        starting = np.flatnonzero((self._yield_steps == _NOT_YET) & (self._flows != 0))
        # Just inside the step, the forces change at the rate that the hinges already yielding allow.
        if not len(starting) or not self._try(_PROBE * push):
            return 1.0
        rows = self._hinges.rows
        rates = (rows[FORCE, starting] - self._forces[starting]) / _PROBE
        room = np.where(rates > 0, rows[UPPER, starting], rows[LOWER, starting]) - self._forces[starting]
        shares = np.divide(room, rates, out=np.ones(len(rates)), where=rates != 0)
        shares[self._flows[starting] != 0] = 0
        if (first := float(shares.min())) >= 1:
            return 1.0
        at_start = first <= _PROBE
        self._yield_steps[starting[shares <= first + 1e-6]] = len(self._pushes) - at_start
        return self._share_to_first_yield(push) if at_start and self._try(push) else max(first, _PROBE)

    def _aim(self, move: float) -> float | None:
        """The push that moves the control point by `move`. Secant, kept in a bracket."""
        push = move / self._control_per_push
        short, short_error, long, long_error = 0.0, -1.0, None, 0.0
        for _ in range(_MAX_AIMS):
            if not self._try(push):
                return None
            error = self._moved(push) / move - 1
            if _is_close(self._moved(push), move):
                return push
            if error > 0:
                long, long_error, short_error = push, error, short_error / (1 if long is None else 2)
            else:
                short, short_error, long_error = push, error, long_error / 2
            if long is None:
                push /= max(error + 1, 0.5)
            elif abs(long - short) < 1e-7 * abs(long):
                return long  # a loss of strength makes the frame jump past this point
            else:
                push = short + (long - short) * short_error / (short_error - long_error)
        return None

    def _moved(self, push: float) -> float:
        return float(push * self._control_per_push + self._flows @ self._control_per_flow)

    def _try(self, push: float) -> bool:
        self._hinges.rows[FORCE, : len(self._forces)] = self._forces + push * self._force_per_push
        self._stuck = flow.try_forces(self._interaction, self._hinges, self._work, self._flows)
        return self._stuck == flow.CONVERGED

    def _commit(self, push: float, displacement: float) -> None:
        commit_flows(self._hinges, self._flows)
        self._yield_steps[(self._yield_steps == _NOT_YET) & (self._flows != 0)] = len(self._pushes)
        self._forces = self._hinges.rows[FORCE, : len(self._forces)].copy()
        self._pushes.append(self._pushes[-1] + push)
        self._plastic.append(self._plastic[-1] + self._flows)
        self._displacements.append(displacement)


def _is_close(moved: float, wanted: float) -> bool:
    return abs(moved - wanted) <= 1e-8 * abs(wanted) + 1e-14
