"""Multilinear kinematic hardening, by Masing's rule: each break point is a spring that slips at its cap."""

import itertools
from typing import Annotated, Literal, Self

from pydantic import model_validator

from linksim.common.arrays import Floats
from linksim.common.schema import within
from linksim.kernels.jit import subroutine
from linksim.kernels.laws import bilinear
from linksim.kernels.laws.layout import OWN_MEMORY, OWN_PARAMETERS, Law
from linksim.kernels.laws.table import LawTable, Rotation, Seat, Strength

MAX_POINTS = 9
SPRING_COUNT, SPRINGS = OWN_PARAMETERS, OWN_PARAMETERS + 1  # then each spring's stiffness and cap


class Multilinear(LawTable):
    kind: Literal["multilinear"]
    points: tuple[tuple[Rotation, Strength], ...]  # plastic rotation, strength
    final_slope: Annotated[float, within(0, 50, "1/rad")] = 0

    @property
    def slopes(self) -> list[float]:
        """Strength gained per radian after each point."""
        pairs = itertools.pairwise(self.points)
        return [*((v2 - v1) / (r2 - r1) for (r1, v1), (r2, v2) in pairs), self.final_slope]

    @model_validator(mode="after")
    def _check_points(self) -> Self:
        if not 2 <= len(self.points) <= MAX_POINTS or self.points[0][0] != 0:
            raise ValueError(f"give 2 to {MAX_POINTS} points, the first at plastic rotation 0.")
        if any(later[0] < earlier[0] + 1e-6 for earlier, later in itertools.pairwise(self.points)):
            raise ValueError("the points' rotations must rise.")
        if any(later > earlier + 1e-9 for earlier, later in itertools.pairwise(self.slopes)):
            raise ValueError(
                "each segment must be no steeper than the one before, and none may fall. "
                "For strength loss use kind = 'backbone'."
            )
        return self

    @property
    def hardens(self) -> bool:
        return self.points[-1][1] > 1 or self.final_slope > 0

    def scaled(self, seat: Seat) -> Law:
        slopes = [slope * seat.strength / seat.per_radian for slope in self.slopes]
        springs = []
        for (rotation, _), before, after in zip(self.points[1:], slopes, slopes[1:], strict=False):
            stiffness = max(before - after, 0.0)
            springs += [stiffness, stiffness * rotation * seat.per_radian]
        first, count = self.points[0][1] * seat.strength, len(springs) // 2
        return Law(self.kind, (first, seat.modulus + slopes[-1], count, *springs), OWN_MEMORY + count)


@subroutine
def resistance(parameters: Floats, memory: Floats, direction: float, flow: float) -> tuple[float, float]:
    force, slope = bilinear.resistance(parameters, memory, direction, flow)
    for spring in range(int(parameters[SPRING_COUNT])):
        stiffness, cap = parameters[SPRINGS + 2 * spring], parameters[SPRINGS + 2 * spring + 1]
        stretched = memory[OWN_MEMORY + spring] + stiffness * flow
        if direction * stretched < cap:
            force += stretched
            slope += stiffness
        else:
            force += direction * cap
    return force, slope


@subroutine
def commit(parameters: Floats, memory: Floats, flow: float) -> None:
    for spring in range(int(parameters[SPRING_COUNT])):
        stiffness, cap = parameters[SPRINGS + 2 * spring], parameters[SPRINGS + 2 * spring + 1]
        memory[OWN_MEMORY + spring] = min(max(memory[OWN_MEMORY + spring] + stiffness * flow, -cap), cap)
