"""The beams and columns of concentric frames: TBDY 9.6.2, 9.6.4.1, 9.7.2 and 9.7.4.1, or DBYBHY 4.6.4.1."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from linksim.checks.demand.amplified import amplified_name
from linksim.checks.demand.combinations import design_combinations
from linksim.checks.demand.effects import Demand, Effects
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.frame.link_bays import columns_under
from linksim.checks.frame.structure import Structure
from linksim.checks.systems.braces.mechanisms import (
    BracedBeam,
    BraceStrengths,
    column_pulls,
    gravity_in_braces,
    static_forces,
    swayed,
    with_brace_forces,
)
from linksim.checks.systems.frame_rules import FrameRules
from linksim.common.arrays import Floats
from linksim.elements.bar import AXIAL

_ASD_EARTHQUAKE = 0.7  # Eq 9.1's factor, for which the mechanism's own 1 / 1.5 stands


def beam_demands(
    rules: FrameRules, raised: Effects, beams: list[BracedBeam], strengths: BraceStrengths, in_v: bool
) -> Iterator[Demand]:
    """`raised` has the earthquake times D. That caps the braces' forces, but not under a V of high ductility."""
    structure, scale = raised.structure, _mechanism_scale(rules, raised)
    pieces = [brace.pieces[0] for brace in structure.concentric_braces]
    for elastic, shares in zip(raised.demands, raised.shares(), strict=True):
        cap = raised.combination.earthquake * raised.seismic_forces(shares)[pieces, 0]
        if rules.limited:
            cases = {"": (cap, cap)}
            if in_v:
                cases[" (T, 0.3Pn)"] = np.minimum(scale * strengths.tension, cap), scale * strengths.nominal_buckled
        else:
            tension, buckling, buckled = (
                np.minimum(scale * force, np.inf if in_v else cap)
                for force in (strengths.tension, strengths.buckling, strengths.buckled)
            )
            cases = {" (T, P1)": (tension, buckling), " (T, P2)": (tension, buckled)}
        for mark, pair in cases.items():
            name = amplified_name(elastic.combination, "Em,{}" if mark else "D·{}").replace("Em,E", "Em,") + mark
            yield from (with_brace_forces(raised, elastic, beams, each, name) for each in swayed(structure, *pair))


def unpropped_demands(analysis: StabilityAnalysis, beams: list[BracedBeam]) -> Iterator[Demand]:
    """The weight alone, with the braces taken away."""
    structure = analysis.structure
    gravity = [each for each in design_combinations(structure, None) if not each.is_lateral]
    for effects in analysis.effects(gravity, structure.settings.method):
        idle = np.zeros(len(structure.concentric_braces))
        yield with_brace_forces(effects, effects.demands[0], beams, idle, effects.name)


def column_demands(
    rules: FrameRules, raised: Effects, strengths: BraceStrengths, capped: bool = True
) -> Iterator[Demand]:
    """The axial force of the worse mechanism, but no more than that of D times the earthquake if `capped`."""
    structure, level = raised.structure, raised.force_level
    if rules.limited:
        yield from (replace(each, combination=amplified_name(each.combination)) for each in raised.demands)
        return
    pulls, scale = column_pulls(structure), _mechanism_scale(rules, raised)
    states = np.array(
        [each for own in (strengths.buckling, strengths.buckled) for each in swayed(structure, strengths.tension, own)]
    )
    parts = {}
    for name in raised.earthquakes:
        axis = ("Ex", "Ey").index(name)
        along = np.array([abs(brace.direction[axis]) > 0.1 for brace in structure.concentric_braces])
        forces = scale * pulls[:, along] @ states[:, along].T
        extremes = np.maximum([forces.max(axis=1), -forces.min(axis=1)], 0)
        elastic = raised.combination.earthquake * raised.seismic_forces({name: 1.0})[:, 0]
        bounded = np.where(_loaded_by_braces_alone(structure, axis), np.minimum(extremes, elastic), elastic)
        parts[name] = bounded if capped else np.maximum(bounded, extremes)
    static = static_forces(raised)[:, AXIAL] / level + pulls @ gravity_in_braces(raised)
    least, greatest = (static + own[:, 0] / level for own in (raised.own_loads.least, raised.own_loads.greatest))
    for demand, shares in zip(raised.demands, raised.shares(), strict=True):
        compression, tension = np.sum([share * parts[name] for name, share in shares.items()], axis=0)
        yield replace(
            demand,
            combination=amplified_name(demand.combination, "min(Em,D·{})"),
            compression=np.maximum(compression - least, 0),
            tension=np.maximum(tension + greatest, 0),
        )


def _mechanism_scale(rules: FrameRules, effects: Effects) -> float:
    if rules.settings.method == "LRFD":
        return 1.0
    return effects.combination.earthquake / _ASD_EARTHQUAKE / rules.asd_factor


def _loaded_by_braces_alone(structure: Structure, axis: int) -> Floats:
    """By member. A rigid beam or a link brings a column a shear that the braces' mechanism does not hold."""
    topology, alone = structure.topology, np.zeros(len(structure.frame.members))
    columns = {k for brace in structure.concentric_braces if abs(brace.direction[axis]) > 0.1 for k in brace.columns}
    alone[sorted(columns)] = 1
    for column in structure.with_role("column"):
        for node in structure.frame.members[column].nodes:
            if topology.rigid_beams(column, node, np.eye(3)[axis]):
                alone[columns_under(topology, node)] = 0
    alone[[column for bay in structure.link_bays for column in bay.columns]] = 0
    return alone
