"""A second process, which draws some of a command's figures while the first draws the others.

Only the `linksim` program allows it, so no script or notebook is ever started twice. It writes no result. Whatever it
fails to draw, or would warn of, is left to the first process.
"""

import gc
import multiprocessing
import pkgutil
import signal
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from linksim.common.cores import RARE_COLLECTION, usable_cores

Jobs = Mapping[str, Callable[[], bytes]]


class _Second:
    def __init__(self, preparation: str) -> None:
        context = multiprocessing.get_context("spawn")  # as on Windows; a fork is unsafe beside threads
        self.pipe, far_end = context.Pipe()
        self.turns = context.Value("i", 0)  # how many jobs have been taken
        self.process = context.Process(target=_serve, args=(preparation, far_end, self.turns), daemon=True)
        with far_end:
            self.process.start()


_allowed = False
_second: _Second | None = None


@contextmanager
def allowed() -> Iterator[None]:
    """Within this block `start` works. At its end the process is stopped."""
    global _allowed, _second
    _allowed = True
    try:
        yield
    finally:
        if _second:
            _second.process.terminate()
        _allowed, _second = False, None


def start(preparation: str) -> None:
    """Call it early, with a "module:function" for the process to call while this one loads and runs the solver."""
    global _second
    if _allowed and not _second and usable_cores() > 1:
        with suppress(OSError, ImportError):  # some systems allow no more processes, or no locks between them
            _second = _Second(preparation)


def share(list_jobs: Callable[..., Jobs], *arguments: Any) -> dict[str, bytes]:
    """What each job gives, in their order. Both processes list the jobs, and take them from opposite ends."""
    second, done = _second, {}
    if second:
        if not second.turns.value:
            gc.freeze()  # once, or the collector would walk all that loading and compiling have left
        second.turns.value = 0
        with suppress(OSError):
            second.pipe.send((list_jobs, arguments))
    jobs = list_jobs(*arguments)
    if second:
        done = {name: jobs[name]() for name in _in_turn(list(jobs), second.turns)}
        with suppress(OSError, EOFError):
            done |= second.pipe.recv()
    return {name: done[name] if name in done else job() for name, job in jobs.items()}


def _in_turn(names: Sequence[str], turns: Any) -> Iterator[str]:
    for name in names:
        with turns.get_lock():
            turns.value += 1
            if turns.value > len(names):
                return
        yield name


def _serve(preparation: str, pipe: Any, turns: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the first process to answer
    gc.set_threshold(RARE_COLLECTION)
    with suppress(Exception):  # as when the first process has ended, and the pipe with it
        pkgutil.resolve_name(preparation)()
        while True:
            list_jobs, arguments = pipe.recv()
            done = {}
            with suppress(Exception), warnings.catch_warnings():
                warnings.simplefilter("error", UserWarning)
                jobs = list_jobs(*arguments)
                for name in _in_turn(list(jobs)[::-1], turns):
                    done[name] = jobs[name]()
            pipe.send(done)
