"""Each link's braces, beams and columns, found from the geometry so that general frames need no labels."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from linksim.checks.frame.topology import Run, Topology
from linksim.common.arrays import Floats
from linksim.elements.bar import AXIAL, STRONG_END, STRONG_START

_SHORTEST_CLEAR_LENGTH = 0.001  # m; a link that lies within its column then fails in rotation


@dataclass(frozen=True)
class LinkBay:
    link: int
    vertical: bool
    direction: Floats  # of the frame, in plan
    floor_run: Run | None  # the floor's beam from column to column, with its links
    beams: tuple[int, ...]
    braces: tuple[int, ...]
    braces_pinned: bool  # at the link, so that the beam alone takes its end moment
    columns: tuple[int, ...]  # all those under the floor's beam and the braces' ends, down to the base
    meets_column: bool
    clear_length: float  # to the face of the column that it meets, or of the beam that it hangs from
    in_pieces: bool  # it goes on as another link, so its own length is not e


def find_link_bays(topology: Topology) -> list[LinkBay]:
    return [_link_bay(topology, link) for link in topology.frame.link_indices]


def _link_bay(topology: Topology, link: int) -> LinkBay:
    members = topology.frame.members
    vertical = topology.is_upright(link)
    inner = [node for node in members[link].nodes if not topology.at(node, "column")]
    start = next((k for node in inner for k in topology.at(node, "beam")), None) if vertical else link
    run = None if start is None else topology.run(start, lambda _, node: bool(topology.at(node, "column")))
    brace_ends = [
        (brace, node)
        for node in inner
        for brace in topology.at(node, "brace")
        if abs(topology.axes[brace, 0, 2]) > 0.1  # not the bracing of a floor
    ]
    braces = [
        topology.run(brace, lambda _, end: bool(topology.holding(end, "column", "beam", "link")))
        for brace, _ in brace_ends
    ]
    ends = [node for each in (run, *braces) if each for node in each.ends]
    columns = dict.fromkeys(column for node in ends for column in columns_under(topology, node))
    direction = topology.axes[link, 1 if vertical else 0, :2]
    return LinkBay(
        link=link,
        vertical=vertical,
        direction=direction / np.linalg.norm(direction),
        floor_run=run if run and all(topology.at(node, "column") for node in run.ends) else None,
        beams=tuple(k for k in (run.members if run else ()) if members[k].role == "beam"),
        braces=tuple(piece for brace in braces for piece in brace.members),
        braces_pinned=bool(brace_ends) and all(topology.is_pinned(*end) for end in brace_ends),
        columns=tuple(columns),
        meets_column=len(inner) < 2 and not vertical,
        clear_length=_clear_length(topology, link),
        in_pieces=any(len(topology.holding(node, "link")) > 1 and not topology.at(node, "brace") for node in inner),
    )


def _clear_length(topology: Topology, link: int) -> float:
    members, axis = topology.frame.members, topology.axes[link, 0]

    def half_size(member: int) -> float:
        section, (in_web, across) = members[member].section, np.abs(topology.axes[member, 1:] @ axis)
        return float(section.depth * in_web + section.width * across) / 2

    role = "beam" if topology.is_upright(link) else "column"
    buried = sum(max(map(half_size, topology.at(node, role)), default=0.0) for node in members[link].nodes)
    still_buried = max(round(buried - sum(members[link].zones), 6), 0.0)
    return max(members[link].length - still_buried, _SHORTEST_CLEAR_LENGTH)


def column_under(topology: Topology, node: int) -> int | None:
    return next((k for k in topology.at(node, "column") if topology.away(k, node)[2] < -0.5), None)


def columns_under(topology: Topology, node: int) -> list[int]:
    """Down to the base."""
    found: list[int] = []
    while (below := column_under(topology, node)) is not None:
        found.append(below)
        node = topology.far_node(below, node)
    return found


def is_in_diaphragm(topology: Topology, member: int) -> bool:
    start, end = (topology.diaphragm_of.get(node) for node in topology.frame.members[member].nodes)
    return start is not None and start == end


def beam_thrusts(topology: Topology, bays: list[LinkBay]) -> sparse.csr_array:
    """Basic force by basic force: what to add so that the beam beside a link carries its braces' thrust.

    A rigid diaphragm takes that force from the beam in the analysis; a real slab cannot be counted on to.
    """
    members = topology.frame.members
    nearest: dict[int, tuple[float, int, int]] = {}
    for bay in bays:
        for beam in (beam for beam in bay.beams if is_in_diaphragm(topology, beam)):
            middle = topology.positions[list(members[beam].nodes)].mean(axis=0)
            for node in members[bay.link].nodes:
                candidate = (float(np.linalg.norm(topology.positions[node] - middle)), bay.link, node)
                nearest[beam] = min(nearest.get(beam, candidate), candidate)
    thrusts = sparse.dok_array((6 * len(members), 6 * len(members)))
    for beam, (distance, link, node) in nearest.items():
        if topology.is_upright(link):
            for moment in (STRONG_START, STRONG_END):
                thrusts[6 * beam + AXIAL, 6 * link + moment] = 1 / members[link].length
            continue
        toward = (topology.positions[list(members[beam].nodes)].mean(axis=0) - topology.positions[node]) / distance
        for brace in topology.at(node, "brace"):
            thrusts[6 * beam + AXIAL, 6 * brace + AXIAL] = -topology.away(brace, node) @ toward
    return thrusts.tocsr()
