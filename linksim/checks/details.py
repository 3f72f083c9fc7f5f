"""What the report gives of a frame beside its checks."""

from dataclasses import dataclass
from typing import NamedTuple

from linksim.codes.tbdy2018 import links


@dataclass(frozen=True)
class LinkDetails:
    """What a link needs, in kN and m. None where nothing is needed, or where the section is not an I."""

    name: str
    section: str
    length: float
    plastic_shear: float
    plastic_moment: float
    length_ratio: float
    rotation: float | None
    by_code: dict[str, tuple[links.LinkClass, float]]  # its class and its rotation limit
    stiffener_size: tuple[float, float] | None = None  # width and thickness
    stiffener_spacing: float | None = None
    hinge_stiffener_distance: float | None = None
    bracing_force: float | None = None


@dataclass(frozen=True)
class ColumnForces:
    """The greatest compression in kN and the highest ratio, by the code's rule and with all links yielding."""

    member: str
    compression: float
    ratio: float
    compression_all_links: float
    ratio_all_links: float


class ConnectionForces(NamedTuple):
    """Sizes in kN and kNm, each the greatest of its kind, so they need not act together. None where none is asked for.

    The first shear and moment are in the plane of the member's web. At a support they are in the x-z plane.
    """

    compression: float | None = None
    tension: float | None = None
    shear: float | None = None
    shear_across: float | None = None
    moment: float | None = None
    moment_across: float | None = None


@dataclass(frozen=True)
class Connection:
    """What a connection must be designed for. It is a demand, and no check."""

    kind: str  # its words are the phrase connection-KIND
    clause: str
    member: str  # of a collector, the line of frames
    section: str
    node: str
    elevation: float
    forces: ConnectionForces
    rotation: float | None = None  # that it must allow, in rad
