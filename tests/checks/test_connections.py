"""The forces on connections, against hand calculations and equilibrium."""

import math

import pytest
from checks.design_frames import SDS, braced_building, cantilever, line, sound_building

from linksim.checks.check import check_design
from linksim.model.catalogue import find_section

FY, RY, D = 355e3, 1.25, 2.5
STATIC = {"seismic_analysis": "lateral-force"}


def of_kind(result, kind):
    return [each for each in result.connections if each.kind == kind]


def strengths(name):
    section = find_section(name)
    return 0.6 * FY * section.clear_web_area, FY * section.plastic_modulus_strong


@pytest.fixture(scope="module")
def planar():
    return check_design(braced_building(design=STATIC))


def test_a_brace_end_takes_what_the_hardened_link_gives(planar):
    """With beams pinned at the columns, the braces' vertical parts balance the link: P sin α = V L / (L - e)."""
    by_statics = 1.25 * RY * strengths("HEB260")[0] * 8 / 7.2 * math.hypot(3.6, 3.5) / 3.5
    at_links, at_frame = of_kind(planar, "brace-to-link"), of_kind(planar, "brace-to-frame")
    assert len(at_links) == len(at_frame) == 6
    for end in at_links + at_frame:
        assert (end.forces.compression + end.forces.tension) / 2 == pytest.approx(by_statics, rel=0.05)
        assert end.forces.compression == pytest.approx(line(planar, end.member, "compression", "TBDY 9.8.6.2").demand)
    assert all(end.forces.moment > 10 for end in at_links)
    assert all(end.forces.moment == pytest.approx(0, abs=1e-6) for end in at_frame)


def test_a_pinned_joint_with_a_brace_must_turn(planar):
    assert [each.rotation for each in of_kind(planar, "brace-beam-column")] == [0.025] * 4
    assert [each.elevation for each in of_kind(planar, "beam-to-column")] == [10.5] * 2


@pytest.mark.parametrize(("method", "share"), [("LRFD", 1), ("ASD", 1 / 1.5)])
def test_splices_and_link_supports(method, share):
    result = check_design(braced_building(bay={"columns": ["HEM300", "HEB300", "HEB300"]}, design={"method": method}))
    lower, upper = strengths("HEM300")[1], strengths("HEB300")[1]
    splice = next(each for each in of_kind(result, "splice") if each.elevation == 3.5)
    assert splice.clause == "TBDY 9.8.7; TBDY 9.2.10.2"
    assert splice.forces.moment == pytest.approx(share * upper / 2)
    assert splice.forces.shear == pytest.approx(share * (lower + upper) / (3.5 - 0.3))
    assert splice.forces.compression == pytest.approx(line(result, splice.member, "compression", "TBDY 9.8.6.4").demand)
    assert sum(each.forces.tension for each in of_kind(result, "splice-integrity")) == pytest.approx(3000, rel=0.1)
    support = of_kind(result, "link-support")[0].forces
    assert support.moment == pytest.approx(share * 0.06 * RY * strengths("HEB260")[1])
    assert support.compression == pytest.approx(support.moment / (0.260 - 0.0175))
    assert of_kind(result, "stiffener-weld")[0].forces.shear == pytest.approx(0.125 * 0.010 * FY)


def test_a_link_at_a_column():
    result, (shear, moment) = check_design(braced_building("column-link")), strengths("HEB260")
    assert len(of_kind(result, "link-support")) == 3
    for joint in of_kind(result, "link-to-column"):
        assert (joint.forces.shear, joint.forces.moment) == pytest.approx((1.1 * shear, moment))


def test_a_base_takes_its_column_and_its_brace(planar):
    base = of_kind(planar, "base")[0]
    brace = next(each.forces for each in of_kind(planar, "brace-to-frame") if each.node == base.node)
    column = line(planar, base.member, "compression", "TBDY 9.8.6.4").demand
    slope = math.atan2(3.5, 3.6)
    assert base.forces.compression == pytest.approx(column + brace.compression * math.sin(slope), rel=0.02)
    shear = line(planar, base.member, "shear", "TBDY 9.8.6.4").demand
    assert base.forces.shear == pytest.approx(shear + brace.compression * math.cos(slope), rel=0.03)


def test_foundations_and_collectors_balance_the_earthquake(planar):
    (direction,) = planar.earthquake.directions
    floors = direction.shears - [*direction.shears[1:], 0]
    assert [each.forces.tension for each in of_kind(planar, "collector")] == pytest.approx(D * floors)
    feet = [each.forces for each in of_kind(planar, "foundation")]
    assert sum(foot.shear for foot in feet) == pytest.approx(0.6 * D * direction.shears[0], rel=0.05)


def test_a_foundation_s_uplift_is_the_overturning_less_the_weight():
    result = check_design(
        braced_building(grid={"x_m": {"A": 0, "B": 8}}, columns={"section": "HEB400", "base": "pinned"}, design=STATIC)
    )
    pull = 0.6 * D * 3.5 * result.earthquake.directions[0].shears.sum() / 8
    vertical, dead, live = 0.2 * SDS, 3 * 800 / 2, 3 * 200 / 2
    for foot in of_kind(result, "foundation"):
        assert foot.forces.tension == pytest.approx(max(pull - (0.9 - vertical) * dead, 0))
        assert foot.forces.compression == pytest.approx(pull + (1.2 + vertical) * dead + live)
        assert foot.forces.moment == 0


def test_two_frames_share_a_floor_s_force_and_its_accidental_torsion():
    result = check_design(sound_building({"design.seismic_analysis": "lateral-force"}))
    roof = {each.member: each.forces.tension for each in of_kind(result, "collector") if each.elevation == 7}
    half = D * result.earthquake.directions[0].shears[-1] / 2
    assert roof.keys() == {"X1", "X4", "YA", "YD"}
    assert roof["X1"] == pytest.approx(roof["X4"])
    assert half < roof["X1"] < 1.1 * half
    assert len(of_kind(result, "base")) == len(of_kind(result, "foundation")) == len(of_kind(result, "splice")) == 16


def test_without_an_earthquake_a_foundation_has_the_factored_loads():
    (foot,) = of_kind(check_design(cantilever(100, sideways=10)), "foundation")
    assert foot.forces == pytest.approx((140, 0, 16, 0, 64, 0))


def test_forces_that_cannot_be_trusted_are_not_given():
    assert check_design(cantilever(50_000)).connections == []
