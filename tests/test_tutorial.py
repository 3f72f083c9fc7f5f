"""The office tutorial shows its own model file, and what linksim prints for it."""

import re
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[1] / "docs" / "tutorials"
MODEL = FOLDER / "office.toml"


def without_comments(text):
    return re.sub(r" *#.*", "", text)


@pytest.mark.parametrize(("page", "language"), [("office.md", "en"), ("office-tr.md", "tr")])
def test_the_page_quotes_the_model_and_its_failing_checks(cli, page, language):
    text = (FOLDER / page).read_text(encoding="utf-8")
    model = without_comments(MODEL.read_text(encoding="utf-8"))
    pieces = re.findall(r"^```toml\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    assert pieces
    assert [piece for piece in pieces if without_comments(piece) not in model] == []

    printed = " ".join(cli("check", MODEL, "--lang", language, "--no-plots").out.split())
    quoted = re.findall(r"^(?:BKS| 1\.\d{3} ).*", text, re.MULTILINE)
    assert len(quoted) > 1
    assert [line for line in quoted if " ".join(line.split()) not in printed] == []
