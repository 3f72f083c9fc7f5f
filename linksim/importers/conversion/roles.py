"""Columns, beams and braces, told by their slope."""

from collections import Counter

from linksim.importers.description import Member

# On the sine of a member's slope.
UPRIGHT, LEVEL = 0.98, 0.2
_LEANING = 0.87
_RAFTER_PIECES = 3


def assign_roles(members: list[Member]) -> None:
    pieces = Counter(member.origin for member in members)
    for member in members:
        member.role = _role(member, pieces[member.origin])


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
    rafter = member.role != "brace" and (member.loads or member.tapers or pieces >= _RAFTER_PIECES)
    return "beam" if rafter and member.divisions == 1 else "brace"
