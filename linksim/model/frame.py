"""A frame ready for analysis: names resolved, everything in kN, m and t."""

from collections.abc import Mapping
from dataclasses import dataclass

from linksim.codes.tbdy2018 import links as link_rules
from linksim.model.sections import Section
from linksim.model.settings import LinksTable
from linksim.model.steel_grades import grade_strengths

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Steel:
    """A member's material. The last four follow from the rest and from the member's plates."""

    grade: str
    elastic_modulus: float
    shear_modulus: float
    nominal_yield_stress: float  # of thin plates
    given_expected_stress: float = 0.0  # 0 leaves it to TBDY Table 5.1
    yield_stress: float = 0.0
    expected_yield_stress: float = 0.0
    tensile_stress: float = 0.0
    strength_source: str = ""  # the table that gave the yield stress; "" when the model did

    @property
    def grade_stress(self) -> float:
        """The yield stress in the grade's name, by which the codes choose Ry."""
        return grade_strengths(self.grade).yield_stress


@dataclass(frozen=True)
class Node:
    name: str
    position: Vector
    fixed: tuple[bool, ...]  # x, y, z, rx, ry, rz
    mass: float  # acts along x and y


@dataclass(frozen=True)
class Member:
    name: str
    role: str  # column, beam, brace or link
    nodes: tuple[int, int]
    length: float
    web: Vector  # the unit vector square to the member in the plane of its web
    section: Section
    steel: Steel
    shear_area: float
    shear_deformation: bool
    pins: tuple[bool, bool]
    hinges: tuple[bool, bool]  # a brace with two pins can have one at its start, which yields axially
    storey: int  # 1 is the lowest
    bay: str  # "" when it is in none

    @property
    def expected_shear(self) -> float:
        return link_rules.plastic_shear(self.steel.expected_yield_stress, self.shear_area)

    @property
    def expected_moment(self) -> float:
        return link_rules.plastic_moment(self.steel.expected_yield_stress, self.section.plastic_modulus_strong)

    @property
    def expected_weak_moment(self) -> float:
        return self.steel.expected_yield_stress * self.section.plastic_modulus_weak

    @property
    def expected_axial(self) -> float:
        return self.steel.expected_yield_stress * self.section.area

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


@dataclass(frozen=True)
class NodeLoad:
    case: str
    node: int
    load: tuple[float, ...]  # three forces and three moments


@dataclass(frozen=True)
class MemberLoad:
    case: str
    member: int
    down: float  # per m of the member's length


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

    @property
    def link_indices(self) -> list[int]:
        return [index for index, member in enumerate(self.members) if member.role == "link"]

    @property
    def links(self) -> list[Member]:
        return [self.members[index] for index in self.link_indices]
