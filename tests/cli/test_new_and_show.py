import re
import tomllib
from pathlib import Path

import pytest

import linksim
from linksim.model.loading import shipped_models
from linksim.model.tables.building import BayTable
from linksim.model.tables.file import ModelTables
from linksim.studies.overview import overview
from linksim.views.overview.plots import model_figures

GENERAL_FRAME = "# A general frame has"
OPTIONAL = re.compile(r"^# (?=\[[\w.\[\]]+\]( |$)|[\w-]+ = )", re.MULTILINE)


@pytest.fixture
def template(cli):
    return Path(cli("new", "--json").json["file"]).read_text(encoding="utf-8")


def test_the_template_runs_through_every_command(cli, template):
    quiet = ("building.toml", "--no-plots", "--json")
    assert cli("check", *quiet).json["ok"]
    assert {run["status"] for run in cli("run", *quiet).json["runs"]} == {"completed"}
    assessed = cli("assess", *quiet).json
    assert (assessed["run_count"], assessed["unfinished_runs"]) == (22, [])
    assert cli("ida", *quiet, "--suite", "p695-far-field", "--levels", "1").json["run_count"] == 22
    shown = cli("show", *quiet).json
    assert shown["floor_weights"] == pytest.approx([1400 + 0.3 * 430] * 3 + [1150 + 0.3 * 430])
    assert set(shown["link_classes"].values()) == {"short"}


def test_the_template_shows_every_table_and_its_optional_keys_load(template):
    parts = template.split(GENERAL_FRAME)
    building, frame = (tomllib.loads(OPTIONAL.sub("", part)) for part in (parts[0], f"#{parts[1]}"))
    assert {*building, *frame} == set(ModelTables.model_fields)
    assert set(building["bays"][0]) == set(BayTable.model_fields)
    for table in ("steel", "links", "hinges", "damping", "loads", "design"):
        assert set(building[table]) == set(ModelTables.model_fields[table].annotation.model_fields)
    del building["plane"], building["left_out"]  # this building is neither planar nor incomplete
    panels = {"floors": building.pop("floors"), "facades": building.pop("facades"), "loads": {}}
    assert len(linksim.make_model(building | panels).frame.plans[0].cells) == 5
    assert len(linksim.make_model(building).frame.links) == 16
    assert len(linksim.make_model(frame).frame.members) == 1


def test_the_template_states_the_true_defaults(template):
    building = template.split(GENERAL_FRAME)[0]
    paragraphs = [each for each in building.split("\n\n") if not re.search(r"^# \[", each, re.MULTILINE)]
    lines = [line if "e.g." in line else OPTIONAL.sub("", line) for line in "\n".join(paragraphs).splitlines()]
    stated, plain = tomllib.loads("\n".join(lines)), linksim.make_model(tomllib.loads(building))
    for table in ("steel", "links", "hinges", "damping", "loads", "design"):
        for key, default in getattr(plain.tables, table):
            if isinstance(default, str | int | float):
                assert stated[table][key] == default


def test_new_never_overwrites(cli, tmp_path):
    (tmp_path / "ofis binası.toml").write_text("mine")
    refused = cli("new", "ofis binası.toml")
    assert refused.status == 2
    assert "this file exists" in refused.err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_show_gives_the_weights_and_periods_of_ebf8(cli, tmp_path):
    printed = cli("show", "--out", "çizim")
    assert f"{3003.3 + 6 * 2958.2 + 2520.7 + 8 * 0.3 * 864:.1f}" in printed.out
    assert f"{linksim.modes()['period'].values[0]:.4f}" in printed.out
    assert re.search(r"HEM280 +short +1.00 .* 1305.9 +0.080", printed.out)  # 0.6 × 379.5 × 310 × 18.5
    names = {path.name for path in (tmp_path / "çizim").iterdir()}
    assert names == {"ebf8-plan.png", "ebf8-elevation1.png", "ebf8-elevation2.png", "ebf8-modes.png"}


def test_each_different_floor_has_a_plan_and_the_modes_have_their_periods():
    figures = model_figures(overview(linksim.load_model("ebf5")))
    titles = [figure.axes[0].get_title() for name, figure in figures.items() if name.startswith("plan")]
    assert titles == ["Plan of storeys 1 to 3, with the columns of storey 1", "Plan of storey 4", "Plan of storey 5"]
    assert [len(each.get_paths()) for each in figures["plan3"].axes[0].collections if "kN" in each.get_label()] == [8]
    assert f"{linksim.modes('ebf5')['period'].values[2]:.3f} s" in figures["modes"].axes[4].get_title()


def test_each_member_is_named_where_it_is_drawn():
    model = linksim.load_model("ebf3").changed({"title": "$x$ <b>"})
    figures = model_figures(overview(model))
    assert list(figures) == ["plan", "elevation1", "elevation2", "elevation3", "elevation4", "modes"]
    names = {
        tuple(round(value, 2) for value in text.xy): text.get_text() for text in figures["elevation1"].axes[0].texts
    }
    assert (names[10.5, 4], names[10.5, 11], names[7, 2]) == ("HEB340", "HEB220", "HEM260")
    assert figures["plan"].get_suptitle() == "$x$ <b>"


@pytest.mark.filterwarnings("ignore")
def test_an_imported_frame_s_plans_name_its_bays_and_tell_a_balcony_apart():
    data = tomllib.loads(linksim.import_model(Path(__file__).parents[1] / "importers/data/ebf.e2k").to_toml())
    root = next(node for node in data["nodes"] if node["name"] == "1-Kat1")
    data["nodes"].append({"name": "tip", "at_m": [-1, -1.5, root["at_m"][2]]})
    data["members"].append({"name": "balcony", "role": "beam", "nodes": ["1-Kat1", "tip"], "section": "IPE300"})
    figures = model_figures(overview(linksim.make_model(data)))
    assert list(figures) == ["plan", "plan2", "elevation1", "modes"]  # the four bays are alike
    assert figures["plan"].axes[0].get_title() == "Plan of storey 1"
    names = {text.get_text(): text.xy for text in figures["plan2"].axes[0].texts}
    assert names["X1"] == (3, 0)
    assert names.keys() >= {"X1", "X2", "Y1", "Y2"}


@pytest.mark.parametrize(("support", "mass", "words"), [("pinned", 5, "mechanism"), ("fixed", 0, "no mass")])
def test_a_frame_that_cannot_be_analysed_is_drawn_first(cli, tmp_path, support, mass, words):
    (tmp_path / "post.toml").write_text(
        f'nodes = [{{name = "a", at_m = [0, 0, 0], support = "{support}"}},\n'
        f'  {{name = "b", at_m = [0, 0, 3], mass_t = {mass}}}]\n'
        'members = [{name = "post", role = "column", nodes = ["a", "b"], section = "HEB200"}]\n'
    )
    printed = cli("show", "post.toml")
    assert printed.status == 2
    assert words in printed.err
    assert "columns 0.18" in printed.out  # 3 m at 61.3 kg/m
    assert len(list((tmp_path / "linksim-results").glob("*.png"))) == 2


def test_new_copies_a_shipped_model_with_its_comments(cli):
    assert cli("new", "mine.toml", "--from", "ebf8").status == 0
    assert Path("mine.toml").read_text(encoding="utf-8") == shipped_models()["ebf8"].read_text(encoding="utf-8")
    refused = cli("new", "--from", "ebf9")
    assert (refused.status, "--from: no shipped model is named 'ebf9'" in refused.err) == (2, True)
    assert not Path("building.toml").exists()
