"""Finds the links of eccentrically braced frames, which are ordinary members in the source."""

from dataclasses import dataclass, replace

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.naming import option
from linksim.importers.conversion.geometry import IN_LINE, away, meeting
from linksim.importers.conversion.roles import LEVEL
from linksim.importers.description import Joint, Member, SpanLoad
from linksim.importers.remarks import Remarks
from linksim.model.profiles.open_sections import OpenSection

_IN_PLANE = 0.95  # on the cosine between a brace and a beam, in plan
_LONGEST = 0.5  # of the span or the storey; beyond it the braces are knee braces
_CARRIED = {"axial", "shear_strong", "moment_strong"}


@dataclass(frozen=True)
class Chain:
    """Members end to end, and the joints along them."""

    members: tuple[Member, ...]
    joints: tuple[Joint, ...]

    @property
    def length(self) -> float:
        return sum(member.length for member in self.members)


class LinkFinder:
    """A link is the piece of beam from a brace's end to the next brace or column, on the side away from the brace,
    or a post between a beam and the apex of braces."""

    def __init__(self, members: list[Member], remarks: Remarks) -> None:
        self._at, self._remarks = meeting(members), remarks

    def find(self) -> list[Chain]:
        found: dict[frozenset[Member], Chain] = {}
        finders = {"beam": self._in_beam, "column": self._as_post}
        for joint, members in self._at.items():
            if joint.supported or not self._braces(joint):
                continue
            for member in members:
                if member.role in finders and (chain := finders[member.role](member, joint)):
                    found.setdefault(frozenset(chain.members), chain)
        return list(found.values())

    def able_to_yield(self, chains: list[Chain]) -> list[Chain]:
        return [chain for chain in chains if self._can_yield(chain)]

    def _in_beam(self, beam: Member, joint: Joint) -> Chain | None:
        direction = away(beam, joint)
        behind = self._next(beam, joint)
        if not behind or self._has_column(joint) or self._leanings(joint, direction) != {-1}:
            return None
        chain = self._follow(beam, joint, to_brace=True)
        if not self._has_column(chain.joints[-1]) and self._leanings(chain.joints[-1], direction) != {1}:
            return None
        span = sum(self._follow(first, joint, to_brace=False).length for first in (beam, behind))
        if chain.length > _LONGEST * span * (1 + 1e-6):
            self._remarks.note(
                "Beams between braces that are over half the span ({}) are not taken as links.", beam.name
            )
            return None
        return chain

    def _as_post(self, post: Member, apex: Joint) -> Chain | None:
        braces, chain = self._braces(apex), self._follow(post, apex, to_brace=True)
        head, rise = chain.joints[-1], away(post, apex)[2]
        roles = [member.role for member in self._at[head]]
        if len(self._at[apex]) != len(braces) + 1 or "beam" not in roles or roles.count("column") > 1:
            return None
        drops = [away(brace, apex)[2] * brace.length * -np.sign(rise) for brace in braces]
        return chain if len(braces) > 1 and chain.length <= _LONGEST * (chain.length + min(drops)) else None

    def _can_yield(self, chain: Chain) -> bool:
        first = chain.members[0]
        if any(_CARRIED & end.keys() for member in chain.members for end in member.releases):
            reason = "have a release"
        elif any((member.profile, member.material) != (first.profile, first.material) for member in chain.members):
            reason = "change their section"
        elif isinstance(first.section, OpenSection):
            reason = "are channels, tees or angles"
        elif not (first.material.yield_stress and first.section.plastic_modulus_strong):
            reason = "have no yield stress or no plastic modulus"
        else:
            return True
        wording = f"The yielding of members that stand where links would, but {reason} ({{}}), is left out."
        self._remarks.leave_out(
            wording, first.name, first.line, f"If they are no links, say so with {option('not_links')}."
        )
        return False

    def _follow(self, member: Member, joint: Joint, *, to_brace: bool) -> Chain:
        """Along a beam as far as a column, or along a post as far as anything else."""
        members, joints, direction = [member], [joint, member.other(joint)], away(member, joint)
        while (following := self._next(members[-1], joints[-1])) and following not in members:
            end = joints[-1]
            if member.role == "column":
                stops = len(self._at[end]) > 2
            else:
                stops = self._has_column(end) or (to_brace and bool(self._leanings(end, direction)))
            if stops:
                break
            members.append(following)
            joints.append(following.other(end))
        return Chain(tuple(members), tuple(joints))

    def _next(self, member: Member, joint: Joint) -> Member | None:
        onward = -away(member, joint)
        return next((m for m in self._at[joint] if m.role == member.role and away(m, joint) @ onward > IN_LINE), None)

    def _has_column(self, joint: Joint) -> bool:
        return joint.supported or any(member.role == "column" for member in self._at[joint])

    def _braces(self, joint: Joint) -> list[Member]:
        return [member for member in self._at[joint] if member.role == "brace" and abs(member.direction[2]) >= LEVEL]

    def _leanings(self, joint: Joint, direction: Floats) -> set[int]:
        """1 if a brace in the beam's plane leaves the joint in that direction, and -1 if one leaves against it."""
        plans = [away(brace, joint)[:2] for brace in self._braces(joint)]
        cosines = [plan @ direction[:2] / np.linalg.norm(plan) / np.linalg.norm(direction[:2]) for plan in plans]
        return {int(np.sign(cosine)) for cosine in cosines if abs(cosine) > _IN_PLANE}


