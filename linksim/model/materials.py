"""What each member is made of, and its strength for its own plates."""

from dataclasses import replace

from linksim.codes.tbdy2018.assessment import EXPECTED_STRENGTH_RATIOS
from linksim.common.units import MPA
from linksim.model.file_tables import ModelTables
from linksim.model.frame import Steel
from linksim.model.frame_tables import MemberTable
from linksim.model.sections import Section
from linksim.model.steel_grades import grade_strengths


def member_steel(model: ModelTables, table: MemberTable, section: Section) -> Steel:
    """A member's own grade comes first, then that of its role, then the model's."""
    common = model.steel
    own_grade = table.grade or common.grade_of(table.role)
    grade, modulus = own_grade or common.grade, common.elastic_modulus_mpa * MPA
    given_mpa = None if own_grade else common.yield_mpa
    expected_mpa = model.links.expected_yield_mpa if table.role == "link" and not table.grade else None
    steel = Steel(
        grade=grade,
        elastic_modulus=modulus,
        shear_modulus=modulus / (2 + 2 * common.poisson_ratio),
        nominal_yield_stress=given_mpa * MPA if given_mpa else grade_strengths(grade).yield_stress,
        given_expected_stress=(expected_mpa or 0.0) * MPA,
    )
    return for_plates(steel, section)


def for_plates(steel: Steel, section: Section) -> Steel:
    """With the strengths of the section's thickest plate. Where that lowers the grade's, it caps a given one too."""
    tabled = grade_strengths(steel.grade, max(section.flange_thickness, section.web_thickness))
    is_lowered = tabled.yield_stress < grade_strengths(steel.grade).yield_stress
    stress = min(steel.nominal_yield_stress, tabled.yield_stress) if is_lowered else steel.nominal_yield_stress
    return replace(
        steel,
        yield_stress=stress,
        expected_yield_stress=steel.given_expected_stress or EXPECTED_STRENGTH_RATIOS[steel.grade] * stress,
        tensile_stress=tabled.tensile_stress,
        strength_source=tabled.source if stress == tabled.yield_stress else "",
    )
