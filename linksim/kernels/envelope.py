"""The extremes of members' forces over a history."""

from linksim.common.arrays import Floats, Integers
from linksim.kernels.jit import inlined, kernel

CORNER_SHARE = 0.85  # of a section's axial strength lies in its flanges; see elements/member_hinges.py

# Columns of `members`: what each member brings. SPAN is the moment of its own load at mid-length, END_SHEAR that
# load's shear at the ends. The next four are inverse plastic strengths, and the last five inverse capacities.
LENGTH, SPAN, WEAK_SPAN, END_SHEAR, PER_AXIAL, PER_MOMENT, PER_WEAK_MOMENT, PER_SHEAR = range(8)
PER_TENSION_CAPACITY, PER_COMPRESSION_CAPACITY, PER_MOMENT_CAPACITY, PER_WEAK_CAPACITY, PER_SHEAR_CAPACITY = range(
    8, 13
)
MEMBER_COLUMNS = 13
EXTREMES = ("axial_min", "axial_max", "moment", "weak_moment", "shear", "yield_ratio", "capacity_ratio")
_ROUND_OFF = 1e-9  # kN, kN m or a ratio: what a force that stays put may seem to move by


@inlined
def _span_moment(start: float, end: float, own: float) -> float:
    """At the crest of the parabola that the member's own load adds; without a load, at mid-length."""
    offset = min(max((start + end) / (8 * own), -0.5), 0.5) if own else 0.0
    return abs((end - start) / 2 + (start + end) * offset + own * (1 - 4 * offset * offset))


@inlined
def _section_ratio(axial: float, strong: float, weak: float) -> float:
    return max(axial + CORNER_SHARE * max(strong, weak), strong + weak)


@inlined
def _shear(members: Floats, k: int, start: float, end: float) -> float:
    return abs(start + end) / members[LENGTH, k] + members[END_SHEAR, k]


@inlined
def yield_ratio(
    members: Floats, k: int, axial: float, start: float, end: float, weak_start: float, weak_end: float
) -> float:
    """The worst of a member's two ends, its span and its shear."""
    squash, strong, weak = abs(axial) * members[PER_AXIAL, k], members[PER_MOMENT, k], members[PER_WEAK_MOMENT, k]
    middle = _span_moment(start, end, members[SPAN, k])
    weak_middle = _span_moment(weak_start, weak_end, members[WEAK_SPAN, k])
    return max(
        _section_ratio(squash, abs(start) * strong, abs(weak_start) * weak),
        _section_ratio(squash, abs(end) * strong, abs(weak_end) * weak),
        _section_ratio(squash, middle * strong, weak_middle * weak),
        _shear(members, k, start, end) * members[PER_SHEAR, k],
    )


@inlined
def _capacity_ratio(axial: float, bending: float) -> float:
    """CYTHYE Eq 11.1."""
    return axial + 8 / 9 * bending if axial >= 0.2 else axial / 2 + bending


@kernel
def widen_envelopes(forces: Floats, steps: int, members: Floats, extremes: Floats) -> None:
    """`forces` is by the five basic forces other than torsion, by step, and by member; the rest are by member last."""
    for step in range(steps):
        for k in range(forces.shape[2]):
            axial, start, end = forces[0, step, k], forces[1, step, k], forces[2, step, k]
            weak_start, weak_end = forces[3, step, k], forces[4, step, k]
            middle = _span_moment(start, end, members[SPAN, k])
            weak_middle = _span_moment(weak_start, weak_end, members[WEAK_SPAN, k])
            shear = _shear(members, k, start, end)
            moment = max(abs(start), abs(end), middle)
            weak_moment = max(abs(weak_start), abs(weak_end), weak_middle)

            yielding = yield_ratio(members, k, axial, start, end, weak_start, weak_end)
            used = max(axial * members[PER_TENSION_CAPACITY, k], -axial * members[PER_COMPRESSION_CAPACITY, k])
            bending = moment * members[PER_MOMENT_CAPACITY, k] + weak_moment * members[PER_WEAK_CAPACITY, k]
            capacity = max(_capacity_ratio(used, bending), shear * members[PER_SHEAR_CAPACITY, k])

            extremes[0, k] = min(extremes[0, k], axial)
            extremes[1, k] = max(extremes[1, k], axial)
            extremes[2, k] = max(extremes[2, k], moment)
            extremes[3, k] = max(extremes[3, k], weak_moment)
            extremes[4, k] = max(extremes[4, k], shear)
            extremes[5, k] = max(extremes[5, k], yielding)
            extremes[6, k] = max(extremes[6, k], capacity)


@kernel
def count_open(forces: Floats, gaps: Floats, members: Floats, extremes: Floats, counts: Integers) -> None:
    """For each stretch between two steps of `forces`: how many members could pass their `extremes` within it.

    There each force is within its `gaps` of the line between those steps, and so within a radius of their mean.
    No moment along a member changes by more than the larger of its end moments does.
    """
    for i in range(len(counts)):
        count = 0
        for k in range(forces.shape[2]):
            axial, axial_radius = _range(forces, gaps, 0, i, k)
            start, start_radius = _range(forces, gaps, 1, i, k)
            end, end_radius = _range(forces, gaps, 2, i, k)
            weak_start, weak_start_radius = _range(forces, gaps, 3, i, k)
            weak_end, weak_end_radius = _range(forces, gaps, 4, i, k)
            least, most = axial - axial_radius, axial + axial_radius
            radius, weak_radius = max(start_radius, end_radius), max(weak_start_radius, weak_end_radius)
            moment = max(abs(start), abs(end), _span_moment(start, end, members[SPAN, k])) + radius
            weak_middle = _span_moment(weak_start, weak_end, members[WEAK_SPAN, k])
            weak_moment = max(abs(weak_start), abs(weak_end), weak_middle) + weak_radius
            shear_radius = (start_radius + end_radius) / members[LENGTH, k]
            shear = _shear(members, k, start, end) + shear_radius

            squash, strong = axial_radius * members[PER_AXIAL, k], radius * members[PER_MOMENT, k]
            yielding = yield_ratio(members, k, axial, start, end, weak_start, weak_end) + max(
                _section_ratio(squash, strong, weak_radius * members[PER_WEAK_MOMENT, k]),
                shear_radius * members[PER_SHEAR, k],
            )
            used = max(most * members[PER_TENSION_CAPACITY, k], -least * members[PER_COMPRESSION_CAPACITY, k])
            bending = moment * members[PER_MOMENT_CAPACITY, k] + weak_moment * members[PER_WEAK_CAPACITY, k]
            below_the_step = min(used, 0.2) / 2 + bending  # Eq 11.1 can fall as the axial ratio passes 0.2
            capacity = max(_capacity_ratio(used, bending), below_the_step, shear * members[PER_SHEAR_CAPACITY, k])

            excess = max(extremes[0, k] - least, most - extremes[1, k], moment - extremes[2, k])
            excess = max(excess, weak_moment - extremes[3, k], shear - extremes[4, k])
            count += not max(excess, yielding - extremes[5, k], capacity - extremes[6, k]) <= _ROUND_OFF
        counts[i] = count


@inlined
def _range(forces: Floats, gaps: Floats, force: int, i: int, k: int) -> tuple[float, float]:
    first, last = forces[force, i, k], forces[force, i + 1, k]
    return (first + last) / 2, abs(last - first) / 2 + gaps[force, i, k]
