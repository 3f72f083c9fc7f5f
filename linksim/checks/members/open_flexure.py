"""Nominal moments of tees, double angles and equal angles, for the worse sense of bending."""

from linksim.codes.cythye2016 import open_flexure, section_classes
from linksim.codes.cythye2016.flexure import flange_buckling_moment
from linksim.model.frame import Steel
from linksim.model.profiles.open_sections import OpenSection
from linksim.model.profiles.plates import flange_and_web, flange_restraint


def open_moment(section: OpenSection, steel: Steel, length: float, axis: int) -> tuple[str, float] | None:
    """The clause and Mn about the strong (0) or the weak (1) axis; None where no clause here gives it."""
    if section.shape == "angle":
        is_equal = section.depth == section.width  # Eq 11.1 needs an axis of symmetry
        return ("CYTHYE 9.10", _equal_angle(section, steel, length, axis)) if is_equal else None
    stress = _local_buckling_stress(section, steel, axis)
    if stress is None:
        return None
    modulus = section.section_moduli[axis]
    own, across = (section.inertia_strong, section.inertia_weak)[:: 1 - 2 * axis]
    moment = min(stress, steel.yield_stress) * modulus
    if axis == 0 or own > across:
        stem = open_flexure.compressed_stem_term(section.depth, length, across, section.torsion_constant)
        stiffnesses = steel.elastic_modulus * across, steel.shear_modulus * section.torsion_constant
        lateral = open_flexure.tee_buckling_moment(*stiffnesses, length, stem if axis == 0 else 0.0)
        if section.shape == "double-angle" or axis == 1:
            lateral = open_flexure.angle_lateral_moment(steel.yield_stress * modulus, lateral)
        moment = min(moment, lateral)
    return "CYTHYE 9.9", moment


def _local_buckling_stress(section: OpenSection, steel: Steel, axis: int) -> float | None:
    """Mn / We."""
    material, (flange, web) = (steel.elastic_modulus, steel.yield_stress), flange_and_web(section)
    # In the web's plane, the flange is less stressed than the stem's tip by this factor.
    relief = max(section.depth / section.centroid_depth - 1, 1) if axis == 0 else 1.0
    if section.shape == "double-angle":
        of_flange, of_web = (open_flexure.leg_buckling_stress(*material, leg.slenderness) for leg in (flange, web))
    else:
        limits = section_classes.flexure_limits(flange.element, *material, flange_restraint(section))
        if flange.slenderness > limits[1]:
            return None
        of_flange = flange_buckling_moment(steel.yield_stress, steel.yield_stress, flange.slenderness, limits)
        of_web = open_flexure.stem_buckling_stress(*material, web.slenderness)
    return min(relief * of_flange, of_web) if axis == 0 else of_flange


def _equal_angle(section: OpenSection, steel: Steel, length: float, axis: int) -> float:
    leg, thickness, modulus = section.depth, section.web_thickness, section.section_moduli[axis]
    local = modulus * open_flexure.leg_buckling_stress(steel.elastic_modulus, steel.yield_stress, leg / thickness)
    if axis == 1:
        return local
    elastic = open_flexure.equal_angle_buckling_moment(steel.elastic_modulus, leg, thickness, length)
    return min(local, open_flexure.angle_lateral_moment(steel.yield_stress * modulus, elastic))
