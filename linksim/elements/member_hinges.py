"""Plastic hinges at the ends of columns, beams and braces, with axial-moment interaction.

With p = N / Ny, m = M / Mp about the strong axis and w about the weak, a hinge yields where

    |p| + 0.85 |m| = 1,    |p| + 0.85 |w| = 1,    or    |m| + |w| = 1.

That is exactly the strength of five fibres: four at the corners and 15 % of the area at the centre. Each
pair of opposite faces is one perfectly plastic hinge, so the flow is normal to the surface.
"""

from collections.abc import Sequence

import numpy as np

from linksim.elements.bar import AXIAL, STRONG_START, WEAK_START
from linksim.elements.brace import buckling_hinge
from linksim.elements.hinge import Hinge
from linksim.kernels.envelope import CORNER_SHARE
from linksim.kernels.laws.layout import Law
from linksim.model.frame import PLANES, Member
from linksim.model.tables.members import ENDS

_STRONG_FACES = [(1, CORNER_SHARE, 0), (1, -CORNER_SHARE, 0)]
_WEAK_FACES = [(1, 0, CORNER_SHARE), (1, 0, -CORNER_SHARE)]
_ALL_FACES = [*_STRONG_FACES, *_WEAK_FACES, (0, 1, 1), (0, 1, -1)]


def member_hinges(member: Member, planar: bool) -> list[Hinge]:
    strengths = np.array([member.expected_axial, member.expected_moment, member.expected_weak_moment])
    law = Law("bilinear", (1.0, 0.0))
    hinges = [buckling_hinge(member)] if member.buckles else []
    if member.buckles and all(member.pins):
        return hinges
    for end, place in enumerate(ENDS):
        for face in _faces(member, end, planar) if member.hinges[end] else ():
            direction = np.zeros(6)
            direction[[AXIAL, STRONG_START + end, WEAK_START + end]] = face / strengths
            hinges.append(Hinge(place, tuple(direction), law))
    return hinges


def _faces(member: Member, end: int, planar: bool) -> Sequence[tuple[float, float, float]]:
    """Where one moment is nil, the faces that are left out would repeat the others."""
    strong, weak = (member.ends[end].stiffness[moment] > 0 for _, moment in PLANES)
    weak = weak and not (planar and abs(member.web[1]) < 1e-9)
    if strong and weak:
        return _ALL_FACES
    if strong or weak:
        return [*_STRONG_FACES, (0, 1, 0)] if strong else [*_WEAK_FACES, (0, 0, 1)]
    return [(1, 0, 0)]
