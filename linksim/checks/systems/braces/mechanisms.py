"""The forces of yielded and buckled braces, and what equilibrium makes of them in columns and beams (TBDY 9.6.2)."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from linksim.checks.demand.beam_statics import beam_forces, distance_along
from linksim.checks.demand.effects import Demand, Effects
from linksim.checks.frame.concentric_braces import ConcentricBrace
from linksim.checks.frame.link_bays import columns_under, is_in_diaphragm
from linksim.checks.frame.structure import Structure
from linksim.checks.frame.topology import Run
from linksim.checks.members.capacities import member_capacity
from linksim.checks.members.expected import expected_stress
from linksim.codes.cythye2016 import stability
from linksim.codes.tbdy2018 import concentric_frames
from linksim.common.arrays import Floats
from linksim.elements.bar import AXIAL

_LARGEST_AMPLIFIER = 10.0  # a beam this near to buckling fails in compression


@dataclass(frozen=True)
class BraceStrengths:
    """By brace, in kN."""

    tension: Floats  # T
    buckling: Floats  # P1
    buckled: Floats  # P2
    nominal_buckled: Floats  # 0.3 Fcr Ag


def braces_of_unknown_strength(structure: Structure) -> list[int]:
    """A mechanism needs each brace to have one section and one steel, and a strength in compression."""
    members = structure.frame.members
    return [
        brace.pieces[0]
        for brace in structure.concentric_braces
        if "compression" not in structure.capacities[brace.pieces[0]].strengths
        or len({(members[k].section, members[k].steel) for k in brace.pieces}) > 1
    ]


def brace_strengths(structure: Structure) -> BraceStrengths:
    return BraceStrengths(*np.array([_strengths(structure, brace) for brace in structure.concentric_braces]).T)


def _strengths(structure: Structure, brace: ConcentricBrace) -> tuple[float, float, float, float]:
    """An X may buckle over a whole diagonal or over half of one, so P1 takes the stronger and P2 the weaker."""
    member, lengths = structure.frame.members[brace.pieces[0]], structure.lengths[brace.pieces[0]]
    half = sum(structure.frame.members[piece].span for piece in brace.pieces) / 2
    held = replace(
        lengths, strong=min(lengths.strong, half), weak=min(lengths.weak, half), torsional=min(lengths.torsional, half)
    )
    stress = expected_stress(member)
    buckling, weaker = (
        concentric_frames.probable_compression(member_capacity(member, own, stress).strengths["compression"].value)
        for own in (held if brace.crossed else lengths, lengths)
    )
    nominal, share = (
        structure.capacities[brace.pieces[0]].strengths["compression"].value,
        concentric_frames.BUCKLED_SHARE,
    )
    return stress * member.section.area, buckling, share * weaker, share * nominal


def swayed(structure: Structure, tension: Floats, compression: Floats) -> list[Floats]:
    """The braces' forces, tension positive, for each sense of sway."""
    leans = np.array([brace.lean for brace in structure.concentric_braces])
    return [np.where(sense * leans > 0, tension, -compression) for sense in (1, -1)]


def static_forces(effects: Effects) -> Floats:
    """Basic forces by member, without the earthquake, and α times the combination's."""
    return effects.forces if effects.sway_forces is None else effects.forces + effects.sway_forces


def gravity_in_braces(effects: Effects) -> Floats:
    """What a brace sheds as it yields or buckles."""
    pieces = [brace.pieces[0] for brace in effects.structure.concentric_braces]
    return static_forces(effects)[pieces, AXIAL] / effects.force_level


def column_pulls(structure: Structure) -> Floats:
    """Member by brace: the compression that a unit of tension gives each column. Beams span simply."""
    topology, braces = structure.topology, structure.concentric_braces
    pulls = np.zeros((len(structure.frame.members), len(braces)))
    for number, brace in enumerate(braces):
        for node, down in ((brace.head, brace.axis[2]), (brace.foot, -brace.axis[2])):
            shares = {node: 1.0}
            if run := brace.beams.get(node):
                along = distance_along(structure, run, node) / distance_along(structure, run, run.ends[1])
                shares = {run.ends[0]: 1 - along, run.ends[1]: along}
            for top, share in shares.items():
                pulls[columns_under(topology, top), number] += down * share
    return pulls


