"""The hinge of a brace that buckles, from its section, length, end fixity and steel."""

import math
from dataclasses import replace
from typing import NamedTuple

from linksim.codes.cythye2016.compression import critical_stress
from linksim.elements.buckling import BucklingLengths, buckling
from linksim.elements.hinge import Hinge
from linksim.kernels.laws.buckling import buckling_law
from linksim.model.frame import PLANES, Member

_CROOKEDNESS = 1 / 1000  # of the buckling length: the fabrication tolerance
_SHAPE_FACTOR = 1.3  # Mp over the moment at first yield
_BOWING = 2.3  # shortening x length / deflection²: between a sharp kink's 2 and a half sine's 2.47


class Strut(NamedTuple):
    """The pin-ended part of a brace, in one plane of bending."""

    length_factor: float  # K
    euler_load: float
    plastic_moment: float


def struts(member: Member) -> list[Strut]:
    """In the strong plane and the weak. K is Newmark's, for joints that neither move nor turn."""
    section, found = member.section, []
    inertias, moments = (
        (section.inertia_strong, section.inertia_weak),
        (member.expected_moment, member.expected_weak_moment),
    )
    for (_, force), inertia, moment in zip(PLANES, inertias, moments, strict=True):
        rigidity = member.steel.elastic_modulus * inertia
        restraints = [end.stiffness[force] * member.length / rigidity for end in member.ends]
        factor = math.sqrt(math.prod(0.5 + 0.5 / (1 + 4 * restraint / math.pi**2) for restraint in restraints))
        found.append(Strut(factor, math.pi**2 * rigidity / (factor * member.length) ** 2, moment))
    return found


def buckling_lengths(member: Member) -> BucklingLengths:
    strong, weak = struts(member)
    return BucklingLengths(member.length, member.length, member.length, (strong.length_factor, weak.length_factor))


def code_strength(member: Member) -> float:
    """Pn by CYTHYE chapter 8, at expected strength."""
    steel = replace(member.steel, yield_stress=member.steel.expected_yield_stress)
    return buckling(member.section, steel, buckling_lengths(member)).strength


def buckling_hinge(member: Member) -> Hinge:
    """A planar frame's brace may buckle out of the plane too."""
    strut, squash = min(struts(member), key=lambda each: each.euler_load), member.expected_axial
    length, arm = strut.length_factor * member.length, strut.plastic_moment / squash
    euler, kink = strut.euler_load / squash, _CROOKEDNESS * length / arm
    # Twisting and slender plates lower the load by as much as they lower the code's.
    share = min(code_strength(member) / (squash * critical_stress(1.0, euler)), 1.0)
    bowing = _BOWING * arm**2 / length / strut.length_factor  # the brace is 1 / K such struts in a row
    law = buckling_law(squash, euler, share * _first_yield(euler, kink), kink, bowing)
    return Hinge("axial", (1.0, 0.0, 0.0, 0.0, 0.0, 0.0), law)


def _first_yield(euler: float, kink: float) -> float:
    """Perry's formula: the load, over the yield force, at which the crooked strut's outer fibre yields."""
    half_sum = (1 + euler * (1 + _SHAPE_FACTOR * kink)) / 2
    return euler / (half_sum + math.sqrt(half_sum**2 - euler))
