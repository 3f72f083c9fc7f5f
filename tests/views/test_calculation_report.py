"""The calculation report: its verdict, its arithmetic, its Turkish and its workbook."""

import ast
import html
import io
import math
import re
import shutil
import string
import subprocess
import tomllib
import warnings
import zipfile
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest
import xarray as xr
from checks.design_frames import SITE, braced_building, cantilever, sound_building
from matplotlib.text import Text
from python_calamine import CalamineWorkbook

import linksim
from linksim.checks.check import check_design
from linksim.checks.findings import Check
from linksim.common.errors import LinksimWarning
from linksim.studies.calculation import Calculation
from linksim.views.checks.formulas import FORMULAS
from linksim.views.checks.words import design_phrases, scope_sentences
from linksim.views.checks.working import work_through
from linksim.views.report.answer import report_summary
from linksim.views.report.document import Document
from linksim.views.report.left_out import left_out_text
from linksim.views.report.link_types import link_types
from linksim.views.report.parts import Picture
from linksim.views.report.wording import Wording
from linksim.views.shared.language import PHRASE_FOLDER, Phrases
from linksim.views.shared.tables import Table

PACKAGE = Path(linksim.__file__).parent
PROJECT = {"owner": "=1+1", "address": "https://example.com/<b>", "engineer": "Çağrı Öztürk", "date": "2026-03-01"}
SOFTWARE = re.compile(r"--[a-z]|\w_\w|\[\[?[a-z]+\]|\b[a-z]{3,}\.[a-z]{3,}|`|CSV|linksim [a-z]+ |shear-moment")


@pytest.fixture(scope="module")
def calculation():
    changes = {f"project.{key}": text for key, text in PROJECT.items()}
    model = sound_building(changes | {"site.DD-1": {"ss": 1.6, "s1": 0.45}, "title": "Büro", "links.hardening": 0.002})
    with warnings.catch_warnings(action="ignore"):
        assessment = linksim.assess(model, free_vibration_s=0)
    noted = [LinksimWarning("Is it in tonnes?", "light-floor"), LinksimWarning("Give --units.")]
    return Calculation(check_design(model), assessment, "DD-1", noted)


@pytest.fixture(scope="module")
def turkish(calculation):
    return Document.of(calculation, Wording.of("tr"), plots=True)


@pytest.fixture(scope="module")
def page(turkish):
    return turkish.page()


def text_of(page):
    return html.unescape(re.sub(r"<[^>]+>", " ", page[page.index("<body>") :]))


