"""What a group of members may become, with each option's properties and strengths as arrays."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from linksim.checks.frame.topology import Lengths
from linksim.checks.members.capacities import member_capacity
from linksim.checks.systems.links.rules import EbfRules
from linksim.codes.tbdy2018 import ductility, links
from linksim.common.arrays import Floats
from linksim.model.frame import Frame, Member
from linksim.model.general.materials import for_plates
from linksim.model.general.members import link_shear_area
from linksim.model.profiles.plates import ductility_row, flange_and_web
from linksim.model.sections import Section

ACTIONS = ("tension", "compression", "strong-moment", "weak-moment", "shear", "weak-shear")


class Option(NamedTuple):
    section: Section
    length: float = 0.0  # of a link, between its nodes; 0 leaves it as it is


class LinkProperties(NamedTuple):
    """By option."""

    strength: Floats  # Vn of the design checks
    expected_strength: Floats
    length: Floats
    length_ratio: Floats
    rotation_limit: Floats
    flexibility: Floats  # the offset of its ends under a unit shear


def with_option(frame: Frame, member: Member, option: Option) -> Member:
    section = option.section
    member = replace(member, section=section, steel=for_plates(member.steel, section))
    if member.role != "link":
        return member
    length = member.length + option.length - member.span if option.length else member.length
    return replace(member, length=length, shear_area=link_shear_area(section, frame.settings_of(member)))


class Candidates:
    """Groups with the same options share one, so that each table is worked out once."""

    def __init__(self, options: Sequence[Option]) -> None:
        self.options = tuple(options)
        self._tables: dict[Hashable, Any] = {}

    def __len__(self) -> int:
        return len(self.options)

    def sizes(self, name: str) -> Floats:
        """An attribute of Section."""
        return self._table(name, lambda option: getattr(option.section, name))

    @property
    def lengths(self) -> Floats:
        return self._table("length", lambda option: option.length)

    def strengths(self, member: Member, lengths: Lengths, *, expected: bool = False) -> Floats:
        """By ACTIONS and then the slenderness, and by option. NaN where no clause gives one."""

        def of(option: Option) -> list[float]:
            steel = for_plates(member.steel, option.section)
            stress = steel.expected_yield_stress if expected else None
            capacity = member_capacity(replace(member, section=option.section, steel=steel), lengths, stress)
            known = capacity.strengths
            return [*(known[each].at() if each in known else math.nan for each in ACTIONS), capacity.slenderness]

        return self._table((self._steel(member), lengths, expected), of).T

    def plates(self, member: Member, axial_ratio: float) -> Floats:
        """The flange's and the web's slenderness over their limits of TBDY Table 9.3, by option."""

        def of(option: Option) -> list[float]:
            material = member.steel.elastic_modulus, for_plates(member.steel, option.section).yield_stress, axial_ratio
            return [
                plate.slenderness / ductility.width_thickness_limit(ductility_row(plate, member.role), *material)
                for plate in flange_and_web(option.section)
            ]

        return self._table((self._steel(member), member.role, axial_ratio), of).T

    def unbraced_limits(self, member: Member) -> Floats:
        def of(option: Option) -> float:
            section, steel = option.section, for_plates(member.steel, option.section)
            radius = math.sqrt(section.inertia_weak / section.area)
            return ductility.unbraced_length_limit(radius, steel.elastic_modulus, steel.yield_stress)

        return self._table(("unbraced", self._steel(member)), of)

    def as_links(self, frame: Frame, member: Member, rules: EbfRules) -> LinkProperties:
        def of(option: Option) -> list[float]:
            link = with_option(frame, member, option)
            shear, moment, _ = rules.link_strengths(link, 0.0)
            ratio, rigidities = links.length_ratio(link.length, shear, moment), link.rigidities
            return [
                links.nominal_shear(shear, moment, link.length),
                links.nominal_shear(link.expected_shear, link.expected_moment, link.length),
                link.length,
                ratio,
                rules.rotation_limit(ratio),
                link.length / rigidities[1] + link.length**3 / 12 / rigidities[5],
            ]

        key = self._steel(member), round(member.length, 6), round(member.span, 6), member.own_settings
        return LinkProperties(*self._table(("link", repr(key)), of).T)

    def _steel(self, member: Member) -> Hashable:
        """The same whichever section the member has now."""
        return for_plates(member.steel, self.options[0].section)

    def _table(self, key: Hashable, row: Callable[[Option], Any]) -> Floats:
        if key not in self._tables:
            self._tables[key] = np.array([row(option) for option in self.options], float)
        return self._tables[key]
