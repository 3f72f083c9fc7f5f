"""A member's strength in compression to CYTHYE chapter 8, by the way of buckling that governs. kN, m and kN/m²."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from linksim.codes.cythye2016 import compression, section_classes
from linksim.model.frame import Steel
from linksim.model.profiles.open_sections import OpenSection
from linksim.model.profiles.plates import Plate, flange_and_web, flange_restraint
from linksim.model.sections import Section


class BucklingLengths(NamedTuple):
    strong: float
    weak: float
    torsional: float
    factors: tuple[float, float] = (1.0, 1.0)  # K, strong and weak


@dataclass(frozen=True)
class Buckling:
    clause: str
    strength: float  # Pn
    slenderness: float  # the greatest Lc / i
    inputs: Mapping[str, float]


class _Mode(NamedTuple):
    clause: str
    stress: float  # Fe
    inputs: Mapping[str, float]


def buckling(section: Section, steel: Steel, lengths: BucklingLengths) -> Buckling:
    """At `steel.yield_stress`. A general section has no plates, so it can only buckle in flexure."""
    flexural = _flexural_modes(section, steel, lengths)
    bending = [*flexural, *_loaded_through_one_leg(section, steel, lengths)]
    mode = min([*bending, *_twisting(section, steel, lengths.torsional, flexural)], key=lambda each: each.stress)
    stress = compression.critical_stress(steel.yield_stress, mode.stress)
    area = effective_area(section, steel, stress)
    inputs = {**mode.inputs, "Fy": steel.yield_stress, "Fe": mode.stress, "Fcr": stress, "A": area}
    if "a" in flexural[1].inputs:
        inputs["a"] = flexural[1].inputs["a"]  # the drawings need it, whichever mode governs
    return Buckling(
        mode.clause if area == section.area else "CYTHYE 8.5",
        compression.compressive_strength(stress, area),
        max(each.inputs["Lc/i"] for each in bending),
        inputs,
    )


def is_covered(section: Section, steel: Steel) -> bool:
    """Whether chapter 8 gives the whole of this section's strength."""
    if section.shape == "pipe":
        return section.depth / section.web_thickness < 0.45 * steel.elastic_modulus / steel.yield_stress
    if section.shape == "angle":
        return _leg_ratio(section) < compression.GREATEST_LEG_RATIO
    return section.shape != "general"


def slender_limit(plate: Plate, section: Section, steel: Steel) -> float:
    modulus, fy = steel.elastic_modulus, steel.yield_stress
    return section_classes.compression_limit(plate.element, modulus, fy, flange_restraint(section))


def effective_area(section: Section, steel: Steel, stress: float) -> float:
    if section.shape == "general":
        return section.area
    plates, fy = flange_and_web(section), steel.yield_stress
    if section.shape == "pipe":
        return section.area * compression.pipe_effective_area_ratio(plates[0].slenderness, steel.elastic_modulus, fy)
    lost = 0.0
    for plate in plates:
        limit = slender_limit(plate, section, steel)
        kept = compression.effective_width_ratio(plate.element, plate.slenderness, limit, fy, stress)
        lost += (1 - kept) * plate.count * plate.width * plate.thickness
    return section.area - lost


def _flexural_modes(section: Section, steel: Steel, lengths: BucklingLengths) -> list[_Mode]:
    """About the strong axis, and the weak."""
    axes = zip(lengths.factors, lengths[:2], (section.inertia_strong, section.inertia_weak), strict=True)
    inputs = [{"K": k, "L": length, "Lc/i": k * length / math.sqrt(i / section.area)} for k, length, i in axes]
    clauses = ["CYTHYE 8.2.1"] * 2
    if isinstance(section, OpenSection) and section.shape == "double-angle":
        # The model has no connectors, so they are taken as far apart as the code allows.
        between = compression.CONNECTOR_SLENDERNESS_SHARE * max(each["Lc/i"] for each in inputs)
        modified = compression.double_angle_slenderness(inputs[1]["Lc/i"], between)
        clauses[1], inputs[1] = "CYTHYE 8.4", {**inputs[1], "Lc/i": modified, "a": between * section.single_radius}
    return [_flexural(clause, steel, own) for clause, own in zip(clauses, inputs, strict=True)]


def _flexural(clause: str, steel: Steel, inputs: Mapping[str, float]) -> _Mode:
    return _Mode(clause, compression.flexural_buckling_stress(steel.elastic_modulus, inputs["Lc/i"]), inputs)


def _loaded_through_one_leg(section: Section, steel: Steel, lengths: BucklingLengths) -> Iterator[_Mode]:
    """The model does not say which leg is connected. The long one leaves the lesser radius, the short one a penalty."""
    if not (isinstance(section, OpenSection) and section.shape == "angle"):
        return
    length = max(lengths.strong, lengths.weak)
    share = min(math.sin(section.principal_angle) ** 2, math.cos(section.principal_angle) ** 2)
    extra = section.inertia_strong - section.inertia_weak
    for part, leg_ratio in ((share, 1.0), (1 - share, _leg_ratio(section))):
        radius = math.sqrt((section.inertia_weak + part * extra) / section.area)
        slenderness = compression.single_angle_slenderness(length / radius, leg_ratio)
        yield _flexural("CYTHYE 8.3", steel, {"L": length, "ia": radius, "Lc/i": slenderness})


def _twisting(section: Section, steel: Steel, length: float, flexural: list[_Mode]) -> Iterator[_Mode]:
    if section.shape in ("box", "pipe", "general"):
        return
    in_strong_plane, in_weak_plane = section.shear_centre if isinstance(section, OpenSection) else (0.0, 0.0)
    inertias = section.inertia_strong, section.inertia_weak
    polar = compression.polar_inertia(section.area, *inertias, in_weak_plane, in_strong_plane)
    stiffnesses = steel.elastic_modulus * section.warping_constant, steel.shear_modulus * section.torsion_constant
    torsional = compression.torsional_buckling_stress(*stiffnesses, length, polar)
    if section.shape == "I":
        yield _Mode("CYTHYE 8.2.2", torsional, {"Lcz": length})
        return
    # With an axis of symmetry one offset is nil, and the cubic gives the code's closed form for that case.
    radius, (about_x, about_y) = math.sqrt(polar / section.area), (mode.stress for mode in flexural)
    offsets = in_weak_plane / radius, in_strong_plane / radius
    stress = compression.unsymmetric_buckling_stress(about_x, about_y, torsional, *offsets)
    if stress < min(about_x, about_y) * (1 - 1e-6):
        inputs = {"Lcz": length, "Fex": about_x, "Fey": about_y, "Fez": torsional, "H": 1 - math.hypot(*offsets) ** 2}
        yield _Mode("CYTHYE 8.2.2", stress, inputs)


def _leg_ratio(section: Section) -> float:
    return max(section.depth, section.width) / min(section.depth, section.width)
