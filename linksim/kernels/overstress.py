"""Finds a member that passes its strength, without working out every force at every step."""

from linksim.common.arrays import Floats, Integers
from linksim.kernels.envelope import PER_COMPRESSION_CAPACITY, moments_of, shear_of, yield_ratio
from linksim.kernels.jit import inlined, kernel
from linksim.kernels.lanes import first_lane, spread

NONE = -1


@inlined
def _ratio(influence: Floats, columns: Integers, state: Floats, members: Floats, k: int) -> float:
    axial = start = end = weak_start = weak_end = 0.0
    for place in range(len(columns)):
        column, value = columns[place], state[place]
        axial += value * influence[k, column, 0]
        start += value * influence[k, column, 1]
        end += value * influence[k, column, 2]
        weak_start += value * influence[k, column, 3]
        weak_end += value * influence[k, column, 4]
    strong = moments_of(members, k, 0, spread(start), spread(end))
    weak = moments_of(members, k, 1, spread(weak_start), spread(weak_end))
    shear = shear_of(members, k, spread(start), spread(end))
    yielding = yield_ratio(members, k, spread(abs(axial)), strong, weak, shear)
    return max(-axial * members[PER_COMPRESSION_CAPACITY, k], first_lane(yielding))


@inlined
def _first_beyond(travel: Floats, after: int, distance: float) -> int:
    beyond = len(travel)
    while beyond - after > 1:
        middle = (after + beyond) // 2
        if travel[middle] > distance:
            beyond = middle
        else:
            after = middle
    return beyond


@kernel
def first_overstressed(
    influence: Floats, members: Floats, rates: Floats, columns: Integers, states: Floats, travel: Floats, limit: float
) -> int:
    """The member whose ratio of yield or buckling is the first to pass `limit`, or NONE.

    `influence` is by member, unknown and basic force. `states` is by step and the unknowns in `columns`, and `travel`
    is the length of their path. A ratio changes by at most its rate times the travel, so safe steps are skipped.
    `members` is read in lanes, so it has a lane's width of spare columns.
    """
    found, last = NONE, len(states)
    for k in range(len(influence)):
        step = 0
        while step < last:
            room = limit - _ratio(influence, columns, states[step], members, k)
            if room < 0:
                found, last = k, step
            else:
                step = _first_beyond(travel, step, travel[step] + room / rates[k])
    return found
