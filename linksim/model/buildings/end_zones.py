"""joints.rigid_zones: the panel zones and gussets that follow from the sizes of the members at each joint."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import at
from linksim.model.frame import Member, Node
from linksim.model.general.members import clear_length
from linksim.model.tables.members import MemberTable

_UPRIGHT = 0.9  # on the cosine with the vertical
_ACUTE = (0.05, 0.99)  # cosines between which a brace runs beside another member


@dataclass(frozen=True)
class _Arm:
    """A member as it leaves a joint."""

    member: Member
    away: Floats
    is_pinned: bool

    @property
    def is_post(self) -> bool:
        return self.member.role == "column" or (self.member.role == "link" and abs(self.away[2]) > _UPRIGHT)

    def reach(self, toward: Floats) -> float:
        """From its axis to its face, on the side of a direction."""
        section, web = self.member.section, np.array(self.member.web)
        across = np.abs([toward @ web, toward @ np.cross(self.away, web)])
        size = np.linalg.norm(across)
        if section.shape == "pipe":
            return section.depth / 2
        return float(across @ (section.depth, section.width) / size / 2) if size > 1e-6 else 0.0


def with_rigid_zones(
    members: Sequence[Member], tables: Sequence[MemberTable], nodes: Sequence[Node], factor: float
) -> list[Member]:
    """A member with end zones of its own keeps them."""
    joints, arms = defaultdict(list), []
    for member in members:
        start, end = (own.shifted(nodes[node].position) for own, node in zip(member.ends, member.nodes, strict=True))
        along = np.subtract(end, start) / member.span
        arms.append((_Arm(member, along, member.pins[0]), _Arm(member, -along, member.pins[1])))
        for node, arm in zip(member.nodes, arms[-1], strict=True):
            joints[node].append(arm)
    zoned = list(members)
    for index, (member, table) in enumerate(zip(members, tables, strict=True)):
        if table.end_zones_m is None:
            first, last = (
                replace(end, zone=_zone(arm, joints[node]))
                for end, arm, node in zip(member.ends, arms[index], member.nodes, strict=True)
            )
            with at(f"member '{member.name}'"):
                length = clear_length(member.span, (first, last), "joints.rigid_zones")
            own_factor = factor if table.rigid_factor is None else table.rigid_factor
            zoned[index] = replace(
                member, ends=(first, last), length=length, rigid_factor=own_factor, has_solid_zones=True
            )
    return zoned


def _zone(arm: _Arm, joint: list[_Arm]) -> float:
    others = [other for other in joint if other is not arm and other.member.role != "brace"]
    if arm.member.role == "brace":
        return max((_gusset(arm, other) for other in others), default=0.0)
    # A pinned beam stops at the column's face, and makes no panel in it.
    crossing = [other for other in others if other.is_post != arm.is_post and (other.is_post or not other.is_pinned)]
    zones = [other.reach(arm.away) for other in crossing]
    if arm.member.role == "beam":
        welded = [other for other in joint if other.member.role == "brace" and not other.is_pinned]
        zones += [_gusset(brace, arm) * float(brace.away @ arm.away) for brace in welded]
    return max([0.0, *zones])


def _gusset(brace: _Arm, other: _Arm) -> float:
    """How far along a brace its whole section is clear of the other member's face."""
    cosine = float(brace.away @ other.away)
    if not _ACUTE[0] < cosine < _ACUTE[1]:
        return 0.0
    return (other.reach(brace.away) + brace.reach(other.away) * cosine) / (1 - cosine**2) ** 0.5
