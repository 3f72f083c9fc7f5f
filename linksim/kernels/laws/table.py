"""What a law that a model can name as `links.law` has in common with the others."""

from typing import Annotated, ClassVar, Literal, NamedTuple

from linksim.common.schema import Table, within
from linksim.kernels.laws.layout import Law

Rotation = Annotated[float, within(0, 1, "rad")]
Strength = Annotated[float, within(0.3, 3, hint="It is a multiple of the yield strength.")]
Gain = Annotated[float, within(0, 2, hint="It is a multiple of the yield strength.")]
Rate = Annotated[float, within(0.01, 5000, "1/rad")]
Mechanism = Literal["only", "shear", "bending"]  # shear-moment has hinges of the last two


class Proportions(NamedTuple):
    """What a law may know of its link."""

    length_ratio: float  # e Vp / Mp
    web_slenderness: float  # (d - 2 tf) / tw times the root of Fy / E; 0 if the section has no plates
    yield_rotation: float  # Mp e / 6 E I


class Seat(NamedTuple):
    """The hinge that a law is scaled to."""

    strength: float
    modulus: float  # of `links.hardening`
    per_radian: float  # its deformation for each radian of the link's plastic rotation
    link: Proportions
    mechanism: Mechanism = "only"


class LawTable(Table):
    """The keys of [links.law]. Strengths are multiples of the yield strength."""

    kind: str
    # Such a law needs a section with a web, counts that web between the flanges, and serves links of any length.
    follows_plates: ClassVar[bool] = False

    @property
    def hardens(self) -> bool:
        """Whether a link grows stronger than its yield strength."""
        return True

    def scaled(self, seat: Seat) -> Law:
        raise NotImplementedError
