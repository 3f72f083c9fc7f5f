"""What each member is made of, and its strength for its own plates."""

import functools
from dataclasses import replace

from linksim.codes.tbdy2018.assessment import EXPECTED_STRENGTH_RATIOS
from linksim.common.errors import InputError, suggest
from linksim.common.units import GRAVITY, MPA
from linksim.model.frame import Steel
from linksim.model.sections import Section
from linksim.model.steel_grades import grade_strengths, nearest_grade
from linksim.model.tables.file import ModelTables
from linksim.model.tables.members import MaterialTable, MemberTable

STEEL_DENSITY = 7.85  # t/m³


def member_steel(model: ModelTables, table: MemberTable, section: Section) -> Steel:
    """A member's own material or grade comes first, then the grade of its role, then the model's steel."""
    common = model.steel
    if table.material and table.material not in model.materials:
        raise InputError(f"there is no material '{table.material}'. {suggest(table.material, model.materials)}")
    own = model.materials[table.material] if table.material else _no_material()
    own_grade = table.grade or common.grade_of(table.role)
    if table.material:
        grade, given_mpa = own.grade or (nearest_grade(own.yield_mpa * MPA) if own.yield_mpa else ""), own.yield_mpa
    else:
        grade, given_mpa = own_grade or common.grade, None if own_grade else common.yield_mpa
    expected_mpa, flange_mpa = table.expected_yield_mpa, None
    if table.role == "link" and not (table.grade or table.material):
        expected_mpa = expected_mpa or model.links.expected_yield_mpa
        flange_mpa = None if table.expected_yield_mpa else model.links.expected_flange_yield_mpa
    if flange_mpa and section.shape not in ("I", "box"):
        raise InputError(f"a flange strength is given for the links, but the section '{section.name}' is no I or box.")
    modulus = (own.elastic_modulus_mpa or common.elastic_modulus_mpa) * MPA
    poisson_ratio = common.poisson_ratio if own.poisson_ratio is None else own.poisson_ratio
    steel = Steel(
        grade=grade,
        elastic_modulus=modulus,
        shear_modulus=(own.shear_modulus_mpa or 0.0) * MPA or modulus / (2 + 2 * poisson_ratio),
        nominal_yield_stress=(given_mpa or 0.0) * MPA or (grade_strengths(grade).yield_stress if grade else 0.0),
        unit_weight=STEEL_DENSITY * GRAVITY if own.unit_weight_kn_per_m3 is None else own.unit_weight_kn_per_m3,
        material=table.material or "",
        given_tensile_stress=(own.tensile_mpa or 0.0) * MPA,
        given_expected_stress=(expected_mpa or 0.0) * MPA,
        given_flange_stress=(flange_mpa or 0.0) * MPA,
    )
    return for_plates(steel, section)


@functools.cache
def _no_material() -> MaterialTable:
    return MaterialTable.model_construct()


@functools.lru_cache(maxsize=1024)
def for_plates(steel: Steel, section: Section) -> Steel:
    """With the strengths of the section's thickest plate. Where that lowers the grade's, it caps a given one too."""
    if not steel.grade:
        return steel
    tabled = grade_strengths(steel.grade, max(section.flange_thickness, section.web_thickness))
    is_lowered = tabled.yield_stress < grade_strengths(steel.grade).yield_stress
    stress = min(steel.nominal_yield_stress, tabled.yield_stress) if is_lowered else steel.nominal_yield_stress
    return replace(
        steel,
        yield_stress=stress,
        expected_yield_stress=steel.given_expected_stress or EXPECTED_STRENGTH_RATIOS[steel.grade] * stress,
        tensile_stress=steel.given_tensile_stress or max(tabled.tensile_stress, stress),
        strength_source=tabled.source if stress == tabled.yield_stress else "",
    )
