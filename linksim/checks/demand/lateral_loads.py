"""Sideways loads on a frame's masses, and what they do to its storeys."""

import itertools
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from linksim.analysis.elastic.freedoms import RZ
from linksim.analysis.elastic.response_spectrum import combine
from linksim.checks.frame.storeys import Storey
from linksim.checks.frame.structure import Structure
from linksim.codes.tbdy2018 import classes, lateral_forces
from linksim.common.arrays import Floats
from linksim.model.frame import Diaphragm, Frame
from linksim.model.general.floors import SAME_LEVEL

_STILL = 1e-6  # of the largest drift: a storey that moves less is held, and says nothing of regularity


@dataclass(frozen=True)
class LateralLoads:
    """An earthquake along one axis: a pattern for each mode, or the one pattern of equivalent lateral forces."""

    direction: int
    patterns: Floats  # freedom, pattern
    torques: Floats  # the same, of the accidental eccentricity to one side
    correlations: Floats

    def sides(self) -> list[Floats]:
        return [self.patterns + self.torques, self.patterns - self.torques] if self.torques.any() else [self.patterns]

    def scaled(self, factor: float) -> "LateralLoads":
        return LateralLoads(self.direction, factor * self.patterns, factor * self.torques, self.correlations)

    def shear(self, structure: Structure, above: float = -np.inf) -> float:
        """Of the loads above an elevation; by default, the base shear."""
        freedoms = structure.elastic.assembly.freedoms
        acting = (freedoms.directions == self.direction) & (freedoms.positions[:, 2] > above)
        return float(combine(self.patterns[acting].sum(axis=0), self.correlations))

    def drift_ratios(self, structure: Structure, along: int) -> list[Floats]:
        """For each storey: side, column. First order, at the full stiffness."""
        moved = [structure.elastic.nominal.respond(loads)[0] for loads in self.sides()]
        return [
            np.array([combine(storey.drift_ratios(side, along), self.correlations) for side in moved])
            for storey in structure.storeys
        ]


def with_eccentricity(
    structure: Structure, direction: int, patterns: Floats, correlations: Floats, amplifiers: Floats | None = None
) -> LateralLoads:
    """TBDY 4.5.10.2(b): each diaphragm's load moves by 5 % of its size. `amplifiers` are Dbi, by storey."""
    frame, freedoms = structure.frame, structure.elastic.assembly.freedoms
    torques = np.zeros_like(patterns)
    tops = [storey.top for storey in structure.storeys]
    for diaphragm in () if frame.planar else frame.diaphragms:
        tied = freedoms.expand[[6 * diaphragm.nodes[0] + direction]].indices
        own = next(freedom for freedom in tied if freedoms.directions[freedom] == direction)
        turning = freedoms.expand[[6 * diaphragm.nodes[0] + RZ]].indices[0]
        size = np.ptp(structure.topology.positions[list(_floor_nodes(frame, diaphragm)), 1 - direction])
        if amplifiers is not None and tops:
            size *= amplifiers[np.abs(np.subtract(tops, diaphragm.centre[2])).argmin()]
        torques[turning] = lateral_forces.ACCIDENTAL_ECCENTRICITY * size * patterns[own]
    return LateralLoads(direction, patterns, torques, correlations)


def _floor_nodes(frame: Frame, diaphragm: Diaphragm) -> tuple[int, ...]:
    """A floor's only diaphragm is as large as the floor, whichever of its nodes it holds."""
    alone = (floor for floor in frame.floors if [frame.diaphragms[k] for k in floor.diaphragms] == [diaphragm])
    return next((floor.nodes for floor in alone), diaphragm.nodes)


def unit_lateral_forces(structure: Structure, direction: int, amplifiers: Floats | None = None) -> LateralLoads:
    """TBDY 4.7.2, for a base shear of 1 kN."""
    freedoms = structure.elastic.assembly.freedoms
    massive = np.flatnonzero((freedoms.masses > 0) & (freedoms.directions == direction))
    levels = np.array([structure.frame.base_elevation, *(floor.elevation for floor in structure.frame.floors)])
    heights = levels[np.abs(freedoms.positions[massive, 2:] - levels).argmin(axis=1)] - levels[0]
    elevations, floor = np.unique(heights, return_inverse=True)
    masses = np.bincount(floor, freedoms.masses[massive])
    forces = np.array(lateral_forces.storey_forces(1.0, masses.tolist(), elevations.tolist()))
    pattern = np.zeros((len(freedoms.masses), 1))
    pattern[massive, 0] = (forces / masses)[floor] * freedoms.masses[massive]
    return with_eccentricity(structure, direction, pattern, np.ones((1, 1)), amplifiers)


