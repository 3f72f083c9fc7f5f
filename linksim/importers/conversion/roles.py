"""Columns, beams and braces, told by their slope."""

from collections import Counter

import numpy as np

from linksim.common.arrays import Floats
from linksim.importers.conversion.geometry import IN_LINE, member_ends, nearest_places, positions
from linksim.importers.description import Member

# On the sine of a member's slope.
UPRIGHT, LEVEL = 0.98, 0.2
_LEANING = 0.87
_RAFTER_PIECES = 3
ASIDE = 0.05  # m in plan, within which members are in one plane


def assign_roles(members: list[Member]) -> None:
    pieces = Counter(member.origin for member in members)
    for member in members:
        member.role = _role(member, pieces[member.origin])
    level = [member for member in members if abs(member.direction[2]) < LEVEL]
    starts, ends = member_ends(level)
    for member in members:
        if member.role == "beam" and abs(member.direction[2]) >= LEVEL and _is_under(member, starts, ends):
            member.role = "brace"


def _role(member: Member, pieces: int) -> str:
    """The source's own word decides only what the slope leaves open."""
    x, y, rise = map(abs, member.direction)
    if rise > UPRIGHT or (rise > _LEANING and member.role == "column"):
        return "column"
    if rise < LEVEL:
        # The bracing of a floor runs askew, is pinned and is no I.
        pinned = all("moment_strong" in end for end in member.releases) or pieces > 1
        floor_brace = min(x, y) > LEVEL and pinned and member.section.shape != "I" and not member.loads
        return "brace" if member.role == "brace" or (floor_brace and not member.role) else "beam"
    carries = member.loads or member.tapers or (pieces >= _RAFTER_PIECES and member.divisions == 1)
    return "beam" if carries and member.role != "brace" else "brace"


def _is_under(member: Member, starts: Floats, ends: Floats) -> bool:
    """Whether one of these beams runs above it, in its own plane. None does above a rafter."""
    middle, plan = positions(member.joints).mean(axis=0), member.direction[:2]
    (places,), (distances,) = nearest_places(middle[None, :2], starts[:, :2], ends[:, :2])
    spans = ends - starts
    along = np.abs(spans[:, :2] @ plan) > IN_LINE * np.linalg.norm(spans[:, :2], axis=1) * np.linalg.norm(plan)
    return bool(np.any(along & (distances < ASIDE) & (starts[:, 2] + places * spans[:, 2] > middle[2])))
