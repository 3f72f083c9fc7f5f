"""Batches: the time and memory of an IDA, one core against two, and memory over 10,000 runs.

python benchmarks/batches.py [ida] [cores] [memory] [collapse]
"""

import time
from pathlib import Path

import numpy as np
import psutil
from measuring import MB, command, report, run_parts

import linksim
from linksim.analysis.dynamic.options import RunOptions
from linksim.motions.library import shipped_suite
from linksim.motions.scaling import spectral_acceleration
from linksim.studies.batch.batch import Batch, Execution, open_batch
from linksim.studies.batch.runs import Run
from linksim.studies.ida.levels import default_max_sa, even_levels

MODEL = linksim.load_model("ebf8")
SUITE = shipped_suite("p695-far-field")


def ida(folder: Path) -> bool:
    command(folder, "ida", "--levels", "1")  # compiles, if need be
    answer, seconds, megabytes = command(folder, "ida", "--levels", "20")
    figures = f"{answer['run_count']} runs, {answer['steps']:,} steps, {seconds:.1f} s, {megabytes:.0f} MB"
    return report("linksim ida --levels 20, with plots", figures, "10 s, 1 GB", seconds < 10 and megabytes < 1024)


def cores(folder: Path) -> bool:
    seconds, rows = {1: np.inf, 2: np.inf}, set()
    for workers in (1, 2) * 7:
        execution = Execution(workers, file=folder / "cores.h5")
        with open_batch(MODEL, SUITE, RunOptions(), execution, {}) as batch:
            runs = ida_runs(batch, 20)
            started = time.perf_counter()
            outcomes = batch.run(runs)
            seconds[workers] = min(seconds[workers], time.perf_counter() - started)
        execution.drop_journal()
        rows.add(outcomes.rows.tobytes())
    assert len(rows) == 1, "one core and two disagree"
    gain, per_step = seconds[1] / seconds[2], 1e6 * seconds[1] / outcomes.rows["steps"].sum()
    figures = f"{seconds[1]:.2f} s on one core ({per_step:.2f} µs a step), {seconds[2]:.2f} s on two: {gain:.2f} x"
    return report("Its runs alone, journalled, best of 7", figures, "1.7 x", gain >= 1.7)


def memory(folder: Path) -> bool:
    samples: list[tuple[int, float]] = []

    def sample(done: int, total: int) -> None:
        samples.append((done, psutil.Process().memory_info().rss / MB))

    with open_batch(MODEL, SUITE, RunOptions(), Execution(file=folder / "memory.h5", progress=sample), {}) as batch:
        runs = ida_runs(batch, 455)
        outcomes = batch.run(runs)
    early = next(megabytes for done, megabytes in samples if done >= 1000)
    peak = max(megabytes for done, megabytes in samples if done >= 1000)
    figures = (
        f"{early:.0f} MB after 1,000, at most {peak:.0f} MB later; the results take {outcomes.rows.nbytes / MB:.0f} MB"
    )
    return report(f"Memory over {len(runs):,} runs", figures, "under 10 % growth", peak < 1.1 * early)


def collapse(folder: Path) -> bool:
    hinges = {"hinges.columns": "bases", "hinges.braces": "buckling"}
    softening = MODEL.changed({"links.law": "tested", **hinges})
    (folder / "softening.toml").write_text(softening.to_toml(), encoding="utf-8")
    answer, seconds, megabytes = command(folder, "ida", "softening.toml", "--adaptive")
    unanswered = answer["status_counts"]["not-converged"] + answer["status_counts"]["failed"]
    capacities = linksim.open_result(folder / answer["file"])["capacity_upper"].sel(limit_state="collapse")
    found = int(np.isfinite(capacities).sum())
    figures = (
        f"{answer['run_count']} runs, {unanswered} unconverged, collapse under {found} of {len(SUITE)} pairs, "
        f"{seconds:.1f} s, {megabytes:.0f} MB"
    )
    met = seconds < 60 and unanswered < 0.01 * answer["run_count"] and found == len(SUITE)
    return report("linksim ida --adaptive, with strength loss and column hinges", figures, "60 s, 1 %", met)


def ida_runs(batch: Batch, count: int) -> list[Run]:
    period = batch.dynamics().period
    levels = even_levels(count, default_max_sa(MODEL, period))
    unscaled = [spectral_acceleration(motion, period) for motion in SUITE]
    return [Run(index, level / own) for index, own in enumerate(unscaled) for level in levels]


if __name__ == "__main__":
    run_parts(ida, cores, memory, collapse)
