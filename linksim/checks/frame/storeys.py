"""The storeys of any frame, read off its columns."""

from dataclasses import dataclass

import numpy as np

from linksim.checks.frame.topology import Topology
from linksim.common.arrays import Floats, Integers
from linksim.model.general.floors import SAME_LEVEL


@dataclass(frozen=True)
class Storey:
    """Its arrays have one entry for each column that crosses it, from joint to joint."""

    bottom: float
    top: float
    feet: Integers  # nodes
    heads: Integers
    heights: Floats
    lowest_members: Integers

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def drift_ratios(self, displacements: Floats, direction: int) -> Floats:
        """By column, then by whatever axes follow the displacements' first."""
        drifts = displacements[6 * self.heads + direction] - displacements[6 * self.feet + direction]
        return (drifts.T / self.heights).T

    def carries(self, elevations: Floats) -> np.ndarray:
        return elevations > self.bottom + SAME_LEVEL

    def holds(self, low: float, high: float) -> bool:
        """Whether a member between these heights is in it. A floor's beam is in the storeys on both sides."""
        margin = SAME_LEVEL if high - low > SAME_LEVEL else -SAME_LEVEL
        return low < self.top - margin and high > self.bottom + margin


def find_storeys(topology: Topology) -> list[Storey]:
    frame, heights = topology.frame, topology.positions[:, 2]
    columns = [index for index, member in enumerate(frame.members) if member.role == "column"]

    def is_joint(member: int, node: int) -> bool:
        point = frame.nodes[node]
        floor_members = [k for k in topology.at(node, "beam", "link") if not topology.is_upright(k)]
        return bool(floor_members or point.mass or any(point.supported[:3]) or node in topology.diaphragm_of)

    stacks = set()
    for member in columns or filter(topology.is_upright, range(len(frame.members))):
        run = topology.run(member, is_joint)
        foot, head = sorted(run.ends, key=lambda node: heights[node])
        if heights[head] - heights[foot] > SAME_LEVEL:
            stacks.add((foot, head, next(k for k in run.members if foot in frame.members[k].nodes)))
    if not stacks:
        return []
    feet, heads, lowest = np.array(sorted(stacks)).T
    storeys, bottom = [], float(heights[feet].min())
    for top in np.unique(heights[heads]).tolist():
        if top - bottom > SAME_LEVEL:
            inside = (heights[feet] < top - SAME_LEVEL) & (heights[heads] > top - SAME_LEVEL)
            spans = heights[heads[inside]] - heights[feet[inside]]
            storeys.append(Storey(bottom, top, feet[inside], heads[inside], spans, lowest[inside]))
            bottom = top
    return storeys
