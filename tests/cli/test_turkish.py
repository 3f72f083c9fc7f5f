"""With --lang tr, no summary, figure or table holds a word that only the English phrases have."""

import re
import string
import tomllib
from pathlib import Path

import numpy as np
import pytest
import typer
from frames import planar_frame, small_building, strong_part
from matplotlib.text import Text

from linksim.cli.app import build_app
from linksim.views.shared import figures
from linksim.views.shared.language import PHRASE_FOLDER

OWN = ("--x", "kayıt.txt", "--units", "g", "--dt", 0.01)
SITE = ("--ss", 1.2, "--s1", 0.3, "--soil", "ZC")
LINK = ("--length", 1, "--fy", 235)
# What the user types stays as it is: flags, commands, files, model keys and the link models' names.
TYPED = re.compile(
    r"--[\w-]+( [a-z]+)?|linksim [a-z]+|`.*?`|\S*[a-z][/\\._=*]\S*[a-z]\S*|\b(shear|moment)-[a-z]*|\w+ = \S+"
)


def words_in(text):
    return set(re.findall(r"[^\W\d_]{3,}", text.lower()))


def vocabulary(language):
    entries = [
        texts for file in PHRASE_FOLDER.glob("*.toml") for texts in tomllib.loads(file.read_text("utf-8")).values()
    ]
    literal = [part[0] for texts in entries for part in string.Formatter().parse(texts[language])]
    return words_in(TYPED.sub(" ", " ".join(literal)))


@pytest.fixture(scope="module")
def english():
    return vocabulary("en") - vocabulary("tr") - {"spring", "rpm"}


@pytest.fixture
def turkish(cli, monkeypatch):
    """Runs a command, and gives all that it printed and wrote on figures."""
    for name, model in (("düzlem", planar_frame()), ("bina", small_building())):
        changed = model.changed({"title": "Şişli", "site.DD-2": {"ss": 1.2, "s1": 0.3}})
        Path(f"{name}.toml").write_text(changed.to_toml(), encoding="utf-8")
    np.savetxt("kayıt.txt", strong_part().acceleration_g[:, 0])
    texts = []

    def note_texts(figure, file_format):
        texts.extend(text.get_text() for text in figure.findobj(Text))
        return b""

    monkeypatch.setattr(figures, "render", note_texts)

    def run(*arguments):
        outcome = cli(*arguments, "--lang", "tr")
        assert outcome.status == 0, outcome.err
        notices = [line for line in outcome.err.splitlines() if not line.startswith(("Warning", "Compiling"))]
        return TYPED.sub(" ", " ".join([*outcome.out.split(), *notices, *texts]))

    return run


@pytest.mark.parametrize(
    "arguments",
    [
        ("run", "düzlem.toml", *OWN, "--scale", 5, "--collapse-drift", 0.01),
        ("run", "bina.toml", *OWN, "--y", "kayıt.txt", "--free-vibration", 1, "--all"),
        ("assess", "düzlem.toml", "--all"),
        ("check", "düzlem.toml", "--no-plots"),
        ("stability", "düzlem.toml"),
        ("pushover", "düzlem.toml", "--all"),
        ("compare", "düzlem.toml", *OWN, "--all"),
        ("ida", "düzlem.toml", "--levels", 3, "--workers", 1, "--all"),
        ("sweep", "düzlem.toml", *OWN, "--vary", "hardening=0,0.02", "--vary", "link-length=0.6,0.8", "--workers", 1),
        ("size", "düzlem.toml", "--count", 2),
        ("design", "düzlem.toml", "--count", 2),
        ("show", "bina.toml"),
        ("modes", "bina.toml"),
        ("link", "HEB200", *LINK, "--amplitudes", 0.02),
        ("record", "kayıt.txt", *OWN[2:]),
        ("spectrum", *SITE),
        ("select", *SITE, "--period", 1, "--count", 3),
        ("new", "--from", "ebf8"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_a_command_prints_and_draws_no_english(turkish, english, arguments):
    said = turkish(*arguments)
    assert re.search("[ıüğşçö]", said)
    assert words_in(said) & english == set()


def test_a_stored_result_is_drawn_and_tabled_in_turkish(turkish, cli, english):
    file = cli("pushover", "düzlem.toml", "--no-plots", "--json").json["file"]
    turkish("export", "csv", file, "--out", "tablolar")
    tables = [path for path in Path("tablolar").rglob("*.csv") if path.stem != "Özet"]
    cells = " ".join(path.read_text("utf-8-sig").replace(";", " ") for path in tables)
    assert words_in(turkish("plot", file) + TYPED.sub(" ", cells)) & english == set()


def test_the_search_finds_english(cli, english):
    assert {"with", "period"} <= words_in(cli("modes", "single-link").out) & english


def test_every_command_takes_the_flag_and_refuses_another_language(cli):
    def commands(group):
        for command in group.commands.values():
            yield from commands(command) if hasattr(command, "commands") else [command]

    everyone = commands(typer.main.get_command(build_app()))
    assert [each.name for each in everyone if not any("--lang" in flag.opts for flag in each.params)] == []
    refused = cli("modes", "--lang", "de")
    assert (refused.status, "no language 'de'" in refused.err) == (2, True)
