"""Prints the newest supported Python that PATH or pyenv has, then the oldest if that is another."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = (Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8")
LOWEST = tuple(map(int, re.search(r'requires-python = ">=(\d+)\.(\d+)', PROJECT).groups()))
# A released CPython that can make an environment.
QUESTION = """
import ensurepip, sys, venv
assert (sys.implementation.name, sys.version_info.releaselevel) == ("cpython", "final")
assert "t" not in getattr(sys, "abiflags", "")
print(*sys.version_info[:2], sys.executable)
"""


def answer(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def candidates() -> list[Path]:
    root = answer("pyenv", "root") if shutil.which("pyenv") else os.environ.get("PYENV_ROOT", Path.home() / ".pyenv")
    folders = [*map(Path, os.get_exec_path()), *Path(root).glob("versions/*/bin")]
    files = [file for folder in folders for file in folder.glob("python3*")]
    return [file for file in files if re.fullmatch(r"python3(\.\d+)?", file.name) and os.access(file, os.X_OK)]


found = {}
for candidate in candidates():
    if said := answer(str(candidate), "-c", QUESTION):
        *version, executable = said.split(maxsplit=2)
        found.setdefault(tuple(map(int, version)), executable)
supported = [version for version in found if version >= LOWEST]
if not supported:
    sys.exit(f"No Python {LOWEST[0]}.{LOWEST[1]} or later was found.")
print(*dict.fromkeys([found[max(supported)], found[min(supported)]]), sep="\n")
