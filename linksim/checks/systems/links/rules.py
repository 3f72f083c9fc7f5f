"""Where the two Turkish codes for eccentrically braced frames differ: TBDY 2018 9.8 and DBYBHY 2007 4.8."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar

from linksim.checks.findings import Check
from linksim.checks.members.capacities import Capacity, Strength
from linksim.checks.members.expected import asd_factor, expected_ratio, expected_stress
from linksim.checks.members.plate_limits import dbybhy_plates
from linksim.checks.systems.frame_rules import FrameRules
from linksim.codes import dbybhy2007
from linksim.codes.tbdy2018 import ductility, links
from linksim.model.frame import Member
from linksim.model.tables.design import DesignTable


@dataclass(frozen=True)
class LinkForces:
    """Under one combination: the whole forces, and the earthquake's shear for 1.0 E."""

    shear: float
    moment: float
    seismic_shear: float


@dataclass(frozen=True)
class EbfRules(ABC):
    settings: DesignTable
    clauses: ClassVar[Mapping[str, str]]

    def web_area(self, link: Member) -> float:
        section = link.section
        return section.clear_web_area if self.settings.link_shear_area == "clear-web" else section.shear_area

    @abstractmethod
    def link_strengths(self, link: Member, axial_force: float) -> tuple[float, float, float]:
        """Vp and Mp under this axial force, and the share of the yield load that it is."""

    @abstractmethod
    def available_shear(self, nominal: float) -> tuple[float, dict[str, float]]:
        """With the factor that was used."""

    @abstractmethod
    def drift_angle(self, drift_ratio: float, behaviour_factor: float) -> float: ...

    @abstractmethod
    def rotation_limit(self, length_ratio: float) -> float: ...

    @abstractmethod
    def stiffener_spacing(self, link: Member, rotation: float) -> float: ...

    @abstractmethod
    def bracing_force(self, link: Member) -> float: ...

    @abstractmethod
    def amplifier(self, link: Member, forces: LinkForces) -> float:
        """What takes the design earthquake to the loading that yields the link."""

    @abstractmethod
    def overstrength(self, role: str, link: Member) -> float: ...

    @abstractmethod
    def protected_capacity(self, member: Member, nominal: Capacity) -> Capacity:
        """The strengths with which a brace, a beam or a column must outlast the links."""

    @abstractmethod
    def proportions(self, member: Member, compression: float, unbraced: float, slenderness: float) -> Iterator[Check]:
        """The limits on a member's steel, plates and lengths."""

    def largest_factor(self, role: str) -> float:
        return math.inf


class Tbdy2018(EbfRules):
    clauses: ClassVar[Mapping[str, str]] = {
        "all": "TBDY 9.8",
        "plates": "TBDY 9.8.1.1",
        "link-shear": "TBDY 9.8.2.3",
        "link-rotation": "TBDY 9.8.4",
        "link-at-column": "TBDY 9.8.9.1",
        "details": "TBDY 9.8.2.4, 9.8.3, 9.8.5",
        "brace": "TBDY 9.8.6.2",
        "beam": "TBDY 9.8.6.3",
        "column": "TBDY 9.8.6.4",
    }

    def link_strengths(self, link: Member, axial_force: float) -> tuple[float, float, float]:
        fy = link.steel.yield_stress
        ratio = axial_force * asd_factor(self.settings.method) / (fy * link.section.area)
        moment = links.plastic_moment(fy, link.section.plastic_modulus_strong, ratio)
        return links.plastic_shear(fy, self.web_area(link), ratio), moment, ratio

    def available_shear(self, nominal: float) -> tuple[float, dict[str, float]]:
        strength = Strength("", nominal, {}).available(self.settings.method)
        return strength.value, dict(strength.inputs)

    def drift_angle(self, drift_ratio: float, behaviour_factor: float) -> float:
        return links.drift_angle(drift_ratio, 1.0, behaviour_factor, self.settings.importance)

    def rotation_limit(self, length_ratio: float) -> float:
        return links.rotation_limit(length_ratio)

    def stiffener_spacing(self, link: Member, rotation: float) -> float:
        return links.stiffener_spacing(link.section.web_thickness, link.section.depth, rotation)

    def bracing_force(self, link: Member) -> float:
        section = link.section
        moment = expected_stress(link) * section.plastic_modulus_strong
        return ductility.hinge_bracing_force(moment, section.depth - section.flange_thickness) / asd_factor(
            self.settings.method
        )

    def amplifier(self, link: Member, forces: LinkForces) -> float:
        # Axial force is left out: a link that is weakened by it is no protection to count on.
        shear, moment, _ = self.link_strengths(link, 0.0)
        return links.design_amplifier(links.nominal_shear(shear, moment, link.length), forces.seismic_shear)

    def overstrength(self, role: str, link: Member) -> float:
        return links.overstrength_factor(role, expected_ratio(link), self.settings.composite_beams)

    def protected_capacity(self, member: Member, nominal: Capacity) -> Capacity:
        return nominal.available(self.settings.method)

    def proportions(self, member: Member, compression: float, unbraced: float, slenderness: float) -> Iterator[Check]:
        shape, common = member.section.shape, FrameRules(self.settings, limited=False, old=False)
        stresses = {"link": ductility.YIELDING_MEMBER_STRESS_LIMIT, "column": ductility.COLUMN_STRESS_LIMIT}
        if member.role in stresses:
            yield from common.steel(member, stresses[member.role])
        if member.role == "link" and shape in ("box", "pipe"):
            yield Check("TBDY 9.8.2.5", "link-shape", member.name, 1.0, 0.0)
        if member.role in ("beam", "link"):
            yield from common.unbraced_length(member, unbraced)
        if shape != "general":
            yield from common.plates(member, compression, self.clauses["plates"])


