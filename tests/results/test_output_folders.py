import errno
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

import linksim
from linksim.common import files, staging

SITE = "--ss 1.2 --s1 0.3 --soil ZC"
LINK = "--length 0.8 --fy 355"


@pytest.fixture
def locked(tmp_path, monkeypatch):
    """Root ignores permissions, so the refusal is staged."""
    folder, open_path = tmp_path / "locked", Path.open
    folder.mkdir()

    def guarded(path, mode="r", *more, **named):
        if path.parent == folder and "r" not in mode:
            raise PermissionError(errno.EACCES, "Permission denied")
        return open_path(path, mode, *more, **named)

    monkeypatch.setattr(Path, "open", guarded)
    return folder


@pytest.mark.parametrize(
    "command",
    [
        *["run", "assess", "compare", "size", "check", "pushover", "show", "verify", "export opensees", "ida"],
        *["sweep --vary hardening=0,0.02", "record RSN1111", "plot modes.h5", f"link HEB200 {LINK}"],
        *[f"spectrum {SITE}", f"select --period 1 {SITE}", f"calibrate loop.csv --section HEB200 {LINK}"],
    ],
)
def test_a_locked_folder_is_found_before_the_work(cli, locked, command):
    linksim.save_result(linksim.modes("single-link"), "modes.h5")
    rows = [f"{0.001 * step},{10 * step}" for step in (*range(30), *range(30, -30, -1))]
    Path("loop.csv").write_text("\n".join(["rotation (rad),shear (kN)", *rows]), encoding="utf-8")
    outcome = cli(*command.split(), "--out", locked)
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.endswith(f"{locked}: no file can be written in this folder: Permission denied.\n")


@pytest.mark.parametrize("study", [linksim.assess, linksim.ida])
def test_python_finds_it_too(locked, study):
    with pytest.raises(linksim.InputError, match="no file can be written"):
        study(out=locked)


def hold_parts(monkeypatch, refusals):
    """As Windows does while a scanner has the file open."""
    left = iter(range(refusals))

    def held(rename):
        def attempt(path, target):
            if next(left, None) is not None:
                raise PermissionError(errno.EACCES, "It is being used by another process")
            return rename(path, target)

        return attempt

    monkeypatch.setattr(Path, "replace", held(Path.replace))
    monkeypatch.setattr(Path, "rename", held(Path.rename))
    monkeypatch.setattr(time, "sleep", lambda seconds: None)


@pytest.mark.parametrize("write", [files.write_new, files.write_over])
def test_a_scanner_is_waited_for(tmp_path, monkeypatch, write):
    hold_parts(monkeypatch, 5)
    write(tmp_path / "a.h5", "whole")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a.h5": "whole"}


def test_a_file_that_is_held_for_ever_leaves_no_empty_result(tmp_path, monkeypatch):
    hold_parts(monkeypatch, 1000)
    with pytest.raises(linksim.InputError, match="another process"):
        files.write_new(tmp_path / "a.h5", "whole")
    assert not list(tmp_path.iterdir())


def test_only_abandoned_parts_are_removed(tmp_path):
    code = "import os, pathlib, sys; from linksim.common.files import write_new\n"
    code += "os.fsync = lambda _: os._exit(9); write_new(pathlib.Path(sys.argv[1]), 'half')"
    subprocess.run([sys.executable, "-c", code, tmp_path / "a.h5"], check=False)
    assert len(list(tmp_path.glob(".*.part"))) == 1
    being_written, of_another_computer = staging.new_part(tmp_path), tmp_path / ".0123456789ab-00000000-999999.part"
    old, users_own = tmp_path / ".0123456789ab.part", tmp_path / ".notes.part"
    for path in (being_written, of_another_computer, old, users_own):
        path.touch()
    for path in (old, users_own):
        os.utime(path, (0, 0))
    files.make_folder(tmp_path)
    assert set(tmp_path.iterdir()) == {being_written, of_another_computer, users_own}
