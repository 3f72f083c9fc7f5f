"""What carries a beam or a column's foot: the cases of TBDY 3.6.2.4 and 4.4.3.1."""

import numpy as np

from linksim.checks.frame.structure import Structure
from linksim.checks.frame.topology import Run, Topology

_LONG_SPAN, _LONG_CANTILEVER = 20.0, 5.0  # m
_TIERS = 3  # of beams on beams, before a column must be reached


def span(topology: Topology, beam: int) -> Run:
    """The beam, to the nearest pin, column under it, brace or support on each side."""
    return topology.run(beam, lambda last, node: _is_propped(topology, node) or topology.is_pinned(last, node))


def is_cantilever(topology: Topology, beam: int, tiers: int = _TIERS) -> bool:
    """Whether an end of its span rests on nothing. A diaphragm carries no weight."""
    run = span(topology, beam)
    return not all(_is_carried(topology, node, run.members, tiers) for node in run.ends)


def columns_on_beams(structure: Structure) -> list[int]:
    topology = structure.topology
    return [column for column in structure.with_role("column") if not _stands(topology, _foot(topology, column))]


def transfer_beams(topology: Topology, frame_members: list[int]) -> list[int]:
    """The beams outside a frame on which its columns or braces land."""
    members, own, found = topology.frame.members, set(frame_members), []
    for foot in (_foot(topology, k) for k in frame_members if members[k].role in ("column", "brace")):
        beams = topology.at(foot, "beam", "link")
        if not _stands(topology, foot) and own.isdisjoint(beams):
            found += beams
    return found


def is_on_cantilever(topology: Topology, column: int) -> bool:
    """Of a column that stands on beams."""
    return all(is_cantilever(topology, beam) for beam in topology.at(_foot(topology, column), "beam", "link"))


def shaken_vertically(structure: Structure) -> list[int]:
    """Long spans, long cantilevers, columns on beams and leaning columns."""
    topology, found = structure.topology, columns_on_beams(structure)
    found += [column for column in structure.with_role("column") if not topology.is_upright(column)]
    for beam in structure.with_role("beam"):
        length = span(topology, beam).length + 1e-9
        if length >= _LONG_SPAN or (length >= _LONG_CANTILEVER and is_cantilever(topology, beam)):
            found.append(beam)
    return found


def has_long_floor_span(structure: Structure) -> bool:
    """Whether two neighbouring rows of columns are a long span apart. The model need not show the floor's beams."""
    if structure.frame.plans:
        return any(max(plan.size([cell])) + 1e-9 >= _LONG_SPAN for plan in structure.frame.plans for cell in plan.cells)
    plans = (structure.topology.positions[storey.heads, :2] for storey in structure.storeys)
    return any((np.diff(np.sort(plan, axis=0), axis=0) + 1e-9 >= _LONG_SPAN).any() for plan in plans)


def _foot(topology: Topology, column: int) -> int:
    return min(topology.frame.members[column].nodes, key=lambda node: topology.positions[node, 2])


def _stands(topology: Topology, node: int) -> bool:
    on_column = any(topology.away(column, node)[2] < -0.5 for column in topology.at(node, "column"))
    return on_column or topology.frame.nodes[node].supported[2]


def _is_propped(topology: Topology, node: int) -> bool:
    struts = topology.holding(node, "brace", "link")
    return _stands(topology, node) or any(abs(topology.axes[strut, 0, 2]) > 0.25 for strut in struts)


def _is_carried(topology: Topology, node: int, own: tuple[int, ...], tiers: int) -> bool:
    if _is_propped(topology, node):
        return True
    across = [beam for beam in topology.at(node, "beam", "link") if beam not in own]
    return tiers > 0 and any(not is_cantilever(topology, beam, tiers - 1) for beam in across)
