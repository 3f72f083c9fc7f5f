"""Two processes share a list of jobs, and the first makes good whatever the second leaves."""

import multiprocessing
import os
import time
import warnings
from functools import partial

import pytest

from linksim.views.shared import second_process

NAMES = ["a", "b", "c"]


def job(mark, trouble):
    """Gives its process's number. The first process waits until the second has taken a job."""
    if multiprocessing.current_process().daemon:
        mark.touch()
        if trouble == "dies":
            os._exit(1)
        if trouble == "raises":
            raise ValueError
        if trouble == "warns":
            warnings.warn("a letter is missing from the font", stacklevel=1)
    deadline = time.monotonic() + 120
    while not mark.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    return os.getpid()


def jobs(mark, trouble=None):
    return dict.fromkeys(NAMES, partial(job, mark, trouble))


@pytest.fixture
def second(monkeypatch):
    monkeypatch.setattr(second_process, "usable_cores", lambda: 2)
    with second_process.allowed():
        second_process.start()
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
    second_process.start()
    assert second_process.share(jobs, tmp_path) == dict.fromkeys(NAMES, os.getpid())
    assert multiprocessing.active_children() == before
