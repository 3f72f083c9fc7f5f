"""The time loop: Newmark's method in modal coordinates, with the hinges as imposed deformations.

A gauge is any quantity that is linear in the state. The hinge forces are the first gauges, and those
whose peaks are watched follow. They are read only when the masses have moved far enough for a hinge to
yield or a peak to rise. A step writes nothing but trial values until its hinges have converged.
docs/theory/solver.md has the equations.
"""

import math
from typing import NamedTuple

from linksim.common.arrays import Floats, Integers
from linksim.kernels.flow import CONVERGED, FACTORED_COUNT, FLOW, LISTED, LISTED_COUNT, Workspace, add_flows, find_flow
from linksim.kernels.hinges import (
    FORCE,
    FULL_STRENGTH_UP_TO,
    Hinges,
    any_overloaded,
    commit_flow,
    excess_force,
    follow_axial_force,
)
from linksim.kernels.jit import inlined, kernel
from linksim.kernels.lanes import WIDTH, Lanes, any_positive, larger, largest, load, size, spread, store, total
from linksim.kernels.sleep import (
    AWAKE,
    YIELDED,
    Sleep,
    awake,
    commit_jolts,
    is_disturbed,
    ring_all,
    set_alarms,
    travel_left,
    wake,
)

PAST_LIMIT = -2  # beside CONVERGED; any other outcome is the hinge that did not converge

# Rows of Stepper.modes. The squared norm of a move is the sum of its squares, each times its WEIGHT.
STIFFNESS, DAMPING, GAIN, LOAD_X, LOAD_Y, WEIGHT, MODE_ROWS = range(7)
# Rows of State.modal. PUSH is the force of all plastic deformation so far, and KICK that of this step's.
DISPLACEMENT, VELOCITY, ACCELERATION, LOAD, DRAG, PUSH, INPUT_WORK, DRAG_WORK = range(8)
_TRIAL, _TRIAL_ACCELERATION, _TRIAL_VELOCITY, _TRIAL_LOAD, _KICK, _LAST_READ, MODAL_ROWS = range(8, 15)
# Rows of State.gauges. BASE is a gauge's value with the masses held at rest.
VALUE, BASE, PEAK, LIMIT, GAUGE_ROWS = range(5)
# Rows of State.lag and State.deformations: under `initial` damping, massless points lag their TARGET.
TARGET, LAGGING, _LAG_RATE, _LAG_ACCELERATION, LAG_ROWS = range(5)
# Rows of State.links, and places in State.work
ROTATION, PEAK_ROTATION = range(2)
PLASTIC_WORK, LAG_WORK = range(2)


class Rule(NamedTuple):
    dt: float
    beta: float
    gamma: float
    kick: float  # c: 1 + a1 / dt under `elastic` damping, else 1
    lag_time: float  # a1 under `initial` damping, else 0
    lag_beta: float
    lag_gain: float


class Stepper(NamedTuple):
    """All that stays constant through a run."""

    rule: Rule
    modes: Floats
    response: Floats  # mode by gauge
    sensitivity: Floats  # one row: the inverse of the most that each gauge changes in a move of unit norm
    coupling: Floats  # hinge by mode
    release: Floats  # hinge by gauge: the fall of each gauge's BASE per unit of flow
    lag: Floats | None  # hinge by gauge: the rise of each TARGET per unit of flow. With None, no lag is compiled
    interaction: Floats  # hinge by hinge
    jolts: Floats  # hinge by block, where they may sleep
    hinge_links: Integers  # the link of each hinge, or -1
    rotation_shares: Floats  # that link's plastic rotation per unit of flow


class State(NamedTuple):
    modal: Floats
    gauges: Floats
    lag: Floats  # by gauge
    deformations: Floats  # by hinge
    links: Floats
    work: Floats


class History(NamedTuple):
    """A row per step. With no rows, nothing is recorded. Hinges that never yielded may be left at the zeros given."""

    modal: Floats  # displacements, velocities and accelerations, side by side
    plastic: Floats
    lagging: Floats
    energy: Floats  # input, damped, plastic


@inlined
def _predict(rule: Rule, modes: Floats, modal: Floats, ground_x: float, ground_y: float) -> float:
    """Returns the squared norm of the move since the gauges were last read."""
    dt, moved = rule.dt, spread(0.0)
    for j in range(0, modal.shape[1], WIDTH):
        velocity, acceleration = load(modal, VELOCITY, j), load(modal, ACCELERATION, j)
        displacement = load(modal, DISPLACEMENT, j) + dt * velocity + (0.5 - rule.beta) * dt * dt * acceleration
        velocity += (1 - rule.gamma) * dt * acceleration
        applied = ground_x * load(modes, LOAD_X, j) + ground_y * load(modes, LOAD_Y, j)
        resisted = load(modes, DAMPING, j) * velocity + load(modes, STIFFNESS, j) * displacement
        acceleration = load(modes, GAIN, j) * (applied + load(modal, PUSH, j) - resisted)
        displacement += rule.beta * dt * dt * acceleration
        store(modal, _TRIAL, j, displacement)
        store(modal, _TRIAL_VELOCITY, j, velocity)
        store(modal, _TRIAL_ACCELERATION, j, acceleration)
        store(modal, _TRIAL_LOAD, j, applied)
        move = displacement - load(modal, _LAST_READ, j)
        moved += load(modes, WEIGHT, j) * move * move
    return total(moved)


