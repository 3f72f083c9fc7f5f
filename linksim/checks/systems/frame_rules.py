"""What the framing systems share: their level of ductility, their code, and their proportions."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from linksim.checks.demand.effects import Demand
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import Capacity
from linksim.checks.members.expected import asd_factor
from linksim.checks.members.plate_limits import dbybhy_plates, plate_names, tbdy_plates
from linksim.checks.members.strength import check_member
from linksim.checks.register import Requirement
from linksim.codes import dbybhy2007
from linksim.codes.tbdy2018 import ductility
from linksim.codes.tbdy2018.dual_systems import PARTS
from linksim.model.frame import Member
from linksim.model.tables.design import DesignTable


@dataclass(frozen=True)
class FrameRules:
    settings: DesignTable
    limited: bool
    old: bool  # those of DBYBHY 2007

    @classmethod
    def of_moment_frames(cls, settings: DesignTable) -> "FrameRules":
        limited = bool(settings.system) and all(PARTS[k].ductility != "high" for k in settings.system)
        return cls(settings, limited, settings.ebf_rules == "DBYBHY-2007")

    @classmethod
    def of_concentric_frames(cls, settings: DesignTable) -> "FrameRules":
        limited = bool(settings.system) and all(PARTS[k].ductility == "limited" for k in settings.system)
        return cls(settings, limited, settings.ebf_rules == "DBYBHY-2007")

    @property
    def asd_factor(self) -> float:
        return asd_factor(self.settings.method)

    def clause(self, high: str, limited: str, old_high: str, old_normal: str) -> str:
        if self.old:
            return f"DBYBHY {old_normal if self.limited else old_high}"
        return f"TBDY {limited if self.limited else high}"

    def plates(self, member: Member, compression: float, clause: str) -> Iterator[Check]:
        if self.old:
            return dbybhy_plates(member, compression, clause, self.limited)
        return tbdy_plates(member, compression, self.settings.method, clause, self.limited)

    def unbraced_length(self, beam: Member, length: float) -> Iterator[Check]:
        """DBYBHY's limit for normal ductility is missing from the copy."""
        section, steel = beam.section, (beam.steel.elastic_modulus, beam.steel.yield_stress)
        clause, radius = "TBDY 9.2.8.1", math.sqrt(section.inertia_weak / section.area)
        if section.shape == "pipe" or (self.old and self.limited):
            return
        if self.old:
            clause = "DBYBHY 4.3.6.1"
            if section.shape == "I":
                radius = dbybhy2007.flange_radius(section.width, section.flange_thickness, section.clear_web_area)
        limit = ductility.unbraced_length_limit(radius, *steel, self.limited)
        yield Check(clause, "unbraced-length", beam.name, length, limit, "m", "", {"iy": radius, "Fy": steel[1]})

    def steel(self, member: Member, limit: float) -> Iterator[Check]:
        """The clause limits the grade, however thick the plates."""
        if not self.old:
            yield Check("TBDY 9.2.3.1", "yield-stress", member.name, member.steel.nominal_yield_stress, limit, "kN/m²")


def plate_requirements(structure: Structure, members: Iterable[int], clause: str) -> Iterator[Requirement]:
    for member in (structure.frame.members[index] for index in members):
        yield from (Requirement(clause, name, member.name) for name in plate_names(member))


def check_plates(
    structure: Structure, rules: FrameRules, members: list[int], clause: str, demands: list[Demand], findings: Findings
) -> list[Check]:
    """Returns those that rest on `demands`."""
    on_forces = []
    for index in members:
        member = structure.frame.members[index]
        if member.section.shape == "general":
            findings.skip(clause, "general-section", member.name)
            continue
        compression = max((float(demand.compression[index]) for demand in demands), default=0.0)
        on_forces += sort_proportions(rules.plates(member, compression, clause), demands, findings)
    return on_forces


def sort_proportions(checks: Iterable[Check], demands: list[Demand], findings: Findings) -> list[Check]:
    """Returns those whose limit falls with the compression under the earthquake. The rest go to the findings."""
    on_forces = []
    for check in checks:
        if check.inputs.keys().isdisjoint({"Ca", "Pr/Py"}):
            findings.checks.append(check)
        elif demands or not check.ok:
            on_forces.append(check)
    return on_forces


def check_under(
    clause: str, structure: Structure, index: int, capacity: Capacity, demands: list[Demand], findings: Findings
) -> list[Check]:
    """A member's strength under the forces that a clause gives it."""
    checks = check_member(structure, index, capacity, demands, findings)
    return [replace(check, clause=f"{clause}; {check.clause}") for check in checks]


def of_steel(structure: Structure, members: Iterable[int]) -> list[int]:
    """Another material withholds the pass by itself."""
    return [index for index in members if structure.frame.members[index].steel.grade]
