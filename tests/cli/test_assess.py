"""`linksim assess`: its JSON, its report and its tables."""

import csv
import functools
import html
import shutil
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pytest
from frames import planar_frame

import linksim
from linksim.studies.assessment import study
from linksim.studies.assessment.request import FREE_VIBRATION_S

TITLE = "Şişli İş Merkezi <script>alert(1)</script>"
FEW = ("--count", 2, "--magnitude", "7.4,7.55", "--no-plots")


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.sources, self.text = set(), [], ""
        self.feed(Path(path).read_text(encoding="utf-8").split("</head>")[1])

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.sources += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


@pytest.fixture
def assess(cli):
    def run(*flags, model=None):
        Path("frame.toml").write_text((model or planar_frame()).to_toml(), encoding="utf-8")
        return cli("assess", "frame.toml", *flags)

    return run


def test_the_turkish_report_stands_alone_with_the_verdict_first(assess):
    model = planar_frame().changed({"bays.X.name": "=Ç", "title": TITLE, "site.DD-3": {"ss": 0.9, "s1": 0.3}})
    outcome = assess("--level", "dd-3", "--suite", "p695-far-field", "--lang", "tr", "--json", model=model)
    answer, page = outcome.json, Page(outcome.json["report"])
    assert outcome.status == 0
    assert (answer["pairs"], answer["run_count"], answer["verdict"], answer["unfinished_runs"]) == (11, 11, "fail", [])
    assert max(answer["mean_peak_plastic_rotation"].values()) > 0.005
    assert "11/11" in outcome.err
    assert "script" not in page.tags
    assert html.escape(TITLE) in Path(answer["report"]).read_text(encoding="utf-8").split("</title>")[0]
    assert page.text.strip().splitlines()[0] == TITLE
    assert page.text.index("SAĞLANMIYOR: taşıyıcı sistem DD-3 için SH") < page.text.index("Kontroller")
    assert len(page.sources) == 5
    assert all(source.startswith("data:image/png;base64,") for source in page.sources)
    with Path("linksim-results/frame-assessment-links.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter=";"))
    for row, (link, mean) in zip(rows, answer["mean_peak_plastic_rotation"].items(), strict=True):
        assert row["Bağ kirişi"] == f"'{link}"
        assert float(row["Ortalama (rad)"].replace(",", ".")) == pytest.approx(mean, rel=1e-7)
        assert f"{mean:.4f}" in page.text


def test_collapsed_runs_stay_in_the_means_and_are_named(assess):
    outcome = assess("--suite", "p695-far-field", "--collapse-drift", 0.02, "--no-plots", "--json")
    answer = outcome.json
    result, text = linksim.open_result(answer["file"]), Page(answer["report"]).text
    assert outcome.status == 0
    assert 0 < len(answer["unfinished_runs"]) < 11
    assert answer["verdict"] != "pass"
    assert "lower bounds" in outcome.err
    assert "lower bounds" in text
    assert text.count("holds") - text.count("G holds") == 2  # the two checks of the suite, and no demand
    assert all(f"COLLAPSE: {run['record']} at 0 degrees" in text for run in answer["unfinished_runs"])
    means = list(answer["mean_peak_plastic_rotation"].values())
    np.testing.assert_allclose(means, result["peak_plastic_rotation"].values.sum(axis=0) / 11)
    assert result["mean_residual_drift"].isnull().all()


def test_runs_that_do_not_converge_exit_with_3_after_the_report(assess, monkeypatch):
    monkeypatch.setattr(study, "RunOptions", functools.partial(study.RunOptions, iteration_limit=0))
    outcome = assess(*FEW)
    assert outcome.status == 3
    assert "NOT CONVERGED" in Page("linksim-results/frame-assessment.html").text
    assert "NO VERDICT" in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80


def test_a_frame_without_links_on_its_own_spectrum_and_nothing_is_replaced(assess):
    Path("site.csv").write_text("T (s), Sa (g)\n0, 0.4\n0.2, 1\n0.5, 1\n6, 0.1\n")
    model = planar_frame("moment").changed({"site": {"soil": "ZF", "DD-1": {"spectrum_file": "site.csv"}}})
    first, second = (assess(*FEW, "--json", model=model).json for _ in range(2))
    assert first["mean_peak_plastic_rotation"] == {}
    assert "1.200 G + 0.3 Q + 0.2 S" in Page(first["report"]).text
    assert f"followed by {FREE_VIBRATION_S:g} s" in Page(first["report"]).text
    assert first["report"] != second["report"]
    assert len(list(Path("linksim-results").iterdir())) == 2 * 9


def test_a_users_zip_of_too_few_records_gives_no_verdict_and_its_warnings_reach_the_report(assess, shared_records):
    archive = shutil.make_archive("kayıtlar", "zip", shared_records / "thesis")
    outcome = assess("--suite", archive, "--max-factor", 20, "--no-plots", "--json")
    text = Page(outcome.json["report"]).text
    assert (outcome.json["pairs"], outcome.json["verdict"]) == (7, "inconclusive")
    assert "it has 7 records" in text
    assert "Only 7 of the 11" in text
    assert "Only 7 of the 11" in outcome.err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("--lang", "de"), "--lang"),
        (("--performance", "KK"), "--performance"),
        (("--level", "DD-2"), "DD-2"),
        (("--suite", "nowhere"), "nowhere"),
        (("--magnitude", "9,9.5"), "Widen the filters"),
        (("--substeps", 0), "--substeps"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(assess, flags, cause):
    outcome = assess(*flags)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err
    assert not Path("linksim-results").exists()
