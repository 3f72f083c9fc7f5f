"""A sound building passes. One change at a time withholds the pass, by name."""

import html
import json
from pathlib import Path

import pytest
from frames import bay, small_building

import linksim
from linksim.codes.tbdy2018.assessment import performance_targets
from linksim.studies.assessment.link_limits import link_limits
from linksim.studies.assessment.request import Request
from linksim.studies.assessment.targets import targets_not_shown
from linksim.views.assessment.report import assessment_page, assessment_phrases
from linksim.views.assessment.words import withheld

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")

SITE = {"DD-1": {"ss": 0.9, "s1": 0.25}, "DD-2": {"ss": 0.5, "s1": 0.14}, "DD-3": {"ss": 0.2, "s1": 0.05}}
SOUND = small_building(braces="HEB240").changed(
    {"site": {"soil": "ZC", **SITE}, "columns.section": "HEM300", "design.beam_bracing_m": 1.0}
)
SUITE = {"suite": "p695-far-field"}
FEW = {"suite": "p695-far-field", "count": 1, "distance_km": (20, 30)}


def reasons(result):
    return {each["name"] for each in withheld(result, assessment_phrases("en"))}


def with_bay(extra):
    given = [each.model_dump(exclude_unset=True, mode="json") for each in SOUND.tables.bays]
    return {"bays": [*given, extra], "columns.at.C1.web": "x"}


def test_a_sound_building_passes_with_its_scope_stated(cli):
    Path("sound.toml").write_text(SOUND.to_toml(), encoding="utf-8")
    printed = cli("assess", "sound.toml", "--suite", "p695-far-field", "--no-plots")
    assert printed.out.splitlines()[-1].startswith("PASS")
    assert "Connections, floors and foundations" in " ".join(printed.out.split())
    assert "Connections, floors" in Path("linksim-results/sound-assessment.html").read_text(encoding="utf-8")
    assert "Connections, floors" in linksim.open_result("linksim-results/sound-assessment.h5").attrs["scope"]


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"links.expected_yield_mpa": 600}, "fixed-value"),
        ({"damping.ratio": 0.02}, "fixed-value"),
        ({"damping.periods_s": [3, 1]}, "damping"),
        ({"damping.form": "initial"}, "damped-yielding"),
        ({"links.hardening": 0.3}, "hardening"),
        ({"links.law": {"kind": "multilinear", "points": [[0, 1], [0.0001, 1.4]]}}, "hardening"),
        ({"bays.*.links": "HEA220"}, "link-section"),
        ({"steel.grade": "S460"}, "link-section"),
        ({"site.fault_distance_km": 3}, "far-records"),
        ({"grid.x_m.D": 32}, "vertical-analysis"),
        (with_bay(bay("M", "1", "BC", "moment")), "moment-joints"),
        (with_bay(bay("K", "1", "BC", "concentric")) | {"hinges.braces": True}, "braces-without-links"),
    ],
)
def test_one_change_withholds_the_pass_by_name(changes, name):
    result = linksim.assess(SOUND.changed(changes), **FEW)
    assert name in reasons(result) - {"records"}
    assert len(result.attrs["withheld"]) > 1
    for language in ("en", "tr"):
        say = assessment_phrases(language)
        (text, *_) = (each["text"] for each in withheld(result, say) if each["name"] == name)
        assert text in html.unescape(assessment_page(result, say, plots=False))


def test_moderate_hardening_and_modal_damping_withhold_nothing():
    result = linksim.assess(SOUND.changed({"links.hardening": 0.02, "damping.form": "modal"}), **FEW)
    assert result["mean_overstrength"].max() > 1.01
    assert reasons(result) == {"records"}


def test_a_spectrum_with_no_floor_to_check_withholds_the_pass(tmp_path):
    (tmp_path / "site.csv").write_text("T (s), Sa (g)\n0, 0.1\n0.2, 0.3\n0.5, 0.3\n6, 0.02\n")
    model = SOUND.changed({"site.DD-1": {"spectrum_file": str(tmp_path / "site.csv")}})
    assert "no-code-spectrum" in reasons(linksim.assess(model, **FEW))


def test_table_3_4():
    assert performance_targets("1", 2) == performance_targets("1a", 4) == performance_targets("3a", 2) == {"DD-2": "KH"}
    assert performance_targets("2a", 3) == performance_targets("1a", 1) == {"DD-1": "KH", "DD-3": "SH"}
    assert performance_targets("1", 1) == {"DD-1": "GO"}
    hospital = SOUND.changed({"design.importance": 1.5, "storeys.heights_m": [5] * 9, "loads.dead_kn": 1400})
    assert targets_not_shown(hospital, Request()) == {"DD-3": "SH"}
    assert targets_not_shown(SOUND, Request()) == {}


def test_a_lesser_target_passes_only_if_the_codes_own_is_met_too():
    weak = SOUND.changed({"site.DD-1": None, "site.DD-2": {"ss": 1.5, "s1": 0.5}, "loads.dead_kn": 3000})
    for model, verdict, outcome in ((SOUND, "pass", "pass"), (weak, "inconclusive", "fail")):
        result = linksim.assess(model.changed({"site.DD-3": {"ss": 0.1, "s1": 0.03}}), level="DD-3", **SUITE)
        assert result.attrs["verdict"] == verdict
        assert json.loads(result.attrs["other_targets"]) == [{"level": "DD-2", "performance": "KH", "outcome": outcome}]
    assert "targets" in reasons(linksim.assess(SOUND, level="DD-2", performance="GO", **FEW))


def test_a_link_at_a_column_is_limited_on_its_clear_length():
    # The bay's columns are HEB260, so 0.13 m of each 0.4 m link lies within one.
    limits = link_limits(small_building(layout="two-links", link_length_m=0.4).frame)
    assert limits["link_clear_length"].values == pytest.approx(0.27)
    assert limits["rotation_limit"].values == pytest.approx(0.08 * 0.27 / 0.4)
    assert limits["performance_limit"].values[:, 1] == pytest.approx(0.12 * 0.27 / 0.4)


def test_a_coarse_step_is_made_finer():
    result = linksim.assess(SOUND, suite="p695-far-field", count=1, magnitude=(7.3, 7.3), distance_km=(23, 24))
    exact = linksim.assess(
        SOUND, suite="p695-far-field", count=1, magnitude=(7.3, 7.3), distance_km=(23, 24), substeps=32
    )
    assert result["record_dt"].item() == 0.02
    assert json.loads(result.attrs["options"])["substeps"] > 1
    worst = [each["mean_peak_plastic_rotation"].max().item() for each in (result, exact)]
    assert worst[0] == pytest.approx(worst[1], rel=0.02)
