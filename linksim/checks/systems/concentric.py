"""Concentrically braced frames: TBDY 9.6 and 9.7, or DBYBHY 4.6 and 4.7, and rows C13 and C32 of Table 4.1."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from linksim.checks.demand.amplified import amplified
from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.effects import Demand, Effects
from linksim.checks.demand.lateral_loads import unit_lateral_forces
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.concentric_braces import ConcentricBrace
from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import member_capacity
from linksim.checks.register import Requirement
from linksim.checks.systems.braces.capacity_design import beam_demands, column_demands, unpropped_demands
from linksim.checks.systems.braces.connections import concentric_frame_connections
from linksim.checks.systems.braces.mechanisms import (
    BracedBeam,
    brace_strengths,
    braced_beams,
    braces_of_unknown_strength,
)
from linksim.checks.systems.frame_rules import FrameRules, check_plates, check_under, of_steel, plate_requirements
from linksim.checks.systems.system import FramingSystem
from linksim.codes import dbybhy2007
from linksim.codes.tbdy2018 import concentric_frames, ductility
from linksim.elements.bar import AXIAL
from linksim.model.general.floors import SAME_LEVEL


def concentric_members(structure: Structure) -> list[int]:
    return sorted({index for brace in structure.concentric_braces for index in brace.members})


def _requirements(structure: Structure, earthquake: Earthquake) -> Iterator[Requirement]:
    members, own = structure.frame.members, concentric_members(structure)
    rules = FrameRules.of_concentric_frames(structure.settings)
    yield from plate_requirements(structure, own, "TBDY 9.6.1.1")
    for member in (members[index] for index in own):
        if member.role == "brace":
            yield Requirement("TBDY 9.6.3.1", "brace-slenderness", member.name)
            if not rules.limited:
                yield Requirement("TBDY 9.6.1.2", "compression-share", member.name)
        elif not rules.old:
            yield Requirement("TBDY 9.6.2", "brace-mechanism", member.name)
    for beam in (beam for beam in braced_beams(structure) if beam.in_v):
        yield Requirement("TBDY 9.6.4.1(a), (b)", "v-beam", members[beam.run.members[0]].name)


def _check(analysis: StabilityAnalysis, seismic: list[Effects], findings: Findings) -> list[Check]:
    structure, earthquake = analysis.structure, analysis.earthquake
    if not (structure.concentric_braces and earthquake and seismic):
        return []
    rules, own = FrameRules.of_concentric_frames(structure.settings), of_steel(structure, concentric_members(structure))
    beams = braced_beams(structure)
    for brace in structure.concentric_braces:
        findings.checks += _check_brace(structure, rules, brace, findings)
    for beam in (beam for beam in beams if beam.in_v):
        findings.checks += _check_v_beam(structure, rules, beam, findings)
    for member in (structure.frame.members[index] for index in own):
        if member.role == "column":
            findings.checks += rules.steel(member, ductility.COLUMN_STRESS_LIMIT)
    if not rules.limited:
        findings.checks += _check_lines(structure, rules, findings)
    checks, demands = [], [demand for effects in seismic for demand in effects.demands]
    if rules.old:
        findings.note("DBYBHY 4.6, 4.7", "old-frame-rules")
    elif unknown := braces_of_unknown_strength(structure):
        findings.skip("TBDY 9.6.2", "no-mechanism", *structure.names(unknown))
    else:
        raised = [amplified(effects, earthquake.overstrengths) for effects in seismic]
        checks += _check_beams(analysis, rules, raised, beams, demands, findings)
        checks += _check_columns(analysis, rules, raised, demands, findings)
    if (rules.old or rules.limited) and (v_beams := [beam for beam in beams if beam.in_v]):
        clause = rules.clause("", "9.7.4.1(d)", "4.6.4.1(b)", "4.7.3.1")
        checks += _check_spans(clause, analysis, v_beams, list(unpropped_demands(analysis, v_beams)), findings)
    clause = rules.clause("9.6.1.1", "9.7.1.1", "4.6.1.1", "4.7.1.1")
    return checks + check_plates(structure, rules, own, clause, demands, findings)


def _check_brace(
    structure: Structure, rules: FrameRules, brace: ConcentricBrace, findings: Findings
) -> Iterator[Check]:
    for index in of_steel(structure, brace.pieces):
        member = structure.frame.members[index]
        steel, limit = (member.steel.elastic_modulus, member.steel.yield_stress), concentric_frames.SLENDERNESS_LIMIT
        if rules.old:
            limit = dbybhy2007.brace_slenderness_limit(*steel)
        elif rules.limited and brace.in_v:
            limit = concentric_frames.limited_v_slenderness_limit(*steel)
        clause, inputs = rules.clause("9.6.3.1", "9.7.3.1", "4.6.1.2", "4.7.1.2"), {"L": structure.lengths[index].weak}
        slenderness = structure.capacities[index].slenderness
        yield Check(clause, "brace-slenderness", member.name, slenderness, limit, "", "", inputs)
        yield from rules.steel(member, ductility.YIELDING_MEMBER_STRESS_LIMIT)
        if brace.in_k and not (rules.old and rules.limited):
            yield Check(rules.clause("9.6.4.2", "9.7.4.2", "4.6.4.2", ""), "k-bracing", member.name, 1.0, 0.0)
        if member.section.shape == "double-angle" and not (rules.limited or rules.old):
            findings.skip("TBDY 9.6.3.2", "built-up-brace", member.name)


def _check_v_beam(structure: Structure, rules: FrameRules, beam: BracedBeam, findings: Findings) -> Iterator[Check]:
    """It must be continuous, and held sideways along its length and where the braces meet it."""
    topology, members, run = structure.topology, structure.frame.members, beam.run
    inner = [(piece, node) for piece in run.members for node in members[piece].nodes if node not in run.ends]
    name, clause = members[run.members[0]].name, rules.clause("9.6.4.1(a)", "9.7.4.1(a)", "4.6.4.1(a)", "4.7.3.1")
    if any(topology.is_pinned(*end) for end in inner):
        yield Check(clause, "v-beam", name, 1.0, 0.0)
    apexes = [(piece, node) for piece, node in inner if topology.at(node, "brace")]
    if structure.settings.beam_bracing_m or all(node in topology.unbraced_run(k, 1).ends for k, node in apexes):
        findings.cover("v-beam", name)
        findings.note(clause.replace("(a)", "(b)"), "apex-support")
    for index in of_steel(structure, run.members):
        yield from rules.unbraced_length(members[index], structure.lengths[index].lateral)


def _check_lines(structure: Structure, rules: FrameRules, findings: Findings) -> Iterator[Check]:
    """In each storey of each line: the braces in compression take 30 to 70 % of the braces' shear, either way."""
    positions, lines = structure.topology.positions, defaultdict[tuple[int, int], list[ConcentricBrace]](list)
    for brace in structure.concentric_braces:
        findings.covered |= {("compression-share", name, "") for name in structure.names(list(brace.pieces))}
        low, high = positions[[brace.foot, brace.head], 2]
        for level in (k for k, storey in enumerate(structure.storeys) if storey.holds(low, high)):
            same = (key for key in lines if key[0] == level and _in_line(structure, lines[key][0], brace))
            lines[next(same, (level, len(lines)))].append(brace)
    forces = {
        axis: structure.elastic.nominal.respond(unit_lateral_forces(structure, axis).patterns[:, 0])[1][:, AXIAL]
        for axis in structure.directions
    }
    for braces in lines.values():
        axis = min(int(np.abs(braces[0].direction).argmax()), len(forces) - 1)
        shears = np.array([abs(forces[axis][k.pieces[0]]) * np.linalg.norm(k.axis[:2]) for k in braces])
        share = float(shears[[brace.lean > 0 for brace in braces]].sum() / (shears.sum() or 1.0))
        name, limit = structure.frame.members[braces[0].pieces[0]].name, concentric_frames.GREATEST_COMPRESSION_SHARE
        clause = rules.clause("9.6.1.2", "", "4.6.2", "")
        yield Check(clause, "compression-share", name, max(share, 1 - share), limit, "", ("Ex", "Ey")[axis])


