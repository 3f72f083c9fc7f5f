"""What carries a beam or a column's foot: the cases of TBDY 3.6.2.4 and 4.4.3.1."""

import numpy as np

from linksim.checks.frame.spans import is_cantilever, span, stands
from linksim.checks.frame.structure import Structure
from linksim.checks.frame.topology import Topology

_LONG_SPAN, _LONG_CANTILEVER = 20.0, 5.0  # m


def columns_on_beams(structure: Structure) -> list[int]:
    topology = structure.topology
    return [column for column in structure.with_role("column") if not stands(topology, _foot(topology, column))]


def transfer_beams(topology: Topology, frame_members: list[int]) -> list[int]:
    """The beams outside a frame on which its columns or braces land."""
    members, own, found = topology.frame.members, set(frame_members), []
    for foot in (_foot(topology, k) for k in frame_members if members[k].role in ("column", "brace")):
        beams = topology.at(foot, "beam", "link")
        if not stands(topology, foot) and own.isdisjoint(beams):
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
        if length >= _LONG_SPAN or (length >= _LONG_CANTILEVER and _projects(topology, beam)):
            found.append(beam)
    return found


def _projects(topology: Topology, beam: int) -> bool:
    """A beam that is pinned at both ends is no cantilever, though it may rest on the tips of two."""
    run = span(topology, beam)
    ends = zip((run.members[0], run.members[-1]), run.ends, strict=True)
    return is_cantilever(topology, beam) and not all(topology.is_pinned(member, node) for member, node in ends)


def has_long_floor_span(structure: Structure) -> bool:
    """Whether two neighbouring rows of columns are a long span apart. The model need not show the floor's beams."""
    if structure.frame.plans:
        return any(max(plan.size([cell])) + 1e-9 >= _LONG_SPAN for plan in structure.frame.plans for cell in plan.cells)
    plans = (structure.topology.positions[storey.heads, :2] for storey in structure.storeys)
    return any((np.diff(np.sort(plan, axis=0), axis=0) + 1e-9 >= _LONG_SPAN).any() for plan in plans)


def _foot(topology: Topology, column: int) -> int:
    return min(topology.frame.members[column].nodes, key=lambda node: topology.positions[node, 2])
