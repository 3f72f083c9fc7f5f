"""Warnings are made in English, and known in Turkish by their wording."""

import ast
import re
import tomllib
from pathlib import Path

import pytest

import linksim
from linksim.views.shared.language import PHRASE_FOLDER, load_phrases
from linksim.views.shared.stored import notice_retold


def bare(wording):
    """With its fields unnamed, and without those at its ends."""
    return re.sub(r"^(\{\}:? ?)+|( ?\{\})+$", "", re.sub(r"\{[^{}]*\}|%[sd]\b", "{}", wording).strip())


def wording_of(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(map(wording_of, node.values))
    if isinstance(node, ast.FormattedValue):
        return "{}%" if node.format_spec and wording_of(node.format_spec).endswith("%") else "{}"
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


@pytest.fixture(scope="module")
def source_nodes():
    files = Path(linksim.__file__).parent.rglob("*.py")
    return [node for file in files for node in ast.walk(ast.parse(file.read_text("utf-8")))]


@pytest.fixture(scope="module")
def translated():
    return {bare(texts["en"]) for texts in tomllib.loads((PHRASE_FOLDER / "notices.toml").read_text("utf-8")).values()}


def test_every_phrase_is_worded_as_the_code_has_it(source_nodes, translated):
    written = [node for node in source_nodes if isinstance(node, ast.JoinedStr | ast.Constant)]
    assert translated - {bare(wording_of(node)) for node in written} == set()


def test_every_warning_has_a_phrase(source_nodes, translated):
    calls = [node for node in source_nodes if isinstance(node, ast.Call) and node.args]
    said = {bare(wording_of(call.args[0])) for call in calls if ast.unparse(call.func) in ("warn", "_log.info")}
    assert len(said) > 50
    assert said - translated == set()


@pytest.mark.parametrize(
    ("english", "turkish"),
    [
        (
            "beam × 2: the time step is too coarse. A run with a finer one ends differently. Use --substeps 4.",
            "beam × 2: zaman adımı çok büyük. Daha küçük adımlı analiz başka türlü sonlanıyor. --substeps 4 kullanın.",
        ),
        (
            r"C:\a {b}.toml: node 'link' has a support, so its mass of 2 t takes no part. The same holds for 3 more.",
            r"C:\a {b}.toml: 'link' düğüm noktası mesnetli olduğundan 2 t'luk kütlesi hesaba katılmaz. 3 tanesi daha "
            "aynı durumda.",
        ),
        ("Something that no phrase has: it stays.", "Something that no phrase has: it stays."),
    ],
)
def test_a_warning_is_retold_around_the_user_s_own_text(english, turkish):
    assert notice_retold(english, load_phrases("tr")) == turkish
    assert notice_retold(english, load_phrases("en")) == english


def test_all_that_an_import_left_out_is_retold():
    def left_out(language):
        say = load_phrases(language, "left_out")
        return " ".join(say(f"left-{key}", names="P1") for key in ("walls", "cables", "slab-bending"))

    told = notice_retold(f"a.toml: this model is not the whole structure. {left_out('en')}", load_phrases("tr"))
    assert told == f"a.toml: bu model yapının tamamı değil. {left_out('tr')}"
