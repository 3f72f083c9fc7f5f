"""The braces that have no link, with their beams and columns, found from the geometry."""

from dataclasses import dataclass, replace

import numpy as np

from linksim.checks.frame.link_bays import LinkBay, columns_under
from linksim.checks.frame.storeys import Storey
from linksim.checks.frame.topology import PARALLEL, Run, Topology
from linksim.common.arrays import Floats
from linksim.model.general.floors import SAME_LEVEL

_SLOPING = 0.1  # on the sine and on the cosine


@dataclass(frozen=True)
class ConcentricBrace:
    pieces: tuple[int, ...]
    foot: int  # node
    head: int
    axis: Floats  # the unit vector from foot to head
    beams: dict[int, Run]  # by its end's node: the bay's beam there, from column to column
    columns: tuple[int, ...]  # all those under its ends and its beams, down to the base
    in_v: bool  # an end is on a beam, away from the columns
    in_k: bool  # an end is on a column, away from the floors
    crossed: bool = False  # it is half of an X

    @property
    def direction(self) -> Floats:
        """In plan, the same for all the braces of a line."""
        return self.axis[:2] / np.linalg.norm(self.axis[:2]) * self.lean

    @property
    def lean(self) -> int:
        """1 if it stretches as its storey sways along `direction`, and -1 if it shortens."""
        return 1 if self.axis[:2] @ (1.0, 0.99) > 0 else -1  # the odd weight decides a frame at 45°

    @property
    def members(self) -> tuple[int, ...]:
        return (*self.pieces, *(beam for run in self.beams.values() for beam in run.members), *self.columns)


def find_concentric_braces(
    topology: Topology, storeys: list[Storey], link_bays: list[LinkBay]
) -> list[ConcentricBrace]:
    """Those that run from floor to floor in a bay with a beam, or make a K. Knees and trusses are left out."""
    joints = {int(node) for storey in storeys for node in (*storey.feet, *storey.heads)}
    seen, found = {brace for bay in link_bays for brace in bay.braces}, []
    for index, member in enumerate(topology.frame.members):
        if member.role == "brace" and index not in seen:
            run = topology.run(index, lambda _, end: bool(topology.holding(end, "column", "beam", "link")))
            seen.update(run.members)
            if brace := _brace(topology, run, joints):
                found.append(brace)
    middles = np.array([topology.positions[[brace.foot, brace.head]].mean(axis=0) for brace in found])
    return [
        replace(brace, crossed=bool((np.abs(middles - middle).max(axis=1) < SAME_LEVEL).sum() > 1))
        for brace, middle in zip(found, middles, strict=True)
    ]


def _brace(topology: Topology, run: Run, joints: set[int]) -> ConcentricBrace | None:
    foot, head = sorted(run.ends, key=lambda node: topology.positions[node, 2])
    chord = topology.positions[head] - topology.positions[foot]
    axis = chord / (np.linalg.norm(chord) or 1.0)
    if min(axis[2], float(np.linalg.norm(axis[:2]))) <= _SLOPING:
        return None
    on_columns = [node for node in (foot, head) if topology.at(node, "column")]
    between_floors = [node for node in on_columns if node not in joints]
    sides = ((foot, axis), (head, -axis))
    beams = {node: beam for node, inward in sides if (beam := _bay_beam(topology, node, inward))}
    stands = foot in on_columns or foot in beams or topology.frame.nodes[foot].supported[2]
    in_k = bool(between_floors) and len(on_columns) == 2
    in_truss = len(beams) == 2 and not on_columns
    if not in_k and (between_floors or in_truss or head not in beams or not stands):
        return None
    tops = {foot, head, *(node for beam in beams.values() for node in beam.ends)}
    columns = tuple(sorted({column for node in tops for column in columns_under(topology, node)}))
    return ConcentricBrace(run.members, foot, head, axis, beams, columns, not set(beams) <= set(on_columns), in_k)


def _bay_beam(topology: Topology, node: int, inward: Floats) -> Run | None:
    """The level beam with an upright web that leaves this node along the brace, if it has a column at each end."""
    plan = np.array([*inward[:2], 0.0]) / np.linalg.norm(inward[:2])
    start = next((beam for beam in topology.at(node, "beam") if topology.away(beam, node) @ plan > PARALLEL), None)
    if start is None:
        return None
    run = topology.run(start, lambda _, end: bool(topology.at(end, "column")))
    plain = all(
        topology.frame.members[k].role == "beam" and abs(topology.axes[k, 1, 2]) > PARALLEL for k in run.members
    )
    return run if plain and all(topology.at(end, "column") for end in run.ends) else None