def cells_of(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def words_in(text):
    return {word.lower() for word in re.findall(r"\b[^\W\d_]{3,}\b", text)}


def phrase_words(language):
    files = (tomllib.loads(path.read_text(encoding="utf-8")) for path in PHRASE_FOLDER.glob("*.toml"))
    texts = (texts[language] for file in files for key, texts in file.items() if not key.startswith("advice-"))
    return words_in(" ".join(part[0] for text in texts for part in string.Formatter().parse(text)))


def test_a_pass_needs_both(calculation):
    def verdict(design, assessed):
        assessment = assessed and calculation.assessment.assign_attrs(verdict=assessed)
        return replace(calculation, design=design, assessment=assessment).verdict

    sound = calculation.design
    failing = replace(sound, checks=[Check("TBDY", "drift", "storey-1", 2, 1)])
    withheld = replace(sound, withheld=sound.outside)
    assert sound.verdict == verdict(sound, "pass") == "pass"
    assert verdict(sound, "fail") == verdict(failing, "pass") == verdict(failing, None) == "fail"
    assert verdict(sound, None) == verdict(sound, "inconclusive") == verdict(withheld, "pass") == "inconclusive"


def test_the_page_has_every_part_and_keeps_users_text(turkish, page):
    text = text_of(page)
    assert len(turkish.chapters) == 13 and page.count("<img") >= 6
    for expected in ("01.03.2026", "Çağrı Öztürk", "İmza", linksim.__version__, "Kot (m)", "Kolon-B1-1", "HD400x421"):
        assert expected in text
    assert "https://example.com/&lt;b&gt;" in page
    assert "sabit yükü olağandan çok küçüktür" in text and "1 uyarı daha" in text


def test_no_english_and_no_decimal_point_is_left_in_turkish(calculation, turkish, page):
    figures = [part.figure for chapter in turkish.chapters for part in chapter.parts if isinstance(part, Picture)]
    bare = [axes for figure in figures for axes in figure.axes if not axes.axison]
    undrawn = {text for axes in bare for axis in (axes.xaxis, axes.yaxis) for text in axis.findobj(Text)}
    drawn = [text for figure in figures for text in figure.findobj(Text) if text not in undrawn]
    labels = [text.get_text() for text in drawn if text.get_visible()]
    sheets = cells_of(turkish.workbook())
    cells = [cell for rows in sheets.values() for row in rows for cell in row if isinstance(cell, str)]
    text = "\n".join([text_of(page), *labels, *sheets, *cells])
    names = (calculation.assessment[key].values.ravel() for key in ("earthquake", "station", "record_component"))
    for name in sorted({str(name) for each in names for name in each} | {*PROJECT.values()}, key=len, reverse=True):
        text = text.replace(name.partition(", ")[0], " ") if name[2:] else text
    assert words_in(text) & (phrase_words("en") - phrase_words("tr")) == set()
    # What remains with a point is a clause, a date or the version.
    assert re.findall(r".{0,20}(?<![\d.])[01]\.\d+(?![.\d])", text) == []
    assert SOFTWARE.findall(text) == []


@pytest.mark.parametrize("language", ["en", "tr"])
def test_no_phrase_of_a_signed_report_is_an_instruction(language):
    wording = Wording.of(language)
    phrases = {*wording.design.by_key.items(), *wording.assessment.by_key.items()}
    plain = {key: re.sub(r"\{.*?\}", "", text) for key, text in phrases if not key.startswith("advice-")}
    assert [key for key, text in plain.items() if SOFTWARE.search(text)] == []


def test_decimal_commas_leave_clauses_and_names_alone():
    say = Phrases("tr", {"a": "Tablo 4.1, 9.8.4 ve 11.1: 0.6 ile 1.25 Ry, {ratio:.2f}, {member}."}, ",")
    assert say("a", ratio=0.5, member="CHS1.5") == "Tablo 4.1, 9.8.4 ve 11.1: 0,6 ile 1,25 Ry, 0,50, CHS1.5."


def test_the_workbook_has_every_line_as_numbers_and_text(calculation, turkish):
    content = turkish.workbook()
    sheets = cells_of(content)
    assert ["Yapı sahibi", "=1+1"] in sheets["Proje bilgileri"]
    every = sheets["7 Tüm kontroller"][2:]
    assert [row[8] for row in every] == pytest.approx([check.ratio for check in calculation.design.checks])
    assert len(sheets["9 Tüm birleşimler"][2:]) == len(calculation.design.connections)
    lines = {tuple(cell for cell in row if cell != "") for rows in sheets.values() for row in rows}
    for part in (part for chapter in turkish.chapters for part in chapter.parts if isinstance(part, Table)):
        for row in turkish.names.in_table(part).rows:
            cells = tuple(cell for cell in row if cell not in ("", None) and cell == cell)
            assert cells in lines or pytest.approx(cells) in list(lines)
    with zipfile.ZipFile(io.BytesIO(content)) as parts:
        markup = b"".join(parts.read(name) for name in parts.namelist() if "worksheets/" in name)
    assert b"<f>" not in markup and b"hyperlink" not in markup


def by_hand(numbers):
    """As a reader with a calculator would take the printed line."""
    signs = {"×": "*", "−": "-", "^": "**", "²": "**2", "10⁻¹": "0.1", "10⁻³": "1e-3", "10³": "1e3", ";": ","}
    for sign, python in (signs | {"√": "sqrt", "π": "pi"}).items():
        numbers = numbers.replace(sign, python)
    return eval(numbers, {"sqrt": math.sqrt, "pi": math.pi})


@pytest.mark.parametrize(
    "model",
    [
        sound_building,
        lambda: braced_building("column-link", design={"method": "ASD"}, bay={"beams_in_diaphragm": False}),
        lambda: braced_building(bay={"link_length_m": 2.4, "braces": "HEB100"}),
    ],
)
def test_the_printed_numbers_give_each_check_s_result(model):
    result = check_design(model())
    members = {member.name: member for member in result.model.frame.members}
    for check in (check for check in result.checks if check.name in FORMULAS):
        lines, formula = work_through(check, members.get(check.member)), FORMULAS[check.name]
        for line in lines:
            assert by_hand(line.numbers) == pytest.approx(line.value, rel=2e-3), (check, line)
        ends = {formula.demand: check.demand, formula.capacity: check.capacity}
        assert lines[-1].value == pytest.approx(ends[lines[-1].symbol]), check
        assert not formula.nominal or formula.nominal in [line.symbol for line in lines], check


def test_a_formula_that_does_not_give_the_result_is_not_printed():
    inputs = {"Fy": 355e3, "A": 0.01, "φ": 0.9}
    right = work_through(Check("CYTHYE 7.2", "tension", "a", 100, 3195, "kN", "G", inputs), None)
    assert [line.numbers for line in right] == ["355 × 100 × 10⁻¹", "0.9 × 3550"]
    wrong = work_through(Check("CYTHYE 7.2", "tension", "a", 100, 2700, "kN", "G", inputs), None)
    assert [line.numbers for line in wrong] == ["0.9 × 3000"]
    assert work_through(Check("TBDY", "new-rule", "a", 1, 2), None) == []


@pytest.mark.parametrize(("length", "at_hinges"), [(0.8, False), (2.0, True), (3.0, True)])
def test_stiffeners_keep_the_code_s_distances(length, at_hinges):
    (link,) = link_types(check_design(braced_building(storeys=1, bay={"link_length_m": length})))
    places = link.stiffeners
    assert (places[0], places[-1]) == pytest.approx((0, length))
    assert (pytest.approx(1.5 * 0.26) in places) == at_hinges
    if length < 2.6:  # not long
        assert max(b - a for a, b in pairwise(places)) <= link.greatest_spacing <= 52 * 0.010 - 0.26 / 5
    else:
        assert len(places) == 4


def test_all_that_an_import_leaves_out_has_its_turkish():
    say, sentences = Wording.of("tr").design, set()
    for file in (PACKAGE / "importers").rglob("*.py"):
        nodes = list(ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
        skipped = {id(part) for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values}
        skipped |= {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
        texts = (node.value for node in nodes if isinstance(node, ast.Constant) and id(node) not in skipped)
        sentences |= {text for text in texts if isinstance(text, str) and re.search(r"(is|are) left out[.:]", text)}
    assert len(sentences) > 20
    assert [text for text in sentences if "left out" in left_out_text(text.replace("{}", "W1 and 3 more"), say)] == []
    assert left_out_text("The stair walls.", say) == "The stair walls."


def test_every_topic_of_a_warning_has_its_words():
    trees = (ast.parse(file.read_text(encoding="utf-8")) for file in PACKAGE.rglob("*.py"))
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    topics = {call.args[1].value for call in calls if getattr(call.func, "id", "") == "warn" and call.args[1:]}
    assert {topic for topic in topics if f"warning-{topic}" not in Wording.of("tr").design} == {
        "left-out", "not-assessed",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("model", "verdict"),
    [
        (lambda: sound_building({"left_out": ["Cables (C1) are left out."]}), "inconclusive"),
        (lambda: braced_building(bay={"braces": "HEB100"}, site=SITE), "fail"),
        (lambda: cantilever(1e5), "fail"),
    ],
)
def test_a_model_that_cannot_be_assessed_still_gets_a_report(cli, model, verdict):
    Path("model.toml").write_text(model().to_toml(), encoding="utf-8")
    outcome = cli("report", "model.toml", "--json", "--no-plots", "--lang", "tr")
    assert f"Rapor: {outcome.json['report']}\nÇalışma kitabı: " in outcome.err
    assert (outcome.status, outcome.json["verdict"]) == (0, verdict)
    assert "Raporda performans değerlendirmesi yok" in outcome.err
    text = text_of(Path(outcome.json["report"]).read_text(encoding="utf-8"))
    assert "DD-1 spektrumu verilmemiştir" in text and "left out" not in text
    assert "1 Sonuç" in cells_of(Path(outcome.json["workbook"]).read_bytes())


@pytest.mark.parametrize(("irregular", "has_outlines"), [("", True), ("A2, A3", True), ("", False)])
@pytest.mark.parametrize("language", ["en", "tr"])
def test_the_terminal_says_all_that_a_pass_leaves_to_the_engineer(irregular, has_outlines, language):
    english, told = (scope_sentences(irregular, has_outlines, design_phrases(code)) for code in ("en", language))
    verdicts = dict.fromkeys(("verdict", "check_verdict", "assessment_verdict"), "pass")
    assert report_summary(xr.Dataset(attrs={**verdicts, "scope": english}), language)[-1] == told


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")
def test_it_prints_on_thirty_pages_or_fewer(page, tmp_path):
    (tmp_path / "report.html").write_text(page, encoding="utf-8")
    flags = ["--headless", "--no-sandbox", f"--user-data-dir={tmp_path}", "--print-to-pdf=report.pdf"]
    subprocess.run(["chromium", *flags, "report.html"], cwd=tmp_path, check=True, capture_output=True, timeout=300)
    assert 8 < len(re.findall(rb"/Type /Page\b", (tmp_path / "report.pdf").read_bytes())) <= 30
