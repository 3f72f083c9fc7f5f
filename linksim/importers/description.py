"""A structure as its own program has it, whatever the file's format. Everything is in kN, m and t."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from linksim.common.arrays import Floats
from linksim.importers.remarks import Remarks
from linksim.model.sections import Section

STANDARD_GRAVITY = 9.80665  # m/s²; what the source programs turn weight into mass with
DOWN = np.array([0.0, 0.0, -1.0])
STIFFNESSES = ("area", "shear_strong", "shear_weak", "torsion", "inertia_weak", "inertia_strong")
MODIFIERS = (*STIFFNESSES, "mass", "weight")

Spread = Literal["one-way", "two-way", "corners"]
Modifiers = dict[str, float]  # by the names of MODIFIERS; one that is absent is 1


@dataclass(eq=False)
class Pattern:
    """Loads that act together."""

    name: str
    case: str  # dead, live, snow, wind, earthquake, other or none
    self_weight: float = 0.0
    mass_factor: float = 0.0  # the share of its weight that is mass
    combined: bool = False  # a load combination uses it


@dataclass(frozen=True)
class Material:
    name: str
    elastic_modulus: float
    shear_modulus: float
    unit_weight: float
    unit_mass: float
    yield_stress: float = 0.0  # of steel only
    tensile_stress: float = 0.0


@dataclass(frozen=True, eq=False)
class Profile:
    """A cross-section. A shear area is 0 where shear does not deform, and None where the shape's own holds."""

    section: Section
    material: Material
    shear_areas: tuple[float | None, float | None] = (None, None)  # strong, weak
    modifiers: Modifiers = field(default_factory=dict)
    symmetric: bool = True  # of a general section: its centroid is in the middle of its outline
    line: int = 0  # of the file


@dataclass(frozen=True)
class Taper:
    """A stretch of a member over which the section changes, or stays."""

    start: Profile
    end: Profile
    share: float  # of the member's length
    powers: tuple[int, int]  # the strong and the weak inertia vary as this power of a linear function


@dataclass(eq=False)
class Joint:
    """Its lists go by x, y, z, rx, ry and rz."""

    name: str
    position: Floats
    fixed: list[bool] = field(default_factory=lambda: [False] * 6)
    springs: list[float] = field(default_factory=lambda: [0.0] * 6)
    masses: list[float] = field(default_factory=lambda: [0.0] * 6)
    loads: list[tuple[Pattern, Floats]] = field(default_factory=list)
    diaphragms: list[str] = field(default_factory=list)
    disconnected: bool = False  # it stays out of the diaphragm of the floor around it

    @property
    def supported(self) -> bool:
        return any(self.fixed[:3]) or any(self.springs[:3])


@dataclass(frozen=True)
class SpanLoad:
    """A force per m that varies linearly between two places, or a force at one place if they are the same."""

    pattern: Pattern
    places: tuple[float, float]  # as shares of the member's length
    forces: tuple[Floats, Floats]  # along x, y and z

    @property
    def is_point(self) -> bool:
        return self.places[0] == self.places[1]

    def reactions(self, length: float) -> tuple[Floats, Floats]:
        """What it puts on the two ends of a simply supported member."""
        (near, far), (first, last) = self.places, self.forces
        if self.is_point:
            return first * (1 - near), first * near
        reach = (far - near) * length
        on_end = (first * (2 * near + far) + last * (near + 2 * far)) * (reach / 6)
        return (first + last) * (reach / 2) - on_end, on_end


