import itertools
import tomllib

import pytest
from checks.design_frames import sound_building

import linksim
from linksim.checks.check import check_design
from linksim.checks.frame.structure import Structure
from linksim.model.buildings.building import Building
from linksim.model.catalogue import find_section
from linksim.studies.sizing.obstacles import find_obstacles

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")

OFFICE = """\
# Küçük ofis
[grid]
x_m = { A = 0, B = 6, C = 12 }
y_m = { 1 = 0, 2 = 6 }

[storeys]
heights_m = [3.5, 3.5]

[loads]
dead_kn = 900
live_kn = 200
roof_snow_kn = 50
snow_share = 0  # as in the old drawings

[columns]
section = "HEB100"  # a placeholder

[design]
beam_bracing_m = 1.5

[site]
soil = "ZC"
DD-1 = { ss = 1.6, s1 = 0.45 }
DD-2 = { ss = 0.9, s1 = 0.25 }
DD-3 = { ss = 0.35, s1 = 0.1 }
"""
BAY = """
[[bays]]
name = "{}"
axis = "{}"
between = {}
link_length_m = 0.7
links = "HEB120"
braces = "HEB100"
"""
PLACES = [("X1", "1", '["A", "B"]'), ("X2", "2", '["A", "B"]'), ("YA", "A", '["1", "2"]'), ("YC", "C", '["1", "2"]')]
OFFICE += "\n[columns.at]\nA1 = { web = 'x' }\nA2 = { web = 'x' }\n" + "".join(BAY.format(*each) for each in PLACES)
QUICK = ("--magnitude", "6.5,6.6", "--count", "2")


def saved(folder, text=OFFICE):
    (folder / "office.toml").write_text(text, encoding="utf-8")
    return folder / "office.toml"


def wall(layout="central-link", **keys):
    """One planar bay of four storeys."""
    data = tomllib.loads(OFFICE)
    bay = {key: value for key, value in (data["bays"][0] | {"layout": layout} | keys).items() if value is not None}
    data |= {"grid": {"x_m": {"A": 0, "B": 6}}, "columns": {"section": "HEB240"}, "bays": [bay]}
    return linksim.make_model(data | {"storeys": {"heights_m": [3.5] * 4}, "loads": {"dead_kn": 500}})


def designed(model, **arguments):
    result = linksim.design(model, magnitude=(6.5, 6.6), count=2, **arguments)
    return result, linksim.make_model(tomllib.loads(result.attrs["model_toml"]))


def test_placeholders_become_a_file_that_passes_both(cli, tmp_path):
    printed = cli("design", saved(tmp_path), "--json")
    answer = printed.json
    assert (answer["verdict"], answer["check_ok"], answer["left_out"]) == ("pass", True, {"loads.snow_share": 0})
    assert "loads.snow_share = 0" in printed.err
    text = (tmp_path / answer["file"]).read_text(encoding="utf-8")
    assert all(each in text for each in ("# Küçük ofis", "# snow_share = 0  # as in the old", "# a placeholder"))
    assert linksim.check(answer["file"]).attrs["verdict"] == "pass"
    assert linksim.assess(answer["file"]).attrs["verdict"] == "pass"
    members = linksim.load_model(answer["file"]).frame.members
    assert answer["steel_t"] == pytest.approx(sum(7.85 * each.section.area * each.span for each in members))


def test_a_design_is_buildable_and_keeps_the_margin():
    result, model = designed(wall(), margin=0.2)
    assert result.attrs["met"]
    checks = linksim.check(model).to_dataframe()
    assert 0.7 < checks[checks["name"].isin(["interaction", "link-shear", "link-rotation", "drift"])].ratio.max() <= 0.8
    assert result["mean_peak_plastic_rotation"].max() <= 0.8 * 0.12
    columns = [each.section for each in model.frame.members if each.name.startswith("column-A1")]
    assert (columns[0], columns[2]) == (columns[1], columns[3])
    assert all(getattr(columns[2], size) <= getattr(columns[1], size) for size in ("area", "depth", "width"))
    links = [link.section for link in model.frame.links]
    assert all(link.name.startswith(("HE", "HD")) for link in links)
    assert all(abs(below.depth - above.depth) <= 0.1 for below, above in itertools.pairwise(links))


def test_overstrength_is_even_although_the_top_link_can_be_no_weaker():
    result, model = designed(wall(link_length_m=1.0))
    assert result.attrs["met"]
    used = [check.ratio for check in check_design(model).checks if check.name == "link-shear"]
    assert max(used) / min(used) < 1.4  # the aim is 1.25, and neighbouring sections differ by over 10 %


