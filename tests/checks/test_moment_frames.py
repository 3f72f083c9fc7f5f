"""TBDY 9.3 and 9.4, against hand calculations. Section properties are those of the European tables."""

import pytest
from checks.design_frames import line, push, withheld
from checks.other_frames import BRACED, FRAMED, SIDES, bays, building, general, moment_building, said_in_both_languages
from pytest import approx

from linksim.checks.check import check_design
from linksim.checks.sources import is_confirmed
from linksim.model.loading import make_model

FY, WP_BEAM, COLUMN = 355e3, 2194e-6, "column-B1-1"  # IPE500
WEAK = {"columns": "HEB300"}  # Wp 1869 cm³, A 149.1 cm², tw 11 mm


def failed(result):
    return {check.name for check in result.failures}


@pytest.fixture(scope="module")
def weak():
    return check_design(moment_building({"bays.X1.beam_load_share": 0.1}, **WEAK))


def hinge_forces():
    """Mpr and Vuc of the loaded beam."""
    probable = 1.2 * 1.25 * FY * WP_BEAM
    return probable, 2 * probable / (6 - 0.3 - 0.5) + 0.1 * (1.2 * 900 + 0.5 * 225) / 2


def test_a_sound_building_passes_in_either_form():
    model = moment_building()
    for result in map(check_design, (model, make_model(general(model)))):
        assert result.ok and {direction.system.name for direction in result.earthquake.directions} == {"C11"}
        assert line(result, "beam-X1-1", "unbraced-length").capacity == approx(0.086 * 0.0431 * 200e6 / FY, rel=2e-3)


def test_the_strong_column_rule(weak):
    check, (_, shear) = line(weak, COLUMN, "strong-column"), hinge_forces()
    forces = [line(weak, f"column-B1-{storey}", "compression", "TBDY 9.3.1.3").demand for storey in (1, 2)]
    assert check.demand == approx(1.1 * 1.25 * FY * WP_BEAM + shear * (0.25 + 0.15), rel=2e-3)
    assert check.capacity == approx(sum(1869e-6 * (FY - force / 149.1e-4) for force in forces), rel=2e-3)
    assert not check.ok
    said_in_both_languages(weak)


def test_a_lightly_loaded_roof_joint_is_waived(weak):
    (waived,) = (each for each in weak.warnings if each.clause == "TBDY 9.3.3.1(a)")
    assert "column-B1-2" in waived.members and COLUMN not in waived.members
    data = general(moment_building(storeys=1, **WEAK))
    data["node_loads"].append(push("B1-1", z=-0.3 * FY * 149.1e-4))
    heavy = check_design(make_model(data))
    assert not line(heavy, COLUMN, "strong-column").ok


@pytest.mark.parametrize(("weak_lines", "waived"), [(["B1"], True), (["A1", "B1", "C1"], False)])
def test_a_few_weak_columns_are_waived(weak_lines, waived):
    places = {f"X{axis}{ends}": (axis, ends) for axis in "14" for ends in ("AB", "BC", "CD")}
    changes = {f"columns.at.{name}.section": "HEB300" for name in weak_lines}
    result = check_design(building(bays(places, FRAMED), {"columns.base": "fixed", **changes}, dead=900))
    assert ("strong-column" not in failed(result)) == waived
    assert ("TBDY 9.3.3.1(b)" in {each.clause for each in result.warnings}) == waived


def test_a_braced_bays_rigid_beam_counts_at_a_moment_joint():
    braced = bays({"K": ("1", "AB")}, BRACED | {"beams": "IPE500", "columns": "HD400x634"})
    pinned = make_model(general(building(bays(SIDES, FRAMED) + braced, dead=300)))
    one, two = (
        line(check_design(model), COLUMN, "strong-column").demand
        for model in (pinned, pinned.changed({"members.beam-K-1.pins": []}))
    )
    assert two == approx(2 * one, rel=1e-3)


