"""The extremes of members' forces over a history, eight members at a time.

Every force at every step would be the costliest product of a run. So a mark every few steps is taken first, and then
only the stretches between that could hold an extreme.

A table of forces is one lane wide. Its rows are in five equal lots, one for each basic force but torsion.
"""

from typing import NamedTuple

from linksim.common.arrays import Floats, Integers
from linksim.kernels.jit import inlined, kernel, subroutine
from linksim.kernels.lanes import (
    WIDTH,
    Lanes,
    any_positive,
    larger,
    load,
    size,
    smaller,
    spread,
    store,
    unless_negative,
)

CORNER_SHARE = 0.85  # of a section's axial strength lies in its flanges; see elements/member_hinges.py

# Rows of `members`: what each member brings. SPAN is the moment of its own load at mid-length, and END_SHEAR that
# load's shear at the ends. CREST is 1 / (8 SPAN), or 0. Then come four inverse strengths and five inverse capacities.
PER_LENGTH, SPAN, WEAK_SPAN, CREST, WEAK_CREST, END_SHEAR = range(6)
PER_AXIAL, PER_MOMENT, PER_WEAK_MOMENT, PER_SHEAR = range(6, 10)
PER_TENSION_CAPACITY, PER_COMPRESSION_CAPACITY, PER_MOMENT_CAPACITY = range(10, 13)
PER_WEAK_CAPACITY, PER_SHEAR_CAPACITY, MEMBER_ROWS = range(13, 16)
# Rows of `extremes`. The first holds the greatest compression, so that all of them rise.
EXTREMES = ("axial_min", "axial_max", "moment", "weak_moment", "shear", "yield_ratio", "capacity_ratio")
CAPACITY_RATIO, CAPACITY_STEP, EXTREME_ROWS = range(6, 9)  # the step at which that ratio is reached
_ROUND_OFF = 1e-9  # kN, kN m or a ratio: what a force that stays put may seem to move by

STEPS_AT_ONCE = 6  # their sums fill the registers of a processor with AVX2


class Sampled(NamedTuple):
    states: Floats  # by step
    stride: int  # from one mark to the next
    gaps: Floats  # by stretch: how far each state strays from the line that joins the two marks


class Tables(NamedTuple):
    """Each lot has STEPS_AT_ONCE spare rows. Those of forces that the members do not carry stay zero."""

    marks: Floats
    gaps: Floats
    between: Floats


Moments = tuple[Lanes, Lanes, Lanes]  # their sizes in one plane: at the start, at the end and in the span


@inlined
def moments_of(members: Floats, k: int, plane: int, start: Lanes, end: Lanes) -> Moments:
    """In the span: at the crest of the parabola that the member's own load adds; without a load, at mid-length."""
    offset = smaller(larger((start + end) * load(members, CREST + plane, k), spread(-0.5)), spread(0.5))
    crest = 0.5 * (end - start) + (start + end) * offset + load(members, SPAN + plane, k) * (1 - 4 * offset * offset)
    return size(start), size(end), size(crest)


@inlined
def shear_of(members: Floats, k: int, start: Lanes, end: Lanes) -> Lanes:
    return size(start + end) * load(members, PER_LENGTH, k) + load(members, END_SHEAR, k)


@inlined
def yield_ratio(members: Floats, k: int, axial: Lanes, strong: Moments, weak: Moments, shear: Lanes) -> Lanes:
    """The worst of a member's two ends, its span and its shear."""
    squash, worst = axial * load(members, PER_AXIAL, k), shear * load(members, PER_SHEAR, k)
    for place in range(3):
        one, other = strong[place] * load(members, PER_MOMENT, k), weak[place] * load(members, PER_WEAK_MOMENT, k)
        worst = larger(worst, larger(squash + CORNER_SHARE * larger(one, other), one + other))
    return worst


@inlined
def _demands(
    members: Floats, k: int, pull: Lanes, push: Lanes, strong: Moments, weak: Moments, shear: Lanes, at_most: bool
) -> tuple[Lanes, ...]:
    """As EXTREMES. The capacity ratio is CYTHYE Eq 11.1, which can fall as the axial ratio passes 0.2: with
    `at_most`, it is the most that any forces up to these give."""
    moment, weak_moment = larger(larger(strong[0], strong[1]), strong[2]), larger(larger(weak[0], weak[1]), weak[2])
    used = larger(pull * load(members, PER_TENSION_CAPACITY, k), push * load(members, PER_COMPRESSION_CAPACITY, k))
    bending = moment * load(members, PER_MOMENT_CAPACITY, k) + weak_moment * load(members, PER_WEAK_CAPACITY, k)
    light = 0.5 * smaller(used, spread(0.2)) + bending
    capacity = unless_negative(used - 0.2, used + 8 / 9 * bending, light)
    capacity = larger(larger(capacity, light if at_most else capacity), shear * load(members, PER_SHEAR_CAPACITY, k))
    yielding = yield_ratio(members, k, larger(pull, push), strong, weak, shear)
    return push, pull, moment, weak_moment, shear, yielding, capacity


