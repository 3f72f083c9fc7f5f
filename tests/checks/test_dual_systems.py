"""TBDY 4.3.4."""

import pytest
from checks.design_frames import withheld
from checks.other_frames import BRACED, FRAMED, LINKED, SIDES, bays, building, dual_building, said_in_both_languages

from linksim.checks.check import check_design
from linksim.codes.tbdy2018.dual_systems import forbidding_clause, system_factors

SOFT = LINKED | {"links": "HEB200", "braces": "HEB200"}


@pytest.mark.parametrize(
    ("name", "share", "design_class", "factors"),
    [
        ("C14", 0.6, "1", (8, 3, 2)),
        ("C14", 0.8, "1", (8, 2.5, 2)),
        ("C15", 0.8, "1", (5, 2, 4)),
        ("C15", 0.3, "1", (6, 2.5, 3)),
        ("C21", 0.8, "3", (6, 2.5, 4)),
        ("C21", 0.8, "4", (6, 2.5, 2)),
        ("C22", 0.7, "4", (4, 2.5, 7)),
        ("C33", 0.7, "3", (4, 2.5, 7)),
    ],
)
def test_the_braced_share_sets_r_d_and_the_height_class(name, share, design_class, factors):
    assert system_factors(name, share, design_class) == factors


@pytest.mark.parametrize(
    ("name", "design_class", "height_class", "clause"),
    [
        ("C32", "4a", 8, "4.3.4.1(a)"),
        ("C21", "2a", 6, "4.3.4.1(b)"),
        ("C21", "2a", 7, None),
        ("C21", "3a", 5, None),
        ("C31", "2", 8, "4.3.4.3"),
        ("C31", "3", 8, None),
    ],
)
def test_where_a_system_is_allowed(name, design_class, height_class, clause):
    assert forbidding_clause(name, design_class, height_class) == clause


def test_a_sound_dual_building_passes():
    result = check_design(dual_building({"columns.base": "fixed"}, SOFT))
    along_x, along_y = (direction.system for direction in result.earthquake.directions)
    assert result.ok and 0.4 < along_x.framing.braced_share < 0.75
    assert (along_x.name, along_x.overstrength, along_y.name, along_y.overstrength) == ("C14", 3, "C12", 2.5)
    assert withheld(check_design(result.model.changed({"design.system": "C12"}))) == {"not-the-frames-system"}
    said_in_both_languages(result)


def test_stiff_braces_give_a_dual_building_their_own_factors():
    for changes in ({}, {"design.system": "C12"}):
        result = check_design(dual_building(changes))
        assert result.ok and result.earthquake.directions[0].system.overstrength == 2.5


def test_two_directions_may_differ_in_system_but_not_in_ductility():
    along_x, along_y = ({name: place for name, place in SIDES.items() if name[0] == way} for way in "XY")
    model = building(bays(along_x, BRACED) + bays(along_y, FRAMED), dead=900)
    assert [direction.system.name for direction in check_design(model).earthquake.directions] == ["C13", "C11"]
    assert "one-ductility" in {k.name for k in check_design(model.changed({"design.system": ["C32", "C11"]})).failures}


def test_two_kinds_of_brace_in_one_direction_are_no_system():
    assert "mixed-braces" in withheld(check_design(building(bays(SIDES, LINKED) + bays({"K": ("2", "BC")}, BRACED))))
