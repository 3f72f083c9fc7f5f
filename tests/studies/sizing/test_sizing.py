import tomllib

import numpy as np
import pytest
from frames import bay, planar_frame, small_building

import linksim
from linksim.checks.check import check_design
from linksim.codes.tbdy2018.links import is_wide_flange
from linksim.model.catalogue import find_section, rolled_sections
from linksim.studies.assessment.request import Request
from linksim.studies.sizing.groups import find_groups
from linksim.studies.sizing.rewriting import resized_model, resized_text
from linksim.studies.sizing.trials import HeldSuite, Trials

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")

SHED = """\
# Çelik depo
[grid]
x_m = { A = 0, B = 6 }

[storeys]
heights_m = [3.5, 3.5]

[loads]
dead_kn = 900

[columns]
section = "HEM240"

[[bays]]
name = "X.1"
axis = "1"
between = ["A", "B"]
link_length_m = 0.6
links = "HEM300"  # a first guess
braces = "HEM200"

[design]
beam_bracing_m = 1.0

[site]
soil = "ZC"
DD-1 = { ss = 2.24, s1 = 0.64 }
DD-2 = { ss = 1.2, s1 = 0.35 }
DD-3 = { ss = 0.5, s1 = 0.13 }
"""
QUICK = ("--magnitude", "6.5,6.6", "--count", "3")


def shed(**changes):
    return linksim.make_model(tomllib.loads(SHED)).changed(changes)


def saved(folder, text=SHED):
    (folder / "shed.toml").write_text(text, encoding="utf-8")
    return folder / "shed.toml"


def link_names(model):
    return [[model.frame.members[k].name for k in group.links] for group in find_groups(model)]


def test_assess_and_check_confirm_the_written_model(cli, tmp_path):
    answer = cli("size", saved(tmp_path), "--target", "0.04", *QUICK, "--json").json
    assert answer["met"]
    assert answer["verdict"] != "pass"
    assert {"planar", "records"} <= {each["name"] for each in answer["after"]["withheld"]}
    text, sections = (tmp_path / answer["file"]).read_text(encoding="utf-8"), list(answer["after"]["sections"].values())
    assert text == SHED.replace('"HEM300"', str(sections).replace("'", '"'))
    assessed = cli("assess", answer["file"], *QUICK, "--no-plots", "--json").json["mean_peak_plastic_rotation"]
    assert assessed == answer["after"]["mean_peak_plastic_rotation"]
    assert max(assessed.values()) <= 0.04
    checks = linksim.check(answer["file"])
    assert all(name.startswith(("brace", "column")) for name in checks["member"].values[~checks["ok"].values])
    saving = sum(7.85 * 6 * (find_section("HEM300").area - find_section(name).area) for name in sections)
    assert answer["before"]["steel_t"] - answer["after"]["steel_t"] == pytest.approx(saving)
    assert saving > 1


def test_one_storey_gets_the_first_section_that_an_exhaustive_search_finds(cli, tmp_path):
    text = SHED.replace("[3.5, 3.5]", "[3.5]").replace('"X.1"', '"X"')
    found = cli("size", saved(tmp_path, text), "--target", "0.08", *QUICK, "--json").json["after"]["sections"]["X-1"]
    model = linksim.load_model("shed.toml")

    def holds(section):
        if section.width / 2 / section.flange_thickness > 0.3 * (200_000 / 355) ** 0.5:  # TBDY Table 9.3
            return False
        if not is_wide_flange(section.depth, section.width):
            return False
        variant = model.changed({"bays.X.links": section.name})
        if variant.frame.links[0].length_ratio > 1.6:
            return False
        if any(not check.member.startswith(("brace", "column")) for check in check_design(variant).failures):
            return False
        result = linksim.assess(variant, magnitude=(6.5, 6.6), count=3)
        return (result["status"] == "completed").all() and result["mean_peak_plastic_rotation"].max() <= 0.08

    assert found == next(each.name for each in sorted(rolled_sections().values(), key=lambda s: s.area) if holds(each))


