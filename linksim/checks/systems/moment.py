"""Moment frames: TBDY 9.3 and 9.4, or DBYBHY 4.3 and 4.4, and rows C11 and C31 of Table 4.1."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from linksim.checks.demand.amplified import amplified, amplified_name
from linksim.checks.demand.combinations import expand
from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.effects import Demand, Effects
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.moment_spans import MomentJoint, moment_joints
from linksim.checks.frame.structure import Structure
from linksim.checks.register import Requirement
from linksim.checks.systems.frame_rules import FrameRules, check_plates, check_under, of_steel, plate_requirements
from linksim.checks.systems.joints.beam_hinges import beam_hinges, steel_joints
from linksim.checks.systems.joints.connections import moment_frame_connections
from linksim.checks.systems.joints.panel_zones import check_panel
from linksim.checks.systems.joints.strong_columns import check_strong_columns
from linksim.checks.systems.links.rules import ebf_rules
from linksim.checks.systems.system import FramingSystem
from linksim.codes import dbybhy2007
from linksim.codes.tbdy2018 import ductility


def moment_members(structure: Structure) -> list[int]:
    return sorted({k for span in structure.moment_spans for k in (*span.run.members, *span.columns)})


def _requirements(structure: Structure, earthquake: Earthquake) -> Iterator[Requirement]:
    members, rules = structure.frame.members, FrameRules.of_moment_frames(structure.settings)
    yield from plate_requirements(structure, moment_members(structure), "TBDY 9.3.1.1")
    for member in (members[index] for index in moment_members(structure)):
        if member.role == "column":
            yield Requirement("TBDY 9.3.1.3", "amplified-axial-force", member.name)
        elif member.section.shape != "pipe" and not (rules.old and rules.limited):
            yield Requirement("TBDY 9.2.8.1", "unbraced-length", member.name)
    for joint in moment_joints(structure.topology, structure.moment_spans):
        name = members[joint.columns[0]].name
        yield Requirement("TBDY 9.3.4.2", "panel-shear", name)
        if not rules.limited:
            yield Requirement("TBDY 9.3.2.1", "strong-column", name)


def _check(analysis: StabilityAnalysis, seismic: list[Effects], findings: Findings) -> list[Check]:
    structure, earthquake = analysis.structure, analysis.earthquake
    if not (structure.moment_spans and earthquake and seismic):
        return []
    rules, own = FrameRules.of_moment_frames(structure.settings), of_steel(structure, moment_members(structure))
    factors = earthquake.overstrengths
    if rules.old:
        seismic = analysis.effects(expand(structure, dbybhy2007.seismic_combinations()), "LRFD")
        factors = dict.fromkeys(factors, dbybhy2007.MOMENT_FRAME_OVERSTRENGTHS[rules.limited])
        findings.note("DBYBHY 4.3, 4.4", "old-frame-rules")
    demands = [demand for effects in seismic for demand in effects.demands]
    raised = [(effects, demand) for effects in seismic for demand in amplified(effects, factors).demands]
    amplified_demands = [demand for _, demand in raised]
    for column in {column for span in structure.moment_spans for column in span.columns}:
        findings.capacity_demands.setdefault(column, []).extend(amplified_demands)
    clause = rules.clause("9.3.1.1", "9.4.1.1", "4.3.1.1", "4.4.1.1")
    checks = check_plates(structure, rules, own, clause, demands + amplified_demands, findings)
    _check_steel_and_supports(structure, rules, own, findings)
    checks += _check_columns(analysis, rules, own, [_axial_force_alone(*pair) for pair in raised], findings)
    return checks + _check_joints(structure, rules, demands, amplified_demands, findings)


def _check_steel_and_supports(structure: Structure, rules: FrameRules, own: list[int], findings: Findings) -> None:
    for index in own:
        member = structure.frame.members[index]
        if member.role == "beam":
            findings.checks += rules.steel(member, ductility.YIELDING_MEMBER_STRESS_LIMIT)
            findings.checks += rules.unbraced_length(member, structure.lengths[index].lateral)
        elif not rules.limited:
            findings.checks += rules.steel(member, ductility.COLUMN_STRESS_LIMIT)


def _axial_force_alone(effects: Effects, demand: Demand) -> Demand:
    """Clause 9.3.1.3(b) keeps only the moments of loads between a column's ends."""
    moments = np.abs(effects.own_loads.moments).swapaxes(1, 2) / effects.force_level
    return replace(demand, combination=amplified_name(demand.combination), moments=moments, shears=0 * demand.shears)


def _check_columns(
    analysis: StabilityAnalysis, rules: FrameRules, own: list[int], demands: list[Demand], findings: Findings
) -> list[Check]:
    structure, checks = analysis.structure, []
    clause = rules.clause("9.3.1.3", "9.4.1.3", "4.3.1.2", "4.4.1.2")
    for index in own:
        if (member := structure.frame.members[index]).role == "column":
            capacity = ebf_rules(structure.settings).protected_capacity(member, analysis.capacities[index])
            checks += check_under(clause, structure, index, capacity, demands, findings)
            findings.cover("amplified-axial-force", member.name)
    return checks


def _check_joints(
    structure: Structure, rules: FrameRules, demands: list[Demand], raised: list[Demand], findings: Findings
) -> list[Check]:
    joints = steel_joints(structure)
    hinges, checks = beam_hinges(structure, joints), []
    for joint, beams in zip(joints, hinges, strict=True):
        checks += check_panel(structure, rules, joint, beams, demands, raised, findings)
    if not rules.limited:
        checks += check_strong_columns(structure, rules, joints, hinges, demands, raised, findings)
        if loose := [joint.columns[0] for joint in joints if not _is_held_sideways(structure, joint)]:
            findings.skip("TBDY 9.3.6(b)", "unbraced-joint", *structure.names(loose))
    findings.note("TBDY 9.3.4.1, 9B", f"{structure.settings.moment_joints}-joints")
    return checks


def _is_held_sideways(structure: Structure, joint: MomentJoint) -> bool:
    topology, across = structure.topology, np.cross(joint.direction, (0, 0, 1))
    struts = (abs(topology.axes[k, 0] @ across) > 0.5 for k in topology.holding(joint.node, "beam", "brace", "link"))
    return structure.frame.planar or joint.node in topology.diaphragm_of or any(struts)


MOMENT_FRAMES = FramingSystem(
    rows=("C11", "C31"),
    members=moment_members,
    requirements=_requirements,
    check=_check,
    connections=moment_frame_connections,
)
