"""Brings every load to a member or a node of the frame."""

from collections.abc import Collection

import numpy as np

from linksim.common.arrays import Floats
from linksim.importers.conversion.geometry import NEAR, member_ends, nearest_places
from linksim.importers.conversion.tributary import Tributaries
from linksim.importers.description import (
    DOWN,
    STANDARD_GRAVITY,
    Area,
    AreaLoad,
    Description,
    Joint,
    Member,
    Pattern,
    SpanLoad,
)

_PARTS = 8  # of a load on a line that is no member


def spread_areas(description: Description, members: list[Member]) -> None:
    tributaries = Tributaries(members, [area for area in description.areas if area.opening])
    for area in (area for area in description.areas if not area.opening):
        loads = [*area.loads, *_own_loads(area, description)]
        for spread in dict.fromkeys(load.spread for load in loads):
            forces: dict[Pattern, Floats] = {}
            for load in (load for load in loads if load.spread == spread):
                forces[load.pattern] = forces.get(load.pattern, 0) + load.force
            strips = None if spread == "corners" else tributaries.strips(area, spread == "one-way")
            if strips is None:
                _load_corners(area, forces, tributaries.solid_share(area))
            for member, (places, (first, last)) in strips or ():
                member.loads += [SpanLoad(own, places, (first * force, last * force)) for own, force in forces.items()]


def _own_loads(area: Area, description: Description) -> list[AreaLoad]:
    if not area.plate:
        return []
    weights = {pattern: pattern.self_weight * area.plate.weight for pattern in description.patterns}
    weights[description.own_mass] = description.own_mass.mass_factor * area.plate.mass * STANDARD_GRAVITY
    # A wall stands on its lower edge, and hangs on no beam.
    spread = area.plate.spread if abs(area.axes[2, 2]) > 0.1 else "corners"
    return [AreaLoad(pattern, weight * DOWN, spread) for pattern, weight in weights.items() if weight]


def _load_corners(area: Area, forces: dict[Pattern, Floats], solid: float) -> None:
    """Each corner takes half of the two triangles between its edges and the middle."""
    spokes = area.points - area.points.mean(axis=0)
    triangles = np.cross(spokes, np.roll(spokes, -1, axis=0)) @ area.axes[2] / 2
    for corner, share in zip(area.corners, solid * (triangles + np.roll(triangles, 1)) / 2, strict=True):
        corner.loads += [(pattern, np.concatenate([share * force, np.zeros(3)])) for pattern, force in forces.items()]


def move_stray_loads(description: Description, members: list[Member], nodes: Collection[Joint]) -> None:
    """A load on a joint that no member meets, or on a line that is no member, goes to the nearest member."""
    strays = [joint for joint in description.joints if joint.loads and joint not in nodes]
    strays += [joint for line in description.members if not line.profile for joint in _as_joints(line)]
    starts, ends = member_ends(members)
    for joint in strays:
        unsupported = [(pattern, load * ~np.array(joint.fixed)) for pattern, load in joint.loads]
        if not any(load.any() for _, load in unsupported):
            continue
        (places,), (distances,) = nearest_places(joint.position[None], starts, ends)
        index = int(distances.argmin())
        member, place = members[index], float(places[index])
        node = member.joints[round(place)]
        if distances[index] > NEAR:
            description.remarks.note("Loads that stand on no member ({}) go to the nearest one.", joint.name)
        x, y, _ = joint.position - node.position
        for pattern, load in unsupported:
            on_node = load.copy()
            on_node[5] += x * load[1] - y * load[0]  # a floor's twist stays the same
            if load[2] and min(place, 1 - place) * member.length > NEAR:
                member.loads.append(SpanLoad(pattern, (place, place), (-load[2] * DOWN,) * 2))
                on_node[2] = 0
            node.loads.append((pattern, on_node))


def _as_joints(line: Member) -> list[Joint]:
    (start, end), joints = (joint.position for joint in line.joints), []
    for load in line.loads:
        (near, far), (first, last) = load.places, load.forces
        count = 1 if load.is_point else _PARTS
        for share in (np.arange(count) + 0.5) / count:
            force = first if load.is_point else (first + share * (last - first)) * (far - near) * line.length / count
            position = start + (near + share * (far - near)) * (end - start)
            joints.append(Joint(line.name, position, loads=[(load.pattern, np.concatenate([force, np.zeros(3)]))]))
    return joints


def own_weight(member: Member) -> float:
    """Per m."""
    return member.material.unit_weight * member.section.area * member.modifier("weight")


def forces_at_nodes(patterns: list[Pattern], members: list[Member], nodes: list[Joint]) -> dict[Pattern, Floats]:
    """By node and direction, with members taken as simply supported. The members' own weight is not in it."""
    index = {node: number for number, node in enumerate(nodes)}
    forces = {pattern: np.zeros((len(nodes), 3)) for pattern in patterns}
    for node in nodes:
        for pattern, force in node.loads:
            forces[pattern][index[node]] += force[:3]
    for member in members:
        length, (start, end) = member.length, (index[joint] for joint in member.joints)
        for load in member.loads:
            on_start, on_end = load.reactions(length)
            forces[load.pattern][start] += on_start
            forces[load.pattern][end] += on_end
    return forces