def irregularity(structure: Structure, forces: LateralLoads) -> tuple[Floats, Floats]:
    """TBDY Table 3.6: ηbi and ηki by storey, under equivalent lateral forces. Each tower is judged by itself."""
    torsion, stiffness = np.ones((2, len(structure.storeys)))
    parts = [_parts(structure, storey) for storey in structure.storeys]
    for loads in forces.sides() if structure.storeys else ():
        moved = structure.elastic.nominal.respond(loads[:, 0])[0]
        edges: dict[tuple[int, int | None, int | None], tuple[float, float]] = {}
        for index, storey in enumerate(structure.storeys):
            ratios = storey.drift_ratios(moved, forces.direction)
            edges |= {(index, *ends): (ratios[own].max(), ratios[own].min()) for ends, own in parts[index].items()}
        means = {part: abs(sum(pair)) / 2 for part, pair in edges.items()}
        still = _STILL * max(means.values())
        moving = [part for part, mean in means.items() if mean > still]
        for part in () if structure.frame.planar else moving:
            torsion[part[0]] = max(torsion[part[0]], classes.torsion_coefficient(*edges[part]))
        for lower, upper in itertools.combinations(moving, 2):
            if (lower[0] + 1, lower[2]) == upper[:2]:
                for own, other in ((lower, upper), (upper, lower)):
                    stiffness[own[0]] = max(stiffness[own[0]], classes.stiffness_coefficient(means[own], means[other]))
    return torsion, stiffness


def _parts(structure: Structure, storey: Storey) -> dict[tuple[int | None, int | None], list[int]]:
    """A storey's columns, by the diaphragms at their feet and heads. Those that miss its floor are left out."""
    topology, parts = structure.topology, defaultdict(list)
    ends = [
        (topology.diaphragm_of.get(foot), topology.diaphragm_of.get(head))
        for foot, head in zip(storey.feet, storey.heads, strict=True)
    ]
    stops = topology.positions[storey.heads, 2] <= storey.top + SAME_LEVEL
    on_floor = [column for column, (_, head) in enumerate(ends) if head is not None and stops[column]]
    for column in on_floor or range(len(ends)):
        parts[ends[column]].append(column)
    return parts


def overturning_by_member(structure: Structure, forces: LateralLoads) -> Floats:
    """The shear that each member passes down, times its height. Together they make Mo."""
    basic = structure.elastic.nominal.respond(forces.patterns[:, 0])[1]
    passed = structure.horizontal_forces(basic, forces.direction)
    return passed * structure.elastic.spans * np.abs(structure.topology.axes[:, 0, 2])


def overturning_shares(structure: Structure, forces: LateralLoads) -> tuple[float, float] | None:
    """TBDY 4.3.2.4: the most on one braced bay, and the least on the bays of one edge. None if it cannot be told."""
    members, direction, topology = structure.frame.members, forces.direction, structure.topology
    braces = braces_along(structure, direction)
    columns = structure.with_role("column")
    if structure.frame.planar or not columns or not _names_its_bays(structure, braces):
        return None
    moments = overturning_by_member(structure, forces)
    labels = np.array([member.bay for member in members])
    offsets = {members[brace].bay: topology.positions[members[brace].nodes[0], 1 - direction] for brace in braces}
    shares = {bay: float(moments[labels == bay].sum() / moments.sum()) for bay in offsets}
    lines = topology.positions[:, 1 - direction][[members[column].nodes[0] for column in columns]]
    on_edges = [
        sum(shares[bay] for bay in shares if abs(offsets[bay] - edge) < 0.1) for edge in (min(lines), max(lines))
    ]
    return max(shares.values()), min(on_edges)


def _names_its_bays(structure: Structure, braces: list[int]) -> bool:
    """A frame under several names would seem to be several frames, each with a small share."""
    members, names = structure.frame.members, defaultdict[object, set[str]](set)
    for bay in structure.link_bays:
        if bay.floor_run:
            ends = structure.topology.positions[list(bay.floor_run.ends), :2]
            names[frozenset(map(tuple, ends.round(2)))] |= {members[brace].bay for brace in bay.braces}
    return all(members[brace].bay for brace in braces) and all(len(each) <= 1 for each in names.values())


def braces_along(structure: Structure, direction: int) -> list[int]:
    """Those that slope in this direction, and so resist its storey shears."""
    axes = np.abs(structure.topology.axes[:, 0])
    return [brace for brace in structure.with_role("brace") if min(axes[brace, direction], axes[brace, 2]) > 0.1]
