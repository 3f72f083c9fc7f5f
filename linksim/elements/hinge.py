"""A hinge: one mode of plastic deformation of a member, and the law that resists it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linksim.kernels import hinges as state
from linksim.kernels import lanes, laws
from linksim.kernels.laws.layout import OWN_MEMORY, OWN_PARAMETERS, STRENGTH, Law
from linksim.kernels.laws.table import LawTable, Seat

NEVER_YIELDS = Law("bilinear", (math.inf, 0.0))


@dataclass(frozen=True)
class Hinge:
    place: str  # in the member: "shear", "start", "end" or "axial"
    direction: tuple[float, ...]  # the bar's basic deformations per unit of the hinge's
    law: Law
    spring: float | None = None  # the stiffness of a spring in series; None is exactly rigid
    rotation_share: float = 0.0  # a link's plastic rotation per unit of the hinge's deformation
    reduction: int | None = None  # how the force in the member's "axial" hinge weakens this one


def scaled_law(table: LawTable | None, seat: Seat) -> Law:
    return table.scaled(seat) if table else Law("bilinear", (seat.strength, seat.modulus))


def pack_hinges(hinges: Sequence[Hinge], members: Sequence[int], stiffness: Sequence[float]) -> state.Hinges:
    """The kernels' arrays for hinges that have never yielded. `members` gives each one's member."""
    count, distinct = len(hinges), {hinge.law for hinge in hinges}
    parameters = np.zeros((count, max((len(law.parameters) for law in distinct), default=OWN_PARAMETERS)))
    for row, hinge in zip(parameters, hinges, strict=True):
        row[: len(hinge.law.parameters)] = hinge.law.parameters
    rows = lanes.zeros(state.ROW_COUNT, count)
    rows[state.UPPER], rows[state.LOWER] = np.inf, -np.inf
    ranges = {law: _first_range(law) for law in distinct}
    rows[[state.LOWER, state.UPPER], :count] = np.reshape([ranges[hinge.law] for hinge in hinges], (-1, 2)).T
    rows[state.CAPACITY] = 1
    rows[state.STIFFNESS, :count] = stiffness
    axial = {members[k]: k for k, hinge in enumerate(hinges) if hinge.place == "axial"}
    reduced = [(k, axial[members[k]], hinge.reduction) for k, hinge in enumerate(hinges) if hinge.reduction is not None]
    return state.Hinges(
        kinds=np.array([laws.KINDS.index(hinge.law.kind) for hinge in hinges], np.int64),
        parameters=parameters,
        memory=np.zeros((count, max((law.memory for law in distinct), default=OWN_MEMORY))),
        rows=rows,
        reduced=np.array(reduced, np.uint32).reshape(-1, 3),
        curved=any(law.kind != "bilinear" for law in distinct) or None,
    )


def _first_range(law: Law) -> list[float]:
    resistance, slack = laws.MODULES[law.kind].resistance, state.TOLERANCE * law.parameters[STRENGTH]
    return [resistance(law.parameters, np.zeros(law.memory), way, 0.0)[0] + way * slack for way in (-1.0, 1.0)]


def fresh_copy(hinges: state.Hinges) -> state.Hinges:
    return hinges._replace(memory=lanes.apart(hinges.memory), rows=lanes.table(hinges.rows))