def test_columns_take_d_times_the_earthquake_without_moments(weak):
    def earthquake(clause):
        """From the two combinations, whose weights are the same in both checks."""
        return line(weak, "column-B4-1", "compression", clause).demand

    gravity = ((1.2 + 0.2 * 1.5432) * 900 + 225) * 2 / 18
    assert earthquake("TBDY 9.3.1.3") - gravity == approx(3 * (earthquake("CYTHYE") - gravity), rel=0.01)
    assert not [check for check in weak.checks if "9.3.1.3" in check.clause and "moment" in check.name]


def test_the_panel_zone(weak):
    check, (probable, shear) = line(weak, COLUMN, "panel-shear", "TBDY 9.3.4.2"), hinge_forces()
    assert check.demand == approx((probable + 0.25 * shear) * (1 / 0.484 - 1 / 4), rel=2e-3)
    assert check.capacity == approx(0.6 * FY * 0.3 * 0.011) and not is_confirmed(check)
    assert line(weak, COLUMN, "panel-thickness").demand == approx(2 * (0.468 + 0.262) / 180)
    doubled = check_design(weak.model.changed({"design.doubler_plates": True}))
    (plates,) = (each for each in doubled.warnings if each.name == "doubler-plates" and COLUMN in each.members)
    assert plates.values["thickness"] == approx(1000 * check.demand / (0.6 * FY * 0.3) - 11 + 0.5, abs=0.5)
    assert "panel-shear" not in failed(doubled)


def test_the_joints_forces(weak):
    probable, shear = hinge_forces()
    joint, plates, splice = (
        next(each for each in weak.connections if (each.kind, each.node) == (kind, "B1-1"))
        for kind in ("moment-joint", "continuity-plates", "splice")
    )
    assert (joint.forces.shear, joint.forces.moment, joint.rotation) == approx(
        (shear, probable + 0.25 * shear, 0.04), rel=2e-3
    )
    assert plates.forces.tension == approx(joint.forces.moment / 0.484)
    assert splice.forces.moment == approx(1.25 * FY * 1869e-6, rel=2e-3)


def test_a_base_takes_the_shear_of_its_columns_plastic_moments(weak):
    """TBDY 9.12.3(b): 2 Mp / Hc. The web of B1 lies along x, and that of A2 along y. B2 only carries weight."""
    strong, across = (2 * FY * modulus / (4 - 0.25) for modulus in (1869e-6, 870.1e-6))
    shears = {each.node: each.forces[2:4] for each in weak.connections if each.kind == "base"}
    assert shears["B1-0"] == approx((strong, across), rel=2e-3)
    assert shears["A2-0"] == approx((across, strong), rel=2e-3)
    assert max(shears["B2-0"]) < across


def test_limited_ductility_has_its_own_limits_and_sites():
    result = check_design(moment_building({"design.system": "C31"}, columns="HEA300"))
    assert line(result, COLUMN, "flange").capacity == approx(0.38 * (200e6 / FY) ** 0.5)
    assert line(result, "beam-X1-1", "unbraced-length").capacity == approx(0.17 * 0.0431 * 200e6 / FY, rel=2e-3)
    assert "strong-column" not in {check.name for check in result.checks}
    assert "TBDY 4.3.4.3" in {check.clause for check in result.failures}


def test_the_rules_of_2007():
    result = check_design(building(bays(SIDES, FRAMED | WEAK), {"design.ebf_rules": "DBYBHY-2007"}, dead=300))
    strong, panel = line(result, COLUMN, "strong-column"), line(result, COLUMN, "panel-shear")
    assert (strong.demand, strong.capacity) == approx((1.1 * 1.1 * FY * WP_BEAM, 2 * FY * 1869e-6), rel=2e-3)
    assert panel.demand == approx(0.8 * FY * WP_BEAM * (1 / 0.5 - 1 / 4), rel=2e-3)
    assert panel.capacity == approx(0.6 * FY * 0.3 * 0.011 * (1 + 3 * 0.3 * 0.019**2 / (0.5 * 0.3 * 0.011)))
    assert not is_confirmed(strong) and withheld(result) == {"other-rules"}
