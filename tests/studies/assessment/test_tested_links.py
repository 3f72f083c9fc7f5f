"""Damage in an assessment, and the second check of members with the law `tested`."""

import numpy as np
import pytest
from frames import small_building

import linksim
from linksim.studies.assessment.replacement import links_to_replace
from linksim.studies.assessment.second_check import lacks_hardening, second_check, with_tested_links
from linksim.views.assessment.answer import assessment_json
from linksim.views.assessment.link_words import damage_notes, second_check_notes
from linksim.views.assessment.report import assessment_page, assessment_phrases

SITE = {"soil": "ZC", "DD-1": {"ss": 1.5, "s1": 0.4}, "DD-2": {"ss": 0.8, "s1": 0.2}, "DD-3": {"ss": 0.2, "s1": 0.05}}
SOUND = small_building(braces="HEB260").changed(
    {"site": SITE, "columns.section": "HEM300", "design.beam_bracing_m": 1.0}
)
ENGLISH = assessment_phrases("en")


def assessed(model):
    return linksim.assess(model, suite="p695-far-field")


def test_a_sound_building_on_the_tested_law_passes_and_is_not_checked_twice():
    result = assessed(SOUND.changed({"links.law": "tested"}))
    assert result["mean_overstrength"].max() > 1.5  # beyond what any other law may reach
    assert result.attrs["verdict"] == "pass"
    assert second_check(result) is None
    for language, words in (("en", "fitted to tested links"), ("tr", "deneylerine uyarlanmış")):
        assert words in assessment_page(result, assessment_phrases(language), plots=False)


def test_more_hardening_than_was_tested_earns_no_pass():
    result = assessed(SOUND.changed({"links.law": {"kind": "tested", "gain_factor": 1.5}}))
    assert "5.3.1.6" in " ".join(result.attrs["withheld"])


def test_braces_that_hold_only_while_links_do_not_harden_are_found():
    model = SOUND.changed({"bays.*.braces": "HEB180", "site.DD-1": {"ss": 1.1, "s1": 0.28}})
    with pytest.warns(linksim.LinksimWarning, match="WOULD CHANGE"):
        result = assessed(model)
    on_tested = assessed(model.changed({"links.law": "tested"}))
    answer = assessment_json(result.assign_attrs(report="", file=""))
    found = answer["second_check"]
    assert (result.attrs["verdict"], found["verdict"], found["changes_verdict"]) == ("pass", "fail", True)
    assert on_tested.attrs["verdict"] == "fail"
    ratios = result["tested_member_capacity_ratio"], on_tested["mean_member_capacity_ratio"]
    np.testing.assert_allclose(*ratios, rtol=0.05)  # the periods differ a little, and so does the records' scaling
    assert "WOULD CHANGE the verdict, to FAIL" in second_check_notes(result, ENGLISH)[0]
    assert "SONUÇ DEĞİŞİR" in assessment_page(result, assessment_phrases("tr"), plots=False)

    rotations = result["mean_peak_plastic_rotation"]
    assert 0 < result["mean_link_damage"].max() < 0.5
    assert answer["links_to_replace"] == list(result["link"].values[rotations >= 0.06])
    assert 0 < len(links_to_replace(result)) < result.sizes["link"]
    assert damage_notes(result, ENGLISH)[0].endswith(f"{links_to_replace(result)[-1]}.")


@pytest.mark.parametrize(
    ("changes", "lacks"),
    [
        ({}, True),
        ({"links.law": "aisc-342"}, True),
        ({"links.law": "tested", "bays.X1.law": "aisc-342"}, True),
        ({"links.hardening": 0.02, "bays.X1.hardening": 0}, True),
        ({"links.hardening": 0.02}, False),
        ({"links.law": "richards-uang"}, False),
    ],
)
def test_one_link_that_does_not_harden_calls_for_the_second_check(changes, lacks):
    model = SOUND.changed(changes)
    assert lacks_hardening(model.frame) == lacks
    frame = with_tested_links(model).frame
    assert {(own.law.kind, own.hardening) for own in map(frame.settings_of, frame.links)} == {("tested", 0)}
