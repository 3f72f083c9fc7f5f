from dataclasses import replace
from pathlib import Path

import pytest
from checks.design_frames import (
    as_general_frame,
    braced_building,
    line,
    member,
    node,
    skipped,
    sound_building,
    withheld,
)
from pytest import approx

import linksim
from linksim.checks import check as design_check
from linksim.checks.check import check_design
from linksim.checks.findings import Check, governing
from linksim.checks.sources import is_confirmed
from linksim.checks.systems.eccentric import ECCENTRIC_BRACING
from linksim.common.errors import LinksimWarning
from linksim.model.catalogue import find_section
from linksim.model.loading import load_model, make_model
from linksim.views.checks.words import design_phrases, remark_line

CASES = Path(__file__).parents[3] / "shared" / "cases" / "verdicts"
PINS = ["start", "end"]


def with_more(members, nodes=(), changes=None):
    data = as_general_frame(sound_building())
    data["members"] += members
    data["nodes"] += nodes
    return check_design(make_model(data).changed(changes or {}))


def test_a_sound_building_passes_in_either_form():
    assert check_design(sound_building()).ok
    assert with_more([member("floor", "beam", "A1-1", "B1-1", pins=PINS)]).ok


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"design.behaviour_factor": 5}, "fixed-value"),
        ({"design.overstrength_factor": 2}, "fixed-value"),
        ({"design.system": "C14"}, "not-the-frames-system"),
        ({"site.DD-3": None}, "no-frequent-spectrum"),
        ({"bays.X1.links": "IPE400"}, "narrow-flange"),
        ({"bays.X1.braces": "2L300x45/20"}, "built-up-brace"),
        ({"grid.x_m.D": 34}, "vertical-spectrum"),
        ({"sections.wall": {"shape": "pipe", "diameter_mm": 1500, "wall_mm": 60}, "columns.section": "wall"},
         "frames-alone"),
    ],
)  # fmt: skip
def test_what_is_not_checked_withholds_by_name(changes, reason):
    result = check_design(sound_building(changes))
    assert reason in withheld(result) and not result.ok
    assert all(remark_line(remark, design_phrases(code)) for remark in result.withheld for code in ("en", "tr"))


@pytest.mark.parametrize(
    ("added", "reason"),
    [
        (member("extra", "beam", "B2-1", "C2-1", web=[0, 1, 0]), "beam-outside-frame"),
        (member("extra", "beam", "B2-0", "C2-1", pins=PINS), "beam-outside-frame"),
        (member("extra", "brace", "B2-0", "C2-1", pins=PINS), "brace-outside-bay"),
        (member("extra", "column", "B2-0", "C2-1", pins=PINS), "no-system"),
        (member("extra", "link", "B2-1", "C2-1"), "link-outside-bay"),
    ],
)
def test_a_member_that_no_system_claims_withholds(added, reason):
    result = with_more([added])
    assert skipped(result)[reason] == ("extra",) and reason in withheld(result)


def test_a_system_that_leaves_out_a_check_gets_no_pass(monkeypatch):
    def forgetful(*arguments):
        return [check for check in ECCENTRIC_BRACING.check(*arguments) if check.name != "link-shear"]

    monkeypatch.setattr(
        design_check, "SYSTEMS", (replace(ECCENTRIC_BRACING, check=forgetful), *design_check.SYSTEMS[1:])
    )
    result = check_design(sound_building())
    assert (result.verdict, withheld(result)) == ("inconclusive", {"link-shear"})


def test_a_storey_with_no_braced_frame_withholds():
    data = as_general_frame(sound_building())
    upper = ("X1-2", "X4-2")
    data["members"] = [each for each in data["members"] if not any(name in each["name"] for name in upper)]
    data["nodes"] = [each for each in data["nodes"] if not each["name"].startswith(upper)]
    data["diaphragms"][1]["nodes"] = [name for name in data["diaphragms"][1]["nodes"] if not name.startswith(upper)]
    assert "braced-storey" in withheld(check_design(make_model(data)))


@pytest.mark.parametrize(("reach", "reasons"), [(2, set()), (5, {"vertical-spectrum"})])
def test_a_long_cantilever_is_found_though_its_tip_is_in_the_diaphragm(reach, reasons):
    held = [*as_general_frame(sound_building())["diaphragms"][0]["nodes"], "tip"]
    changes = {"diaphragms.1.nodes": held, "diaphragms.1.centre_m": [10.5, 9]}
    result = with_more([member("balcony", "beam", "A1-1", "tip")], [node("tip", -reach, 3.5)], changes)
    assert withheld(result) == reasons


