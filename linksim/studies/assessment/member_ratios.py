"""One member's demand over capacity through a run, and the force and the place that govern it."""

from typing import NamedTuple

import numpy as np

from linksim.common.arrays import Floats
from linksim.elements.bar import AXIAL, MOMENTS
from linksim.elements.span_diagrams import Pieces
from linksim.model.frame import Member

ACTIONS = ("tension", "compression", "moment", "weak_moment", "shear")
PLACES = ("start", "end", "span")


class Governing(NamedTuple):
    ratio: float
    action: int  # its place in ACTIONS: the largest term of the ratio
    place: int  # in PLACES: where the member bends most


def governing(member: Member, forces: Floats, pieces: Pieces, shear: float, capacities: Floats) -> Governing:
    """CYTHYE Eq 11.1 from basic forces by step, or the peak shear if that is worse. `capacities` are by ACTIONS."""
    in_pieces, own = pieces.basic_forces(np.tile(forces.T, (len(pieces.members), 1, 1)))
    in_pieces += own[..., None]
    moments = np.array(
        [
            _moments(in_pieces[:, rows], bulges[:, None], hinged_ends(member)) / capacity
            for rows, bulges, capacity in zip(MOMENTS, pieces.bulges.T, capacities[2:4], strict=True)
        ]
    )
    tension, compression = in_pieces[:, AXIAL].max(axis=0), -in_pieces[:, AXIAL].min(axis=0)
    terms = np.vstack([tension / capacities[0], compression / capacities[1], moments.max(axis=1)])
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


def _moments(at_ends: Floats, bulges: Floats, hinged: tuple[bool, bool]) -> Floats:
    """The size of the moment by PLACES and step, from the end moments of a member's pieces."""
    starts, ends = at_ends[:, 0], at_ends[:, 1]
    offsets = np.clip(np.divide(starts + ends, 8 * bulges, out=np.zeros_like(starts), where=bulges != 0), -0.5, 0.5)
    crests = np.abs((ends - starts) / 2 + (starts + ends) * offsets + bulges * (1 - 4 * offsets**2))
    start, end, kinks = starts[0], ends[-1], np.abs(ends[:-1])
    if any(hinged):
        # A crest at an end is that end's moment. The span must still not buckle under the end moments, so it takes
        # the uniform moment that is as severe: Cm times the larger.
        crests = np.where(np.abs(offsets) < 0.5, crests, 0)
        rises = starts + ends
        kinks = np.where((rises - 4 * bulges)[:-1] * (rises + 4 * bulges)[1:] <= 0, kinks, 0)  # where the slope turns
        larger = np.maximum(np.abs(start), np.abs(end))
        crests = np.maximum(crests, np.maximum(0.2 * larger + 0.4 * np.abs(end - start), 0.4 * larger))
    return np.array(
        [np.abs(start) * (not hinged[0]), np.abs(end) * (not hinged[1]), np.vstack([crests, kinks]).max(axis=0)]
    )
