"""A frame ready for analysis: names resolved, everything in kN, m and t."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from linksim.codes.tbdy2018 import links as link_rules
from linksim.model.buildings.plan import Plan
from linksim.model.sections import Section
from linksim.model.steel_grades import grade_strengths
from linksim.model.tables.settings import LinksTable

Vector = tuple[float, float, float]

RIGID = math.inf
PLANES = ((1, 5), (2, 4))  # strong, weak: the places of its shear and its moment among a member end's six forces


@dataclass(frozen=True)
class Steel:
    """A member's material. The last four follow from the rest and from the member's plates.

    One that is not a steel has no grade, and 0 for each strength.
    """

    grade: str  # of a steel outside the code's table, the nearest
    elastic_modulus: float
    shear_modulus: float
    nominal_yield_stress: float  # of thin plates
    unit_weight: float  # kN/m³
    material: str = ""  # its name in [materials]
    given_tensile_stress: float = 0.0
    given_expected_stress: float = 0.0  # 0 leaves it to TBDY Table 5.1
    given_flange_stress: float = 0.0  # expected; 0 where the flanges are as strong as the web
    yield_stress: float = 0.0
    expected_yield_stress: float = 0.0
    tensile_stress: float = 0.0
    strength_source: str = ""  # the table that gave the yield stress; "" when the model did

    @property
    def grade_stress(self) -> float:
        """The yield stress in the grade's name, by which the codes choose Ry."""
        return grade_strengths(self.grade).yield_stress if self.grade else 0.0


@dataclass(frozen=True)
class Node:
    name: str
    position: Vector
    fixed: tuple[bool, ...]  # x, y, z, rx, ry, rz
    masses: tuple[float, ...]  # in the same six directions
    springs: tuple[float, ...]  # to the ground

    @property
    def mass(self) -> float:
        """What the ground shakes: the larger of those along x and y."""
        return max(self.masses[:2])

    @property
    def supported(self) -> tuple[bool, ...]:
        """Rigidly or by a spring."""
        return tuple(fixed or spring > 0 for fixed, spring in zip(self.fixed, self.springs, strict=True))


@dataclass(frozen=True)
class MemberEnd:
    """From the node inwards: a rigid offset, the end zone, and at its face the connection."""

    stiffness: tuple[float, ...]  # of the connection, by END_FORCES: RIGID, a spring's, or 0 where released
    zone: float
    offset: Vector

    @property
    def is_pin(self) -> bool:
        return not any(self.stiffness[moment] for _, moment in PLANES)

    def shifted(self, node: Vector) -> Vector:
        return node[0] + self.offset[0], node[1] + self.offset[1], node[2] + self.offset[2]


class Modifiers(NamedTuple):
    """Factors on stiffness, in the order of END_FORCES, and on weight."""

    area: float = 1.0
    shear_strong: float = 1.0
    shear_weak: float = 1.0
    torsion: float = 1.0
    inertia_weak: float = 1.0
    inertia_strong: float = 1.0
    weight: float = 1.0