@dataclass(eq=False)
class Member:
    """Pairs are for its start and its end."""

    name: str
    joints: tuple[Joint, Joint]
    line: int  # of the file
    profile: Profile | None = None  # None for a line that only carries load
    tapers: tuple[Taper, ...] = ()
    own_material: Material | None = None  # in place of the profile's
    role: str = ""  # what the source calls it, until the conversion decides
    angle: float = 0.0  # rad, about its own axis
    modifiers: Modifiers = field(default_factory=dict)
    # By the names of END_FORCES: the stiffness that is left, 0 when free.
    releases: tuple[dict[str, float], dict[str, float]] = field(default_factory=lambda: ({}, {}))
    zones: tuple[float | None, float | None] = (0.0, 0.0)  # None is up to the face of the member met
    rigid_factor: float = 0.0
    offsets: Floats | None = None  # from each joint to the centroid
    hangs: bool = False  # it is drawn below its line, which moves its faces but not its stiffness
    weighs_clear_length: bool = False
    joins_joints: bool = True  # those that lie on it
    joins_crossings: bool = False
    divisions: int = 1
    carries_floors: bool = True
    loads: list[SpanLoad] = field(default_factory=list)
    origin: str = ""  # of a piece: the member that it was cut from
    bay: str = ""
    weighed_share: float = 1.0  # of its length, in the source's own count

    @property
    def length(self) -> float:
        return math.dist(self.joints[0].position.tolist(), self.joints[1].position.tolist())

    @property
    def span(self) -> float:
        """Between its own ends, which offsets may take off the joints."""
        if self.offsets is None:
            return self.length
        return math.dist(self.joints[0].position + self.offsets[0], self.joints[1].position + self.offsets[1])

    @property
    def direction(self) -> Floats:
        return (self.joints[1].position - self.joints[0].position) / self.length

    @property
    def axes(self) -> Floats:
        """Rows: along it, along its web, and across. Unturned, the web is upright, or along x in an upright member."""
        x, y, z = self.direction.tolist()
        run = math.hypot(x, y)
        web = (1 - x * x, -x * y, -x * z) if run < 1e-3 else (-z * x / run, -z * y / run, run)
        return np.array([(x, y, z), *_turned(web, _cross((x, y, z), web), self.angle)])

    @property
    def section(self) -> Section:
        assert self.profile
        return self.profile.section

    @property
    def material(self) -> Material:
        assert self.profile
        return self.own_material or self.profile.material

    def modifier(self, name: str) -> float:
        assert self.profile
        return self.modifiers.get(name, 1.0) * self.profile.modifiers.get(name, 1.0)

    def other(self, joint: Joint) -> Joint:
        return self.joints[self.joints[0] is joint]


@dataclass(frozen=True)
class AreaLoad:
    pattern: Pattern
    force: Floats  # per m², along x, y and z
    spread: Spread


@dataclass(frozen=True)
class Plate:
    """What an area is made of."""

    weight: float  # per m²
    mass: float
    stretches: bool  # it has stiffness in its plane
    bends: bool
    spread: Spread = "two-way"  # how its own weight reaches the frame


@dataclass(eq=False)
class Area:
    name: str
    corners: list[Joint]
    line: int  # of the file
    plate: Plate | None = None  # None for an area that only carries load
    angle: float = 0.0  # rad, about its normal
    opening: bool = False
    diaphragm: str = ""  # a rigid one, that takes in every joint on the area
    loads: list[AreaLoad] = field(default_factory=list)

    @property
    def points(self) -> Floats:
        return np.array([corner.position for corner in self.corners])

    @property
    def vector(self) -> Floats:
        """Its normal, as long as its area."""
        spokes = (self.points[1:] - self.corners[0].position).tolist()
        return np.sum([_cross(*pair) for pair in itertools.pairwise(spokes)], axis=0) / 2

    @property
    def axes(self) -> Floats:
        """Rows: two in its plane, then its normal. Unturned, the second points up, or along y if the area is level."""
        vector = self.vector.tolist()
        x, y, z = normal = [part / math.hypot(*vector) for part in vector]
        run = math.hypot(x, y)
        second = (-x * y, 1 - y * y, -z * y) if run < 1e-3 else (-z * x / run, -z * y / run, run)
        return np.array([*_turned(_cross(second, normal), second, self.angle), normal])


@dataclass
class Description:
    program: str = ""  # with its version
    units: str = ""  # the file's own
    joints: list[Joint] = field(default_factory=list)
    members: list[Member] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    patterns: list[Pattern] = field(default_factory=list)
    # Masses travel to the joints as loads do, so each kind is a pattern that no load case takes.
    own_mass: Pattern = field(default_factory=lambda: Pattern("own mass", "none", mass_factor=1.0))
    added_mass: Pattern = field(default_factory=lambda: Pattern("added mass", "none", mass_factor=1.0))
    vertical_mass: bool = True
    mass_levels: list[float] = field(default_factory=list)  # where the source gathers the mass, if it does
    active: tuple[bool, ...] = (True,) * 6  # the directions in which joints move
    remarks: Remarks = field(default_factory=Remarks)


def _cross(one: Sequence[float], other: Sequence[float]) -> tuple[float, float, float]:
    """numpy's takes twenty times as long over one pair."""
    (x, y, z), (u, v, w) = one, other
    return y * w - z * v, z * u - x * w, x * v - y * u


def _turned(first: Sequence[float], second: Sequence[float], angle: float) -> tuple[list[float], list[float]]:
    cosine, sine, pairs = math.cos(angle), math.sin(angle), list(zip(first, second, strict=True))
    return [cosine * a + sine * b for a, b in pairs], [cosine * b - sine * a for a, b in pairs]
