"""Joins members as the source does: at joints that lie on them, and where they cross."""

import itertools
from collections import Counter
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from linksim.common.arrays import Floats
from linksim.importers.conversion import tapers
from linksim.importers.conversion.geometry import NEAR, SHORTEST, member_ends, positions, unique_name, united
from linksim.importers.description import Description, Joint, Member, SpanLoad

_SAME_HEIGHT = 0.003  # m
_SHORTEST_STEP = 0.05  # m; a cut that joins nothing is not made closer than this to another


def merge_joints(description: Description) -> None:
    """Joints at one place become one, and those a rounding apart in height come to one level."""
    joints = description.joints
    by_height = sorted(joints, key=lambda joint: joint.position[2])
    gaps = np.flatnonzero(np.diff(positions(by_height)[:, 2]) > _SAME_HEIGHT) + 1
    for first, last in itertools.pairwise((0, *gaps, len(joints))):
        ((height, _),) = Counter(joint.position[2] for joint in by_height[first:last]).most_common(1)
        for joint in by_height[first:last]:
            if abs(joint.position[2] - height) <= _SAME_HEIGHT:
                joint.position[2] = height

    kept: dict[Joint, Joint] = {}
    for group in united(sorted(KDTree(positions(joints)).query_pairs(SHORTEST))):
        first_joint, *others = (joints[index] for index in sorted(group))
        for other in others:
            kept[other] = first_joint
            _absorb(first_joint, other)
    description.joints = [joint for joint in joints if joint not in kept]
    for area in description.areas:
        area.corners = [kept.get(corner, corner) for corner in area.corners]
    description.areas = [area for area in description.areas if np.linalg.norm(area.vector) > 1e-8]
    for member in description.members:
        start, end = member.joints
        member.joints = (kept.get(start, start), kept.get(end, end))
        if member.joints[0] is member.joints[1]:
            description.remarks.note("Members of 1 cm or less ({}) are replaced by one joint.", member.name)
    description.members = [member for member in description.members if member.joints[0] is not member.joints[1]]


def _absorb(joint: Joint, other: Joint) -> None:
    for way in range(6):
        joint.fixed[way] |= other.fixed[way]
        joint.springs[way] += other.springs[way]
        joint.masses[way] += other.masses[way]
    joint.loads += other.loads
    joint.diaphragms += other.diaphragms
    joint.disconnected |= other.disconnected


def split_members(members: list[Member], joints: list[Joint]) -> list[Member]:
    """The pieces from joint to joint. New joints are added to the list."""
    joints += _crossings(members, joints)
    points, (starts, ends) = positions(joints), member_ends(members)
    lengths = np.linalg.norm(ends - starts, axis=1)
    nearby = KDTree(points).query_ball_point((starts + ends) / 2, lengths / 2)
    pieces, steps = [], tapers.Steps()
    for member, start, end, length, near in zip(members, starts, ends, lengths, nearby, strict=True):
        toward, axis = points[near] - start, (end - start) / length
        along = toward @ axis
        lying = (
            (np.linalg.norm(toward - np.outer(along, axis), axis=1) < NEAR) & (along > NEAR) & (along < length - NEAR)
        )
        cuts = {0.0: member.joints[0], 1.0: member.joints[1]}
        if member.joins_joints:
            cuts |= {float(along[k] / length): joints[near[k]] for k in np.flatnonzero(lying)}
        for place in (*tapers.cuts(member), *(k / member.divisions for k in range(1, member.divisions))):
            if min(abs(place - other) for other in cuts) * length > _SHORTEST_STEP:
                cuts[place] = Joint(f"{member.name}@{place:.2f}", start + place * (end - start))
                joints.append(cuts[place])
        for number, span in enumerate(itertools.pairwise(sorted(cuts)), 1):
            piece = _piece(member, span, (cuts[span[0]], cuts[span[1]]))
            piece.name += f"-{number}" if len(cuts) > 2 else ""
            piece.profile = steps.profile(member, span) if member.tapers else member.profile
            pieces.append(piece)
    for things in (joints, pieces):
        taken: set[str] = set()
        for thing in things:
            thing.name = unique_name(thing.name, taken)
    return pieces


def _crossings(members: list[Member], joints: list[Joint]) -> list[Joint]:
    """A joint wherever two members cross and there is none."""
    wanted = np.array([member.joins_crossings for member in members])
    if not wanted.any():
        return []
    starts, ends = member_ends(members)
    spans, middles = ends - starts, (starts + ends) / 2
    lengths = np.linalg.norm(spans, axis=1)
    nearby = KDTree(middles).query_ball_point(middles, lengths)  # a crossing is found from its longer member
    one, other = np.repeat(np.arange(len(members)), [len(near) for near in nearby]), np.concatenate(nearby)
    low, high = np.minimum(starts, ends) - NEAR, np.maximum(starts, ends) + NEAR
    for axis in (2, 0, 1):
        overlap = (low[one, axis] < high[other, axis]) & (low[other, axis] < high[one, axis])
        one, other = one[overlap], other[overlap]
    normals, gaps = np.cross(spans[one], spans[other]), starts[other] - starts[one]
    sizes = np.linalg.norm(normals, axis=1)
    meet = (sizes > 0.02 * lengths[one] * lengths[other]) & (np.abs((gaps * normals).sum(axis=1)) < NEAR * sizes)
    meet &= wanted[one] | wanted[other]
    one, other, gaps, normals = one[meet], other[meet], gaps[meet], normals[meet] / sizes[meet, None] ** 2
    places = [(np.cross(gaps, spans[index]) * normals).sum(axis=1) for index in (other, one)]
    within = np.flatnonzero(np.all([(place > 0) & (place < 1) for place in places], axis=0))
    points = starts[one[within]] + places[0][within, None] * spans[one[within]]
    new = KDTree(positions(joints)).query(points)[0] > SHORTEST
    points, within = points[new], within[new]
    repeated = {max(pair) for pair in KDTree(points).query_pairs(SHORTEST)}
    return [Joint(f"{members[one[k]].name}-x", points[n]) for n, k in enumerate(within) if n not in repeated]


def _piece(member: Member, span: tuple[float, float], joints: tuple[Joint, Joint]) -> Member:
    """What belongs to an end stays with the piece that has that end."""
    first, last = span[0] == 0, span[1] == 1
    offsets = member.offsets
    return replace(
        member,
        origin=member.name,
        joints=joints,
        releases=(member.releases[0] if first else {}, member.releases[1] if last else {}),
        zones=(member.zones[0] if first else 0.0, member.zones[1] if last else 0.0),
        offsets=None if offsets is None else np.array([_between(offsets[0], offsets[1], place) for place in span]),
        loads=[part for load in member.loads if (part := _load_within(load, *span))],
    )


def _load_within(load: SpanLoad, start: float, end: float) -> SpanLoad | None:
    near, far = load.places
    if load.is_point:
        place = (near - start) / (end - start)
        return replace(load, places=(place, place)) if start <= near < end or near == end == 1 else None
    low, high = max(near, start), min(far, end)
    if high - low < 1e-6:
        return None
    first, last = (_between(*load.forces, (place - near) / (far - near)) for place in (low, high))
    return SpanLoad(load.pattern, ((low - start) / (end - start), (high - start) / (end - start)), (first, last))


def _between(first: Floats, last: Floats, place: float) -> Floats:
    return first + place * (last - first)