def test_fixed_members_stay_and_the_rest_come_from_the_list():
    result, model = designed(wall(braces="HEM220"), fix="braces", sections=["HEB", "columns=HD"], link_lengths=True)
    assert result.attrs["met"]
    starts = {(each.role, each.section.name[: 2 if each.role == "column" else 3]) for each in model.frame.members}
    assert starts == {("link", "HEB"), ("beam", "HEB"), ("brace", "HEM"), ("column", "HD")}
    assert {each.section for each in model.frame.members if each.role == "brace"} == {find_section("HEM220")}
    assert len({round(link.span, 6) for link in model.frame.links}) == 1


@pytest.mark.parametrize(
    ("layout", "keys"),
    [
        ("column-link", {}),
        ("two-links", {"link_length_m": 0.6}),
        ("vertical-link", {"link_length_m": 0.5, "beams": "HEB300"}),
        ("concentric", {"link_length_m": None, "links": None, "beams": "HEB300", "braces": "CHS114.3x5"}),
        ("moment", {"link_length_m": None, "links": None, "beams": "IPE300", "braces": None}),
    ],
)
def test_every_layout_is_designed(layout, keys):
    result, model = designed(wall(layout, **keys))
    assert result.attrs["met"]
    assert linksim.check(model)["ok"].all()


def test_a_general_frame_is_designed():
    data = Building(wall().tables, {}).expand().model_dump(mode="json", exclude_none=True)
    data["members"] = [{key: value for key, value in each.items() if key != "bay"} for each in data["members"]]
    settings = {key: tomllib.loads(OFFICE)[key] for key in ("site", "design")}
    result, model = designed(linksim.make_model({**data, **settings, "plane": "xz"}))
    assert result.attrs["met"]
    assert linksim.check(model)["ok"].all()


def test_braces_that_are_pinned_at_the_links_are_designed_and_named(cli, tmp_path):
    data = Building(wall().tables, {}).expand().model_dump(mode="json", exclude_none=True)
    for brace in (member for member in data["members"] if member["role"] == "brace"):
        brace["pins"] = ["start", "end"]
    settings = {key: tomllib.loads(OFFICE)[key] for key in ("site", "design")}
    text = linksim.make_model({**data, **settings, "plane": "xz"}).to_toml()
    said = " ".join(cli("design", saved(tmp_path, text), *QUICK).out.split())
    assert "links X1 1:" in said
    assert "The braces are pinned at the links (X1-1, X1-2, X1-3, X1-4)" in said
    assert (tmp_path / "linksim-results" / "office-designed.toml").exists()


def test_what_no_section_can_mend_is_said_before_the_search():
    class StartedError(Exception):
        pass

    def stop(done, total):
        raise StartedError

    model = linksim.make_model(tomllib.loads(OFFICE))
    with pytest.warns(linksim.LinksimWarning, match=r"(?s)No choice of.*snow_share"), pytest.raises(StartedError):
        linksim.design(model, keep_values=True, count=1, progress=stop)


@pytest.mark.parametrize(
    "changes", [{"columns.section": "CHS1500x60"}, {"bays.X1.braces": "2L300x45/20"}, {"bays.X1.links": "IPE400"}]
)
def test_what_other_sections_can_mend_is_no_obstacle(changes):
    model = sound_building(changes)
    design = check_design(model)
    assert design.withheld and not find_obstacles(design, Structure.of(model)).of_check


def test_the_rule_that_blocks_is_named_and_nothing_is_written(cli, tmp_path):
    text = wall().changed({"grid.x_m": {"A": 0, "B": 20}, "design.beam_bracing_m": None}).to_toml()
    printed = cli("design", saved(tmp_path, text), *QUICK)
    said = " ".join(printed.out.split())
    assert printed.status == 0
    assert "TBDY 9.2.8.1: the check of distance between lateral supports" in said
    assert "Set design.beam_bracing_m" in said
    assert printed.out.splitlines()[-1].startswith("FAIL")
    assert not list((tmp_path / "linksim-results").iterdir())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--margin", "10"), "--margin: 10 is outside"),
        (("--tier", "0"), "--tier: 0 is not"),
        (("--fix", "X9"), "--fix: no member, bay or column is named 'X9'"),
        (("--sections", "HEX"), "--sections HEX: unknown section"),
        (("--sections", "girders=HEB"), "--sections girders=HEB"),
        (("--suite", "nowhere"), "nowhere"),
    ],
)
def test_bad_input(cli, tmp_path, arguments, words):
    refused = cli("design", saved(tmp_path, wall().to_toml()), *arguments)
    assert (refused.status, refused.out) == (2, "")
    assert words in refused.err
