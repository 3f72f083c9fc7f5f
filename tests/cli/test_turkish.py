"""With --lang tr, no summary, warning, figure or table holds a word that only the English phrases have."""

import itertools
import re
import string
import tomllib
from pathlib import Path

import numpy as np
import pytest
import typer
from exports import DATA
from frames import planar_frame, small_building, strong_part
from matplotlib.text import Text

from linksim.cli.app import build_app
from linksim.common.shipped import shipped_folder
from linksim.export import verification
from linksim.views.shared import figures
from linksim.views.shared.language import PHRASE_FOLDER
from linksim.views.shared.stored import title_retold

OWN = ("--x", "kayıt.txt", "--units", "g", "--dt", 0.01)
SITE = ("--ss", 1.2, "--s1", 0.3, "--soil", "ZC")
LINK = ("--length", 1, "--fy", 235)
# What the user types stays as it is: flags, commands, files, model keys and the link models' names.
TYPED = re.compile(
    r"--[\w-]+( [a-z]+)?|linksim [a-z]+|`.*?`|\S*[a-z][/\\._=*]\S*[a-z]\S*|\b(shear|moment)-[a-z]*|\w* = \S+"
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
def turkish(cli, monkeypatch, tmp_path):
    """Runs a command, and gives all that it printed and wrote on figures."""
    for name, model in (("düzlem", planar_frame()), ("bina", small_building())):
        changed = model.changed({"title": "Şişli", "site.DD-2": {"ss": 1.2, "s1": 0.3}})
        Path(f"{name}.toml").write_text(changed.to_toml(), encoding="utf-8")
    np.savetxt("kayıt.txt", strong_part().acceleration_g[:, 0])
    places = [(29.05 + 0.1 * i, 40.05 + 0.1 * j) for i in range(7) for j in range(7)]
    hazard = ",".join(["LON", "LAT", *(f"{name}-DD{level}" for name in ("Ss", "S1") for level in "1234")])
    rows = [[*place, 2, 1, 0.4, 0.3, 0.5, 0.3, 0.1, 0.08] for place in places]
    np.savetxt("harita.csv", rows, "%g", ",", header=hazard, comments="")
    monkeypatch.setenv("LINKSIM_DATA_DIR", str(tmp_path))  # `site` remembers its grid
    turns = [(0, 0), (0.003, 250), (0.03, 260), (0.024, -240), (-0.03, -260), (-0.024, 240), (0.03, 260)]
    loop = np.concatenate([np.linspace(*ends, 12, endpoint=False) for ends in itertools.pairwise(turns)])
    np.savetxt("çevrim.csv", loop, "%g", ",", header="rotation (rad),shear (kN)", comments="")
    peer = {"status": "completed", "steps": 9, "seconds": 1, "peak_roof_displacement": {"x": 0.1, "y": 0}}
    peer |= {name: {"X-1": 0.1, "X-2": 0.1} for name in ("peak_plastic_rotation", "peak_link_shear")}
    monkeypatch.setattr(verification, "require_opensees", lambda: None)
    monkeypatch.setattr(verification, "run_script", lambda script: peer)
    texts = []

    def note_texts(figure, file_format):
        texts.extend(text.get_text() for text in figure.findobj(Text))
        return b""

    monkeypatch.setattr(figures, "render", note_texts)

    def run(*arguments):
        outcome = cli(*arguments, "--lang", "tr")
        assert outcome.status == 0, outcome.err
        return TYPED.sub(" ", " ".join([*outcome.out.split(), outcome.err, *texts]))

    return run


@pytest.mark.parametrize(
    "arguments",
    [
        ("run", "düzlem.toml", *OWN, "--scale", 5, "--collapse-drift", 0.01),
        ("run", "bina.toml", *OWN, "--y", "kayıt.txt", "--free-vibration", 1, "--all"),
        ("assess", "düzlem.toml", "--all"),
        ("check", "düzlem.toml", "--no-plots"),
        ("stability", "düzlem.toml"),
        ("report", "düzlem.toml", "--count", 2, "--no-plots"),
        ("pushover", "düzlem.toml", "--all"),
        ("compare", "düzlem.toml", *OWN, "--all"),
        ("ida", "düzlem.toml", "--levels", 3, "--workers", 1, "--all"),
        ("sweep", "düzlem.toml", *OWN, "--vary", "hardening=0,0.02", "--vary", "link-length=0.6,0.8", "--workers", 1),
        ("size", "düzlem.toml", "--count", 2),
        ("design", "düzlem.toml", "--count", 2),
        ("show", "bina.toml"),
        ("modes", "bina.toml"),
        ("link", "HEB240", *LINK, "--amplitudes", 0.02),
        ("record", "kayıt.txt", *OWN[2:]),
        ("spectrum", *SITE),
        ("select", *SITE, "--period", 1, "--count", 3),
        ("new", "--from", "ebf8"),
        ("records", "--magnitude", "7.5,"),  # the names of stations stay English, and these have no such word
        ("import", DATA / "ebf.e2k"),
        ("site", 40.3, 29.4, "--grid", "harita.csv"),
        ("calibrate", "çevrim.csv", "--section", "HEB200", *LINK, "--law", "bilinear"),
        ("verify", "düzlem.toml", *OWN),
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


def test_warnings_and_the_label_of_an_error_are_turkish_for_that_command_alone(turkish, cli, english):
    changes = {"bays.*.link_length_m": 1.6, "damping.periods_s": [5, 4]}
    Path("uzun.toml").write_text(planar_frame().changed(changes).to_toml(), encoding="utf-8")
    arguments = ("run", "uzun.toml", "--record", "RSN1111", "--no-plots", "--json")
    told = cli(*arguments, "--lang", "tr").err
    assert all(words in told for words in ("Uyarı: ", "bağ kirişi kısa değil", "modun sönümü", "düzlemsel"))
    assert words_in(TYPED.sub(" ", told)) & english == set()
    assert "Warning: Link 'X-1' is not short" in cli(*arguments).err
    assert cli("modes", "yok.toml", "--lang", "tr").err.startswith("Hata: ")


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


def test_the_title_of_a_shipped_model_is_retold_and_no_other(turkish):
    titles = [tomllib.loads(file.read_text("utf-8"))["title"] for file in shipped_folder("models").glob("*.toml")]
    assert [title for title in titles if title_retold(title, "tr") == title] == []
    assert [title_retold(title, "tr") for title in ("column-A", "Storey", "{x}")] == ["column-A", "Storey", "{x}"]
    said = turkish("pushover", "single-link")
    assert (said.count("Tek bir HEM280"), "A single" in said) == (2, False)
