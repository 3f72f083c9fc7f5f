"""The upright planes in which a building has braces or moment frames."""

from dataclasses import dataclass

import numpy as np

from linksim.checks.frame.spans import is_cantilever
from linksim.checks.frame.topology import Topology
from linksim.common.arrays import Floats

_IN_PLANE = 0.05  # m
_SLOPING = 0.1  # on the sine and the cosine of the slope


@dataclass(frozen=True)
class FrameLine:
    name: str  # its bays' names, or that of its first brace or rigid beam
    direction: Floats  # in plan
    members: tuple[int, ...]  # all that lie in it
    resisting: tuple[int, ...]  # its braces, links and rigid beams


def find_frame_lines(topology: Topology) -> list[FrameLine]:
    members, lines = topology.frame.members, []
    ends = topology.positions[np.array([member.nodes for member in members]), :2]
    resisting = [k for k in range(len(members)) if _resists_sway(topology, k)]
    waiting = [k for k in resisting if not topology.is_upright(k)]
    while waiting:
        first = waiting[0]
        direction = (ends[first, 1] - ends[first, 0]) / np.linalg.norm(ends[first, 1] - ends[first, 0])
        inside = (np.abs((ends - ends[first, 0]) @ (direction[::-1] * (1, -1))) < _IN_PLANE).all(axis=1)
        own, waiting = [k for k in resisting if inside[k]], [k for k in waiting if not inside[k]]
        name = "+".join(dict.fromkeys(members[k].bay for k in own if members[k].bay)) or members[first].name
        direction *= np.sign(direction[np.abs(direction).argmax()])
        lines.append(FrameLine(name, direction, tuple(np.flatnonzero(inside).tolist()), tuple(own)))
    return lines


def _resists_sway(topology: Topology, index: int) -> bool:
    member = topology.frame.members[index]
    if member.role == "brace":
        return bool(abs(topology.axes[index, 0, 2]) > _SLOPING)
    if member.role == "beam":
        held = (node for node in member.nodes if topology.at(node, "column") and not topology.is_pinned(index, node))
        return any(index in topology.holding(node) for node in held) and not is_cantilever(topology, index)
    return member.role == "link"
