"""Two processes share a list of jobs, and the first makes good whatever the second leaves."""

import multiprocessing
import os
import subprocess
import sys

import pytest
from process_jobs import NAMES, jobs

from linksim.views.shared import second_process


@pytest.fixture
def second(monkeypatch):
    monkeypatch.setattr(second_process, "usable_cores", lambda: 2)
    with second_process.allowed():
        second_process.start("os:getpid")
        (process,) = (each for each in multiprocessing.active_children() if each.daemon)
        yield process
    process.join(60)
    assert not process.is_alive()


def test_the_second_process_takes_a_share_of_each_list(second, tmp_path):
    for mark in ("first", "next"):
        done = second_process.share(jobs, tmp_path / mark)
        assert list(done) == NAMES
        assert second.pid in done.values()


@pytest.mark.parametrize("trouble", ["dies", "raises", "warns"])
def test_the_first_process_does_what_the_second_could_not(second, tmp_path, trouble):
    for mark in ("mark", "mark"):
        assert second_process.share(jobs, tmp_path / mark, trouble) == dict.fromkeys(NAMES, os.getpid())


def test_a_script_or_notebook_starts_no_process(tmp_path):
    before = multiprocessing.active_children()
    second_process.start("os:getpid")
    assert second_process.share(jobs, tmp_path) == dict.fromkeys(NAMES, os.getpid())
    assert multiprocessing.active_children() == before


def test_the_preparation_compiles_the_very_kernels_that_a_run_calls(tmp_path):
    script = (
        "import linksim\n"
        "from linksim.api.shared.meanwhile import _compile_for_recovery, prepare_for_run\n"
        "from linksim.kernels import envelope, fatigue\n"
        "prepare_for_run(), _compile_for_recovery(), linksim.run()\n"
        "print([len(k._compiled.overloads) for k in (envelope.widen_envelopes, fatigue._count_all)])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=tmp_path)
    assert done.stdout.strip() == "[1, 1]", done.stderr
