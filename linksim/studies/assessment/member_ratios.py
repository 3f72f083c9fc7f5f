"""One member's demand over capacity through a run, and the force and the place that govern it."""

from typing import NamedTuple

import numpy as np

from linksim.common.arrays import Floats
from linksim.elements.bar import AXIAL, STRONG_START, WEAK_START
from linksim.model.frame import Member

ACTIONS = ("tension", "compression", "moment", "weak_moment", "shear")
PLACES = ("start", "end", "span")


class Governing(NamedTuple):
    ratio: float
    action: int  # its place in ACTIONS: the largest term of the ratio
    place: int  # in PLACES: where the member bends most


def governing(member: Member, forces: Floats, own_moments: Floats, shear: float, capacities: Floats) -> Governing:
    """CYTHYE Eq 11.1 from basic forces by step, or the peak shear if that is worse. `capacities` are by ACTIONS.

    `own_moments` are those of the member's own load at mid-length, about the strong and the weak axis.
    """
    moments = np.array(
        [
            _moments(*forces[:, first : first + 2].T, own, hinged_ends(member)) / capacity
            for first, own, capacity in zip((STRONG_START, WEAK_START), own_moments, capacities[2:4], strict=True)
        ]
    )
    terms = np.vstack([forces[:, AXIAL] / capacities[0], -forces[:, AXIAL] / capacities[1], moments.max(axis=1)])
    axial, bending = terms[:2].max(axis=0), terms[2:].sum(axis=0)
    ratios = np.where(axial >= 0.2, axial + 8 / 9 * bending, axial / 2 + bending)
    step = int(ratios.argmax())
    place = int(moments[:, :, step].sum(axis=0).argmax()) if bending[step] > 0 else PLACES.index("span")
    if shear / capacities[4] > ratios[step]:
        return Governing(shear / capacities[4], ACTIONS.index("shear"), PLACES.index("span"))
    return Governing(float(ratios[step]), int(terms[:, step].argmax()), place)


def hinged_ends(member: Member) -> tuple[bool, bool]:
    """Those that Annex 5C judges by their rotation, and not by their moment."""
    return member.hinges if member.role in ("beam", "column") else (False, False)


def _moments(start: Floats, end: Floats, own: float, hinged: tuple[bool, bool]) -> Floats:
    """The size of the moment by PLACES and step."""
    offset = np.clip((start + end) / (8 * own), -0.5, 0.5) if own else 0.0
    span = np.abs((end - start) / 2 + (start + end) * offset + own * (1 - 4 * offset**2))
    if any(hinged):
        # A crest at an end is that end's moment. The span must still not buckle under the end moments, so it takes
        # the uniform moment that is as severe: Cm times the larger.
        span = np.where(np.abs(offset) < 0.5, span, 0)
        larger = np.maximum(np.abs(start), np.abs(end))
        span = np.maximum(span, np.maximum(0.2 * larger + 0.4 * np.abs(end - start), 0.4 * larger))
    return np.array([np.abs(start) * (not hinged[0]), np.abs(end) * (not hinged[1]), span])
