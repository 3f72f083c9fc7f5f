"""What every report shares: phrases, escaping and CSV."""

import csv
import string
import tomllib

import numpy as np
import pytest

from linksim import InputError
from linksim.export.tables import write_csv
from linksim.views.shared.language import PHRASE_FOLDER, load_phrases
from linksim.views.shared.report import render_report
from linksim.views.shared.tables import Column, Table, alarm, table


@pytest.mark.parametrize("path", sorted(PHRASE_FOLDER.glob("*.toml")), ids=lambda path: path.stem)
def test_every_phrase_has_both_languages_with_the_same_fields(path):
    for key, texts in tomllib.loads(path.read_text(encoding="utf-8")).items():
        assert set(texts) == {"en", "tr"}, key
        english, turkish = ({part[1:3] for part in string.Formatter().parse(t) if part[1]} for t in texts.values())
        assert english == turkish, key


def test_an_unknown_language_names_the_flag_and_the_choices():
    with pytest.raises(InputError, match=r"lang.*'de'.*en.*tr"):
        load_phrases("de")


def test_a_page_declares_its_language_and_loads_nothing():
    page = render_report("base.html", load_phrases("TR"))
    assert '<html lang="tr">' in page
    assert "mühendise" in page
    assert not any(word in page for word in ("<script", "<link", "http:", "https:", "url("))


def test_a_table_rounds_what_it_shows_and_keeps_what_it_stores():
    by_rows = table("T", ["Name", "Value"], [["[b]x", 1234.56], [alarm("y"), 0.123456], ["z", None]])
    assert by_rows.rows == [("[b]x", 1234.56), ("y", 0.123456), ("z", None)]
    assert [[cell.text for cell in row] for row in by_rows.cells] == [["[b]x", "1235"], ["y", "0.1235"], ["z", "-"]]
    assert [row[0].is_over for row in by_rows.cells] == [False, True, False]
    assert [row[0].text for row in Table([Column("v", [-0.001, np.nan], 2)]).cells] == ["0.00", "-"]


def test_csv_keeps_text_as_text_and_numbers_as_numbers(tmp_path):
    rows = [["=1+1", -0.5], [" @SUM(A1)", np.int64(-3)], ['İğne, "ş"', np.nan], ["-x", None]]
    path = write_csv(tmp_path / "t.csv", ["+name", "value"], rows)
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [
            ["'+name", "value"],
            ["'=1+1", "-0.5"],
            ["' @SUM(A1)", "-3"],
            ['İğne, "ş"', ""],
            ["'-x", ""],
        ]


def test_turkish_csv_has_semicolons_and_decimal_commas_and_replaces_nothing(tmp_path):
    first = write_csv(tmp_path / "t.csv", ["a", "b"], [["A.1", np.float32(1.25)]], "tr")
    second = write_csv(tmp_path / "t.csv", ["c"], [])
    assert first != second
    assert first.read_bytes() == b"\xef\xbb\xbfa;b\r\nA.1;1,25\r\n"
