"""What can go wrong only on Windows. Run it there, or through under_wine.sh.

python scripts/windows_faults.py LOCKED_FOLDER

LOCKED_FOLDER exists, and its permissions forbid writing.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from unittest import mock

import linksim

SMALL_RUN = ("run", "single-link", "--record", "RSN1111", "--no-plots")


def command(folder: Path, *arguments: str, cache: Path | None = None) -> subprocess.CompletedProcess:
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache or folder.parent / "cache"), "PYTHONIOENCODING": "utf-8"}
    words = [sys.executable, "-m", "linksim", *arguments]
    return subprocess.run(words, cwd=folder, env=environment, capture_output=True, encoding="utf-8", timeout=900)


def the_main_job_runs(folder: Path, locked: Path) -> None:
    done = command(folder, "run")
    assert done.returncode == 0, done.stderr
    assert len(list(folder.glob("linksim-results/*.h5"))) == 2
    again = command(folder, *SMALL_RUN)
    assert (again.returncode, "Compiling" in again.stderr) == (0, False), again.stderr


def a_name_with_brackets_is_no_pattern(folder: Path, locked: Path) -> None:
    for name, model in (("bina[1].toml", "single-link"), ("bina1.toml", "ebf3")):
        (folder / name).write_text(linksim.load_model(model).to_toml(), encoding="utf-8")
    named, meant = (json.loads(command(folder, "modes", m, "--json").stdout) for m in ("bina[1].toml", "single-link"))
    assert named["periods"] == meant["periods"]


def a_locked_cache_only_compiles(folder: Path, locked: Path) -> None:
    done = command(folder, "record", "RSN1111", "--no-plots", cache=locked)
    assert (done.returncode, "cannot be written" in done.stderr) == (0, True), done.stderr


def a_locked_output_folder_is_refused_first(folder: Path, locked: Path) -> None:
    done = command(folder, "assess", "--out", str(locked))
    assert (done.returncode, "no file can be written" in done.stderr) == (2, True), done.stderr


def a_scanner_loses_no_result(folder: Path, locked: Path) -> None:
    held = []

    def scan(descriptor: int) -> None:
        held.extend(part.open("rb") for part in folder.glob(".*.part"))
        threading.Timer(1, held[-1].close).start()

    result = linksim.modes("single-link")
    with mock.patch("os.fsync", scan):
        paths = [linksim.save_result(result, folder / "modes.h5") for _ in range(2)]
    assert len(held) == 2
    assert sorted(path.name for path in folder.iterdir()) == ["modes-2.h5", "modes.h5"]
    assert all(linksim.open_result(path).equals(result) for path in paths)


def the_part_of_a_killed_run_is_removed(folder: Path, locked: Path) -> None:
    code = "import linksim, os; os.fsync = lambda _: os._exit(9); linksim.save_result(linksim.modes('ebf3'), 'a.h5')"
    killed = subprocess.run([sys.executable, "-c", code], cwd=folder, capture_output=True)
    assert killed.returncode == 9, killed.stderr
    assert len(list(folder.glob(".*.part"))) == 1
    linksim.save_result(linksim.modes("ebf3"), folder / "a.h5")
    assert [path.name for path in folder.iterdir()] == ["a.h5"]


if __name__ == "__main__":
    assert os.name == "nt", "This needs a Python for Windows."
    scratch = Path(tempfile.mkdtemp(prefix="Bağ kirişi "))
    for trial in (
        a_scanner_loses_no_result,
        the_part_of_a_killed_run_is_removed,
        a_name_with_brackets_is_no_pattern,
        a_locked_cache_only_compiles,
        a_locked_output_folder_is_refused_first,
        the_main_job_runs,
    ):
        (scratch / trial.__name__).mkdir()
        trial(scratch / trial.__name__, Path(sys.argv[1]))
        print(f"ok: {trial.__name__.replace('_', ' ')}")
    shutil.rmtree(scratch)
