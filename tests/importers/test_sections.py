"""Sections and materials: the catalogue's where the numbers agree, and the file's own where they do not."""

import re

import pytest
from exports import imported, s2k, sample, with_statements, with_tables

from linksim.model.catalogue import find_section


def brace(tmp_path, shape, text=None):
    text = (text or sample("e2k")).replace('"HE200B"  MATERIAL "S355"  SHAPE "HE200B"', f'"X" MATERIAL "S355" {shape}')
    frame = imported(tmp_path, text.replace('SECTION "HE200B"', 'SECTION "X"')).model.frame
    return next(member for member in frame.members if member.role == "brace").section


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [("W14X132", "W14x132"), ("UPN200", "UPN200"), ("H400X347", "HD400x347"), ("TUBO-D168.3X4", "CHS168.3x4")],
)
def test_a_library_name(tmp_path, theirs, ours):
    assert brace(tmp_path, f'SHAPE "{theirs}"') == find_section(ours)


@pytest.mark.parametrize(
    ("given", "shape", "area_cm2", "strong_cm4"),
    [
        ('"TUBO200X100X10"', "box", 56, (10 * 20**3 - 8 * 18**3) / 12),
        ('"Steel Tube" D 0.2 B 0.1 TF 0.01 TW 0.01', "box", 56, (10 * 20**3 - 8 * 18**3) / 12),
        ('"Steel Pipe" D 0.2 T 0.01', "pipe", 59.6903, 2700.98),
        ('"Steel Channel" D 0.2 B 0.1 TF 0.01 TW 0.01', "channel", 38, (10 * 20**3 - 9 * 18**3) / 12),
        ('"Steel Tee" D 0.1 B 0.1 TF 0.01 TW 0.01', "tee", 19, 180.004),
        ('"Steel Double Angle" D 0.1 B 0.21 TF 0.01 TW 0.01 DIS 0.01', "double-angle", 38, 360.009),
        ('"Steel Angle" D 0.1 B 0.1 TF 0.01 TW 0.01', "angle", 19, 180.004 + 106.579),
        ('"Steel Double Channel" D 0.2 B 0.21 TF 0.01 TW 0.01 DIS 0.01', "general", 76, (10 * 20**3 - 9 * 18**3) / 6),
        ('"Steel Rod" D 0.04', "general", 12.5664, 12.5664),
        ('"General" AREA 0.005 I33 2E-05 I22 1E-05 TORSION 1E-06', "general", 50, 2000),
    ],
)
def test_a_shape_by_its_sizes(tmp_path, given, shape, area_cm2, strong_cm4):
    section = brace(tmp_path, f"SHAPE {given}")
    assert section.shape == shape
    assert (section.area * 1e4, section.inertia_strong * 1e8) == pytest.approx((area_cm2, strong_cm4), rel=1e-5)


def test_a_tube_s_round_corners(tmp_path):
    section = brace(tmp_path, 'SHAPE "Steel Tube" D 0.1 B 0.1 TF 0.004 TW 0.004 CORNERRADIUS 0.008')
    in_cm = (section.area * 1e4, section.inertia_strong * 1e8, section.plastic_modulus_strong * 1e6)
    assert in_cm == pytest.approx((14.9, 226, 53.3), rel=4e-3)  # EN 10219's table


def test_an_angle_released_about_one_leg_bends_about_its_legs(tmp_path):
    text = sample("e2k", 'RELEASE "M2I M3I"', 'RELEASE "M3I"')
    section = brace(tmp_path, 'SHAPE "Steel Angle" D 0.1 B 0.1 TF 0.01 TW 0.01', text)
    assert (section.inertia_strong, section.inertia_weak) == pytest.approx((180.004e-8,) * 2, rel=1e-5)


def test_the_numbers_are_trusted_over_the_name(tmp_path):
    result = imported(tmp_path, sample("s2k", "I33=56960000", "I33=59000000"))
    braces = {m.section for m in result.model.frame.members if m.role == "brace"}
    assert [(own.name, own.shape, round(own.inertia_strong * 1e8)) for own in braces] == [
        ("HE200B as given", "I", 5900)
    ]
    assert any("(HE200B) keep the numbers" in note for note in result.notes)


def test_another_shear_area_changes_a_link_s_stiffness_and_not_its_strength(tmp_path):
    plain, other = (imported(tmp_path, sample("s2k", "AS2=2400", f"AS2={area}")).model for area in (2400, 3000))
    assert other.frame.links[0].modifiers.shear_strong == pytest.approx(1.25)
    assert other.frame.links[0].expected_shear == plain.frame.links[0].expected_shear


@pytest.mark.parametrize(
    ("given", "grade", "yield_mpa"), [("235.4", "S235", 235), ("275", "S275", 275), ("344.7", "S355", 344.7)]
)
def test_a_member_s_own_steel(tmp_path, given, grade, yield_mpa):
    more = {
        "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": ["Material=OWN UnitWeight=7.697E-05 E1=200000 U12=0.3"],
        "MATERIAL PROPERTIES 03A - STEEL DATA": [f"Material=OWN Fy={given} EffFy=999"],
        "FRAME SECTION ASSIGNMENTS": ["Frame=D11 AnalSect=HE200B MatProp=OWN"],
    }
    members = imported(tmp_path, with_tables(sample("s2k"), more)).model.frame.members
    steels = {member.name: (member.steel.grade, member.steel.yield_stress / 1000) for member in members}
    assert (steels["D11"], steels["D12"]) == ((grade, pytest.approx(yield_mpa)), ("S355", 355))


def test_a_material_that_is_no_steel_has_no_strength(tmp_path):
    text = s2k({"a": (0, 0, 0), "b": (0, 0, 3)}, ["ab"], "a", {"MATERIAL PROPERTIES 03A - STEEL DATA": []})
    assert imported(tmp_path, text).model.frame.members[0].steel.yield_stress == 0


def test_a_fillet_given_as_r(tmp_path):
    section = brace(tmp_path, 'SHAPE "Steel I/Wide Flange" D 0.2 B 0.2 TF 0.015 TW 0.009 R 0.018 NOTIONALISNONE "Yes"')
    assert section.area == pytest.approx(78.08e-4, rel=1e-3)  # HEB200's


def test_a_material_given_by_its_mass_has_weight(tmp_path):
    text, count = re.subn(r'("S355".*)WEIGHTPERVOLUME +\S+', r"\1MASSPERVOLUME 7.7", sample("e2k"))
    assert count == 1
    assert imported(tmp_path, text).model.frame.links[0].steel.unit_weight == pytest.approx(7.7 * 9.80665, rel=1e-4)


def test_unused_definitions_and_settings_stop_nothing(tmp_path):
    text = with_statements(
        'NONPRISMATICSECTION "T" STARTSEC "HE200B" ENDSEC "HE300B" VLENGTH 1',
        'BRBSECTION "B" BRBWEIGHT 2',
        'ANALYSISMODELINFO "Full" ISACTIVEANALYSISMODEL "Yes"',
        'ALLOWMULTIPLEANALYSISMODELS "Yes"',
    )
    assert not imported(tmp_path, text).model.tables.left_out
