"""What the report gives of a braced frame beside its checks."""

from dataclasses import dataclass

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