@dataclass(frozen=True)
class BracedBeam:
    """A beam from column to column. Its arrays have an entry for each brace that meets it."""

    run: Run
    length: float
    braces: list[int]
    distances: Floats
    down: Floats  # under a unit of the brace's tension
    along: Floats

    @property
    def in_v(self) -> bool:
        return bool((np.abs(self.distances / self.length - 0.5) < 0.499).any())

    def thrusts(self, distance: float) -> Floats:
        """Its tension at a place, by brace. The floor's force enters it in equal halves at its ends."""
        return self.along * (0.5 - (self.distances < distance))


def braced_beams(structure: Structure) -> list[BracedBeam]:
    runs, meeting = dict[frozenset[int], Run](), defaultdict(list)
    for number, brace in enumerate(structure.concentric_braces):
        for node, run in brace.beams.items():
            runs.setdefault(frozenset(run.members), run)
            meeting[frozenset(run.members)].append((number, node, brace.axis * (1 if node == brace.foot else -1)))
    beams = []
    for key, run in runs.items():
        numbers, nodes, pulls = zip(*meeting[key], strict=True)
        chord = np.subtract(*structure.topology.positions[list(run.ends[::-1])])
        length, forces = distance_along(structure, run, run.ends[1]), np.array(pulls)
        distances = np.array([distance_along(structure, run, node) for node in nodes])
        beams.append(BracedBeam(run, length, list(numbers), distances, -forces[:, 2], forces @ chord / length))
    return beams


def hidden_thrusts(structure: Structure) -> sparse.csr_array:
    """Basic force by basic force: the axial force that a rigid diaphragm takes from the bays' beams."""
    members = structure.frame.members
    thrusts = sparse.dok_array((6 * len(members), 6 * len(members)))
    for beam in braced_beams(structure):
        for piece in (piece for piece in beam.run.members if is_in_diaphragm(structure.topology, piece)):
            middle = sum(distance_along(structure, beam.run, node) for node in members[piece].nodes) / 2
            for brace, share in zip(beam.braces, beam.thrusts(middle), strict=True):
                thrusts[6 * piece + AXIAL, 6 * structure.concentric_braces[brace].pieces[0] + AXIAL] = share
    return thrusts.tocsr()


def with_brace_forces(effects: Effects, elastic: Demand, beams: list[BracedBeam], forces: Floats, name: str) -> Demand:
    """The demand on these beams when the braces carry `forces` and no weight.

    The beam keeps what else `elastic` gives it.
    """
    structure, level, static = effects.structure, effects.force_level, static_forces(effects)
    compression, tension = elastic.compression.copy(), elastic.tension.copy()
    moments, shears, changes = elastic.moments.copy(), elastic.shears.copy(), forces - gravity_in_braces(effects)
    for beam in beams:
        loads = beam.down * changes[beam.braces]
        reaction = loads @ (1 - beam.distances / beam.length)
        for piece in beam.run.members:
            own = beam_forces(structure, beam.run, piece, static, effects.own_loads)
            before = beam.distances < own.distances.mean()
            axial = beam.thrusts(own.distances.mean()) @ forces[beam.braces]
            compression[piece], tension[piece] = max(compression[piece], -axial), max(tension[piece], axial)
            added = reaction * own.distances - (own.distances[:, None] - beam.distances[before]) @ loads[before]
            rest = np.maximum(moments[piece, 0] - np.abs(own.moments) / level, 0)
            amplifier = _amplifier(structure, piece, beam.length, level * compression[piece])
            moments[piece, 0] = amplifier * np.abs(own.moments / level + added) + rest
            rest = max(shears[piece, 0] - np.abs(own.shears).max() / level, 0)
            shears[piece, 0] = np.abs(own.shears / level + reaction - loads[before].sum()).max() + rest
    return Demand(name, compression, tension, moments, shears)


def _amplifier(structure: Structure, piece: int, length: float, compression: float) -> float:
    """B1, over the whole span."""
    rigidity = stability.STIFFNESS_REDUCTION * structure.elastic.rigidities[piece, 0]
    euler = stability.member_buckling_load(rigidity, length)
    return min(stability.member_amplifier(1.0, compression, euler), _LARGEST_AMPLIFIER)
