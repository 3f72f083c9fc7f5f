"""The beams that are rigid with a column outside the braced bays, and the joints that they make."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from linksim.checks.frame.link_bays import columns_under
from linksim.checks.frame.spans import is_cantilever
from linksim.checks.frame.topology import Run, Topology
from linksim.common.arrays import Floats

_STEEPEST = 0.5  # on the sine: a pitched roof's rafter is a beam
_UPRIGHT_WEB = 0.85
_SAME_PLANE = 0.9  # on the cosine between two beams in plan


@dataclass(frozen=True)
class MomentSpan:
    """A beam from column to column, or from a column to a pin."""

    run: Run
    pieces: dict[int, int]  # by the node at each end: the member there
    joints: tuple[int, ...]  # the ends at which it is rigid with a column
    direction: Floats  # level, from its first end to its second
    columns: tuple[int, ...]  # those at its joints, and all under them


@dataclass(frozen=True)
class MomentJoint:
    """The beams and columns that bend in one upright plane at a node."""

    node: int
    direction: Floats
    spans: tuple[MomentSpan, ...]
    columns: tuple[int, ...]  # from the lowest

    @property
    def axis(self) -> int:
        return int(np.abs(self.direction).argmax())


def find_moment_spans(topology: Topology, braced: Collection[int]) -> list[MomentSpan]:
    """`braced` are the members of braced bays, whose joints may be rigid without making a moment frame."""
    seen, found = set(braced), []
    for index, member in enumerate(topology.frame.members):
        if member.role != "beam" or index in seen or not any(is_rigid_at(topology, index, k) for k in member.nodes):
            continue
        run = topology.run(
            index, lambda last, node: bool(topology.at(node, "column")) or topology.is_pinned(last, node)
        )
        is_free = seen.isdisjoint(run.members)
        seen.update(run.members)
        if is_free and all(_bends_as_beam(topology, k) for k in run.members) and not is_cantilever(topology, index):
            found.append(_span(topology, run))
    return found


def is_rigid_at(topology: Topology, beam: int, node: int) -> bool:
    """Whether this end of a beam turns with a column."""
    columns = topology.at(node, "column")
    return not topology.is_pinned(beam, node) and any(not topology.is_pinned(column, node) for column in columns)


def moment_joints(topology: Topology, spans: list[MomentSpan]) -> list[MomentJoint]:
    planes: dict[int, list[list[MomentSpan]]] = defaultdict(list)
    for span in spans:
        for node in span.joints:
            same = (plane for plane in planes[node] if abs(plane[0].direction @ span.direction) > _SAME_PLANE)
            if plane := next(same, None):
                plane.append(span)
            else:
                planes[node].append([span])
    joints = []
    for node, plane in ((node, plane) for node, own in planes.items() for plane in own):
        held = [k for k in topology.at(node, "column") if not topology.is_pinned(k, node, plane[0].direction)]
        if columns := sorted(held, key=lambda column: topology.away(column, node)[2]):
            braced = _braced_spans(topology, node, columns[0], plane)
            joints.append(MomentJoint(node, plane[0].direction, (*plane, *braced), tuple(columns)))
    return joints


def _braced_spans(topology: Topology, node: int, column: int, plane: list[MomentSpan]) -> Iterator[MomentSpan]:
    """A braced bay's beam or link that is rigid at the same joint bends its columns too."""
    own, direction = {span.pieces[node] for span in plane}, plane[0].direction
    for beam in topology.rigid_beams(column, node, direction):
        in_plane = abs(topology.axes[beam, 0] @ direction) > _SAME_PLANE
        if beam not in own and in_plane and not is_cantilever(topology, beam):
            yield _span(topology, topology.run(beam, lambda _, end: bool(topology.at(end, "column"))))


def _bends_as_beam(topology: Topology, member: int) -> bool:
    slope, web = np.abs(topology.axes[member, :2, 2])
    return topology.frame.members[member].role == "beam" and bool(slope <= _STEEPEST and web >= _UPRIGHT_WEB)


def _span(topology: Topology, run: Run) -> MomentSpan:
    members = topology.frame.members
    pieces = {node: next(k for k in run.members if node in members[k].nodes) for node in run.ends}
    joints = tuple(node for node, piece in pieces.items() if is_rigid_at(topology, piece, node))
    chord = (topology.positions[run.ends[1]] - topology.positions[run.ends[0]]) * (1, 1, 0)
    columns = {k for node in joints for k in (*topology.at(node, "column"), *columns_under(topology, node))}
    return MomentSpan(run, pieces, joints, chord / np.linalg.norm(chord), tuple(sorted(columns)))
