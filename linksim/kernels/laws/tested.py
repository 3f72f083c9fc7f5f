"""A law fitted to tests of links, whose parameters follow from the link's plates, length and steel.

The link first yields sharply. Its elastic range then shrinks by just what a fast back force gains, which rounds
every later loop. It hardens kinematically and isotropically, and loses all of that by low-cycle fatigue.
docs/theory/tested-links.md has the equations and the evidence.
"""

import math
from typing import Annotated, ClassVar, Literal, NamedTuple

from linksim.common.arrays import Floats
from linksim.common.schema import within
from linksim.kernels import fatigue
from linksim.kernels.jit import inlined, subroutine
from linksim.kernels.laws import bilinear
from linksim.kernels.laws.layout import DEFORMATION, OWN_MEMORY, OWN_PARAMETERS, Law
from linksim.kernels.laws.table import LawTable, Proportions, Seat, Strength

# Each of the first two is a gain, followed by its rate.
ROUNDING, HARDENING, PER_CUBE = range(OWN_PARAMETERS, OWN_PARAMETERS + 6, 2)
TRAVEL, ROUNDING_FORCE, KINEMATIC_FORCE, DAMAGE, REVERSALS = range(OWN_MEMORY, OWN_MEMORY + 5)

_BALANCED = 2.0  # e Vp / Mp at which shear and bending yield together
_SHEAR_ALONE, _BENDING_ALONE = 1.3, 2.6  # from where a hardened link's ends reach Mp, to a long link
SLENDERNESS_RANGE = (0.8, 2.6)  # about that of the tested webs; the law is not stretched beyond it
_USUAL_SLENDERNESS = 1.5
_LOSS = -math.log(0.8)  # a link has failed, as tests define it, when it has lost a fifth of its strength


class Constants(NamedTuple):
    """Gains are multiples of the yield strength, and rates are per radian of plastic rotation."""

    rounding: float
    rounding_rate: float
    gain: float  # kinematic, and as much again isotropic
    rate: float
    length_effect: float
    slenderness_effect: float
    capacity: float  # rad


FITTED = Constants(0.476, 106, 0.328, 7.34, 0.686, 0.435, 0.388)  # scripts/fit_tested_law.py


class Tested(LawTable):
    """The keys are for `calibrate`, which corrects the law to a test of the user's own."""

    kind: Literal["tested"]
    yield_ratio: Strength = 1
    gain_factor: Annotated[float, within(0, 5, hint="It multiplies the hardening.")] = 1
    capacity_factor: Annotated[float, within(0.2, 3, hint="It multiplies the rotation at fracture.")] = 1

    follows_plates: ClassVar[bool] = True

    @property
    def hardens(self) -> bool:
        return self.yield_ratio > 1 or self.gain_factor > 0

    def gain(self, link: Proportions, constants: Constants = FITTED) -> float:
        """A shorter link gets more help from its flanges, and a stockier web buckles later."""
        slenderness = min(max(link.web_slenderness, SLENDERNESS_RANGE[0]), SLENDERNESS_RANGE[1]) / _USUAL_SLENDERNESS
        by_length = math.exp(-constants.length_effect * (min(link.length_ratio, _BALANCED) - 1))
        return self.gain_factor * constants.gain * by_length * slenderness**-constants.slenderness_effect

    def capacity(self, length_ratio: float, constants: Constants = FITTED) -> float:
        """The plastic rotation that breaks the link in one push, in rad."""
        flanges_yield = min(max(length_ratio, _SHEAR_ALONE), _BENDING_ALONE) / _SHEAR_ALONE
        return self.capacity_factor * constants.capacity / flanges_yield

    def scaled(self, seat: Seat, constants: Constants = FITTED) -> Law:
        link, first = seat.link, self.yield_ratio * seat.strength
        rounding = constants.rounding * first
        gain = self.gain(link, constants) * seat.strength
        if seat.mechanism == ("bending" if link.length_ratio <= _BALANCED else "shear"):
            # The weaker mechanism carries the whole link's loops. This one only caps the force, fully hardened.
            first, rounding, gain = first + 2 * gain, 0.0, 0.0
        own = (rounding, constants.rounding_rate / seat.per_radian, gain, constants.rate / seat.per_radian)
        breaking = self.capacity(link.length_ratio, constants) * seat.per_radian
        return Law(self.kind, (first, seat.modulus, *own, breaking**-3), REVERSALS + fatigue.ROW_LENGTH)


TESTED = Tested(kind="tested")


@inlined
def _approach(parameters: Floats, term: int, reached: float, travel: float) -> tuple[float, float]:
    """A saturating term after more travel, and its slope."""
    gap = (parameters[term] - reached) * math.exp(-parameters[term + 1] * travel)
    return parameters[term] - gap, parameters[term + 1] * gap


@subroutine
def resistance(parameters: Floats, memory: Floats, direction: float, flow: float) -> tuple[float, float]:
    force, slope = bilinear.resistance(parameters, memory, direction, flow)
    move, travel = abs(flow), memory[TRAVEL] + abs(flow)
    rounding, rounding_slope = _approach(parameters, ROUNDING, direction * memory[ROUNDING_FORCE], move)
    shrinkage, shrinkage_slope = _approach(parameters, ROUNDING, 0.0, travel)
    kinematic, kinematic_slope = _approach(parameters, HARDENING, direction * memory[KINEMATIC_FORCE], move)
    isotropic, isotropic_slope = _approach(parameters, HARDENING, 0.0, travel)
    force += direction * (rounding - shrinkage + kinematic + isotropic)
    slope += rounding_slope - shrinkage_slope + kinematic_slope + isotropic_slope

    cubes, origin, _ = fatigue.follow(memory[REVERSALS:], memory[DEFORMATION], direction, flow)
    damage = memory[DAMAGE] + parameters[PER_CUBE] * cubes
    damage_slope = 3 * parameters[PER_CUBE] * (memory[DEFORMATION] + flow - origin) ** 2
    left = math.exp(-_LOSS * damage**4)
    return left * force, left * (slope - direction * force * 4 * _LOSS * damage**3 * damage_slope)


@subroutine
def commit(parameters: Floats, memory: Floats, flow: float) -> None:
    direction = 1.0 if flow > 0 else -1.0
    for term, back_force in ((ROUNDING, ROUNDING_FORCE), (HARDENING, KINEMATIC_FORCE)):
        memory[back_force] = direction * _approach(parameters, term, direction * memory[back_force], abs(flow))[0]
    memory[TRAVEL] += abs(flow)
    memory[DAMAGE] += parameters[PER_CUBE] * fatigue.count(memory[REVERSALS:], memory[DEFORMATION], flow)
