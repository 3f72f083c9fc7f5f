"""Finds the plastic flow that brings overloaded hinges back to their strength.

Flow lowers the hinge forces by `interaction @ flow`. That matrix is symmetric, so the answer is a minimum
of an energy. Newton's method descends to it over the yielding hinges alone, and never lets a flow change
sign within a step of its own, which is what makes plain switching of the yielding set cycle.
"""

from typing import NamedTuple

import numpy as np

from linksim.common.arrays import Floats, Indices, Integers
from linksim.kernels import lanes
from linksim.kernels.cholesky import factorise_row, substitute
from linksim.kernels.hinges import (
    FORCE,
    LOWER,
    STIFFNESS,
    TOLERANCE,
    UPPER,
    Hinges,
    excess_force,
    follow_axial_force,
    resist,
)
from linksim.kernels.jit import inlined, kernel, subroutine
from linksim.kernels.lanes import WIDTH, any_positive, load, store
from linksim.kernels.laws import BILINEAR
from linksim.kernels.laws.layout import STRENGTH

CONVERGED = -1
# Hinges that form a mechanism make the tangent singular. This share of each one's own stiffness, added to
# the tangent alone, makes them share the flow evenly. It does not enter the residual.
_SHIFT = 1e-10
_MOST_GAP = 1e-6  # of a hinge's strength

# Rows of Workspace.indices: hinges that were overloaded in this step; the places in that list of those
# that yield now; the hinges whose rows stand in the factor; and, by hinge, 1 for those in the list.
LISTED, _YIELDING, _FACTORED, _IS_LISTED = range(4)
# Rows of Workspace.values, by place in the list, and from _STEP on by place among the yielding.
FLOW, _UNAPPLIED, _FORCE, _DIRECTION, _RESIDUAL, _SLOPE, _STEP, _RELIEF, _FACTORED_SLOPE = range(9)
LISTED_COUNT, FACTORED_COUNT, ITERATIONS, _ITERATION_LIMIT = range(4)


class Workspace(NamedTuple):
    indices: Indices
    values: Floats
    factor: Floats
    counts: Integers


def new_workspace(hinge_count: int, iteration_limit: int | None = None) -> Workspace:
    counts = np.zeros(4, np.int64)
    counts[_ITERATION_LIMIT] = 200 + hinge_count if iteration_limit is None else iteration_limit
    indices = np.zeros((4, lanes.padded(hinge_count)), np.uint32)
    values, factor = lanes.zeros(9, hinge_count), lanes.zeros(hinge_count, hinge_count)
    return Workspace(lanes.apart(indices), values, factor, lanes.apart(counts))