def test_no_choice_is_said_plainly_and_writes_nothing(cli, tmp_path):
    # Beams that are held sideways only every 9.7 m: no rolled section is wide enough.
    text = SHED.replace("B = 6", "B = 20").replace("beam_bracing_m = 1.0", "")
    printed = cli("size", saved(tmp_path, text), *QUICK)
    assert printed.status == 0
    assert "No choice of catalogue sections was found that meets the target" in printed.out
    assert "distance between lateral supports fails in beam-X.1-1-A" in printed.out
    assert not list((tmp_path / "linksim-results").iterdir())


def test_a_target_out_of_reach_is_not_met(cli, tmp_path):
    text = SHED.replace("dead_kn = 900", "dead_kn = 9000").replace("HEM240", "HD400x551").replace("= 0.6\n", "= 1.5\n")
    printed = cli("size", saved(tmp_path, text.replace("HEM200", "HD400x551")), "--target", "0.001", *QUICK, "--json")
    assert (printed.status, printed.json["met"], printed.json["file"]) == (0, False, None)
    assert "The mean rotation stays over the target in X.1-1" in printed.err
    before, nearest = (max(printed.json[key]["mean_peak_plastic_rotation"].values()) for key in ("before", "after"))
    assert 0.001 < nearest < before


def test_trials_repeat_the_assessment_in_both_orientations():
    model = small_building()
    suite = HeldSuite(model, Request(suite="p695-near-field", count=2))
    expected = suite.run()["peak_plastic_rotation"].values
    assert expected.shape == (4, 8)
    assert expected.max() > 0.01
    assert suite.peaks(model)[0].rows["peak_plastic_rotation"] == pytest.approx(expected, rel=1e-9)


def test_trials_repeat_the_assessment_at_each_position_of_the_masses():
    model = small_building().changed({"loads.mass_centre_m": [11, 6.5]})
    suite = HeldSuite(model, Request(suite="p695-near-field", count=1))
    found = np.concatenate([each.rows["peak_plastic_rotation"] for each in suite.peaks(model)])
    assert found.shape == (10, 8)
    assert found == pytest.approx(suite.run()["peak_plastic_rotation"].values, rel=1e-9)


def test_the_last_line_is_the_verdict_of_the_whole_frame(cli, tmp_path):
    printed = cli("size", saved(tmp_path, SHED.replace('"HEM200"', '"HEB140"')), *QUICK)
    assert "Every link keeps its target" in printed.out
    assert "Connections, floors and foundations" in printed.out
    assert printed.out.splitlines()[-1].startswith("FAIL for the whole sized frame (check: fail;")


def test_a_collapse_is_not_averaged_away():
    model = shed()
    groups = find_groups(model)
    choice = (find_section("HEM240"),) * 2

    def shaken(collapse_drift):
        request = Request(suite="p695-near-field", count=3, collapse_drift=collapse_drift)
        return Trials(check_design(model), groups, request, 0.2, lambda: None).shake(choice, choice)

    assert shaken(0.1).holds
    stopped = shaken(0.004)
    assert (stopped.ratios < 1).all()
    assert not stopped.holds


def test_bays_that_are_alike_share_sections_and_others_do_not():
    assert link_names(linksim.load_model("ebf8")) == [
        [f"{first}-{storey}", f"{second}-{storey}"]
        for first, second in (("X1", "X4"), ("YA", "YD"))
        for storey in range(1, 9)
    ]
    odd = small_building().changed({"bays.X2.braces": ["HEB180", "HEB200"]})
    assert link_names(odd) == [["X1-1"], ["X1-2"], ["X2-1"], ["X2-2"], ["YA-1", "YC-1"], ["YA-2", "YC-2"]]


