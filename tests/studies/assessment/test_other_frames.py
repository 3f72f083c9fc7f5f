"""Annex 5C on moment frames and concentric frames."""

import pytest
from checks.other_frames import concentric_building, moment_building
from pytest import approx

import linksim
from linksim.views.assessment.report import assessment_phrases
from linksim.views.assessment.words import withheld

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")

FEW = {"suite": "p695-far-field", "count": 1, "distance_km": (20, 30)}
RARE = {"site.DD-1": {"ss": 2.0, "s1": 0.55}}
WELDED = {**RARE, "design.moment_joints": "welded", "hinges.beams": True, "hinges.columns": "bases"}


def reasons(result):
    """But for the one record, which is too few."""
    return {each["name"] for each in withheld(result, assessment_phrases("tr"))} - {"records"}


def test_a_welded_joint_limits_its_beams_rotation():
    result = linksim.assess(moment_building({**WELDED, "loads.dead_kn": 2500}, 1, beams="IPE400"), **FEW)
    assert reasons(result) == set()
    assert result["hinge_limit"].sel(member="beam-X1-1").values == approx(0.0323 - 0.00045 * 400 / 25.4)


def test_a_panel_zone_that_would_yield_withholds_unless_it_is_doubled():
    model = moment_building(WELDED, 1, columns="HEB400")
    assert reasons(linksim.assess(model, **FEW)) == {"yielding-panel"}
    assert reasons(linksim.assess(model.changed({"design.doubler_plates": True}), **FEW)) == set()


def test_a_concentric_bays_beam_takes_half_its_braces_thrust():
    result = linksim.assess(concentric_building(RARE, 1, layout="diagonal"), **FEW)
    pull, push = (
        result["member_axial_max"].sel(member="brace-X1-1-B"),
        result["member_axial_min"].sel(member="beam-X1-1"),
    )
    assert reasons(result) == set()
    assert -push.values == approx(pull.values * 6 / 52**0.5 / 2, rel=0.02)
