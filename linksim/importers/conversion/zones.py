"""End zones that the source works out from the members met, and does not write."""

from linksim.importers.conversion.geometry import IN_LINE, away, meeting
from linksim.importers.description import Joint, Member
from linksim.importers.remarks import Remarks

_MOST = 0.9  # of a piece's length


def settle_zones(members: list[Member], remarks: Remarks) -> None:
    """An automatic zone that is not rigid at all is dropped: the member then goes from centre line to centre line."""
    at = meeting(members)
    for member in members:
        automatic = None in member.zones
        if automatic and not (member.rigid_factor or member.weighs_clear_length):
            member.zones = (0.0, 0.0)
            continue
        pairs = zip(member.zones, member.joints, strict=True)
        start, end = (_to_face(member, joint, at[joint]) if zone is None else zone for zone, joint in pairs)
        if start + end > (room := max(min(_MOST * member.length, member.length - 0.011), 0)):
            start, end = (zone * room / (start + end) for zone in (start, end))
            if member.rigid_factor:
                remarks.note("End zones that reach past the next joint ({}) are shortened.", member.name)
        if member.weighs_clear_length:
            member.weighed_share = 1 - (start + end) / member.length
        member.zones = (0.0, 0.0) if automatic and not member.rigid_factor else (start, end)


def _to_face(member: Member, joint: Joint, others: list[Member]) -> float:
    """Where the source knows roles, a beam ends at the column below it, and a column at the beams."""
    direction, faces = away(member, joint), [0.0]
    for other in others:
        below = other.role == "column" and away(other, joint)[2] < 0
        if other is member or not {"beam": below, "column": other.role == "beam"}.get(member.role, True):
            continue
        along, web, across = other.axes @ direction
        if abs(along) < IN_LINE:
            # The section of a beam that hangs from its line is wholly below the joint.
            depth = other.section.depth * (max(-web, 0) if other.hangs else abs(web) / 2)
            faces.append(float(depth + other.section.width * abs(across) / 2))
    return max(faces)
