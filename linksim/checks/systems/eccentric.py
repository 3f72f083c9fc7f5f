"""Eccentrically braced frames: TBDY 9.8, and row C12 of Table 4.1."""

from collections.abc import Iterator

from linksim.checks.demand.combinations import expand
from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.effects import Demand, Effects
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.link_bays import is_in_diaphragm
from linksim.checks.frame.structure import Structure
from linksim.checks.register import Requirement
from linksim.checks.systems.frame_rules import plate_requirements, sort_proportions
from linksim.checks.systems.links.capacity_design import check_protected_members, protected_members
from linksim.checks.systems.links.checks import check_links
from linksim.checks.systems.links.column_forces import column_forces, warn_of_yielding_together
from linksim.checks.systems.links.connections import link_frame_connections
from linksim.checks.systems.links.rules import EbfRules, ebf_rules
from linksim.checks.systems.system import FramingSystem
from linksim.codes import dbybhy2007
from linksim.model.profiles.rolled import is_link_shape

_OF_EVERY_LINK = {
    "link-shear": "TBDY 9.8.2.3",
    "link-rotation": "TBDY 9.8.4",
    "link-shape": "TBDY 9.8.2.5",
    "yield-stress": "TBDY 9.2.3.1",
}


def ebf_members(structure: Structure) -> list[int]:
    return sorted({*structure.frame.link_indices, *protected_members(structure)})


def _requirements(structure: Structure, earthquake: Earthquake) -> Iterator[Requirement]:
    members = structure.frame.members
    yield from plate_requirements(structure, ebf_members(structure), "TBDY 9.8.1.1")
    for member in (members[index] for index in ebf_members(structure)):
        if member.role in ("beam", "link") and member.section.shape != "pipe":
            yield Requirement("TBDY 9.2.8.1", "unbraced-length", member.name)
        if member.role == "link":
            yield from (Requirement(clause, name, member.name) for name, clause in _OF_EVERY_LINK.items())
        else:
            yield Requirement("TBDY 9.8.6", "capacity-design", member.name)
    for bay in (bay for bay in structure.link_bays if bay.meets_column):
        yield Requirement("TBDY 9.8.9.1", "link-at-column", members[bay.link].name)


def _check(analysis: StabilityAnalysis, seismic: list[Effects], findings: Findings) -> list[Check]:
    structure, earthquake = analysis.structure, analysis.earthquake
    if not structure.link_bays:
        return []
    rules = ebf_rules(structure.settings)
    if seismic and structure.settings.ebf_rules == "DBYBHY-2007":
        seismic = analysis.effects(expand(structure, dbybhy2007.seismic_combinations()), "LRFD")
        findings.note(rules.clauses["all"], "old-rules")
    demands = [demand for effects in seismic for demand in effects.demands]
    findings.links, checks = check_links(structure, rules, earthquake, demands, findings)
    protected, raised = check_protected_members(structure, rules, seismic, analysis.capacities, findings)
    checks += _check_proportions(analysis, rules, demands, [each.demand for each in raised], findings)
    for index in protected_members(structure):
        findings.capacity_demands.setdefault(index, []).extend(each.demand for each in raised)
    _cover_link_shapes(structure, findings)
    _skip_built_up_braces(structure, findings)
    if earthquake:
        findings.columns = column_forces(structure, rules, earthquake, raised, analysis.capacities)
        warn_of_yielding_together(findings.columns, findings)
    _list_the_rest(structure, rules, findings)
    return checks + protected


def _check_proportions(
    analysis: StabilityAnalysis, rules: EbfRules, demands: list[Demand], raised: list[Demand], findings: Findings
) -> list[Check]:
    structure, on_forces = analysis.structure, []
    for index in ebf_members(structure):
        member = structure.frame.members[index]
        if not member.steel.grade:
            continue
        forces = demands if member.role == "link" else demands + raised
        compression = max((float(demand.compression[index]) for demand in forces), default=0.0)
        slenderness = analysis.capacities[index].slenderness
        checks = rules.proportions(member, compression, structure.lengths[index].lateral, slenderness)
        on_forces += sort_proportions(checks, demands, findings)
        if member.section.shape == "general":
            findings.skip(rules.clauses["plates"], "general-section", member.name)
    return on_forces


def _cover_link_shapes(structure: Structure, findings: Findings) -> None:
    for link in (link for link in structure.frame.links if link.section.shape == "I"):
        if is_link_shape(link.section):
            findings.cover("link-shape", link.name)
        else:
            findings.skip("TBDY 9.8.2.5", "narrow-flange", link.name)


def _skip_built_up_braces(structure: Structure, findings: Findings) -> None:
    for brace in (structure.frame.members[index] for bay in structure.link_bays for index in bay.braces):
        if brace.section.shape == "double-angle":
            findings.skip("TBDY 9.8.6.2", "built-up-brace", brace.name)


def _list_the_rest(structure: Structure, rules: EbfRules, findings: Findings) -> None:
    bays, settings = structure.link_bays, structure.settings
    findings.skip(rules.clauses["details"], "link-details")
    if held := [bay.link for bay in bays if is_in_diaphragm(structure.topology, bay.link)]:
        name = "link-axial-force" if structure.frame.bays else "link-axial-force-general"
        findings.skip(rules.clauses["link-shear"], name, *structure.names(held))
    if structure.thrusts.nnz:
        findings.note(rules.clauses["beam"], "beam-thrust")
    if any(bay.clear_length < structure.frame.members[bay.link].length for bay in bays):
        findings.note(rules.clauses["link-rotation"], "clear-length")
    if any(bay.vertical for bay in bays):
        findings.note(rules.clauses["link-rotation"], "vertical-links")
    if settings.composite_beams:
        findings.note(rules.clauses["beam"], "composite-beams")


ECCENTRIC_BRACING = FramingSystem(
    rows=("C12",), members=ebf_members, requirements=_requirements, check=_check, connections=link_frame_connections
)
