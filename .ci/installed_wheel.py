"""The main job as a stranger meets it: no extras, no display, a Turkish console and folder, a read-only package."""

import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

PACKAGE = Path(importlib.util.find_spec("linksim").origin).parent
ENVIRONMENT = {key: value for key, value in os.environ.items() if key != "DISPLAY"} | {"PYTHONIOENCODING": "cp1254"}


def without_root_s_rights() -> list[str]:
    """Root ignores file permissions unless it gives this right up."""
    prefix = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    works = shutil.which("setpriv") and subprocess.run([*prefix, "true"], capture_output=True).returncode == 0
    return prefix if works else []


def linksim(folder: Path, *arguments: str) -> subprocess.CompletedProcess:
    command = [*without_root_s_rights(), shutil.which("linksim"), *arguments]
    return subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, encoding="cp1254")


def check(folder: Path) -> None:
    first = linksim(folder, "run")
    assert first.returncode == 0, first.stderr
    assert "Compiling" in first.stderr
    assert all(word in first.stdout for word in ("RSN1158", "RSN1111", "YA-2, YD-2", "0.080", "GÖ"))
    results = folder / "linksim-results"
    assert (len(list(results.glob("*.h5"))), len(list(results.glob("*.png")))) == (2, 20)
    second = linksim(folder, "run", "--no-plots")
    assert (second.returncode, "Compiling" in second.stderr) == (0, False), second.stderr

    with subprocess.Popen([shutil.which("linksim"), "serve", "--no-browser"], stdout=subprocess.PIPE) as server:
        try:  # the page's files are in the wheel
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"import" in direct.open(f"{server.stdout.readline().decode().strip()}main.js").read()
        finally:
            server.terminate()

    site = ["--ss", "1.2", "--s1", "0.3", "--soil", "ZC", "--period", "1"]
    for extra, arguments in {
        "opensees": ["verify"],
        "cluster": ["ida", "--scheduler", "tcp://127.0.0.1:1"],
        "matching": ["select", *site, "--match"],
    }.items():
        refused = linksim(folder, *arguments)
        assert (refused.returncode, f'pip install ".[{extra}]"' in refused.stderr) == (2, True), refused.stderr


assert PACKAGE.is_relative_to(sys.prefix), "linksim must be installed from its wheel"
modes = {path: path.stat().st_mode for path in (PACKAGE, *PACKAGE.rglob("*"))}
with tempfile.TemporaryDirectory(prefix="Bağ kirişi İş ") as scratch:
    try:
        for path, mode in modes.items():
            path.chmod(mode & ~0o222)
        check(Path(scratch))
    finally:
        for path, mode in modes.items():
            path.chmod(mode)
print(f"The installed wheel runs the main job on Python {sys.version.split()[0]}.")