def test_a_cantilever_is_no_line_of_frames():
    held = {"diaphragms.1.nodes": [*as_general_frame(sound_building())["diaphragms"][0]["nodes"], "tip"]}
    result = with_more([member("balcony", "beam", "B1-1", "tip")], [node("tip", 7, 3.5, y=-1.5)], held)
    assert {each.member for each in result.connections if each.kind == "collector"} == {"X1", "X4", "YA", "YD"}


@pytest.mark.parametrize("cantilever", [True, False])
def test_a_column_may_stand_on_a_beam_and_never_on_a_cantilever(cantilever):
    members = [member("one", "beam", "B2-1", "foot"), member("post", "column", "foot", "head")]
    members += [] if cantilever else [member("two", "beam", "foot", "C2-1")]
    result = with_more(members, [node("foot", 9, 3.5, 6), node("head", 9, 7, 6)])
    assert ("column-on-cantilever" in {check.name for check in result.failures}) == cantilever
    assert "vertical-spectrum" in withheld(result)


def test_a_beam_under_a_brace_needs_capacity_design():
    data = as_general_frame(sound_building())
    data["nodes"].append(node("seat", 6, 3.5))
    data["members"] += [
        member("left", "beam", "A1-1", "seat", "HEB600", pins=["start"]),
        member("right", "beam", "seat", "B1-1", "HEB600", pins=["end"]),
    ]
    result = check_design(make_model(data).changed({"members.brace-X1-2-B.nodes": ["seat", "X1-2-a"]}))
    assert [each.members for each in result.withheld if each.name == "unmet"] == [("left", "right")]


def test_one_frame_under_two_names_does_not_earn_the_full_behaviour_factor():
    data = as_general_frame(sound_building())
    for each in (each for each in data["members"] if each["role"] == "brace"):
        each["bay"] = each["name"]
    assert "overturning-shares" in withheld(check_design(make_model(data).changed({"design.behaviour_factor": 8})))


@pytest.mark.filterwarnings("ignore::linksim.common.errors.LinksimWarning")
@pytest.mark.parametrize(
    ("level", "reasons"),
    [
        ({"ss": 0.4, "s1": 0.1}, set()),
        ({"ss": 1.286, "s1": 0.351}, {"spectrum-too-low"}),
        ({}, {"spectrum-not-compared"}),
    ],
)
def test_a_sites_own_spectrum_is_held_to_the_codes(tmp_path, level, reasons):
    path = tmp_path / "site.csv"
    path.write_text("Period (s),Sa (g)\n0,0.6\n0.5,0.6\n1,0.5\n6,0.1\n", encoding="utf-8")
    changes = {"site.DD-2": {**level, "spectrum_file": str(path)}, "site.DD-3": {"ss": 0.2, "s1": 0.05}}
    assert withheld(check_design(sound_building(changes))) == reasons


def test_columns_are_also_given_the_force_of_all_links_yielding():
    model = braced_building(storeys=16, loads={"dead_kn": 300}, columns={"section": "HD400x421", "base": "pinned"})
    column = next(each for each in check_design(model).columns if each.member == "column-A1-1")
    shear = 1.1 * 1.25 * 0.6 * 355e3 * find_section("HEB260").clear_web_area
    # The braces bring down all links' shears but the first, whose beam lifts the column by e / (L - e) of it.
    by_statics = (15 - 0.8 / 7.2) * shear + (1.2 + 0.2 * 1.5432) * 16 * 300 * 4 / 14
    assert column.compression_all_links == approx(by_statics, rel=0.03)
    assert column.compression < 0.9 * column.compression_all_links


def test_unconfirmed_clauses_are_told_from_confirmed():
    result = check_design(sound_building())
    assert is_confirmed(line(result, "column-B2-1", "compression"))
    assert not is_confirmed(line(result, "column-B2-1", "weak-moment"))


def test_the_advice_for_a_general_frame_works():
    data = as_general_frame(sound_building())
    assert "link-axial-force-general" in skipped(check_design(make_model(data)))
    for floor in data["diaphragms"]:
        floor["sliding_x"], floor["sliding_y"] = ([name for name in floor["nodes"] if name[0] == way] for way in "XY")
        floor["nodes"] = [name for name in floor["nodes"] if name[0] not in "XY"]
    assert "link-axial-force-general" not in skipped(check_design(make_model(data)))


