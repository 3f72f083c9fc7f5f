"""All the design checks of one model."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from linksim.checks.conformity.model import design_departures
from linksim.checks.connections.listing import list_connections
from linksim.checks.connections.required import RequiredForces
from linksim.checks.demand.combinations import Combination, design_combinations
from linksim.checks.demand.earthquake import Earthquake, design_earthquake, shaken_directions
from linksim.checks.demand.earthquake_checks import (
    check_earthquake,
    check_lateral_force_method,
    earthquake_requirements,
)
from linksim.checks.demand.effects import Effects
from linksim.checks.demand.hazard import find_hazard
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.details import ColumnForces, Connection, LinkDetails
from linksim.checks.findings import Check, Findings, Remark
from linksim.checks.frame.structure import Structure
from linksim.checks.members.strength import check_member, check_slenderness
from linksim.checks.omissions import list_omissions, note_assumptions
from linksim.checks.register import Requirement, withholding
from linksim.checks.systems.known import SYSTEMS, skip_unclaimed
from linksim.common.errors import at
from linksim.model.model import Model

_ON_DRIFTS = ("drift", "stability-index", "link-rotation")


@dataclass(frozen=True)
class DesignResult:
    model: Model
    checks: list[Check]
    withheld: list[Remark]  # why there can be no pass, even if no check fails
    outside: list[Remark]  # not checked, and no part of any verdict
    warnings: list[Remark]
    notes: list[Remark]
    refusal: str  # why the members' forces cannot be trusted, if they cannot: then none passes on strength
    earthquake: Earthquake | None
    combinations: list[Combination]
    links: list[LinkDetails]
    columns: list[ColumnForces]
    section_classes: dict[tuple[str, str], dict[str, str]]  # by section and grade, then by action
    connections: list[Connection]  # none if the forces cannot be trusted

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if not check.ok]

    @property
    def not_checked(self) -> list[Remark]:
        return self.withheld + self.outside

    @property
    def verdict(self) -> Literal["pass", "fail", "inconclusive"]:
        return "fail" if self.failures else "inconclusive" if self.withheld else "pass"

    @property
    def ok(self) -> bool:
        return self.verdict == "pass"


def check_design(model: Model) -> DesignResult:
    findings = Findings(not_checked=design_departures(model))
    structure, earthquake = prepare(model, findings)
    if earthquake:
        skip_unclaimed(structure, earthquake, findings)
        check_earthquake(structure, earthquake, findings)
    settings, members = structure.settings, structure.frame.members
    combinations = design_combinations(structure, earthquake.hazard.sds if earthquake else None)
    analysis = StabilityAnalysis(structure, earthquake, settings.stability, settings.second_order, findings)
    effects = analysis.effects(combinations, settings.method)
    on_forces = _check_forces(analysis, effects, findings)

    refusal, untrusted = analysis.refusal, list(on_forces)
    findings.checks += analysis.conditions
    if earthquake and settings.seismic_analysis == "lateral-force":
        findings.checks.append(allowed := check_lateral_force_method(earthquake))
        if not allowed.ok:
            refusal = refusal or "lateral-force-not-allowed"
            untrusted += [check for check in findings.checks if check.name in _ON_DRIFTS]
    findings.checks += on_forces
    if refusal:
        findings.skip("CYTHYE 6-11", refusal)
    list_omissions(structure, combinations, findings)
    note_assumptions(model, findings)
    withheld = withholding(findings, _requirements(structure, earthquake))
    unearned = {id(check) for check in untrusted if refusal and check.ok}
    order = {member.name: index for index, member in enumerate(members)}
    required = RequiredForces(structure, earthquake, effects, findings.capacity_demands)
    return DesignResult(
        model=model,
        checks=sorted((c for c in findings.checks if id(c) not in unearned), key=lambda c: order.get(c.member, -1)),
        withheld=withheld,
        outside=[remark for remark in findings.not_checked if remark not in withheld],
        warnings=[] if refusal else findings.warnings,
        notes=findings.notes,
        refusal=refusal,
        earthquake=earthquake,
        combinations=combinations,
        links=findings.links,
        columns=[] if refusal else findings.columns,
        section_classes={
            (member.section.name, member.steel.grade): dict(capacity.classes)
            for member, capacity in zip(members, structure.capacities, strict=True)
        },
        connections=[] if refusal else list_connections(required),
    )


def prepare(model: Model, findings: Findings) -> tuple[Structure, Earthquake | None]:
    hazard = find_hazard(model)
    with at(model.source):
        structure = Structure.of(model)
        if hazard is None or not shaken_directions(structure):
            findings.skip("TBDY 4, 9", "no-mass" if hazard else "no-site")
            return structure, None
        return structure, design_earthquake(structure, hazard)


def _requirements(structure: Structure, earthquake: Earthquake | None) -> Iterator[Requirement]:
    yield from (Requirement("CYTHYE 7-11", "strength", member.name) for member in structure.frame.members)
    if earthquake:  # its absence withholds the pass already
        yield from earthquake_requirements(structure)
        for system in SYSTEMS:
            yield from system.requirements(structure, earthquake)


def _check_forces(analysis: StabilityAnalysis, effects: list[Effects], findings: Findings) -> list[Check]:
    structure, method = analysis.structure, analysis.structure.settings.method
    demands = [demand for each in effects for demand in each.demands]
    checks = []
    for index in range(len(structure.frame.members)) if demands else ():
        capacity = analysis.capacities[index].available(method)
        checks += check_member(structure, index, capacity, demands, findings)
        checks += check_slenderness(structure, index, capacity, demands)
        findings.cover("strength", structure.frame.members[index].name)
    for system in SYSTEMS:
        checks += system.check(analysis, [each for each in effects if each.earthquakes], findings)
    return checks