class Dbybhy2007(EbfRules):
    clauses: ClassVar[Mapping[str, str]] = {
        "all": "DBYBHY 4.8",
        "plates": "DBYBHY 4.8.1.1",
        "link-shear": "DBYBHY 4.8.2.4",
        "link-rotation": "DBYBHY 4.8.4",
        "link-at-column": "DBYBHY 4.8.8.1",
        "details": "DBYBHY 4.8.2.6, 4.8.3, 4.8.5",
        "brace": "DBYBHY 4.8.6.2",
        "beam": "DBYBHY 4.8.6.3",
        "column": "DBYBHY 4.8.6.4",
    }

    def link_strengths(self, link: Member, axial_force: float) -> tuple[float, float, float]:
        fy = link.steel.yield_stress
        ratio = axial_force / (fy * link.section.area)
        moment = dbybhy2007.plastic_moment(fy, link.section.plastic_modulus_strong, ratio)
        return links.plastic_shear(fy, self.web_area(link), ratio), moment, ratio

    def available_shear(self, nominal: float) -> tuple[float, dict[str, float]]:
        return nominal, {}

    def drift_angle(self, drift_ratio: float, behaviour_factor: float) -> float:
        # This code's θp = R Δ / h has the importance factor inside Δ, as TBDY's reduced drift has.
        return behaviour_factor * drift_ratio

    def rotation_limit(self, length_ratio: float) -> float:
        return dbybhy2007.rotation_limit(length_ratio)

    def stiffener_spacing(self, link: Member, rotation: float) -> float:
        return dbybhy2007.stiffener_spacing(link.section.web_thickness, link.section.depth, rotation)

    def bracing_force(self, link: Member) -> float:
        return dbybhy2007.link_bracing_force(
            link.steel.yield_stress, link.section.width * link.section.flange_thickness
        )

    def amplifier(self, link: Member, forces: LinkForces) -> float:
        shear, moment, _ = self.link_strengths(link, 0.0)
        return dbybhy2007.design_amplifier(shear, forces.shear, moment, forces.moment)

    def overstrength(self, role: str, link: Member) -> float:
        ratio = dbybhy2007.expected_yield_ratio(link.steel.grade_stress, link.section.root_radius > 0)
        return dbybhy2007.overstrength_factor(role, ratio)

    def largest_factor(self, role: str) -> float:
        return dbybhy2007.SYSTEM_OVERSTRENGTH if role == "column" else math.inf

    def protected_capacity(self, member: Member, nominal: Capacity) -> Capacity:
        section, fy = member.section, member.steel.yield_stress
        if not fy:
            return nominal
        stress = dbybhy2007.allowable_compression_stress(member.steel.elastic_modulus, fy, nominal.slenderness)
        compression = dbybhy2007.compression_capacity(stress, section.area)
        strengths = {
            "tension": Strength("DBYBHY Eq 4.2d", fy * section.area, {"Fy": fy, "A": section.area}),
            "compression": Strength("DBYBHY Eq 4.2c", compression, {"Lc/i": nominal.slenderness, "σbem": stress}),
        }
        for action, modulus in (("strong", section.plastic_modulus_strong), ("weak", section.plastic_modulus_weak)):
            moment = dbybhy2007.plastic_moment(fy, modulus)
            strengths[f"{action}-moment"] = Strength("DBYBHY Eq 4.2a", moment, {"Fy": fy, "Wp": modulus})
        for action in {"shear", "weak-shear"} & nominal.strengths.keys():
            area = nominal.strengths[action].inputs.get("Aw", section.shear_area)
            strengths[action] = Strength("DBYBHY Eq 4.2b", links.plastic_shear(fy, area), {"Fy": fy, "Aw": area})
        return replace(nominal, strengths={action: strengths[action] for action in nominal.strengths})

    def proportions(self, member: Member, compression: float, unbraced: float, slenderness: float) -> Iterator[Check]:
        section, modulus, fy = member.section, member.steel.elastic_modulus, member.steel.yield_stress
        if member.role == "brace":
            limit = dbybhy2007.brace_slenderness_limit(modulus, fy)
            yield Check("DBYBHY 4.8.1.2", "slenderness", member.name, slenderness, limit, "", "", {"Fy": fy})
        if member.role == "link":
            shear, moment, _ = self.link_strengths(member, 0.0)
            shortest, longest = (ratio * moment / shear for ratio in dbybhy2007.LENGTH_RATIO_RANGE)
            inputs = {"Mp": moment, "Vp": shear}
            yield Check("DBYBHY 4.8.2.2", "link-shortest", member.name, shortest, member.length, "m", "", inputs)
            yield Check("DBYBHY 4.8.2.2", "link-longest", member.name, member.length, longest, "m", "", inputs)
        if section.shape == "general":
            return
        if member.role == "beam" and not self.settings.composite_beams:
            limit = dbybhy2007.beam_bracing_distance(section.width, modulus, fy)
            yield Check(
                "DBYBHY 4.8.3.2", "unbraced-length", member.name, unbraced, limit, "m", "", {"b": section.width}
            )
        yield from dbybhy_plates(member, compression, self.clauses["plates"])


def ebf_rules(settings: DesignTable) -> EbfRules:
    return (Dbybhy2007 if settings.ebf_rules == "DBYBHY-2007" else Tbdy2018)(settings)