@inlined
def _bound(members: Floats, k: int, plane: int, tables: Tables, stretch: int) -> tuple[Moments, Lanes]:
    """Of the moments and the shear in a stretch. Along the line that joins its marks, the crest passes its values
    at both only towards the moment at mid-length. No moment changes by more than the larger end moment does."""
    lot, zero = len(tables.marks) // 5, spread(0.0)
    at_start, at_end, in_span, shear = zero, zero, zero, zero
    row = (1 + 2 * plane) * lot + stretch
    for mark in range(row, row + 2):
        start, end = load(tables.marks, mark, 0), load(tables.marks, mark + lot, 0)
        own = moments_of(members, k, plane, start, end)
        middle = size(0.5 * (end - start) + load(members, SPAN + plane, k))
        at_start, at_end = larger(at_start, own[0]), larger(at_end, own[1])
        in_span, shear = larger(in_span, larger(own[2], middle)), larger(shear, shear_of(members, k, start, end))
    start, end = load(tables.gaps, row, 0), load(tables.gaps, row + lot, 0)
    moments = at_start + start, at_end + end, in_span + larger(start, end)
    return moments, shear + (start + end) * load(members, PER_LENGTH, k)


@inlined
def _is_open(members: Floats, k: int, tables: Tables, stretch: int, extremes: Floats) -> bool:
    """Whether a member could pass its `extremes` within the stretch."""
    first, last = load(tables.marks, stretch, 0), load(tables.marks, stretch + 1, 0)
    gap, excess = load(tables.gaps, stretch, 0), spread(0.0)
    strong, shear = _bound(members, k, 0, tables, stretch)
    weak = _bound(members, k, 1, tables, stretch)[0]
    most = _demands(members, k, larger(first, last) + gap, gap - smaller(first, last), strong, weak, shear, True)
    for row in range(len(EXTREMES)):
        excess = larger(excess, most[row] - load(extremes, row, k))
    return any_positive(excess - _ROUND_OFF)


@subroutine
def _widen(members: Floats, k: int, forces: Floats, steps: range, extremes: Floats) -> None:
    lot = len(forces) // 5
    for row, step in enumerate(steps):
        axial, start, end = load(forces, row, 0), load(forces, lot + row, 0), load(forces, 2 * lot + row, 0)
        strong, shear = moments_of(members, k, 0, start, end), shear_of(members, k, start, end)
        weak = moments_of(members, k, 1, load(forces, 3 * lot + row, 0), load(forces, 4 * lot + row, 0))
        demands = _demands(members, k, axial, -1.0 * axial, strong, weak, shear, False)
        spare, known = load(extremes, CAPACITY_RATIO, k) - demands[CAPACITY_RATIO], load(extremes, CAPACITY_STEP, k)
        store(extremes, CAPACITY_STEP, k, unless_negative(spare, known, spread(float(step))))
        for kind in range(len(EXTREMES)):
            store(extremes, kind, k, larger(load(extremes, kind, k), demands[kind]))


@subroutine
def _find_forces(influence: Floats, k: int, carried: Integers, states: Floats, steps: range, forces: Floats) -> None:
    lot, count, last, by = len(forces) // 5, states.shape[1], len(states) - 1, steps.step
    for place in range(len(carried)):
        first, row = (k // WIDTH * len(carried) + place) * count, carried[place] * lot
        for step in range(steps.start, steps.stop, STEPS_AT_ONCE * by):
            rows = step, min(step + by, last), min(step + 2 * by, last)
            more = min(step + 3 * by, last), min(step + 4 * by, last), min(step + 5 * by, last)
            a = b = c = d = e = f = spread(0.0)
            for j in range(count):
                per_unit = load(influence, first + j, 0)
                a, b = a + states[rows[0], j] * per_unit, b + states[rows[1], j] * per_unit
                c, d = c + states[rows[2], j] * per_unit, d + states[more[0], j] * per_unit
                e, f = e + states[more[1], j] * per_unit, f + states[more[2], j] * per_unit
            for sums in (a, b, c, d, e, f):
                store(forces, row, 0, sums)
                row += 1


@kernel
def widen_envelopes(
    influence: Floats,
    sizes: Floats,
    carried: Integers,
    members: Floats,
    history: Sampled,
    tables: Tables,
    extremes: Floats,
) -> None:
    """The rows of `influence` are by lane of members, force among `carried`, and state. `sizes` is without signs."""
    states, stride, stretches = history.states, history.stride, len(history.gaps)
    marks = range(0, len(states), stride)
    for k in range(0, members.shape[1], WIDTH):
        _find_forces(influence, k, carried, states, marks, tables.marks)
        _widen(members, k, tables.marks, marks, extremes)
        _find_forces(sizes, k, carried, history.gaps, range(stretches), tables.gaps)
        for stretch in range(stretches + 1):
            if stretch == stretches or _is_open(members, k, tables, stretch, extremes):  # the last has no line
                steps = range(stretch * stride + 1, min((stretch + 1) * stride, len(states)))
                _find_forces(influence, k, carried, states, steps, tables.between)
                _widen(members, k, tables.between, steps, extremes)
