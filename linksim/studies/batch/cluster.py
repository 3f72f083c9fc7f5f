"""Runs on a Dask cluster. Everything that a worker needs is sent to it, and results come back the same way."""

import functools
import itertools
import logging
import queue
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from threadpoolctl import threadpool_limits

from linksim.common.errors import InputError, import_extra
from linksim.common.naming import option
from linksim.common.version import __version__
from linksim.studies.batch.runner import Runner
from linksim.studies.batch.runs import Outcome, Run
from linksim.studies.batch.threads import POLL_SECONDS, Deliver

_MOST_RUNS_PER_TASK = 32  # Dask spends about as long on a task as linksim does on a run
_TASKS_PER_THREAD = 4
_POLLS_PER_CENSUS = 20
_INSTALL = f"Install linksim {__version__} for the scheduler and every worker, and restart them."

_log = logging.getLogger("linksim")


@contextmanager
def connect(address: str, runner: Runner) -> Iterator["Cluster"]:
    distributed = import_extra("distributed", "cluster", option("scheduler"))
    dask = import_extra("dask", "cluster", option("scheduler"))
    patience = dask.utils.parse_timedelta(dask.config.get("distributed.comm.timeouts.connect"))
    _log.info("Connecting to %s.", address)
    try:
        client = distributed.Client(address, timeout=patience, set_as_default=False)
    except OSError:
        raise InputError(
            f"{option('scheduler')} {address}: no Dask scheduler answered within {patience:g} s. "
            "Check the address, and that `dask scheduler` is running there."
        ) from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            f"{option('scheduler')} {address}: {error}. An address looks like tcp://127.0.0.1:8786"
        ) from None
    try:
        try:
            client.wait_for_workers(1, timeout=patience)
        except TimeoutError:
            raise InputError(
                f"{option('scheduler')} {address}: it has no workers. Start some with `dask worker`."
            ) from None
        _check_versions(client, address)
        yield Cluster(client, address, runner, distributed.KilledWorker)
    finally:
        # Closing a client that has lost its scheduler logs a traceback, which adds nothing to our message.
        client_log = logging.getLogger("distributed.client")
        before, client_log.disabled = client_log.disabled, True
        try:
            client.close()
        finally:
            client_log.disabled = before


class Cluster:
    def __init__(self, client: Any, address: str, runner: Runner, killed_error: type[Exception]) -> None:
        self._client, self._address, self._killed_error = client, address, killed_error
        self._threads = 1
        # A task, where scattered data would do: the scheduler can repeat a task when its worker dies.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            self._runner = client.submit(functools.partial(_arrive, runner), pure=False)

    def run(self, runs: Sequence[Run], deliver: Deliver, report: Callable[[], None]) -> None:
        try:
            self._run(runs, deliver, report)
        except (OSError, CancelledError) as error:
            raise InputError(
                f"{option('scheduler')} {self._address}: the connection to the cluster was lost."
            ) from error

    def _run(self, runs: Sequence[Run], deliver: Deliver, report: Callable[[], None]) -> None:
        self._count_threads()
        size = min(max(len(runs) // (_TASKS_PER_THREAD * max(self._threads, 1)), 1), _MOST_RUNS_PER_TASK)
        waiting = (range(first, min(first + size, len(runs))) for first in range(0, len(runs), size))
        ended: queue.SimpleQueue[Any] = queue.SimpleQueue()
        sent: dict[Any, range] = {}
        for poll in itertools.count(1):
            room = max(_TASKS_PER_THREAD * max(self._threads, 1) - len(sent), 0)
            for places in itertools.islice(waiting, room):
                task = functools.partial(_run_all, __version__, runs[places.start : places.stop])
                future = self._client.submit(task, self._runner, pure=False)
                sent[future] = places
                future.add_done_callback(ended.put)
            if not sent:
                return
            try:
                future = ended.get(timeout=POLL_SECONDS)
            except queue.Empty:
                pass
            else:
                places = sent.pop(future)
                for place, outcome in zip(places, self._outcomes(future, len(places)), strict=True):
                    deliver(place, outcome)
                future.release()
            if poll % _POLLS_PER_CENSUS == 0:
                self._count_threads()
            report()

    def _outcomes(self, future: Any, count: int) -> list[Outcome]:
        try:
            return list(future.result())
        except self._killed_error:
            return [Outcome(b"", "Every worker that took this run died. They may lack memory.", "")] * count
        except (InputError, ImportError) as error:  # from a worker that joined after the check
            raise InputError(f"{option('scheduler')} {self._address}: {error}. {_INSTALL}") from None

    def _count_threads(self) -> None:
        if self._client.status != "running":
            raise ConnectionError
        before, self._threads = self._threads, sum(self._client.nthreads().values())
        if before and not self._threads:
            _log.info("The cluster has no workers left. Waiting for one to join; Ctrl-C stops.")


def _check_versions(client: Any, address: str) -> None:
    try:
        versions = {"the scheduler": client.run_on_scheduler(installed_version), **client.run(installed_version)}
    except Exception as error:  # an absent linksim, or another Python, fails in many ways
        raise InputError(
            f"{option('scheduler')} {address}: the cluster cannot load linksim ({type(error).__name__}: "
            f"{error}). {_INSTALL}"
        ) from None
    for name, version in versions.items():
        if version != __version__:
            raise InputError(f"{option('scheduler')} {address}: {name} has linksim {version}. {_INSTALL}")


def installed_version() -> str:
    """Clients of other versions call this by name."""
    return __version__


def _arrive(runner: Runner) -> Runner:
    return runner


def _run_all(client_version: str, runs: Sequence[Run], runner: Runner) -> list[Outcome]:
    if client_version != __version__:
        raise InputError(f"a worker has linksim {__version__}")
    _limit_blas_for_good()
    return [runner(run) for run in runs]


@functools.cache
def _limit_blas_for_good() -> None:
    """A task that put the limit back would do so under another task's feet."""
    threadpool_limits(1)
