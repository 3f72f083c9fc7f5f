"""A summary fits about one screen, hides nothing alarming, and gives the rest with --all."""

import pytest
from rich.console import Console

import linksim
from linksim.studies.demands import twin_links
from linksim.views.shared.tables import table

SCREEN = 42


def rows_on_screen(outcome):
    return sum(max(-(-len(line.rstrip()) // 80), 1) for line in outcome.out.splitlines())


@pytest.mark.parametrize(
    ("arguments", "alarms"),
    [
        (("run",), ("YA-2, YD-2", "OVER", "14 of 32", "columns WOULD HAVE YIELDED")),
        (("pushover",), ("would have yielded", "overstates the strength", "NOT MET")),
        (("compare", "ebf8"), ("reach yield or buckling",)),
        (("show",), ("32 links",)),
    ],
    ids=["run", "pushover", "compare", "show"],
)
def test_the_summary_fits_and_keeps_its_alarms(cli, arguments, alarms):
    short, whole = cli(*arguments, "--no-plots"), cli(*arguments, "--no-plots", "--all")
    assert rows_on_screen(short) <= SCREEN
    assert rows_on_screen(short) < rows_on_screen(whole)
    assert [alarm for alarm in alarms if alarm not in " ".join(short.out.split())] == []


@pytest.mark.parametrize("language", ["en", "tr"])
@pytest.mark.parametrize(
    ("arguments", "count"),
    [(("records",), 50), (("select", "--ss", 1.2, "--s1", 0.33, "--soil", "ZC", "--period", 1, "--no-plots"), 11)],
    ids=["records", "select"],
)
def test_a_list_of_records_fits_80_columns(cli, monkeypatch, arguments, count, language):
    monkeypatch.setattr(Console, "is_terminal", True)
    monkeypatch.setenv("COLUMNS", "80")
    lines = cli(*arguments, "--lang", language).out.splitlines()
    rows = [number for number, line in enumerate(lines) if line.startswith(" RSN")]
    assert len(rows) == count
    assert rows[-1] - rows[0] < count + 3  # three pairs have an earthquake whose year goes on a second line
    assert "Vs30" in cli(*arguments, "--all").out


def test_a_table_that_leaves_bays_out_says_so(cli):
    """The four bays of ebf3 all differ, and two records share four rows."""
    assert "(the worst 2)" in cli("run", "ebf3", "--no-plots").out
    assert "(the worst" not in cli("run", "ebf3", "--record", "RSN1111", "--no-plots").out


def test_stability_merges_twin_columns_and_gives_each_method_s_largest_ratio(cli):
    methods = cli("stability", "--json").json["methods"]
    largest = " ".join(f"{max(column['ratio'] for column in each['columns'].values()):.3f}" for each in methods)
    words = " ".join(cli("stability").out.split())
    assert f"largest ratio {largest}" in words
    assert words.count("and 3 alike") == 3  # the plan is symmetric about both axes


def test_a_table_closes_up_before_it_wraps():
    console = Console(width=30)
    with console.capture() as printed:
        console.print(table("", ["a", "b", "c"], [["one two", "three four", "fivesix"]]))
    assert "one two  three four  fivesix" in printed.get()


def test_twins_are_merged_only_while_their_numbers_agree():
    result = linksim.run("ebf8", "RSN1111").sel(link=["X1-2", "X1-3", "X4-2", "X4-3"])
    assert twin_links(result) == [[0, 2], [1, 3]]
    result["peak_plastic_rotation"][2] *= 1.001
    assert twin_links(result) == [[0], [1, 3], [2]]