def _in_line(structure: Structure, one: ConcentricBrace, other: ConcentricBrace) -> bool:
    offsets = structure.topology.positions[[other.foot, other.head], :2] - structure.topology.positions[one.foot, :2]
    return bool(np.abs(offsets @ (one.direction[::-1] * (1, -1))).max() <= SAME_LEVEL)


def _check_beams(
    analysis: StabilityAnalysis,
    rules: FrameRules,
    raised: list[Effects],
    beams: list[BracedBeam],
    seen: list[Demand],
    findings: Findings,
) -> list[Check]:
    """The demands are added to `seen`, since their compression lowers the limit on a web."""
    strengths, checks = brace_strengths(analysis.structure), []
    for in_v, clauses in ((True, ("9.6.4.1(c)", "9.7.4.1(c)")), (False, ("9.6.2", "9.7.2"))):
        if own := [beam for beam in beams if beam.in_v == in_v]:
            demands = [demand for effects in raised for demand in beam_demands(rules, effects, own, strengths, in_v)]
            checks += _check_spans(rules.clause(*clauses, "", ""), analysis, own, demands, findings)
            seen += demands
    findings.note(rules.clause("9.6.2.3", "9.7.2", "", ""), "braced-beam-force")
    return checks


def _check_spans(
    clause: str, analysis: StabilityAnalysis, beams: list[BracedBeam], demands: list[Demand], findings: Findings
) -> list[Check]:
    """With no help from the braces against buckling."""
    structure, checks = analysis.structure, []
    for beam in beams:
        for index in beam.run.members:
            member, lengths = structure.frame.members[index], replace(structure.lengths[index], strong=beam.run.length)
            capacity = member_capacity(member, lengths).available(structure.settings.method)
            checks += check_under(clause, structure, index, capacity, demands, findings)
            findings.cover("brace-mechanism", member.name)
            findings.capacity_demands.setdefault(index, []).extend(demands)
    return checks


