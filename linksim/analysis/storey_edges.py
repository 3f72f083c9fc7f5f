"""Where a storey's drift is largest: at the edges of each part of its floor."""

from collections import defaultdict
from typing import NamedTuple

from linksim.analysis.elastic.freedoms import X, Y, Z
from linksim.model.frame import Frame
from linksim.model.general.floors import SAME_LEVEL, nodes_at, plan_lines


class Upright(NamedTuple):
    """Two nodes, one over the other."""

    head: int
    foot: int
    rise: float


def uprights_by_part(frame: Frame) -> list[list[list[Upright]]]:
    """By floor, then by pair of bodies that they join, the pair with most first.

    Two towers are two parts. So are the columns that stand on a mezzanine and those that pass it.
    """
    plans, passed = plan_lines(frame.nodes), _passing_nodes(frame)
    body_of = {node: k for k, diaphragm in enumerate(frame.diaphragms) for node in diaphragm.nodes}
    supports = [index for index, node in enumerate(frame.nodes) if node.supported[X] and node.supported[Z]]
    below = nodes_at(frame.nodes, frame.base_elevation)
    highest: dict[tuple[float, float], int] = {}  # on each line, among all the lower floors
    floors = []
    for floor in frame.floors:
        underneath = {plans[node]: node for node in below if node not in passed}
        # On a stepped base the shortest column, which stands on a higher support, sets the storey's height.
        own_plans, height = {plans[node] for node in floor.nodes}, floor.storey_height
        for node in supports:
            rise = floor.elevation - frame.nodes[node].position[2]
            if SAME_LEVEL < rise < floor.storey_height - SAME_LEVEL and plans[node] in own_plans:
                underneath[plans[node]], height = node, min(height, rise)
        highest |= underneath
        parts = defaultdict(list)
        for head in (node for node in floor.nodes if node in body_of or not floor.diaphragms):
            if (foot := highest.get(plans[head], head)) != head:
                is_next = plans[head] in underneath
                rise = height if is_next else floor.elevation - frame.nodes[foot].position[2]
                parts[body_of.get(head), body_of.get(foot), is_next].append(Upright(head, foot, rise))
        floors.append(sorted(parts.values(), key=len, reverse=True))
        below = floor.nodes
    return floors


def at_edges(frame: Frame, part: list[Upright], way: int) -> tuple[Upright, Upright]:
    """The two that are furthest apart, across a direction."""
    ordered = sorted(part, key=lambda each: frame.nodes[each.head].position[:2][:: 1 if way == Y else -1])
    return ordered[0], ordered[-1]


def _passing_nodes(frame: Frame) -> set[int]:
    """Where a column goes by a floor, and nothing else meets it."""
    roles = defaultdict(list)
    for member in frame.members:
        for node in member.nodes:
            roles[node].append(member.role)
    held = {node for diaphragm in frame.diaphragms for node in diaphragm.nodes}
    return {
        index
        for index, node in enumerate(frame.nodes)
        if roles[index] == ["column"] * 2 and index not in held and not (node.mass or any(node.supported))
    }
