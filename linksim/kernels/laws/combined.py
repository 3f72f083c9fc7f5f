"""Saturating isotropic (Voce) and kinematic (Armstrong-Frederick) hardening, integrated exactly."""

import math
from typing import Literal

from linksim.common.arrays import Floats
from linksim.kernels.jit import subroutine
from linksim.kernels.laws import bilinear
from linksim.kernels.laws.layout import OWN_MEMORY, OWN_PARAMETERS, Law
from linksim.kernels.laws.table import Gain, LawTable, Rate, Seat, Strength

ISOTROPIC_GAIN, ISOTROPIC_RATE, KINEMATIC_GAIN, KINEMATIC_RATE = range(OWN_PARAMETERS, OWN_PARAMETERS + 4)
TRAVEL, BACK_FORCE, MEMORY = range(OWN_MEMORY, OWN_MEMORY + 3)


class Combined(LawTable):
    kind: Literal["combined"]
    yield_ratio: Strength = 1
    isotropic_gain: Gain
    isotropic_rate: Rate
    kinematic_gain: Gain
    kinematic_rate: Rate

    @property
    def hardens(self) -> bool:
        return self.yield_ratio + self.isotropic_gain + self.kinematic_gain > 1

    def scaled(self, seat: Seat) -> Law:
        isotropic = (self.isotropic_gain * seat.strength, self.isotropic_rate / seat.per_radian)
        kinematic = (self.kinematic_gain * seat.strength, self.kinematic_rate / seat.per_radian)
        return Law(self.kind, (self.yield_ratio * seat.strength, seat.modulus, *isotropic, *kinematic), MEMORY)


@subroutine
def _kinematic_gap(parameters: Floats, memory: Floats, direction: float, flow: float) -> float:
    """What the back force still lacks of saturating in this direction."""
    gap = parameters[KINEMATIC_GAIN] - direction * memory[BACK_FORCE]
    return gap * math.exp(-parameters[KINEMATIC_RATE] * abs(flow))


@subroutine
def resistance(parameters: Floats, memory: Floats, direction: float, flow: float) -> tuple[float, float]:
    force, slope = bilinear.resistance(parameters, memory, direction, flow)
    isotropic_gap = parameters[ISOTROPIC_GAIN] * math.exp(-parameters[ISOTROPIC_RATE] * (memory[TRAVEL] + abs(flow)))
    kinematic_gap = _kinematic_gap(parameters, memory, direction, flow)
    force += direction * (parameters[ISOTROPIC_GAIN] - isotropic_gap + parameters[KINEMATIC_GAIN] - kinematic_gap)
    return force, slope + parameters[ISOTROPIC_RATE] * isotropic_gap + parameters[KINEMATIC_RATE] * kinematic_gap


@subroutine
def commit(parameters: Floats, memory: Floats, flow: float) -> None:
    direction = 1.0 if flow > 0 else -1.0
    memory[BACK_FORCE] = direction * (parameters[KINEMATIC_GAIN] - _kinematic_gap(parameters, memory, direction, flow))
    memory[TRAVEL] += abs(flow)