@pytest.mark.parametrize(("language", "scope"), [("en", "floors and foundations"), ("tr", "döşemeler ve temeller")])
def test_every_view_names_the_reason_and_the_scope(cli, language, scope):
    Path("model.toml").write_text(sound_building({"loads.live_share": 0}).to_toml(), encoding="utf-8")
    arguments = "check", "model.toml", "--no-plots", "--lang", language
    out, answer = " ".join(cli(*arguments).out.split()), cli(*arguments, "--json").json
    assert (answer["ok"], answer["verdict"]) == (False, "inconclusive")
    page = Path(answer["report"]).read_text(encoding="utf-8")
    assert "†" in page
    for text in (out, page, answer["scope"] + answer["withheld"][0]["text"]):
        assert "loads.live_share" in text and scope in text


def test_the_dataset_names_the_reason_and_the_scope():
    with pytest.warns(LinksimWarning, match="withheld under TBDY 4.5.9.2"):
        result = linksim.check(sound_building({"loads.live_share": 0}))
    assert result.attrs["verdict"] == "inconclusive" and "foundations" in result.attrs["scope"]
    assert "loads.live_share" in result.attrs["withheld"][0]


def shared_case(name):
    if not CASES.is_dir():
        pytest.skip("../shared is absent")
    return check_design(load_model(CASES / f"{name}.toml"))


@pytest.mark.parametrize(
    ("name", "reasons"),
    [("office", set()), ("planar", {"planar"}), ("hospital", {"needs-assessment"})],
)
def test_known_buildings(name, reasons):
    result = shared_case(name)
    assert withheld(result) == reasons and result.ok == (not reasons)


def test_moment_bays_with_light_columns_fail():
    result = shared_case("moment-bays")
    flange, joint = line(result, "column-B2-4", "flange"), line(result, "column-B2-4", "strong-column")
    assert (result.verdict, flange.demand, flange.capacity) == ("fail", approx(10.71, abs=0.01), approx(7.12, abs=0.01))
    # HEA300 against HEB700 is 0.12, before the columns' compression and the beams' shear.
    assert 0.7 < 1 / joint.ratio / (1383 / (1.1 * 1.25 * 8327)) < 1


def test_a_link_at_a_column_turns_over_its_clear_length():
    rotations = [check.demand for check in shared_case("links-at-columns").failures]
    assert max(rotations) == approx(0.087, abs=0.001)


def test_a_tall_frames_columns_warn_where_only_all_links_yielding_fails_them():
    result = check_design(load_model("ebf20"))
    (warning,) = result.warnings
    columns = {each.member: each for each in result.columns}
    assert "column-B1-1" in warning.members
    assert all(columns[name].ratio <= 1 < columns[name].ratio_all_links for name in warning.members)


def test_a_beam_that_holds_a_link_sideways_is_no_strut():
    assert with_more(
        [member("prop", "beam", "X1-1-b", "far", pins=PINS), member("post", "column", "low", "far")],
        [node("far", 11, 3.5, 6), node("low", 11, 0, 6, support="fixed")],
        {"diaphragms.1.nodes": [*as_general_frame(sound_building())["diaphragms"][0]["nodes"], "far"]},
    ).ok


def test_round_off_does_not_choose_between_twins():
    twins = [Check("", "shear", name, 0.7 + error, 1.0) for name, error in (("B", 0.0), ("C", 1e-12))]
    assert governing(twins).member == "B"
    assert governing([*twins, Check("", "shear", "D", 0.70001, 1.0)]).member == "D"


def test_a_member_drawn_twice_gets_no_pass():
    with pytest.warns(LinksimWarning, match="join the same two nodes"):
        result = with_more([member("again", "column", "A1-1", "A1-0", "HEB260")])
    (remark,) = result.withheld
    assert (remark.name, remark.members) == ("doubled-members", ("column-A1-1", "again"))
    assert all(remark_line(remark, design_phrases(code)) for code in ("en", "tr"))


@pytest.mark.parametrize(
    ("given", "listed"),
    [
        ("", ["Wind: the model gives none."]),
        ("x", ["Wind along y: the model gives none."]),
        ("y", ["Wind along x: the model gives none."]),
        ("xy", []),
    ],
)
def test_each_direction_without_wind_is_listed(given, listed):
    result = check_design(sound_building().changed({f"loads.wind_{axis}_kn": 20 for axis in given}))
    lines = [remark_line(remark, design_phrases("en")) for remark in result.not_checked]
    assert [line.removeprefix("CYTHYE 5.3: ") for line in lines if "Wind" in line] == listed
    assert result.ok