def _check_columns(
    analysis: StabilityAnalysis, rules: FrameRules, raised: list[Effects], seen: list[Demand], findings: Findings
) -> list[Check]:
    structure, checks = analysis.structure, []
    strengths, clause = brace_strengths(structure), rules.clause("9.6.2", "9.7.2", "", "")
    demands, uncapped = (
        [demand for effects in raised for demand in column_demands(rules, effects, strengths, capped)]
        for capped in (True, False)
    )
    for index in sorted({column for brace in structure.concentric_braces for column in brace.columns}):
        name, capacity = (
            structure.frame.members[index].name,
            analysis.capacities[index].available(rules.settings.method),
        )
        checks += (own := check_under(clause, structure, index, capacity, demands, findings))
        findings.cover("brace-mechanism", name)
        findings.capacity_demands.setdefault(index, []).extend(demands)
        whole = check_under(clause, structure, index, capacity, uncapped, findings)
        if all(check.ok for check in own) and not all(check.ok for check in whole):
            findings.warn("TBDY 9.6.2.4", "whole-mechanism", name)
    seen += [_of_columns(structure, demand) for demand in demands]
    return checks


def _of_columns(structure: Structure, demand: Demand) -> Demand:
    is_column = [member.role == "column" for member in structure.frame.members]
    return replace(demand, compression=demand.compression * is_column)


CONCENTRIC_BRACING = FramingSystem(
    rows=("C13", "C32"),
    members=concentric_members,
    requirements=_requirements,
    check=_check,
    connections=concentric_frame_connections,
)
