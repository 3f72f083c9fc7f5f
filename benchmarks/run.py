"""The main job: time-stepping in each link model, the whole command cold and warm, and `--help`.

python benchmarks/run.py [stepping] [whole_command] [help_text]
"""

import subprocess
import sys
import time
from pathlib import Path

from measuring import command, median_of_five, report, run_parts

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.model.tables.settings import LINK_MODELS, SHORT_LINK_MODELS
from linksim.motions.library import shipped_pair
from linksim.motions.motion import Motion


def stepping_seconds(dynamics: Dynamics, motion: Motion, scale: float, *, histories: bool = True) -> float:
    """The best of 15 runs, per step."""
    runs = [Integration(dynamics, motion, scale) for _ in range(15)]
    for run in runs:
        run.record() if histories else run.run()
    return min(run.seconds / run.steps for run in runs)


def stepping(folder: Path) -> bool:
    costs = {}
    for name in LINK_MODELS:
        dynamics = Dynamics(linksim.load_model().changed({"links.model": name}))
        costs[name] = 1e6 * stepping_seconds(dynamics, shipped_pair("RSN1158"), 1.985)
    four = [costs[name] for name in SHORT_LINK_MODELS]
    figures = ", ".join(f"{name} {cost:.2f}" for name, cost in costs.items())
    met = max(four) <= 2 and max(four) < 3 * min(four)
    return report("µs a step under Kocaeli at DD-1, keeping histories", figures, "2 µs, within 3 x", met)


def whole_command(folder: Path) -> bool:
    cache = {"NUMBA_CACHE_DIR": str(folder / "cache")}
    cold = command(folder, "run", "--no-plots", **cache)[1]
    _, warm, megabytes = median_of_five(folder, "run", "--no-plots", **cache)
    plotted = command(folder, "run", **cache)[1]
    figures = f"{cold:.1f} s cold, {warm:.1f} s and {megabytes:.0f} MB warm; {plotted:.1f} s with plots"
    return report("linksim run --no-plots", figures, "4 s, 500 MB", warm < 4 and megabytes < 500)


def help_text(folder: Path) -> bool:
    seconds = []
    for _ in range(5):
        started = time.perf_counter()
        subprocess.run([sys.executable, "-m", "linksim", "--help"], capture_output=True, check=True)
        seconds.append(time.perf_counter() - started)
    return report("linksim --help, median of 5", f"{sorted(seconds)[2]:.2f} s", "0.5 s", sorted(seconds)[2] < 0.5)


if __name__ == "__main__":
    run_parts(stepping, whole_command, help_text)
