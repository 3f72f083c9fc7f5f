"""Processes that each do one job at a time. Threads would share Python's lock, and each other's warnings.

Not `multiprocessing`: on Windows it runs the user's script again, and it cannot tell a running job to stop.
"""

import asyncio
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from linksim.live.packing import packed

DROP = None  # sent in place of a job: nobody waits for the last one
GIVE_WAY = "give-way"  # a worker's argument: it lowers its own priority

_DIED = "The analysis ended without an answer. The memory may have run out."


class Worker:
    def __init__(self, *, gives_way: bool = False) -> None:
        self._gives_way = gives_way
        self._process: subprocess.Popen[bytes] | None = None
        self._turn, self._closed = asyncio.Lock(), False

    def start(self) -> "subprocess.Popen[bytes]":
        """Again, if it has died."""
        if self._process is None or self._process.poll() is not None:
            self._end()
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "linksim.live.working", *([GIVE_WAY] if self._gives_way else [])],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": _import_path()},
                start_new_session=True,  # Ctrl+C is for the server, which then ends its workers
            )
        return self._process

    def close(self) -> None:
        """For good. A job that it is doing, or that waits for it, is answered at once."""
        self._closed = True
        self._end()

    def _end(self) -> None:
        if process := self._process:
            self._process = None
            with suppress(OSError), process:
                process.kill()

    async def ask(self, job: Callable[..., Any], arguments: tuple[Any, ...], unwanted: "asyncio.Future[Any]") -> bytes:
        """The job's packed answer. Once `unwanted` is done, it is not started, or is stopped where it can be."""
        async with self._turn:
            if unwanted.done() or self._closed:
                return b""
            process = self.start()
            try:
                await asyncio.to_thread(_send, process, (job, arguments))
                answer = asyncio.ensure_future(asyncio.to_thread(pickle.load, process.stdout))  # type: ignore[arg-type]
                await asyncio.wait([answer, unwanted], return_when=asyncio.FIRST_COMPLETED)
                if not answer.done():
                    _send(process, DROP)
                return await answer
            except (OSError, EOFError, ValueError, pickle.UnpicklingError):
                self._end()
                return packed({"error": _DIED})


class Workers(NamedTuple):
    """The run never waits behind a verdict, and where cores are few the checks give way to the other two."""

    runs: Worker
    assessments: Worker
    checks: Worker

    @classmethod
    def made(cls) -> "Workers":
        return cls(Worker(), Worker(), Worker(gives_way=True))


def _send(process: "subprocess.Popen[bytes]", message: object) -> None:
    assert process.stdin
    pickle.dump(message, process.stdin)
    process.stdin.flush()


def _import_path() -> str:
    """This process's own, so that the worker runs the same linksim."""
    return os.pathsep.join(folder or os.curdir for folder in sys.path)
