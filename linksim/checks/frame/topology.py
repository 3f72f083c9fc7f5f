"""How a frame's members meet, and so the lengths over which they can buckle."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats
from linksim.elements.bar import BarGeometry
from linksim.model.frame import PLANES, Frame
from linksim.model.profiles.open_sections import OpenSection
from linksim.model.profiles.outline import turning

PARALLEL = 0.999  # on the cosine between two directions
_IN_LINE = 0.87  # a kink of under 30° does not end a member
_HOLDS = 0.25  # a member holds a node in the directions that are over 15° from square to it
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Run:
    """Members end to end, as a column that the model has in pieces."""

    members: tuple[int, ...]
    ends: tuple[int, int]
    length: float


@dataclass(frozen=True)
class Lengths:
    """In m. `lateral` is Lb, between the supports of the compression flange."""

    strong: float
    weak: float
    torsional: float
    lateral: float
    own_gradient: bool = False  # the member's own moments span Lb, so Cb may be over 1
    length_factors: tuple[float, float] = (1.0, 1.0)  # K, strong and weak


class Topology:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.axes = BarGeometry.of(frame).axes
        self.positions = np.array([node.position for node in frame.nodes], float)
        self.diaphragm_of = {node: k for k, diaphragm in enumerate(frame.diaphragms) for node in diaphragm.nodes}
        self._at: list[list[int]] = [[] for _ in frame.nodes]
        for index, member in enumerate(frame.members):
            for node in member.nodes:
                self._at[node].append(index)
        self._following: dict[tuple[int, int], int | None] = {}
        self._supported = [node.supported[:3] for node in frame.nodes]
        self._holding = self._without_cantilevers()

    def at(self, node: int, *roles: str) -> list[int]:
        """The members that meet a node: all, or those with these roles."""
        return [index for index in self._at[node] if not roles or self.frame.members[index].role in roles]

    def holding(self, node: int, *roles: str) -> list[int]:
        """As `at`, without the brackets, cantilevers and posts that the node itself holds up."""
        return [index for index in self.at(node, *roles) if index in self._holding[node]]

    def away(self, member: int, node: int) -> Floats:
        """The unit vector along a member, leaving one of its nodes."""
        return self.axes[member, 0] * (1 if self.frame.members[member].nodes[0] == node else -1)

    def far_node(self, member: int, node: int) -> int:
        start, end = self.frame.members[member].nodes
        return end if node == start else start

    def is_pinned(self, member: int, node: int, deflection: Floats | None = None) -> bool:
        """Whether this end turns freely as the member bends in a direction: by default up and down, or in any
        if the member is upright. A spring is no pin."""
        end = self.frame.members[member].ends[self.frame.members[member].nodes.index(node)]
        if deflection is None and self.is_upright(member):
            return end.is_pin
        parts = np.abs(self.axes[member, 1:] @ (_UP if deflection is None else deflection))
        return not any(end.stiffness[PLANES[k][1]] for k in (0, 1) if parts[k] >= _HOLDS * parts.max())

    def is_upright(self, member: int) -> bool:
        return bool(abs(self.axes[member, 0, 2]) > PARALLEL)

    def is_tip(self, node: int) -> bool:
        return len(self._holding[node]) == 1 and not self._is_anchored(node)

    def rigid_beams(self, column: int, node: int, direction: Floats) -> list[int]:
        """Those that hold this end of a column against turning, as it sways along a direction."""
        beams = [] if self.is_pinned(column, node, direction) else self.holding(node, "beam", "link")
        return [k for k in beams if not self.is_pinned(k, node) and abs(self.axes[k, 0] @ direction) > 0.5]

    def is_clamped(self, column: int, node: int, direction: Floats) -> bool:
        """Whether a support does so."""
        about, fixed = np.cross(direction, self.axes[column, 0]), np.array(self.frame.nodes[node].fixed[3:])
        return not self.is_pinned(column, node, direction) and bool(np.linalg.norm(about[fixed]) > 0.9)

    def is_restrained(self, column: int, node: int, direction: Floats) -> bool:
        return bool(self.rigid_beams(column, node, direction)) or self.is_clamped(column, node, direction)

    def following(self, member: int, node: int) -> int | None:
        """The member of the same kind that goes on from this one, beyond a node."""
        if (member, node) not in self._following:
            role = self.frame.members[member].role
            alike = self.at(node, *(("beam", "link") if role in ("beam", "link") else (role,)))
            cosines = {k: -self.away(member, node) @ self.away(k, node) for k in alike if k != member}
            best = max(cosines, key=cosines.__getitem__, default=None)
            self._following[member, node] = best if best is not None and cosines[best] > _IN_LINE else None
        return self._following[member, node]

    def run(self, member: int, ends_at: Callable[[int, int], bool]) -> Run:
        """Follows a member both ways, until `ends_at(member, node)` or nothing goes on."""
        members, ends = [member], []
        for node in self.frame.members[member].nodes:
            members.reverse()
            last = member
            while not ends_at(last, node):
                following = self.following(last, node)
                if following is None or following in members:
                    break
                members.append(following)
                last, node = following, self.far_node(following, node)
            ends.append(node)
        return Run(tuple(members), (ends[0], ends[1]), sum(self.frame.members[k].span for k in members))

    def unbraced_run(self, member: int, axis: int) -> Run:
        """Between the nodes that hold it against buckling about its strong (0) or weak (1) axis."""
        section, directions = self.frame.members[member].section, [self.axes[member, 1 + axis]]
        if isinstance(section, OpenSection) and section.shape == "angle":
            # It buckles on a slant, so a support counts only if it holds the planes of both legs.
            directions = list(turning(section.principal_angle) @ self.axes[member, [2, 1]])
        return self.run(member, lambda last, node: all(self._is_held(last, node, each) for each in directions))

    def lengths(self, member: int, beam_bracing: float | None = None) -> Lengths:
        """With K = 1. `beam_bracing` is the spacing of beams' lateral supports that the model does not show."""
        strong, weak = self.unbraced_run(member, 0), self.unbraced_run(member, 1)
        whole = len(weak.members) == 1 and not any(self.is_tip(node) for node in weak.ends)
        if self.frame.members[member].role != "beam":
            return Lengths(strong.length, weak.length, max(strong.length, weak.length), weak.length, whole)
        lateral = min(weak.length, beam_bracing or weak.length)
        return Lengths(strong.length, lateral, lateral, lateral, whole and lateral == weak.length)

    def _is_anchored(self, node: int) -> bool:
        return any(self._supported[node]) or node in self.diaphragm_of

    def _without_cantilevers(self) -> list[set[int]]:
        """The members at each node, after following every free end back to its root."""
        holding = [set(members) for members in self._at]
        for start in range(len(holding)):
            node = start
            while len(holding[node]) == 1 and not self._is_anchored(node):
                (member,) = holding[node]
                node = self.far_node(member, node)
                if member not in holding[node]:
                    break
                holding[node].remove(member)
        return holding

    def _is_held(self, member: int, node: int, direction: Floats) -> bool:
        if node in self.diaphragm_of and abs(direction[2]) < _HOLDS:
            return True
        frame, following = self.frame, self.following(member, node)
        others = [k for k in self.holding(node) if k not in (member, following)]
        fixed = np.array(self._supported[node])
        if frame.planar and abs(direction[1]) > PARALLEL:
            return bool(others or fixed.any() or node in self.diaphragm_of)  # taken as held at its joints
        if np.linalg.norm(direction[fixed]) > _IN_LINE:
            return True
        at_link = self.at(node, "link") and abs(direction[2]) < _HOLDS  # the codes require a lateral support there
        if frame.members[member].role != "column" and (at_link or self.holding(node, "column")):
            return True
        return any(abs(self.axes[other, 0] @ direction) > _HOLDS for other in others)