def make_links(members: list[Member], chains: dict[str, Chain], remarks: Remarks) -> list[Member]:
    """The members, with each chain as one link: its length decides its strength and its limit of rotation."""
    at, replaced = meeting(members), dict[Member, Member]()
    for name, chain in chains.items():
        link = chain.members[0] if len(chain.members) == 1 else _joined(chain)
        link.name, link.role = name, "link"
        replaced |= dict.fromkeys(chain.members, link)
        for joint in chain.joints[1:-1]:
            nearer = min(link.joints, key=lambda end: round(float(np.linalg.norm(end.position - joint.position)), 4))
            for other in (member for member in at[joint] if member not in chain.members):
                other.joints = (nearer, other.joints[1]) if other.joints[0] is joint else (other.joints[0], nearer)
                wording = "The joint of members to the middle of a link ({}) is left out: they meet its nearer end."
                remarks.leave_out(wording, other.name, other.line, "Or move them off the link, and export again.")
    kept = dict.fromkeys(replaced.get(member, member) for member in members)
    return [member for member in kept if member.joints[0] is not member.joints[1]]


def _joined(chain: Chain) -> Member:
    loads, reached = [], 0.0
    for member, joint in zip(chain.members, chain.joints, strict=False):
        step = 1 if member.joints[0] is joint else -1
        for load in member.loads:
            shares = [place if step == 1 else 1 - place for place in load.places[::step]]
            near, far = ((reached + share * member.length) / chain.length for share in shares)
            first, last = load.forces[::step]
            loads.append(SpanLoad(load.pattern, (near, min(far, 1.0)) if near < far else (near, near), (first, last)))
        reached += member.length
    outer = [(chain.members[k], chain.members[k].joints.index(chain.joints[k])) for k in (0, -1)]
    (head, start), (tail, end) = outer
    offsets = [np.zeros(3) if member.offsets is None else member.offsets[side] for member, side in outer]
    return replace(
        head,
        origin=" and ".join(dict.fromkeys(member.origin for member in chain.members)),
        joints=(chain.joints[0], chain.joints[-1]),
        angle=head.angle if start == 0 else -head.angle,
        releases=(head.releases[start], tail.releases[end]),
        zones=(head.zones[start], tail.zones[end]),
        offsets=np.array(offsets) if np.any(offsets) else None,
        loads=loads,
        weighed_share=sum(member.weighed_share * member.length for member in chain.members) / chain.length,
    )
