"""A batch: runs shared out among workers, and journalled as they finish."""

import dataclasses
import hashlib
import json
import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import Any

import xarray as xr
from threadpoolctl import threadpool_limits

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.analysis.dynamic.options import RunOptions
from linksim.common.errors import InputError, warn
from linksim.common.files import safe_name
from linksim.common.naming import option
from linksim.common.progress import Progress, unwatched
from linksim.common.version import __version__
from linksim.model.model import Model
from linksim.motions.motion import Motion
from linksim.results.storage import save_result
from linksim.studies.batch.cluster import Cluster, connect
from linksim.studies.batch.journal import Journal
from linksim.studies.batch.runner import Runner
from linksim.studies.batch.runs import Outcome, Outcomes, Run, encode_changes
from linksim.studies.batch.step_sample import StepSample
from linksim.studies.batch.threads import Threads

MAX_WORKERS = 1024

_log = logging.getLogger("linksim")


def result_file(folder: Path, model: Model, study: str) -> Path:
    return folder / f"{safe_name(model.name)}-{study}.h5"


@dataclass(frozen=True)
class Execution:
    """Where a batch runs and is kept. Nothing here can change a result."""

    workers: int | None = None  # None is every core
    scheduler: str | None = None
    file: Path | None = None  # of the result; the journal lies beside it. None keeps no journal
    progress: Progress = unwatched

    def __post_init__(self) -> None:
        if self.workers is not None and not (isinstance(self.workers, Integral) and 1 <= self.workers <= MAX_WORKERS):
            raise InputError(f"{option('workers')}: {self.workers} is not a whole number from 1 to {MAX_WORKERS}.")
        if self.scheduler is not None and self.workers is not None:
            raise InputError(
                f"{option('workers')} counts this computer's cores, so it cannot go with {option('scheduler')}."
            )
        if self.scheduler is not None and not (isinstance(self.scheduler, str) and self.scheduler.strip()):
            raise InputError(f"{option('scheduler')}: give its address, such as tcp://127.0.0.1:8786")

    @property
    def journal(self) -> Path | None:
        return self.file and self.file.with_suffix(".journal")

    def save(self, result: xr.Dataset) -> Path:
        """Write the result, and only then drop the journal."""
        assert self.file is not None
        try:
            path = save_result(result, self.file)
        except InputError as error:
            raise InputError(f"{error} Once that is mended, the same command resumes from its journal.") from None
        self.drop_journal()
        return path

    def drop_journal(self) -> None:
        if self.journal:
            with suppress(OSError):  # a journal left behind only makes the next such batch quicker
                self.journal.unlink()


class Batch:
    """Made by `open_batch`. Call `run` as often as the study needs."""

    def __init__(self, runner: Runner, workers: Threads | Cluster, journal: Journal | None, progress: Progress) -> None:
        self._runner, self._workers, self._journal, self._progress = runner, workers, journal, progress
        self._done = 0
        self.step_sample = StepSample(runner)

    def dynamics(self, changes: Mapping[str, Any] | None = None) -> Dynamics:
        """As the runs have it, to the last bit."""
        return self._runner.prepared(encode_changes(changes or {})).dynamics

    def run(self, runs: Sequence[Run], *, still_to_come: int = 0) -> Outcomes:
        """Keep runs with the same changes next to each other: only the last few models stay prepared."""
        outcomes, journal = Outcomes(len(runs), self._runner.row), self._journal
        places = []
        for place, run in enumerate(runs):
            if journal and journal.earlier and (earlier := journal.earlier.get(run.key)):
                outcomes.put(place, earlier)
            else:
                places.append(place)
        total = self._done + len(runs) + still_to_come
        self._done += len(runs) - len(places)

        def deliver(index: int, outcome: Outcome) -> None:
            outcomes.put(places[index], outcome)
            if journal and outcome.row:  # a failed run gets another try: its cause may have passed
                journal.add(runs[places[index]].key, outcome)
            self._done += 1

        def report() -> None:
            self._progress(self._done, total)

        report()
        self._workers.run([runs[place] for place in places], deliver, report)
        report()
        self.step_sample.consider(runs, outcomes)
        return outcomes


@contextmanager
def open_batch(
    model: Model,
    motions: Sequence[Motion],
    options: RunOptions,
    execution: Execution,
    settings: Mapping[str, Any],
    *,
    checks_members: bool = False,
) -> Iterator[Batch]:
    """`settings` are the study's own, as JSON values: a journal is resumed only if they too are unchanged."""
    runner = Runner(model, motions, options, checks_members=checks_members)
    with ExitStack() as stack:
        # BLAS sums in an order that depends on its number of threads.
        stack.enter_context(threadpool_limits(1))
        # A model that cannot stand, or a run that is too long, is refused once and now.
        Integration(runner.prepared(encode_changes({})).dynamics, max(motions, key=lambda motion: motion.npts), 1.0)
        journal = None
        if execution.journal:
            journal = stack.enter_context(_journalled(execution.journal, _digests(runner, settings)))
        workers: Threads | Cluster = Threads(runner, execution.workers)
        if execution.scheduler:
            workers = stack.enter_context(connect(execution.scheduler.strip(), runner))
        yield Batch(runner, workers, journal, execution.progress)


@contextmanager
def _journalled(path: Path, inputs: Mapping[str, str]) -> Iterator[Journal]:
    journal = Journal(path, inputs)
    if journal.earlier:
        _log.info("Resuming from %s: %d runs are already done.", path, len(journal.earlier))
    try:
        yield journal
    except BaseException:
        journal.close()
        if journal.count:
            _log.info("Stopped. %d finished runs are kept in %s. The same command resumes.", journal.count, path)
        else:
            with suppress(OSError):
                path.unlink()
        raise
    finally:
        journal.close()
        if journal.write_error:
            warn(f"{path}: {journal.write_error}. Some runs are not in the journal, and resuming would repeat them.")


def _digests(runner: Runner, settings: Mapping[str, Any]) -> dict[str, str]:
    records = hashlib.sha256()
    for motion in runner.motions:
        records.update(repr((motion.name, motion.dt, motion.npts, motion.components)).encode())
        records.update(motion.acceleration_g.data)
    options = json.dumps([dataclasses.asdict(runner.options), dict(settings)], default=float)
    return {
        "the model": hashlib.sha256(runner.model_toml.encode()).hexdigest(),
        "the records": records.hexdigest(),
        "the options": hashlib.sha256(options.encode()).hexdigest(),
        "linksim's version": f"{__version__} {runner.row.descr}",
    }
