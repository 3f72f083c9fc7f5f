"""Strengths by plate thickness, and grades by kind of member."""

import pytest
from checks.design_frames import sound_building
from frames import bay, small_building

import linksim
from linksim.checks.check import check_design
from linksim.checks.members.capacities import member_capacities
from linksim.checks.systems.links.rules import ebf_rules
from linksim.common.errors import InputError


def steel_of(model, name):
    return next(member.steel for member in model.frame.members if member.name == name)


def with_plates(flange, web=20, **changes):
    plates = {"shape": "I", "depth_mm": 900, "width_mm": 500, "web_mm": web, "flange_mm": flange}
    return small_building().changed({"sections.thick": plates, "columns.section": "thick", **changes})


@pytest.mark.parametrize(
    ("grade", "flange", "web", "stresses", "source"),
    [
        ("S355", 40, 20, (355, 510), "CYTHYE Table 2.1A"),
        ("S355", 40.5, 20, (335, 470), "CYTHYE Table 2.1A"),
        ("S355", 30, 45, (335, 470), "CYTHYE Table 2.1A"),
        ("S235", 80, 20, (215, 360), "CYTHYE Table 2.1A"),
        ("S275", 60, 20, (255, 410), "CYTHYE Table 2.1A"),
        ("S460", 60, 20, (430, 530), "CYTHYE Table 2.1A"),
        ("S355", 100, 20, (315, 470), "EN 10025"),
        ("S355", 115, 20, (295, 450), "EN 10025"),
    ],
)
def test_the_thickest_plate_sets_the_strength(grade, flange, web, stresses, source):
    steel = steel_of(with_plates(flange, web, **{"steel.grade": grade}), "column-A1-1")
    assert (steel.yield_stress / 1000, steel.tensile_stress / 1000) == pytest.approx(stresses)
    assert steel.strength_source == source
    ratio = {"S235": 1.5, "S275": 1.3}.get(grade, 1.1)  # TBDY Table 5.1
    assert steel.expected_yield_stress == pytest.approx(ratio * 1000 * stresses[0])


@pytest.mark.parametrize(("given", "thick"), [(355, 335), (335, 335), (300, 300)])
def test_a_given_yield_stress_is_capped_and_never_lowered_twice(given, thick):
    model = with_plates(50, **{"steel.yield_mpa": given})
    assert steel_of(model, "column-A1-1").yield_stress == pytest.approx(1000 * thick)
    assert steel_of(model, "X1-1").yield_stress == pytest.approx(1000 * given)


def test_the_column_of_ebf8():
    strength = member_capacities(linksim.load_model("ebf8"))["column-B1-1"].strengths["compression"]
    assert 0.9 * strength.value == pytest.approx(11_675, abs=1)


def test_ry_goes_by_the_grade():
    model = with_plates(50, **{"bays.*.links": "thick"})
    link = model.frame.links[0]
    assert link.steel.yield_stress == pytest.approx(335e3)
    assert ebf_rules(model.tables.design).overstrength("brace", link) == pytest.approx(1.25 * 1.25)


def test_the_nearest_grade_wins():
    model = small_building().changed(
        {
            "steel.link_grade": "S235",
            "steel.brace_grade": "S275",
            "steel.column_grade": "S460",
            "bays.X2.link_grade": "S275",
            "bays.X2.brace_grade": "S355",
            "bays.X2.column_grade": "S275",
            "bays.YA.beams": "HEB200",
            "columns.at.C2.grade": "S235",
        }
    )
    expected = {
        "X1-1": "S235",
        "beam-X1-1-A": "S235",  # one piece with its link
        "beam-YA-1-1": "S355",
        "brace-X1-1-A": "S275",
        "column-B1-1": "S460",
        "X2-2": "S275",
        "beam-X2-2-B": "S275",
        "brace-X2-2-B": "S355",
        "column-B2-1": "S275",
        "column-C2-1": "S235",
    }
    assert {name: steel_of(model, name).grade for name in expected} == expected


def test_two_bays_must_agree_on_their_column():
    bays = [bay("X", "1", "AB", column_grade="S275"), bay("Y", "A", "12", column_grade="S460")]
    with pytest.raises(InputError, match=r"X and Y differ on the grade of column A1\. Set columns\.at\.A1\.grade"):
        small_building().changed({"bays": bays})


def test_a_thick_flange_does_not_lower_the_shear_that_a_welded_web_puts_on_the_braces():
    def brace_force(flange):
        model = sound_building({"bays.X1.links": f"I{300 + 2 * flange}x300x12x{flange}"})
        checks = [c for c in check_design(model).checks if c.member == "brace-X1-1-B" and "9.8.6.2" in c.clause]
        return max(check.demand for check in checks if check.name == "compression")

    assert brace_force(41) == pytest.approx(brace_force(40), rel=0.005)  # 335 / 355 would be 5.6 % less


def test_a_cold_formed_tube_given_by_its_figures_can_pass():
    tube = {"shape": "box", "depth_mm": 200, "width_mm": 200, "web_mm": 16, "flange_mm": 16}
    tube |= {"area_cm2": 106.8, "inertia_strong_cm4": 5625, "inertia_weak_cm4": 5625}  # EN 10219-2
    assert not check_design(sound_building({"sections.tube": tube, "bays.X1.braces": "tube"})).withheld
