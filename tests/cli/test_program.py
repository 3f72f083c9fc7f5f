"""The program as a real process, and what it does before and after any command."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import linksim
from linksim.cli import app
from linksim.model import loading


def python(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(Path(linksim.__file__).parents[1])}
    return subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)


def test_a_process_runs_saves_and_draws(tmp_path):
    done = python(tmp_path, "-m", "linksim", "run", "single-link", "--record", "RSN1111", "--json")
    assert done.returncode == 0, done.stderr
    (run,) = json.loads(done.stdout)["runs"]
    assert linksim.open_result(tmp_path / run["file"]).attrs["status"] == "completed"
    assert list(tmp_path.glob("linksim-results/*.png"))


def test_a_process_answers_bad_input_with_one_message(tmp_path):
    done = python(tmp_path, "-m", "linksim", "modes", "absent.toml")
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)


def test_the_program_blocks_no_import(tmp_path):
    code = "import atexit, sys; from linksim.cli.app import program\n"
    code += "atexit.register(lambda: print([name for name, module in sys.modules.items() if module is None]))\n"
    assert python(tmp_path, "-c", f"{code}program()", "--version").stdout.splitlines()[-1] == "[]"


def test_the_parser_is_handed_the_arguments_so_that_it_expands_none_on_windows(monkeypatch):
    handed = {}
    monkeypatch.setattr(sys, "argv", ["linksim", "modes", "bina[1].toml"])
    monkeypatch.setattr(app, "build_app", lambda: handed.update)
    app.main()
    assert handed["args"] == ["modes", "bina[1].toml"]


def test_running_out_of_memory_is_one_message(cli, monkeypatch):
    monkeypatch.setattr(loading, "build_model", lambda *_: bytearray(2**60))
    outcome = cli("modes")
    assert (outcome.status, len(outcome.err.splitlines()), "memory" in outcome.err) == (2, 1, True)


def test_control_characters_in_a_title_become_spaces(cli, tmp_path):
    text = linksim.load_model("single-link").changed({"title": "TITLE"}).to_toml()
    (tmp_path / "a.toml").write_text(text.replace("TITLE", r"Ç\u0000b\u001bc"), encoding="utf-8")
    (run,) = cli("run", "a.toml", "--record", 1111, "--no-plots", "--json").json["runs"]
    assert linksim.open_result(run["file"]).attrs["title"] == "Ç b c"


def test_any_name_can_be_saved(tmp_path):
    result = linksim.modes("single-link").assign_attrs(model="a\0b", record="k\udcfdy").assign(note=("n", ["c\0d"]))
    saved = linksim.open_result(linksim.save_result(result, tmp_path / "a.h5"))
    assert (saved.attrs["model"], saved.attrs["record"], saved["note"].item()) == ("a b", "k y", "c d")


def test_a_nul_in_the_name_of_a_model_s_file_is_refused():
    with pytest.raises(linksim.InputError, match="no file can have this name"):
        linksim.run(linksim.load_model().changed({"site.DD-1": {"spectrum_file": "a\0b"}}))
