"""Table 5C.4."""

import numpy as np
import pytest
from frames import planar_frame
from struts import strut

import linksim
from linksim.codes.tbdy2018.assessment import brace_elongation_limits, brace_shortening_limits
from linksim.studies.assessment.braces import brace_limits, judged_braces
from linksim.studies.assessment.verdict import departures, find_checks, hinges_without_limits
from linksim.views.assessment.report import assessment_page, assessment_phrases
from linksim.views.assessment.words import reasons

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")
BUCKLING = {"hinges.braces": "buckling"}


def test_the_table():
    assert brace_shortening_limits("I", 1, 4.2) == brace_shortening_limits("I", 1, 9) == (0.5, 7, 10)
    assert brace_shortening_limits("pipe", 1, 2.1) == brace_shortening_limits("box", 1, 1) == (0.5, 5, 7)
    assert brace_shortening_limits("box", 1, 3.15) == pytest.approx((0.5, 5.5, 8))
    assert [brace_elongation_limits(shape, 1).go for shape in ("I", "double-angle", "box", "pipe", "angle")] == [
        13,
        12,
        11,
        9,
        10,
    ]


def test_a_slender_pipe_s_limits_by_hand():
    shortening, elongation = brace_limits(strut("CHS168.3x8", 7.95, 390.5))
    assert shortening.kh == pytest.approx(6 * 0.877 * 405.16 * 7.95 / (2e8 * 4028.8e-6), rel=1e-3)
    assert elongation.kh == pytest.approx(7 * 0.015522, rel=1e-3)


def test_the_table_is_not_for_a_link_s_braces_nor_thin_walls_nor_braces_that_cannot_buckle():
    assert len(judged_braces(planar_frame("concentric").changed(BUCKLING).frame)) == 4
    assert not judged_braces(planar_frame().changed(BUCKLING).frame)
    assert not judged_braces(planar_frame("concentric", braces="CHS219.1x4").changed(BUCKLING).frame)
    assert not judged_braces(planar_frame("concentric").changed({"hinges.braces": True}).frame)


def test_buckled_braces_are_judged_by_their_deformation_and_not_by_their_force():
    model = planar_frame("concentric", storeys=1, beams="HEB600").changed(BUCKLING)
    result = linksim.assess(model, suite="p695-far-field", performance="SH")
    checks, say = {check.name: check for check in find_checks(result)}, assessment_phrases("en")
    assert not checks["brace_shortening"].holds
    assert checks["brace_shortening"].found == np.nanmax(result["peak_brace_shortening"].mean("run"))
    assert "brace" not in checks
    assert not hinges_without_limits(result)
    assert "braces-without-links" not in {remark.name for remark in departures(result)}
    assert any("shorten past" in reason for reason in reasons(result, say))
    assert "Ortalama kısalma" in assessment_page(result, assessment_phrases("tr"), plots=False)
