"""From an export to a run, a check and an assessment."""

from pathlib import Path

import pytest
from exports import DATA, sample

import linksim

SITE = """
[site]
soil = "ZC"
DD-1 = { ss = 1.6, s1 = 0.45 }
DD-2 = { ss = 1.0, s1 = 0.27 }
DD-3 = { ss = 0.4, s1 = 0.11 }
"""
LINKS = [f"{bay}-{storey}" for storey in (1, 2) for bay in ("X1", "X2", "Y1", "Y2")]


def test_an_export_becomes_a_model_file_with_the_same_periods(cli):
    answer = cli("import", DATA / "ebf.e2k", "--json", "--no-plots").json
    assert (answer["file"], answer["links"], answer["left_out"]) == ("ebf.toml", LINKS, [])
    assert answer["weights"]["live"] == pytest.approx(144)
    assert cli("modes", "ebf.toml", "--no-p-delta", "--json").json["periods"] == pytest.approx(answer["periods"])
    assert cli("import", DATA / "ebf.s2k", "--json").json["file"] == "ebf-2.toml"


def test_the_site_that_an_import_asks_for_has_every_level_that_a_report_needs(cli):
    file = Path(cli("import", DATA / "ebf.e2k", "--json", "--no-plots").json["file"])
    model, site = file.read_text(encoding="utf-8").split("# [site]")
    file.write_text(model + "[site]" + site.replace("\n#", "\n"), encoding="utf-8")
    assert cli("run", file, "--record", "RSN1111", "--no-plots").status == 0
    assert cli("check", file, "--no-plots", "--json").json["withheld"] == []


def test_the_summary_lists_the_links_and_what_to_compare(cli):
    out = cli("import", DATA / "ebf.e2k", "--not-link", "Y2", "--case", "kaplama=live").out
    words = " ".join(out.split())
    assert "6 links" in words
    assert "X1-1 to X1-2 B1-Kat1 to B1-Çatı HEB240 0.800 short" in words
    assert "Kaplama live 180.0" in words
    assert all(word in words for word in ("Periods", "Mass:", "Weight: dead"))


def test_what_is_left_out_stops_the_import_and_then_withholds_every_verdict(cli):
    Path("shell.e2k").write_text(sample("e2k", '"Membrane"', '"ShellThin"'), encoding="utf-8")
    stopped = cli("import", "shell.e2k")
    assert (stopped.status, list(Path().glob("*.toml"))) == (2, [])
    assert "--leave-out" in stopped.err
    (sentence,) = cli("import", "shell.e2k", "--leave-out", "--json").json["left_out"]
    with Path("shell.toml").open("a", encoding="utf-8") as file:
        file.write(SITE)
    for command in (["check"], ["assess", "--count", "1"]):
        outcome = cli(*command, "shell.toml", "--no-plots", "--json")
        assert outcome.status == 0
        assert sentence in Path(outcome.json["report"]).read_text(encoding="utf-8")


def test_a_frame_without_periods_is_still_written(cli):
    Path("loose.e2k").write_text(
        sample(
            "e2k", 'UX UY UZ RX RY RZ"\n  P', 'UZ"\n  P', '"4"  "Base"  RESTRAINT "UX UY UZ RX RY RZ"', '"4" "Base"'
        ),
        encoding="utf-8",
    )
    outcome = cli("import", "loose.e2k", "--json")
    assert (outcome.status, outcome.json["periods"]) == (0, [])
    assert "mechanism" in outcome.err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [(["--case", "Q"], "as in WALLS=dead"), (["--case", "X=dead"], "'X' is not known"), (["--case", "Q=sand"], "snow")],
)
def test_a_bad_case_is_refused(cli, flags, cause):
    outcome = cli("import", DATA / "ebf.e2k", *flags)
    assert (outcome.status, cause in outcome.err) == (2, True)


def test_in_python_it_gives_a_model_and_names_arguments(tmp_path):
    model = linksim.import_model(DATA / "ebf.s2k", not_links="X1-2")
    assert isinstance(model, linksim.Model)
    assert linksim.modes(model, p_delta=False)["period"].values == pytest.approx(model.summary["period"].values)
    assert (model.summary.sizes["link"], "file" in model.summary.attrs) == (7, False)
    (tmp_path / "cut.s2k").write_text(sample("s2k", "END TABLE DATA", ""), encoding="utf-8")
    with pytest.raises(linksim.InputError, match="leave_out=True"):
        linksim.import_model(tmp_path / "cut.s2k")