@dataclass(frozen=True)
class Member:
    name: str
    role: str  # column, beam, brace or link
    nodes: tuple[int, int]
    length: float  # clear, between the faces of its end zones
    web: Vector  # the unit vector square to the member in the plane of its web
    section: Section
    steel: Steel
    shear_area: float
    shear_deformation: bool
    hinges: tuple[bool, bool]  # a brace with two pins can have one at its start, which yields axially
    storey: int  # 1 is the lowest
    bay: str  # "" when it is in none
    ends: tuple[MemberEnd, MemberEnd]
    rigid_factor: float  # the share of each end zone that neither bends nor shears
    weak_shear_deformation: bool
    modifiers: Modifiers
    own_settings: tuple[tuple[str, Any], ...]  # of a link: the keys of [links] that it sets for itself
    own_yield_shear: float  # 0 leaves it to the section and the steel
    has_solid_zones: bool = False  # their rigid share does not stretch or twist either
    buckles: bool = False  # a brace whose axial hinge follows its buckling

    @property
    def zones(self) -> tuple[float, float]:
        return self.ends[0].zone, self.ends[1].zone

    @property
    def span(self) -> float:
        """Its whole length, with its end zones."""
        return self.length + self.ends[0].zone + self.ends[1].zone

    @property
    def pins(self) -> tuple[bool, bool]:
        return self.ends[0].is_pin, self.ends[1].is_pin

    @property
    def weight(self) -> float:
        return self.steel.unit_weight * self.section.area * self.span * self.modifiers.weight

    @property
    def rigidities(self) -> tuple[float, ...]:
        """E A, the two G As, G J and the two E I, in the order of END_FORCES and with its modifiers."""
        section, factors = self.section, self.modifiers
        elastic, shear = self.steel.elastic_modulus, self.steel.shear_modulus
        return (
            elastic * section.area * factors.area,
            shear * self.shear_area * factors.shear_strong,
            shear * section.shear_area_weak * factors.shear_weak,
            shear * section.torsion_constant * factors.torsion,
            elastic * section.inertia_weak * factors.inertia_weak,
            elastic * section.inertia_strong * factors.inertia_strong,
        )

    @property
    def expected_shear(self) -> float:
        return self.own_yield_shear or link_rules.plastic_shear(self.steel.expected_yield_stress, self.shear_area)

    @property
    def expected_moment(self) -> float:
        section = self.section
        of_web = section.clear_web_area * (section.depth - 2 * section.flange_thickness) / 4
        return self._expected_strength(section.plastic_modulus_strong, of_web)

    @property
    def expected_weak_moment(self) -> float:
        return self.steel.expected_yield_stress * self.section.plastic_modulus_weak

    @property
    def expected_axial(self) -> float:
        return self._expected_strength(self.section.area, self.section.clear_web_area)

    def _expected_strength(self, whole: float, of_web: float) -> float:
        """From an area or a modulus, and the web's part of it."""
        web = self.steel.expected_yield_stress
        flange = self.steel.given_flange_stress or web
        return flange * whole + (web - flange) * of_web

    @property
    def length_ratio(self) -> float:
        """A link's e Vp / Mp."""
        return link_rules.length_ratio(self.length, self.expected_shear, self.expected_moment)


@dataclass(frozen=True)
class Diaphragm:
    """Its mass includes that of its nodes, and its centre is the centre of all that mass."""

    name: str
    nodes: tuple[int, ...]
    centre: Vector
    mass: float
    rotational_mass: float
    sliding: tuple[tuple[int, int], ...]  # further nodes, each with the one direction, 0 or 1, in which it is held
    mass_shares: tuple[float, float] = (1.0, 1.0)  # of its mass: what acts along x and along y


@dataclass(frozen=True)
class Floor:
    """A height at which there is mass or a diaphragm."""

    elevation: float
    storey_height: float
    nodes: tuple[int, ...]
    diaphragms: tuple[int, ...]
    mass: float


@dataclass(frozen=True)
class Bay:
    name: str
    direction: str  # x or y
    layout: str
    length: float
    column_lines: tuple[tuple[float, float], tuple[float, float]]
    storeys: range


@dataclass(frozen=True)
class NodeLoad:
    case: str
    node: int
    load: tuple[float, ...]  # three forces and three moments


@dataclass(frozen=True)
class MemberLoad:
    """Per m, changing evenly between two distances from the member's start; where they are one, a force."""

    case: str
    member: int
    start: float
    end: float
    first: Vector
    last: Vector
    is_own_weight: bool = False

    def downward_at_ends(self, span: float) -> tuple[float, float]:
        """What each end of its member would carry, if simply supported."""
        extent = self.end - self.start
        first, last = (-force[2] * (extent or 1) / 2 for force in (self.first, self.last))
        at_end = (first * (self.start + extent / 3) + last * (self.end - extent / 3)) / span
        return first + last - at_end, at_end


@dataclass(frozen=True)
class Frame:
    nodes: tuple[Node, ...]
    members: tuple[Member, ...]
    diaphragms: tuple[Diaphragm, ...]
    floors: tuple[Floor, ...]
    base_elevation: float
    node_loads: tuple[NodeLoad, ...]
    member_loads: tuple[MemberLoad, ...]
    weight_factors: Mapping[str, float]  # the load cases that make up the seismic weight
    bays: tuple[Bay, ...]  # of a building; a general frame has none
    planar: bool  # held in the x-z plane
    link_settings: LinksTable
    plans: tuple[Plan, ...] = ()  # of a building in three dimensions: one for each diaphragm

    def settings_of(self, link: Member) -> LinksTable:
        """[links], with the link's own law and hardening."""
        own = dict(link.own_settings)
        return self.link_settings.model_copy(update=own) if own else self.link_settings

    @property
    def link_indices(self) -> list[int]:
        return [index for index, member in enumerate(self.members) if member.role == "link"]

    @property
    def links(self) -> list[Member]:
        return [self.members[index] for index in self.link_indices]