@inlined
def _list_overloaded(rows: Floats, work: Workspace, awake: Indices | None, count: int) -> int:
    for block in range(rows.shape[1] // WIDTH if awake is None else len(awake)):
        first = WIDTH * block if awake is None else int(awake[block])
        if not any_positive(excess_force(rows, first)):
            continue
        for hinge in range(first, first + WIDTH):
            force = rows[FORCE, hinge]
            if (force > rows[UPPER, hinge] or force < rows[LOWER, hinge]) and not work.indices[_IS_LISTED, hinge]:
                work.indices[_IS_LISTED, hinge] = 1
                work.indices[LISTED, count] = hinge
                work.values[FLOW, count] = 0.0
                count += 1
    return count


@inlined
def _find_residuals(hinges: Hinges, work: Workspace, count: int) -> tuple[int, int]:
    """Returns the number of yielding hinges, and the one furthest from its law or CONVERGED."""
    values = work.values
    yielding, worst, worst_ratio = 0, CONVERGED, TOLERANCE
    for place in range(count):
        hinge, flow, force = work.indices[LISTED, place], values[FLOW, place], values[_FORCE, place]
        if flow != 0:
            direction = 1.0 if flow > 0 else -1.0
        elif force > hinges.rows[UPPER, hinge]:
            direction = 1.0
        elif force < hinges.rows[LOWER, hinge]:
            direction = -1.0
        else:
            continue
        resisted, values[_SLOPE, place] = resist(hinges, hinge, direction, flow)
        values[_DIRECTION, place], values[_RESIDUAL, place] = direction, force - resisted
        work.indices[_YIELDING, yielding] = place
        yielding += 1
        strength = hinges.parameters[hinge, STRENGTH]
        if not abs(force - resisted) <= worst_ratio * strength:  # true for NaN too
            worst, worst_ratio = hinge, abs(force - resisted) / strength
    return yielding, worst


@inlined
def _factorise(interaction: Floats, rows: Floats, work: Workspace, size: int, least_slope: float) -> bool:
    """Factorise the tangent, keeping the rows that the last one shares with it. False if it is indefinite."""
    indices, values = work.indices, work.values
    kept = work.counts[FACTORED_COUNT]
    definite = True
    for row in range(size):
        place = indices[_YIELDING, row]
        hinge, slope = indices[LISTED, place], max(values[_SLOPE, place], least_slope)
        if row < kept and indices[_FACTORED, row] == hinge and values[_FACTORED_SLOPE, row] == slope:
            continue
        kept = 0
        indices[_FACTORED, row], values[_FACTORED_SLOPE, row] = hinge, slope
        for column in range(row + 1):
            work.factor[row, column] = interaction[hinge, indices[_FACTORED, column]]
        shift = _SHIFT * rows[STIFFNESS, hinge]
        work.factor[row, row] += slope + shift
        definite &= factorise_row(work.factor, row, shift)
    work.counts[FACTORED_COUNT] = max(kept, size) if definite else 0
    return definite


@inlined
def _find_step(interaction: Floats, rows: Floats, work: Workspace, size: int) -> int:
    """Newton's step, without the hinges that it would start the wrong way. Returns how many are left."""
    indices, values = work.indices, work.values
    least_slope = -np.inf
    while True:
        if not _factorise(interaction, rows, work, size, least_slope) and least_slope < 0:
            least_slope = 0.0  # softening outruns the frame: go downhill as if strength held
            continue
        for row in range(size):
            values[_STEP, row] = values[_RESIDUAL, indices[_YIELDING, row]]
        substitute(work.factor, size, values, _STEP)
        left = 0
        for row in range(size):
            place = indices[_YIELDING, row]
            if values[FLOW, place] != 0 or values[_DIRECTION, place] * values[_STEP, row] > 0:
                indices[_YIELDING, left] = place
                left += 1
        if left == size:
            return size
        size = left


@subroutine
def _descent_left(hinges: Hinges, work: Workspace, size: int, share: float) -> float:
    """How fast the energy still falls along the step, after this share of it."""
    values, descent = work.values, 0.0
    for row in range(size):
        place = work.indices[_YIELDING, row]
        flow = values[FLOW, place] + share * values[_STEP, row]
        resisted = resist(hinges, work.indices[LISTED, place], values[_DIRECTION, place], flow)[0]
        descent += values[_STEP, row] * (values[_FORCE, place] - share * values[_RELIEF, place] - resisted)
    return descent


@subroutine
def _search_line(hinges: Hinges, work: Workspace, size: int, share: float) -> float:
    """Shorten a step that a bend in some law has carried well past the lowest energy."""
    enough = 0.0
    for row in range(size):
        enough += 0.1 * work.values[_STEP, row] * work.values[_RESIDUAL, work.indices[_YIELDING, row]]
    short, long = 0.0, share
    for _ in range(60):
        descent = _descent_left(hinges, work, size, share)
        if descent < -enough:
            long = share
        elif descent > enough and share < long:
            short = share
        else:
            break
        share = (short + long) / 2
    return share


@inlined
def _take_step(
    interaction: Floats, hinges: Hinges, curved: bool | None, work: Workspace, count: int, size: int
) -> None:
    indices, values = work.indices, work.values
    for place in range(count):
        hinge, relief = indices[LISTED, place], 0.0
        for row in range(size):
            relief += interaction[hinge, indices[_FACTORED, row]] * values[_STEP, row]
        values[_RELIEF, place] = relief
    share, linear = 1.0, True
    for row in range(size):
        place = indices[_YIELDING, row]
        linear &= hinges.kinds[indices[LISTED, place]] == BILINEAR
        if values[_DIRECTION, place] * (values[FLOW, place] + share * values[_STEP, row]) < 0:
            share = -values[FLOW, place] / values[_STEP, row]
    if curved is not None and not linear:
        share = _search_line(hinges, work, size, share)
    for row in range(size):
        place = indices[_YIELDING, row]
        before = values[FLOW, place]
        after = before + share * values[_STEP, row]
        values[FLOW, place] = after if values[_DIRECTION, place] * after > 1e-13 * abs(before) else 0.0
    for place in range(count):
        values[_FORCE, place] -= share * values[_RELIEF, place]


@inlined
def _add_to_block(into: Floats, row: int, k: int, sign: float, by_hinge: Floats, work: Workspace, flows: int) -> None:
    added = load(into, row, k)
    for place in range(work.counts[LISTED_COUNT]):
        added += sign * work.values[flows, place] * load(by_hinge, work.indices[LISTED, place], k)
    store(into, row, k, added)


@inlined
def add_flows(into: Floats, row: int, sign: float, by_hinge: Floats, work: Workspace, flow_row: int) -> None:
    """Add to a row the rows of the listed hinges, each times its flow."""
    count, width = work.counts[LISTED_COUNT], into.shape[1]
    k = 0
    while k + 3 * WIDTH <= width:  # independent sums hide the latency of the multiply-add
        a, b, c = load(into, row, k), load(into, row, k + WIDTH), load(into, row, k + 2 * WIDTH)
        for place in range(count):
            hinge, flow = work.indices[LISTED, place], sign * work.values[flow_row, place]
            a += flow * load(by_hinge, hinge, k)
            b += flow * load(by_hinge, hinge, k + WIDTH)
            c += flow * load(by_hinge, hinge, k + 2 * WIDTH)
        store(into, row, k, a)
        store(into, row, k + WIDTH, b)
        store(into, row, k + 2 * WIDTH, c)
        k += 3 * WIDTH
    while k < width:
        _add_to_block(into, row, k, sign, by_hinge, work, flow_row)
        k += WIDTH


@inlined
def _find_astray(hinges: Hinges, work: Workspace, count: int) -> int:
    """A hinge whose iterated force is not the one that the flows give, as after diverging; or CONVERGED."""
    for place in range(count):
        hinge = work.indices[LISTED, place]
        gap = abs(hinges.rows[FORCE, hinge] - work.values[_FORCE, place])
        if not gap <= _MOST_GAP * hinges.parameters[hinge, STRENGTH]:  # true for NaN too
            return np.int64(hinge)  # type: ignore[return-value]
    return CONVERGED


@inlined
def find_flow(interaction: Floats, hinges: Hinges, work: Workspace, awake: Indices | None) -> int:
    """From the trial forces in the FORCE row, leave there the final ones, and in `work` the flow of each
    listed hinge. Nothing is committed. Returns CONVERGED, or the hinge that is furthest from its law.

    `awake` has the first hinge of each block that takes part. With None, all do.
    """
    rows, values = hinges.rows, work.values
    count, iterations, worst = 0, 0, CONVERGED
    while worst == CONVERGED:
        weakened = follow_axial_force(hinges, TOLERANCE) if count else CONVERGED
        settled, count = count, _list_overloaded(rows, work, awake, count)
        if count == settled and weakened == CONVERGED:
            break
        for place in range(count):
            values[_FORCE, place] = rows[FORCE, work.indices[LISTED, place]]
            values[_UNAPPLIED, place] = -values[FLOW, place]
        while True:
            size, worst = _find_residuals(hinges, work, count)
            if worst == CONVERGED or iterations >= work.counts[_ITERATION_LIMIT]:
                break
            iterations += 1
            _take_step(interaction, hinges, hinges.curved, work, count, _find_step(interaction, rows, work, size))
        for place in range(count):
            values[_UNAPPLIED, place] += values[FLOW, place]
        work.counts[LISTED_COUNT] = count
        if awake is None:
            add_flows(rows, FORCE, -1.0, interaction, work, _UNAPPLIED)
        else:
            for first in awake:
                _add_to_block(rows, FORCE, int(first), -1.0, interaction, work, _UNAPPLIED)
        if worst == CONVERGED:
            worst = _find_astray(hinges, work, count)
    for place in range(count):
        work.indices[_IS_LISTED, work.indices[LISTED, place]] = 0
    work.counts[LISTED_COUNT] = count
    work.counts[ITERATIONS] += iterations
    return worst


@kernel
def try_forces(interaction: Floats, hinges: Hinges, work: Workspace, flows: Floats) -> int:
    """`find_flow` for callers in Python, with the flow of every hinge put in `flows`."""
    follow_axial_force(hinges, 0.0)
    worst = find_flow(interaction, hinges, work, None)
    for hinge in range(len(flows)):
        flows[hinge] = 0.0
    for place in range(work.counts[LISTED_COUNT]):
        flows[work.indices[LISTED, place]] = work.values[FLOW, place]
    return worst