@pytest.mark.parametrize(
    ("layout", "beams", "expected"),
    [
        ("central-link", None, ["HEM160", "HEM160"]),
        ("two-links", ["HEB200", "HEB300"], ["HEM160", "HEB300"]),
        ("vertical-link", "HEB200", ["HEB200", "HEB200"]),
    ],
)
def test_beams_follow_a_link_that_they_continue(layout, beams, expected):
    model = planar_frame(layout, beams=beams)
    members = resized_model(model, find_groups(model), (find_section("HEM160"),) * 2).frame.members
    assert {each.section.name for each in members if each.role == "link"} == {"HEM160"}
    assert {(each.storey, each.section.name) for each in members if each.role == "beam"} == set(enumerate(expected, 1))


def test_a_general_frame_is_resized_by_member():
    places = {"a": (0, 0), "b": (6, 0), "c": (0, 3), "d": (2.7, 3), "e": (3.3, 3), "f": (6, 3)}
    roles = {"ac": "column", "bf": "column", "ad": "brace", "be": "brace", "cd": "beam", "de": "link", "ef": "beam"}
    nodes = [
        {"name": name, "at_m": [x, 0, z], **({"mass_t": 10} if z else {"support": "fixed"})}
        for name, (x, z) in places.items()
    ]
    members = [{"name": name, "role": role, "nodes": list(name), "section": "HEB200"} for name, role in roles.items()]
    model = linksim.make_model({"plane": "xz", "nodes": nodes, "members": members})
    resized = resized_model(model, find_groups(model), (find_section("HEM220"),))
    assert [each.name for each in resized.frame.members if each.section.name == "HEM220"] == ["cd", "de", "ef"]


def test_links_stay_short_unless_the_model_is_shear_moment():
    def longest(model):
        sections = find_groups(model)[0].candidates
        return max(1.5 * 0.6 * each.depth * each.web_thickness / each.plastic_modulus_strong for each in sections)

    model = shed(bays=[bay("X", "1", "AB", link_length_m=1.5)])
    assert longest(model) <= 1.6 < longest(model.changed({"links.model": "shear-moment"}))


def test_a_relative_spectrum_file_is_still_found(tmp_path):
    text = SHED.replace("{ ss = 2.24, s1 = 0.64 }", "{ spectrum_file = 'site\\dd1.csv' }  # from the soil report")
    model, out = linksim.load_model(saved(tmp_path, text)), tmp_path / "new" / "models"
    written = resized_text(text, model, model, out)
    assert tomllib.loads(written)["site"]["DD-1"]["spectrum_file"] == "../../site/dd1.csv"
    assert "# from the soil report" in written


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("shed.toml", "--target", "6"), "--target: 6 is outside"),
        (("shed.toml", "--target", "nan"), "--target: nan is outside"),
        (("portal",), "portal: the model has no links"),
        (("shed.toml", *QUICK), "shed.toml: site.DD-2"),
    ],
)
def test_bad_input(cli, tmp_path, arguments, words):
    saved(tmp_path, SHED.replace("DD-2 =", "# DD-2 ="))
    refused = cli("size", *arguments)
    assert (refused.status, refused.out) == (2, "")
    assert words in refused.err


def test_the_checks_as_a_dataset():
    checks = linksim.check(shed())
    shear = checks.isel(check=np.flatnonzero((checks["name"] == "link-shear") & (checks["member"] == "X.1-1"))[0])
    assert float(shear["capacity"]) == pytest.approx(0.9 * 0.6 * 355 * (340 - 2 * 39) * 21 / 1000)  # HEM300's clear web
    assert float(shear["ratio"]) == pytest.approx(float(shear["demand"] / shear["capacity"]))
    assert checks.attrs["verdict"] == "fail"  # the braces cannot outlast so strong a link
    assert any("onnections" in line for line in checks.attrs["not_checked"])
    with pytest.warns(linksim.LinksimWarning, match="not_checked"):
        assert linksim.check(shed(**{"site.DD-2": None})).attrs["verdict"] == "inconclusive"
