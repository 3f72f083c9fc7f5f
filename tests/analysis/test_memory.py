import threading
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

import linksim
from linksim.analysis.dynamic import footprint, integration
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.dynamic.time_history import memory_needed, run_time_history
from linksim.analysis.elastic import factorisation
from linksim.api.shared.motions import as_motion
from linksim.common import memory

on_linux = pytest.mark.skipif(not psutil.LINUX, reason="these limits are Linux's")


def peak_bytes(work):
    work()  # what is loaded or compiled once is not the work's
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("changes", "substeps"), [({}, 1), ({}, 8), ({"damping.form": "initial"}, 2), ({"hinges.columns": "bases"}, 1)]
)
def test_the_estimate_of_a_run_covers_its_peak_and_is_under_twice_it(tmp_path, changes, substeps):
    dynamics, motion = Dynamics(linksim.load_model().changed(changes), RunOptions(substeps=substeps)), as_motion(1111)
    peak = peak_bytes(lambda: linksim.save_result(run_time_history(dynamics, motion, 2.0), tmp_path / "a.h5"))
    assert peak <= memory_needed(integration.Integration(dynamics, motion, 2.0)) <= 2 * peak


def test_the_estimate_of_condensing_covers_its_peak_and_is_under_twice_it():
    model = linksim.load_model().changed({"hinges.columns": "all"})
    peak = peak_bytes(lambda: Dynamics(model))
    assert peak <= footprint.condensing_bytes(Dynamics(model).loaded.assembly, 24) <= 2 * peak


@pytest.fixture
def no_stepping(monkeypatch):
    monkeypatch.setattr(integration.Integration, "record", lambda self: pytest.fail("the work has started"))


@pytest.mark.parametrize("command", ["run", "compare", "verify", "assess", "size"])
def test_a_run_that_would_not_fit_is_refused_before_any_is_made(cli, monkeypatch, no_stepping, command):
    monkeypatch.setattr(memory, "free_memory", lambda: 0.2e9)
    outcome = cli(command, "--substeps", 20)
    assert (outcome.status, "GB of memory, and 0.20 GB is free" in outcome.err) == (2, True)


@pytest.mark.parametrize("study", [linksim.run, linksim.pushover, linksim.ida])
def test_a_model_that_would_not_fit_is_refused_in_python_too(monkeypatch, study):
    monkeypatch.setattr(memory, "free_memory", lambda: 0.06e9)
    with pytest.raises(linksim.InputError, match="preparing the model needs about"):
        study(linksim.load_model().changed({"hinges.columns": "all"}))


def test_an_assessment_past_the_limit_on_histories_makes_no_run(cli, no_stepping):
    outcome = cli("assess", "--substeps", 50)
    assert (outcome.status, "steps are over the limit" in outcome.err) == (2, True)


def test_a_factorisation_without_memory_is_not_taken_for_an_unstable_frame(cli, monkeypatch):
    def no_room(*matrix, **options):
        raise RuntimeError("SUPERLU_MALLOC fails for buf in intCalloc()")

    monkeypatch.setattr(factorisation, "splu", no_room)
    assert "the memory ran out" in cli("modes").err


def test_a_batch_with_one_run_too_long_is_refused_whole(monkeypatch):
    monkeypatch.setattr(integration, "MAX_STEPS", 10_000)
    with pytest.raises(linksim.InputError, match=r"RSN1244.* steps are over the limit"):
        linksim.ida("single-link", ["RSN1111", "RSN1244"], levels=1)


@pytest.mark.parametrize(("free", "together"), [(1.5e9, 1), (2.5e9, 2)])
def test_threads_wait_for_room(monkeypatch, free, together):
    monkeypatch.setattr(memory, "free_memory", lambda: free)
    inside, counts, meeting = [], [], threading.Barrier(together)

    def work(number):
        with memory.reserved_memory(1e9, "a run", "do less"):
            inside.append(number)
            meeting.wait(30)
            time.sleep(0.01)
            counts.append(len(inside))
            inside.remove(number)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert max(counts) == together


@on_linux
def test_the_limit_of_the_shell_counts(monkeypatch):
    limit = psutil.Process().memory_info().vms + 10**8
    monkeypatch.setattr(psutil.Process, "rlimit", lambda self, kind: (limit if kind == psutil.RLIMIT_AS else -1, -1))
    assert memory.free_memory() == pytest.approx(1e8, rel=0.1)


@on_linux
@pytest.mark.parametrize(
    ("line", "file"), [("0::/job/step", "job/memory.max"), ("4:memory:/job", "memory/job/memory.limit_in_bytes")]
)
def test_the_limit_of_a_container_counts(tmp_path, monkeypatch, line, file):
    (tmp_path / "own").write_text(f"1:cpu:/\n{line}\n")
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text(f"{psutil.Process().memory_info().rss + 10**8}\n")
    (tmp_path / "memory.max").write_text("max\n")
    monkeypatch.setattr(memory, "_CONTROL_GROUPS", tmp_path)
    monkeypatch.setattr(memory, "_OWN_GROUPS", tmp_path / "own")
    assert memory.free_memory() == pytest.approx(1e8, rel=0.1)
