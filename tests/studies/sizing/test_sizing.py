import tomllib

import numpy as np
import pytest

import linksim
from linksim.checks.check import check_design
from linksim.codes.tbdy2018.links import is_wide_flange
from linksim.model.catalogue import find_section, rolled_sections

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


def test_assess_and_check_confirm_the_written_model(cli, tmp_path):
    answer = cli("size", saved(tmp_path), "--target", "0.04", *QUICK, "--json").json
    assert answer["met"]
    assert answer["verdict"] != "pass"
    assert {"planar", "records"} <= {each["name"] for each in answer["after"]["withheld"]}
    text, sections = (tmp_path / answer["file"]).read_text(encoding="utf-8"), list(answer["after"]["sections"].values())
    written = str(sections if len(set(sections)) > 1 else sections[0:1]).replace("'", '"')
    assert text in (SHED.replace('"HEM300"', form) for form in (written, written.strip("[]")))
    assessed = cli("assess", answer["file"], *QUICK, "--no-plots", "--json").json["mean_peak_plastic_rotation"]
    assert assessed == answer["after"]["mean_peak_plastic_rotation"]
    assert max(assessed.values()) <= 0.04
    checks = linksim.check(answer["file"])
    assert all(name.startswith(("brace", "column")) for name in checks["member"].values[~checks["ok"].values])
    saving = sum(7.85 * 6 * (find_section("HEM300").area - find_section(name).area) for name in sections)
    assert answer["before"]["steel_t"] - answer["after"]["steel_t"] == pytest.approx(saving)
    assert sections == ["HEA600", "HEM240"]  # the lightest that holds, by a trial of pairs that is too slow to repeat


def test_one_storey_gets_a_section_that_no_lighter_one_can_replace(cli, tmp_path):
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

    lighter = (each for each in rolled_sections().values() if each.area < find_section(found).area)
    assert [each.name for each in lighter if holds(each)] == []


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


def test_the_last_line_is_the_verdict_of_the_whole_frame(cli, tmp_path):
    printed = cli("size", saved(tmp_path, SHED.replace('"HEM200"', '"HEB140"')), *QUICK)
    assert "Every link keeps its target" in printed.out
    assert "Connections, floors and foundations" in printed.out
    assert printed.out.splitlines()[-1].startswith("FAIL for the whole sized frame (check: fail;")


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
    with pytest.warns(linksim.LinksimWarning, match="withheld"):
        assert linksim.check(shed(**{"site.DD-2": None})).attrs["verdict"] == "inconclusive"
