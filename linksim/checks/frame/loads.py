"""The loads that a frame has, by case and by floor."""

from collections.abc import Mapping

import numpy as np

from linksim.common.arrays import Floats
from linksim.model.frame import Frame


def load_cases(frame: Frame) -> set[str]:
    """Those that hold a load."""
    return {load.case for load in frame.node_loads if any(load.load)} | {
        load.case for load in frame.member_loads if any(load.first + load.last)
    }


def floor_loads(frame: Frame, factors: Mapping[str, float]) -> list[tuple[Floats, Floats]]:
    """By floor: the plan positions and the downward loads of the nodes that are nearer to it than to another."""
    down = np.zeros(len(frame.nodes))
    for load in frame.node_loads:
        down[load.node] -= factors.get(load.case, 0) * load.load[2]
    for spread in frame.member_loads:
        member = frame.members[spread.member]
        down[list(member.nodes)] += factors.get(spread.case, 0) * np.array(spread.downward_at_ends(member.span))
    down[[node.supported[2] for node in frame.nodes]] = 0
    positions = np.array([node.position for node in frame.nodes])
    if not frame.floors:
        return []
    nearest = np.abs(positions[:, 2:] - [floor.elevation for floor in frame.floors]).argmin(axis=1)
    return [(positions[nearest == index, :2], down[nearest == index]) for index in range(len(frame.floors))]
