"""Annex 5C outside the links, and what a failure says of itself."""

import numpy as np
import pytest
from frames import planar_frame

import linksim
from linksim.codes.tbdy2018.assessment import beam_limits, column_limits
from linksim.elements.span_diagrams import Pieces
from linksim.studies.assessment.hinges import hinge_limits
from linksim.studies.assessment.member_ratios import ACTIONS, PLACES, governing
from linksim.studies.assessment.verdict import find_checks, verdict
from linksim.views.assessment.report import assessment_page, assessment_phrases
from linksim.views.assessment.words import reasons

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")

COLUMN = "column-A1-1"
FRAME = planar_frame(storeys=1, link_length_m=1.0, links="HEB340", braces="HEM260").changed(
    {
        "columns.section": "HEB500",
        "loads.dead_kn": 3000,
        "design.beam_bracing_m": 1.0,
        "site.DD-1": {"ss": 1.2, "s1": 0.35},
    }
)


def assess(model):
    """As if the code allowed a planar model."""
    return linksim.assess(model, suite="p695-far-field").assign_attrs(departures="[]")


@pytest.fixture(scope="module")
def hinged():
    return assess(FRAME.changed({"hinges.columns": "bases"}))


def test_tables_5c_1_and_5c_2():
    assert beam_limits(1, True) == column_limits(1, 0.19, True) == (1, 6, 9)
    assert beam_limits(1, False) == column_limits(1, 0.19, False) == (0.25, 3, 4)
    assert column_limits(1, 0.3, True) == pytest.approx((0.753, 4.518, 6.777))
    assert column_limits(1, 0.5, False) == (0.25, 0.7, 1)
    assert column_limits(1, 0.51, True) == (0, 0, 0)


@pytest.mark.parametrize(("section", "times"), [("HEB260", 3), ("HEB340", 6), ("HEA300", None)])
def test_the_class_of_table_9_3_sets_the_limit(section, times):
    # b / 2 tf is 7.43, 6.98 and 10.7, against 7.12 for high ductility and 9.02 for limited.
    members = FRAME.changed({"columns.section": section}).frame.members
    column = next(member for member in members if member.name == COLUMN)
    first = column.section.plastic_modulus_strong * 390.5e3 * 3.5 / (6 * 200e6 * column.section.inertia_strong)
    limits = hinge_limits(column, 0.0, 1000.0, 0.0)
    assert (limits and limits.kh) == (times and pytest.approx(times * first))


def test_an_elastic_column_fails_and_says_which_end_force_and_record():
    result = assess(FRAME)
    assert verdict(find_checks(result)) == "fail"
    (sentence,) = (each for each in reasons(result, assessment_phrases("en")) if "columns exceed" in each)
    worst = result["run_record"].values[result["member_moment"].sel(member=COLUMN).values.argmax()]
    assert f"{worst} at 0°, where the strong-axis moment governs, and it bends most at the lower end" in sentence


def test_the_same_column_passes_on_the_rotation_of_its_base(hinged):
    assert verdict(find_checks(hinged)) == "pass"
    own = hinged.sel(member=COLUMN, end="start")
    # HEB500 from the tables: A = 238.6 cm², Wp = 4815 cm³, I = 107,200 cm⁴.
    force = own["hinge_axial_ratio"].item() * own["member_capacity"].sel(action="compression").item()
    first = 4815e-6 * 390.5e3 * 3.5 / (6 * 200e6 * 107_200e-8) * (1 - force / (238.6e-4 * 390.5e3))
    ratio = own["hinge_axial_ratio"].item()
    assert 0.2 < ratio < 0.5
    assert own["hinge_limit"].item() == pytest.approx(9 * (1 - 1.66 * ratio) * first, rel=0.002)
    assert 0 < own["hinge_rotation"].item() == pytest.approx(own["peak_hinge_rotation"].mean().item())


def test_a_hinge_past_its_limit_fails_and_is_named(hinged):
    strict = hinged.assign(hinge_limit=0 * hinged["hinge_limit"])
    assert verdict(find_checks(strict)) == "fail"
    page = assessment_page(strict, assessment_phrases("tr"), plots=False)
    assert ", alt uç: " in page
    assert "En elverişsiz analiz: RSN" in page


def test_the_axial_force_is_that_of_the_peak_rotation():
    model = FRAME.changed({"hinges.columns": "bases"})
    run = linksim.run(model, "RSN1111", scale=2)
    forces = linksim.member_forces(run, COLUMN)
    squash, bending = abs(forces["axial"]) / (238.6e-4 * 390.5e3), abs(forces["moment_start"]) / (4815e-6 * 390.5e3)
    yielding = forces["axial"].values[np.maximum(squash + 0.85 * bending, bending).values > 0.995]
    assert np.abs(yielding - run["axial_at_peak_rotation"].sel(member=COLUMN, end="start").item()).min() < 1e-6


def test_a_hinged_end_leaves_the_other_end_and_the_span_to_be_checked():
    members = FRAME.changed({"hinges.columns": "bases"}).frame.members
    column, capacities = next(member for member in members if member.name == COLUMN), np.full(5, 100.0)
    unloaded = Pieces(np.array([0]), np.array([[0.0, 1.0]]), np.zeros((1, 3, 2)), np.zeros(1))

    def worst(start, end):
        found = governing(column, np.array([[-30.0, start, end, 0, 0, 0]]), unloaded, 0.0, capacities)
        return found.ratio, ACTIONS[found.action], PLACES[found.place]

    assert worst(100, 0) == (pytest.approx(0.3 + 8 / 9 * 0.6), "moment", "span")  # Cm = 0.6
    assert worst(100, 70) == (pytest.approx(0.3 + 8 / 9 * 0.7), "moment", "end")  # double curvature
    assert worst(100, -100) == (pytest.approx(0.3 + 8 / 9), "moment", "end")