@inlined
def _read_block(response: Floats, state: State, k: int, out: Floats, out_row: int) -> None:
    modal = state.modal
    a, b, c, d = load(state.gauges, BASE, k), spread(0.0), spread(0.0), spread(0.0)
    for quarter in range(len(response) // 4):
        j = 4 * quarter
        a += modal[_TRIAL, j] * load(response, j, k)
        b += modal[_TRIAL, j + 1] * load(response, j + 1, k)
        c += modal[_TRIAL, j + 2] * load(response, j + 2, k)
        d += modal[_TRIAL, j + 3] * load(response, j + 3, k)
    store(out, out_row, k, (a + b) + (c + d))


@inlined
def _read_gauges(response: Floats, state: State, first: int, last: int, out: Floats, out_row: int) -> None:
    """Independent sums, four at a time, hide the latency of the multiply-add."""
    modal, gauges, mode_count = state.modal, state.gauges, len(response)
    k = first
    while k + 4 * WIDTH <= last:
        a, b = load(gauges, BASE, k), load(gauges, BASE, k + WIDTH)
        c, d = load(gauges, BASE, k + 2 * WIDTH), load(gauges, BASE, k + 3 * WIDTH)
        for j in range(mode_count):
            amplitude = modal[_TRIAL, j]
            a += amplitude * load(response, j, k)
            b += amplitude * load(response, j, k + WIDTH)
            c += amplitude * load(response, j, k + 2 * WIDTH)
            d += amplitude * load(response, j, k + 3 * WIDTH)
        store(out, out_row, k, a)
        store(out, out_row, k + WIDTH, b)
        store(out, out_row, k + 2 * WIDTH, c)
        store(out, out_row, k + 3 * WIDTH, d)
        k += 4 * WIDTH
    while k < last:
        _read_block(response, state, k, out, out_row)
        k += WIDTH


@inlined
def _step_lag(rule: Rule, lag: Floats, k: int) -> tuple[Lanes, Lanes, Lanes]:
    """One step of z + a1 dz/dt = target."""
    dt = rule.dt
    rate, acceleration = load(lag, _LAG_RATE, k), load(lag, _LAG_ACCELERATION, k)
    value = load(lag, LAGGING, k) + dt * rate + (0.5 - rule.lag_beta) * dt * dt * acceleration
    rate += (1 - rule.gamma) * dt * acceleration
    acceleration = rule.lag_gain * (load(lag, TARGET, k) - value - rule.lag_time * rate)
    return value + rule.lag_beta * dt * dt * acceleration, rate + rule.gamma * dt * acceleration, acceleration


@inlined
def _commit_lag(rule: Rule, lag: Floats) -> None:
    for k in range(0, lag.shape[1], WIDTH):
        value, rate, acceleration = _step_lag(rule, lag, k)
        store(lag, LAGGING, k, value)
        store(lag, _LAG_RATE, k, rate)
        store(lag, _LAG_ACCELERATION, k, acceleration)


@inlined
def _add_lag_work(state: State, work: Workspace) -> None:
    """Half of the step's viscous work at the hinges. Called before and after the step: the trapezoidal rule."""
    for place in range(work.counts[LISTED_COUNT]):
        hinge = work.indices[LISTED, place]
        state.work[LAG_WORK] += 0.5 * (state.lag[TARGET, hinge] - state.lag[LAGGING, hinge]) * work.values[FLOW, place]


@inlined
def _commit_lags(rule: Rule, lag: Floats | None, state: State, work: Workspace, yielding: bool, recorded: bool) -> None:
    if lag is not None:
        _commit_lag(rule, state.lag)
        if recorded:
            _commit_lag(rule, state.deformations)
        if yielding:
            _add_lag_work(state, work)


@inlined
def _commit_flow(stepper: Stepper, lag: Floats | None, state: State, hinges: Hinges, work: Workspace) -> None:
    rule, modal, links, work_done = stepper.rule, state.modal, state.links, 0.0
    if lag is not None:
        _add_lag_work(state, work)
    for place in range(work.counts[LISTED_COUNT]):
        hinge, flow = work.indices[LISTED, place], work.values[FLOW, place]
        if flow == 0:
            continue
        commit_flow(hinges, hinge, flow)
        state.deformations[TARGET, hinge] += flow
        held = state.gauges[BASE, hinge] + state.lag[LAGGING, hinge]
        work_done += (held + hinges.rows[FORCE, hinge]) * flow
        if stepper.hinge_links[hinge] >= 0:
            links[ROTATION, stepper.hinge_links[hinge]] += stepper.rotation_shares[hinge] * flow
    add_flows(state.gauges, BASE, -1.0, stepper.release, work, FLOW)
    add_flows(modal, _KICK, 1.0, stepper.coupling, work, FLOW)
    if lag is not None:
        add_flows(state.lag, TARGET, 1.0, lag, work, FLOW)
    for k in range(0, links.shape[1], WIDTH):
        store(links, PEAK_ROTATION, k, larger(load(links, PEAK_ROTATION, k), size(load(links, ROTATION, k))))
    through_modes = spread(0.0)  # the rest of the work of the hinge forces at the step's start
    for j in range(0, modal.shape[1], WIDTH):
        kick = load(modal, _KICK, j)
        through_modes += kick * load(modal, DISPLACEMENT, j)
        acceleration = rule.kick * load(stepper.modes, GAIN, j) * kick
        store(modal, PUSH, j, load(modal, PUSH, j) + kick)
        store(modal, _TRIAL_ACCELERATION, j, load(modal, _TRIAL_ACCELERATION, j) + acceleration)
        store(modal, _TRIAL, j, load(modal, _TRIAL, j) + rule.beta * rule.dt * rule.dt * acceleration)
    state.work[PLASTIC_WORK] += 0.5 * (work_done + total(through_modes))


@inlined
def _commit_motion(rule: Rule, modes: Floats, modal: Floats) -> None:
    for j in range(0, modal.shape[1], WIDTH):
        displacement, acceleration = load(modal, _TRIAL, j), load(modal, _TRIAL_ACCELERATION, j)
        velocity = load(modal, _TRIAL_VELOCITY, j) + rule.gamma * rule.dt * acceleration
        drag = load(modes, DAMPING, j) * velocity - (rule.kick - 1) * load(modal, _KICK, j)
        applied, half_move = load(modal, _TRIAL_LOAD, j), 0.5 * (displacement - load(modal, DISPLACEMENT, j))
        store(modal, INPUT_WORK, j, load(modal, INPUT_WORK, j) + (load(modal, LOAD, j) + applied) * half_move)
        store(modal, DRAG_WORK, j, load(modal, DRAG_WORK, j) + (load(modal, DRAG, j) + drag) * half_move)
        store(modal, DISPLACEMENT, j, displacement)
        store(modal, VELOCITY, j, velocity)
        store(modal, ACCELERATION, j, acceleration)
        store(modal, LOAD, j, applied)
        store(modal, DRAG, j, drag)
        store(modal, _KICK, j, spread(0.0))


@inlined
def _record(state: State, sleep: Sleep | None, history: History, row: int) -> None:
    modal, width = state.modal, state.modal.shape[1]
    supplied, dragged = spread(0.0), spread(0.0)
    for j in range(0, width, WIDTH):
        store(history.modal, row, j, load(modal, DISPLACEMENT, j))
        store(history.modal, row, width + j, load(modal, VELOCITY, j))
        store(history.modal, row, 2 * width + j, load(modal, ACCELERATION, j))
        supplied += load(modal, INPUT_WORK, j)
        dragged += load(modal, DRAG_WORK, j)
    if sleep is None:
        for k in range(0, history.plastic.shape[1], WIDTH):
            store(history.plastic, row, k, load(state.deformations, TARGET, k))
    else:
        for place in range(sleep.counts[YIELDED]):
            first = sleep.blocks[YIELDED, place]
            store(history.plastic, row, first, load(state.deformations, TARGET, first))
    for k in range(0, history.lagging.shape[1], WIDTH):
        store(history.lagging, row, k, load(state.deformations, LAGGING, k))
    history.energy[row, 0] = total(supplied)
    history.energy[row, 1] = total(dragged) + state.work[LAG_WORK]
    history.energy[row, 2] = state.work[PLASTIC_WORK]


@inlined
def _safe_move(stepper: Stepper, state: State, hinges: Hinges, sleep: Sleep | None) -> float:
    """The squared norm within which, by Cauchy and Schwarz, no hinge yields and no peak rises."""
    rule, rows, gauges, watched = stepper.rule, hinges.rows, state.gauges, hinges.rows.shape[1]
    if rule.lag_time and rule.lag_beta != rule.gamma / 2:
        return 0.0  # the lag may then overshoot, by no bound known here
    worst = spread(-1e150)
    for k in range(0 if sleep is None else watched, gauges.shape[1], WIDTH):
        if k < watched:
            excess = excess_force(rows, k)
        else:
            margin = load(gauges, PEAK, k) - size(load(gauges, VALUE, k))
            excess = -1e-50 - margin  # room for gauges stuck at 0
        if rule.lag_time:
            excess += 2.0 * size(load(state.lag, TARGET, k) - load(state.lag, LAGGING, k))
        worst = larger(excess * load(stepper.sensitivity, 0, k), worst)
    room = -largest(worst)
    if sleep is not None:
        room = min(room, travel_left(sleep))
    for k in range(len(hinges.reduced)):
        axial = hinges.reduced[k, 1]
        reach = abs(rows[FORCE, axial]) + 2 * abs(state.lag[TARGET, axial] - state.lag[LAGGING, axial])
        room = min(room, (FULL_STRENGTH_UP_TO - reach) * stepper.sensitivity[0, axial])
    _mark_as_read(state.modal)
    return room * room if room > 0 else 0.0


@inlined
def _mark_as_read(modal: Floats) -> None:
    for j in range(0, modal.shape[1], WIDTH):
        store(modal, _LAST_READ, j, load(modal, DISPLACEMENT, j))


@inlined
def _read_hinges(
    stepper: Stepper, lag: Floats | None, state: State, hinges: Hinges, sleep: Sleep | None, moved: float
) -> bool:
    """True if one is overloaded."""
    forces = hinges.rows
    if sleep is not None:
        wake(sleep, math.sqrt(moved))
        excess = spread(0.0)
        for first in sleep.blocks[AWAKE, : sleep.counts[AWAKE]]:
            _read_block(stepper.response, state, int(first), forces, FORCE)
            excess = larger(excess, excess_force(forces, first))
        return any_positive(excess)
    _read_gauges(stepper.response, state, 0, forces.shape[1], forces, FORCE)
    if lag is not None:
        for k in range(0, forces.shape[1], WIDTH):
            store(forces, FORCE, k, load(forces, FORCE, k) + _step_lag(stepper.rule, state.lag, k)[0])
    if len(hinges.reduced):
        follow_axial_force(hinges, 0.0)
    return any_overloaded(forces)


@inlined
def _watch(stepper: Stepper, state: State, first: int) -> bool:
    """Raise the peaks of the watched gauges. True if one has passed its limit."""
    gauges, excess = state.gauges, spread(0.0)
    _read_gauges(stepper.response, state, first, gauges.shape[1], gauges, VALUE)
    for k in range(first, gauges.shape[1], WIDTH):
        value = load(gauges, VALUE, k) + load(state.lag, LAGGING, k)
        store(gauges, VALUE, k, value)
        store(gauges, PEAK, k, larger(load(gauges, PEAK, k), size(value)))
        excess = larger(excess, size(value) - load(gauges, LIMIT, k))
    return any_positive(excess)


@kernel
def advance(
    stepper: Stepper,
    state: State,
    hinges: Hinges,
    work: Workspace,
    sleep: Sleep | None,
    ground: Floats,
    scale: float,
    history: History,
) -> tuple[int, int]:
    """One step to each row of `ground`. Returns the number of steps made, and how the last one tried ended."""
    rule, safe_move = stepper.rule, 0.0
    work.counts[FACTORED_COUNT] = 0  # the factor may be another time step's
    if sleep is not None:
        ring_all(sleep)
    for step in range(len(ground)):
        moved = _predict(rule, stepper.modes, state.modal, scale * ground[step, 0], scale * ground[step, 1])
        reading = not moved < safe_move
        yielding = reading and _read_hinges(stepper, stepper.lag, state, hinges, sleep, moved)
        while yielding:
            outcome = find_flow(stepper.interaction, hinges, work, awake(sleep))
            if sleep is not None and is_disturbed(sleep, stepper.jolts, work, outcome):
                yielding = _read_hinges(stepper, stepper.lag, state, hinges, sleep, 0.0)
            elif outcome != CONVERGED:
                return step, outcome
            else:
                _commit_flow(stepper, stepper.lag, state, hinges, work)
                if sleep is not None:
                    commit_jolts(sleep, work)
                break

        _commit_motion(rule, stepper.modes, state.modal)
        _commit_lags(rule, stepper.lag, state, work, yielding, len(history.modal) > 0)
        if sleep is not None and reading:
            set_alarms(sleep, hinges.rows, stepper.sensitivity)
            _mark_as_read(state.modal)
        if len(history.modal):
            _record(state, sleep, history, step)
        if reading:
            if _watch(stepper, state, hinges.rows.shape[1]):
                return step + 1, PAST_LIMIT
            safe_move = 0.0 if yielding else _safe_move(stepper, state, hinges, sleep)
    return len(ground), CONVERGED
