import csv
import json
import re
import string
import textwrap
import tomllib
from pathlib import Path

import pytest
from checks.design_frames import braced_building, cantilever
from pytest import approx

import linksim
from linksim import checks as design
from linksim.views.checks.words import design_phrases
from linksim.views.shared.language import PHRASE_FOLDER

TITLE = "Çağrı İş Merkezi <script>alert(1)</script>"


def save(model):
    Path("model.toml").write_text(model.to_toml(), encoding="utf-8")
    return "model.toml"


def test_json_has_the_fixed_keys_and_a_failure_is_not_an_error(cli):
    outcome = cli("check", save(braced_building(bay={"braces": "HEB100"})), "--json", "--no-plots")
    answer = outcome.json
    assert outcome.status == 0 and answer["ok"] is False
    for check in answer["checks"]:
        assert {"clause", "member", "demand", "capacity", "ratio", "ok"} <= check.keys()
        assert check["ratio"] == approx(check["demand"] / check["capacity"])
        assert check["ok"] == (check["ratio"] <= 1)
    assert any("Connections" in entry["text"] for entry in answer["not_checked"])
    with Path("linksim-results/model-design-checks.csv").open(encoding="utf-8-sig", newline="") as file:
        ratios = [float(row["Ratio"]) for row in csv.DictReader(file)]
    assert ratios == approx([check["ratio"] for check in answer["checks"]])


@pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")
def test_checks_name_their_sections_and_connections_are_demands(cli):
    model = braced_building()
    answer, result = cli("check", save(model), "--json", "--no-plots").json, linksim.check(model)
    sections = {check["member"]: check["section"] for check in answer["checks"]}
    assert (sections["F-1"], sections["column-A1-2"], sections["building"]) == ("HEB260", "HEB400", "")
    assert list(result["section"].values) == [check["section"] for check in answer["checks"]]
    assert "demands, not checks" in answer["connection_forces_note"]
    forces = json.loads(result.attrs["connection_forces"])
    assert [each["kind"] for each in forces] == [each["kind"] for each in answer["connection_forces"]]
    assert forces[0]["tension"] == answer["connection_forces"][0]["tension"] > 0
    assert "Column base" in Path("linksim-results/model-design-connection-forces.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("language", ["en", "tr"])
def test_many_failures_fit_one_screen(cli, language):
    weak = {"braces": "HEB100", "beams": "IPE200", "links": ["IPE200", "IPE220", "IPE240"] * 2, "columns": "HEB160"}
    arguments = "check", save(braced_building(storeys=6, bay=weak)), "--no-plots", "--lang", language
    brief, whole = cli(*arguments).out, cli(*arguments, "--all").out
    assert sum(len(textwrap.wrap(line, 100)) or 1 for line in brief.splitlines()) <= 40 < len(whole.splitlines())
    assert brief.count("HEB100") < whole.count("HEB100")


def test_the_turkish_report_keeps_users_text_as_text(cli):
    model = braced_building(title=TITLE, bay={"name": "=<b>F"})
    outcome = cli("check", save(model), "--lang", "tr", "--out", "çıktı klasörü")
    page = Path("çıktı klasörü/model-design.html").read_text(encoding="utf-8")
    assert "Çağrı İş Merkezi &lt;script&gt;" in page and "<script" not in page and "<b>" not in page
    assert "mühendise bırakılan" in page and 'src="data:image/png' in page
    assert TITLE in outcome.out
    assert "\n'=<b>F-1;" in Path("çıktı klasörü/model-design-checks.csv").read_text(encoding="utf-8-sig")


def test_each_line_gives_clause_inputs_demand_capacity_and_ratio(cli):
    out = cli("check", "portal", "--all", "--no-plots").out
    assert "0.639 ok     BC, bending, strong axis: 243 / 380.5 kNm" in out
    assert "CYTHYE 9.2 | 1.2G+1.6Q+Nx | Fy = 275 MPa, Wp = 1702 cm³, Lb = 3 m" in out
    assert "No verdict, though no check fails" in out


@pytest.mark.parametrize(
    "model",
    [
        lambda: "single-link",
        lambda: save(cantilever(1e5)),
        lambda: save(braced_building("moment", design={"stability": "effective-length", "second_order": "amplified"})),
        lambda: save(braced_building("two-links", design={"ebf_rules": "DBYBHY-2007", "method": "ASD"})),
    ],
)
def test_any_model_gets_a_report(cli, model):
    outcome = cli("check", model(), "--no-plots")
    assert outcome.status == 0 and "Not checked" in outcome.out
    assert "Not checked" in next(Path("linksim-results").glob("*.html")).read_text(encoding="utf-8")


def test_stability_sets_four_methods_side_by_side(cli):
    methods = cli("stability", "portal", "--json").json["methods"]
    assert [(each["stability"], each["second_order"], each["allowed"]) for each in methods] == [
        ("direct", "rigorous", True), ("direct", "amplified", True),
        ("effective-length", "rigorous", True), ("effective-length", "amplified", True),
    ]  # fmt: skip
    assert "2.41, 1.00" in cli("stability", "portal").out
    assert "B2 is over 1.5" in cli("stability", save(cantilever(2200))).out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("stability", "single-link"), 'role = "column"'), (("check", "portal", "--lang", "de"), "--lang")],
)
def test_bad_input(cli, arguments, message):
    outcome = cli(*arguments)
    assert outcome.status == 2 and message in outcome.err


def test_a_misspelt_option_names_its_key(cli):
    Path("bad.toml").write_text(cantilever(1).to_toml() + '\n[design]\nstability = "dirct"\n', encoding="utf-8")
    assert "bad.toml: design.stability: 'dirct' is not known. Did you mean 'direct'?" in cli("check", "bad.toml").err


def test_every_remark_has_its_words():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(design.__file__).parent.rglob("*.py"))
    names = re.findall(r'(?:findings\.(?:skip|note|warn)|Remark)\((?:"[^"]+"|[^,]+), "([\w-]+)"', source)
    say = design_phrases("tr")
    assert len(names) > 20
    assert [name for name in names if f"remark-{name}" not in say] == []


@pytest.mark.parametrize("name", ["design", "conformity"])
def test_both_languages_take_the_same_fields(name):
    for key, texts in tomllib.loads((PHRASE_FOLDER / f"{name}.toml").read_text(encoding="utf-8")).items():
        english, turkish = (
            {part[1] for part in string.Formatter().parse(texts[code])} - {None} for code in ("en", "tr")
        )
        assert english == turkish, key
