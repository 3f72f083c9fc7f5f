"""Strength loss: the bilinear law under a cap that falls with the largest deformation yet, either way."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from linksim.common.arrays import Floats
from linksim.common.schema import within
from linksim.kernels.jit import subroutine
from linksim.kernels.laws import bilinear
from linksim.kernels.laws.layout import DEFORMATION, MODULUS, OWN_MEMORY, OWN_PARAMETERS, STRENGTH, Law
from linksim.kernels.laws.table import LawTable, Seat

LOSS_AT, FAILURE_AT, RESIDUAL, DROP = range(OWN_PARAMETERS, OWN_PARAMETERS + 4)
REACH, MEMORY = range(OWN_MEMORY, OWN_MEMORY + 2)


class Backbone(LawTable):
    kind: Literal["backbone"]
    a: Annotated[float, within(0.001, 1, "rad")]
    b: Annotated[float, within(0.001, 1, "rad")]
    c: Annotated[float, within(0, 1, hint="It is the residual strength over the yield strength.")]
    drop: Annotated[float, within(1e-4, 1, "rad")] = 0.01

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.a + self.drop > self.b + 1e-12:
            raise ValueError("b must be at least a + drop.")
        return self

    @property
    def hardens(self) -> bool:
        return False

    def scaled(self, seat: Seat) -> Law:
        a, b, c, drop = self.a, self.b, self.c, self.drop
        if seat.mechanism == "bending":  # the user's figures are those of shear yielding; these are a beam's (AISC 342)
            first = seat.link.yield_rotation
            a, b, c, drop = 9 * first, 11 * first, 0.6, min(drop, first)
        own = (a * seat.per_radian, b * seat.per_radian, c * seat.strength, drop * seat.per_radian)
        return Law(self.kind, (seat.strength, seat.modulus, *own), MEMORY)


@subroutine
def _cap(parameters: Floats, reach: float) -> tuple[float, float]:
    """The strength that is left, and its slope, once the reach has passed LOSS_AT."""
    start, residual, drop = parameters[LOSS_AT], parameters[RESIDUAL], parameters[DROP]
    if reach < start + drop:
        slope = (residual - parameters[STRENGTH] - parameters[MODULUS] * start) / drop
        return residual + slope * (reach - start - drop), slope
    beyond = reach - parameters[FAILURE_AT]
    if beyond < 0:
        return residual, 0.0
    if beyond < drop:
        return residual * (1 - beyond / drop), -residual / drop
    return 0.0, 0.0


@subroutine
def resistance(parameters: Floats, memory: Floats, direction: float, flow: float) -> tuple[float, float]:
    force, slope = bilinear.resistance(parameters, memory, direction, flow)
    deformation = memory[DEFORMATION] + flow
    reach = max(memory[REACH], abs(deformation))
    if reach < parameters[LOSS_AT]:
        return force, slope
    cap, cap_slope = _cap(parameters, reach)
    if abs(force) < cap:
        return force, slope
    return (cap if force > 0 else -cap), (cap_slope if direction * deformation >= reach else 0.0)


@subroutine
def commit(parameters: Floats, memory: Floats, flow: float) -> None:
    memory[REACH] = max(memory[REACH], abs(memory[DEFORMATION] + flow))
