"""This tree beside the release, commit 4f62960, on `ebf8`. They take turns, so both meet the same machine.

python benchmarks/against_release.py [first_run] [plotted] [unplotted] [calls]

It needs git and the project's history.
"""

import functools
import io
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

from measuring import report, run_parts

RELEASE = "4f62960"
HERE = Path(__file__).resolve().parent
NO_SLOWER = 0.97  # two timings of the same code differ by this much

Measure = TypeVar("Measure")


class Tree(NamedTuple):
    source: Path
    caches: Path  # of the compiled solver, and of matplotlib's fonts

    def python(self, *arguments: str) -> bytes:
        environment = os.environ | {
            "PYTHONPATH": str(self.source),
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPYCACHEPREFIX": str(self.caches.parent / "bytecode"),
            "NUMBA_CACHE_DIR": str(self.caches / "numba"),
            "MPLCONFIGDIR": str(self.caches / "matplotlib"),
            "OPENBLAS_NUM_THREADS": "1",
        }
        with tempfile.TemporaryDirectory() as folder:
            done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode(errors="replace")
        return done.stdout

    def seconds(self, *flags: str) -> float:
        started = time.perf_counter()
        self.python("-m", "linksim", "run", *flags)
        return time.perf_counter() - started


@functools.cache
def installed(folder: Path) -> tuple[Tree, Tree]:
    """The release and this tree. As after pip, Python's bytecode is ready and nothing else is."""
    archive = subprocess.run(["git", "archive", "--format=zip", RELEASE], cwd=HERE.parent, capture_output=True)
    assert archive.returncode == 0, archive.stderr.decode(errors="replace")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder / "release")
    old, new = Tree(folder / "release", folder / "old"), Tree(HERE.parent, folder / "new")
    old.python("-m", "compileall", "-q", str(old.source / "linksim"), str(new.source / "linksim"))
    Tree(new.source, folder / "trial").seconds()  # for the libraries' bytecode
    return old, new


@functools.cache
def warm(folder: Path) -> tuple[Tree, Tree]:
    for tree in installed(folder):
        tree.seconds()
    return installed(folder)


def in_turn(folder: Path, measure: Callable[[Tree], Measure], rounds: int) -> list[tuple[Measure, ...]]:
    """The release's measures, then this tree's."""
    return list(zip(*([measure(tree) for tree in warm(folder)] for _ in range(rounds)), strict=True))


def compare(name: str, old: float, new: float, unit: str, target: float) -> bool:
    per_second = {"s": 1, "ms": 1e3, "µs": 1e6}[unit]
    figures = f"{old * per_second:.3g} then, {new * per_second:.3g} {unit} now: {old / new:.2f} times as fast"
    return report(name, figures, "no slower" if target == NO_SLOWER else f"{target:g} times", old / new >= target)


def first_run(folder: Path) -> bool:
    def cold_seconds(tree: Tree) -> float:
        return Tree(tree.source, Path(tempfile.mkdtemp(dir=folder))).seconds()

    old, new = map(statistics.median, in_turn(folder, cold_seconds, 3))
    return compare("The first `linksim run` after installing, median of 3", old, new, "s", 1.5)


def plotted(folder: Path) -> bool:
    old, new = map(statistics.median, in_turn(folder, Tree.seconds, 9))
    return compare("`linksim run` with its plots, median of 9", old, new, "s", 2)


def unplotted(folder: Path) -> bool:
    old, new = map(statistics.median, in_turn(folder, lambda tree: tree.seconds("--no-plots"), 9))
    return compare("`linksim run --no-plots`, median of 9", old, new, "s", NO_SLOWER)


def calls(folder: Path) -> bool:
    timings = in_turn(folder, lambda tree: json.loads(tree.python(str(HERE / "timed_calls.py"))), 5)
    met = []
    for key, name, unit, target in (
        ("run", "`linksim.run` of a changed model", "ms", 2),
        ("change_and_run", "The same, with making the change", "ms", NO_SLOWER),
        ("hinged_step", "A step with hinges in all columns", "µs", 3),
        ("plain_step", "A step with bilinear links alone", "µs", NO_SLOWER),
    ):
        old, new = (min(each[key] for each in rounds) for rounds in timings)
        met.append(compare(name, old, new, unit, target))
    return all(met)


if __name__ == "__main__":
    run_parts(first_run, plotted, unplotted, calls)
