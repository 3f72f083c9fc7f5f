"""The state of a set of hinges, and the range of force in which each stays rigid."""

import math
from typing import NamedTuple

from linksim.common.arrays import Floats, Indices, Integers
from linksim.kernels import laws
from linksim.kernels.jit import inlined, kernel, subroutine
from linksim.kernels.lanes import WIDTH, Lanes, any_positive, larger, load, spread
from linksim.kernels.laws.layout import STRENGTH

TOLERANCE = 1e-9  # of each hinge's own strength, so that it suits any units

FORCE, UPPER, LOWER, CAPACITY, STIFFNESS, ROW_COUNT = range(6)
SHEAR_REDUCTION, MOMENT_REDUCTION = range(2)
FULL_STRENGTH_UP_TO = 0.14  # N / Ny


class Hinges(NamedTuple):
    kinds: Integers
    parameters: Floats  # a row per hinge
    memory: Floats  # a row per hinge
    rows: Floats  # FORCE to STIFFNESS; a column per hinge
    reduced: Indices  # a row per hinge that axial force weakens: it, the hinge that reads N / Ny, the reduction
    # None if every law is bilinear. Numba leaves out what an argument of None rules out, so no other law is compiled.
    curved: bool | None


@inlined
def resist(hinges: Hinges, hinge: int, direction: float, flow: float) -> tuple[float, float]:
    parameters, memory = hinges.parameters[hinge], hinges.memory[hinge]
    force, slope = laws.resistance(hinges.curved, hinges.kinds[hinge], parameters, memory, direction, flow)
    return hinges.rows[CAPACITY, hinge] * force, hinges.rows[CAPACITY, hinge] * slope


@inlined
def set_range(hinges: Hinges, hinge: int) -> None:
    slack = TOLERANCE * hinges.parameters[hinge, STRENGTH]
    hinges.rows[UPPER, hinge] = resist(hinges, hinge, 1.0, 0.0)[0] + slack
    hinges.rows[LOWER, hinge] = resist(hinges, hinge, -1.0, 0.0)[0] - slack


@inlined
def commit_flow(hinges: Hinges, hinge: int, flow: float) -> None:
    laws.commit(hinges.curved, hinges.kinds[hinge], hinges.parameters[hinge], hinges.memory[hinge], flow)
    set_range(hinges, hinge)


@inlined
def excess_force(rows: Floats, first: int) -> Lanes:
    """How far the forces of a lane's width of hinges lie outside their ranges."""
    force = load(rows, FORCE, first)
    return larger(force - load(rows, UPPER, first), load(rows, LOWER, first) - force)


@inlined
def any_overloaded(rows: Floats) -> bool:
    excess = spread(0.0)
    for column in range(0, rows.shape[1], WIDTH):
        excess = larger(excess, excess_force(rows, column))
    return any_positive(excess)


@inlined
def axial_reduction(reduction: int, axial_ratio: float) -> float:
    """TBDY Eq 9.20. The step of 1 % that it makes in shear at 0.15 is ramped from 0.14, or Newton would cycle."""
    if axial_ratio <= FULL_STRENGTH_UP_TO:
        return 1.0
    if reduction == MOMENT_REDUCTION:
        left = min((1 - axial_ratio) / 0.85, 1.0)
    else:
        ramp = min((axial_ratio - FULL_STRENGTH_UP_TO) / (0.15 - FULL_STRENGTH_UP_TO), 1.0)
        left = 1 - ramp * (1 - math.sqrt(max(1 - axial_ratio * axial_ratio, 0.0)))
    return max(left, 0.01)


@subroutine
def follow_axial_force(hinges: Hinges, slack: float) -> int:
    """Bring capacities in line with the axial forces. Returns a hinge whose capacity moved, or -1."""
    moved = -1
    for k in range(len(hinges.reduced)):
        hinge = hinges.reduced[k, 0]
        capacity = axial_reduction(hinges.reduced[k, 2], abs(hinges.rows[FORCE, hinges.reduced[k, 1]]))
        if abs(capacity - hinges.rows[CAPACITY, hinge]) > slack:
            hinges.rows[CAPACITY, hinge] = capacity
            set_range(hinges, hinge)
            moved = hinge
    return moved


@kernel
def commit_flows(hinges: Hinges, flows: Floats) -> None:
    for hinge in range(len(flows)):
        if flows[hinge] != 0:
            commit_flow(hinges, hinge, flows[hinge])
