"""One run of the time loop: its state, step cutting, and how it ends."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.hinge_set import hinge_name
from linksim.common.arrays import Floats, Integers
from linksim.common.errors import InputError
from linksim.common.naming import option
from linksim.elements.hinge import fresh_copy
from linksim.kernels import flow, lanes, newmark, sleep
from linksim.motions.motion import Motion
from linksim.results.status import COLLAPSED, COMPLETED, NOT_CONVERGED

MAX_STEPS = 20_000_000
MAX_CUTS = 6  # a step is halved down to 1/64
_CHUNK_VALUES = 1_000_000  # recorded per kernel call, which is also how often Ctrl-C is heard
_STRETCH_STEPS = 512
_UNRECORDED = newmark.History(*(np.zeros((0, 0)) for _ in range(4)))


@dataclass(frozen=True)
class Trajectory:
    """The state at every step, from the one at rest. Only hinges that yielded have a column."""

    displacements: Floats  # by mode
    velocities: Floats
    accelerations: Floats
    hinges: Integers
    plastic: Floats
    lagging: Floats  # no columns unless they differ from the plastic deformations
    energy: Floats  # input, damped, plastic


class Integration:
    def __init__(self, dynamics: Dynamics, motion: Motion, scale: float, substeps: int | None = None) -> None:
        if not (math.isfinite(scale) and abs(scale) <= 1e6):
            raise InputError(f"{option('scale')}: {scale:g} is not a usable factor.")
        self.dynamics, self.scale = dynamics, float(scale)
        self.substeps = substeps or dynamics.options.substeps
        self.dt = motion.dt / self.substeps
        _check_stable(dynamics, motion.dt)
        self.ground = _ground_at_steps(dynamics, motion, self.substeps)
        self.steps, self.cuts, self.seconds = 0, 0, 0.0
        self.status, self.message = COMPLETED, ""

        count, gauge_count = len(dynamics.hinges.kinds), len(dynamics.at_rest)
        self.hinges = fresh_copy(dynamics.hinges)
        self.work = flow.new_workspace(count, dynamics.options.iteration_limit)
        self.sleep = sleep.new_sleep(count) if dynamics.sleeps else None
        self.state = state = newmark.State(
            modal=lanes.zeros(newmark.MODAL_ROWS, len(dynamics.response)),
            gauges=lanes.zeros(newmark.GAUGE_ROWS, gauge_count),
            lag=lanes.zeros(newmark.LAG_ROWS, gauge_count),
            deformations=lanes.zeros(newmark.LAG_ROWS, count),
            links=lanes.zeros(2, dynamics.link_count),
            work=lanes.apart(np.zeros(2)),
        )
        state.gauges[newmark.BASE] = dynamics.at_rest
        state.gauges[newmark.PEAK] = np.abs(dynamics.at_rest)
        state.gauges[newmark.LIMIT] = np.inf
        state.gauges[newmark.LIMIT, dynamics.drift_gauges] = dynamics.options.collapse_drift
        modes = dynamics.stepper(self.dt).modes
        ground_x, ground_y = self.scale * self.ground[0]
        first_load = ground_x * modes[newmark.LOAD_X] + ground_y * modes[newmark.LOAD_Y]
        state.modal[newmark.LOAD] = state.modal[newmark.ACCELERATION] = first_load

    @property
    def iterations(self) -> int:
        return int(self.work.counts[flow.ITERATIONS])

    def run(self) -> None:
        """Keep only the peaks, which stay in `state`."""
        self._advance_to(len(self.ground) - 1, _UNRECORDED)

    def stretches(self) -> Iterator[newmark.History]:
        """Run a few steps at a time, and show each lot. The next overwrites it."""
        buffer = self._buffer(_STRETCH_STEPS)
        while self.status == COMPLETED and (first := self.steps) < len(self.ground) - 1:
            self._advance_to(min(first + len(buffer.modal), len(self.ground) - 1), buffer)
            if self.steps > first:
                yield newmark.History(*(table[: self.steps - first] for table in buffer))

    def record(self) -> Trajectory:
        width, hinge_width = self.state.modal.shape[1], self.state.deformations.shape[1]
        buffer = self._buffer(len(self.ground))
        rows = len(buffer.modal)
        modal, energy = np.empty((len(self.ground), 3 * width)), np.zeros((len(self.ground), 3))
        modal[0] = np.append(np.zeros(2 * width), self.state.modal[newmark.ACCELERATION])
        self._call_kernel(self.dt, self.ground[:0], buffer)  # compiles, if need be, before the clock starts
        self.seconds = 0.0
        yielded, chunks = np.zeros(hinge_width, bool), []
        while self.status == COMPLETED and self.steps < len(self.ground) - 1:
            first = self.steps + 1
            history = buffer._replace(modal=modal[first:], energy=energy[first:])
            self._advance_to(min(self.steps + rows, len(self.ground) - 1), history)
            span, made = slice(first, self.steps + 1), self.steps + 1 - first
            stirred = sleep.yielded_hinges(self.sleep) if self.sleep else slice(None)
            yielded[stirred] |= buffer.plastic[:made, stirred].any(axis=0)
            kept = np.flatnonzero(yielded)
            chunks.append((span, kept, [part[:made, kept] for part in (buffer.plastic, buffer.lagging) if part.size]))

        hinges, total = np.flatnonzero(yielded), self.steps + 1
        plastic, lagging = np.zeros((total, len(hinges))), np.zeros((total, len(hinges) * self.dynamics.lags))
        for span, kept, parts in chunks:
            for whole, part in zip((plastic, lagging), parts, strict=False):
                whole[span, np.searchsorted(hinges, kept)] = part
        motion = modal[:total].reshape(total, 3, width)[..., : len(self.dynamics.modes.frequencies)]
        return Trajectory(motion[:, 0], motion[:, 1], motion[:, 2], hinges, plastic, lagging, energy[:total])

    def gauges_at_rest(self) -> Floats:
        """Where the gauges settle if no hinge yields again."""
        state, count = self.state, len(self.dynamics.modes.frequencies)
        amplitudes = state.modal[newmark.PUSH, :count] / self.dynamics.modes.frequencies**2
        return state.gauges[newmark.BASE] + state.lag[newmark.TARGET] + amplitudes @ self.dynamics.response[:count]

    def _buffer(self, most_rows: int) -> newmark.History:
        width, hinge_width = self.state.modal.shape[1], self.state.deformations.shape[1]
        rows = min(max(_CHUNK_VALUES // (3 * width + 2 * hinge_width), 1), most_rows)
        lagging_width = hinge_width if self.dynamics.lags else 0
        by_hinge = np.full((rows, hinge_width), 0.0), np.full((rows, lagging_width), 0.0)
        return newmark.History(np.empty((rows, 3 * width)), *by_hinge, np.empty((rows, 3)))

    def _advance_to(self, last: int, history: newmark.History) -> None:
        first = self.steps
        while self.steps < last and self.status == COMPLETED:
            made, outcome = self._call_kernel(
                self.dt, self.ground[self.steps + 1 : last + 1], _from_row(history, self.steps - first)
            )
            self.steps += made
            if outcome >= 0:
                start, end = self.ground[self.steps : self.steps + 2]
                outcome = self._cut(start, end, 1, _from_row(history, self.steps - first))
                self.steps += outcome < 0
            if outcome != flow.CONVERGED:
                self._stop(outcome)

    def _cut(self, start: Floats, end: Floats, depth: int, history: newmark.History) -> int:
        """Cross a step in two halves, cutting each again if it fails. Every piece overwrites the same row."""
        self.cuts += 1
        middle, outcome = (start + end) / 2, flow.CONVERGED
        for before, after in ((start, middle), (middle, end)):
            outcome = self._call_kernel(self.dt / 2**depth, np.array([after]), history)[1]
            if outcome >= 0 and depth < MAX_CUTS:
                outcome = self._cut(before, after, depth + 1, history)
            if outcome >= 0:
                break
        return outcome

    def _call_kernel(self, dt: float, ground: Floats, history: newmark.History) -> tuple[int, int]:
        stepper = self.dynamics.stepper(dt)
        started = time.perf_counter()
        ending = newmark.advance(stepper, self.state, self.hinges, self.work, self.sleep, ground, self.scale, history)
        self.seconds += time.perf_counter() - started
        return ending

    def _stop(self, outcome: int) -> None:
        when = f"t = {self.steps * self.dt:.3f} s"
        if outcome == newmark.PAST_LIMIT:
            storey, way = divmod(int(self.dynamics.worst_drifts(self.state.gauges[newmark.PEAK]).argmax()), 2)
            self.status = COLLAPSED
            limit = self.dynamics.options.collapse_drift
            self.message = f"At {when} the drift of storey {storey + 1} along {'xy'[way]} passed {limit:g}."
        else:
            self.status = NOT_CONVERGED
            self.message = (
                f"After {when}, {hinge_name(self.dynamics.loaded.assembly, outcome)} did not converge, even with "
                f"the step cut to 1/{2**MAX_CUTS}. The results end there."
            )


def _from_row(history: newmark.History, row: int) -> newmark.History:
    return newmark.History(*(table[row:] for table in history)) if row else history


def _ground_at_steps(dynamics: Dynamics, motion: Motion, substeps: int) -> Floats:
    samples = motion.npts + math.ceil(dynamics.options.free_vibration_s / motion.dt - 1e-9)
    if (samples - 1) * substeps > MAX_STEPS:
        raise InputError(
            f"{motion.name}: {(samples - 1) * substeps:,} steps are over the limit of {MAX_STEPS:,}. "
            f"Use fewer {option('substeps')}."
        )
    ground = np.zeros((samples, 2))
    ground[: motion.npts] = motion.acceleration_g
    if substeps == 1:
        return ground
    fine, rise = np.empty(((samples - 1) * substeps + 1, 2)), np.diff(ground, axis=0) / substeps
    fine[-1] = ground[-1]
    for part in range(substeps):
        for way in (0, 1):  # numpy is slow over rows of two
            fine[part:-1:substeps, way] = ground[:-1, way] + part * rise[:, way]
    return fine


def _check_stable(dynamics: Dynamics, sample_dt: float) -> None:
    options = dynamics.options
    if (shortfall := options.gamma / 2 - options.beta) > 0:
        needed = math.floor(sample_dt * dynamics.modes.frequencies[-1] * math.sqrt(shortfall)) + 1
        if options.substeps < needed:
            raise InputError(
                f"{option('beta')}: Newmark's method with beta = {options.beta:g} is unstable for this model's "
                f"shortest period, {dynamics.modes.periods[-1]:.4f} s. Use {option('substeps', needed)} or more."
            )
