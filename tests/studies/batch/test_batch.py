import dataclasses
import errno
import gc
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from frames import planar_frame, small_building, strong_part

from linksim import InputError, LinksimWarning
from linksim.analysis.dynamic.options import RunOptions
from linksim.studies.batch import batch as batch_module
from linksim.studies.batch import runner
from linksim.studies.batch.batch import Execution, open_batch
from linksim.studies.batch.runs import Run, encode_changes

MOTIONS = [strong_part(), strong_part("RSN1158")]
RUNS = [Run(motion, scale) for motion in (0, 1) for scale in (0.5, 1.0, 2.0, 30.0)]


@pytest.fixture(scope="module")
def model():
    return small_building()


@pytest.fixture
def made(monkeypatch):
    """The factors of the runs that are really made."""
    factors, real = [], runner.run_for_peaks

    def counted(dynamics, motion, scale, **more):
        factors.append(scale)
        return real(dynamics, motion, scale, **more)

    monkeypatch.setattr(runner, "run_for_peaks", counted)
    return factors


def run(model, runs=RUNS, motions=MOTIONS, options=None, settings=None, **execution):
    with open_batch(model, motions, options or RunOptions(), Execution(**execution), settings or {}) as batch:
        return batch.run(runs)


def test_any_number_of_workers_gives_the_same_bits(model):
    runs = [each._replace(changes=encode_changes({"links.hardening": a})) for a in (0, 0.02, 0.05) for each in RUNS]
    one, *more = (run(model, runs, workers=count) for count in (1, 2, 5))
    assert set(one.statuses) == {"completed", "collapsed"}
    for other in more:
        assert other.rows.tobytes() == one.rows.tobytes()
        assert other.messages.tolist() == one.messages.tolist()


def test_failed_runs_spare_the_rest_and_get_another_try(model, monkeypatch, tmp_path):
    whole, real = run(model), runner.run_for_peaks

    def fail_once(dynamics, motion, scale, **more):
        if scale == 2 and motion is MOTIONS[0]:
            raise MemoryError("no room")
        return real(dynamics, motion, scale, **more)

    with monkeypatch.context() as patch:
        patch.setattr(runner, "run_for_peaks", fail_once)
        outcomes = run(model, [*RUNS, Run(0, 1.0, encode_changes({"links.hardening": 7}))], file=tmp_path / "a.h5")
    assert np.flatnonzero(outcomes.statuses == "failed").tolist() == [2, 8]
    assert "no room" in outcomes.messages[2]
    assert "links.hardening" in outcomes.messages[8]
    assert np.isnan(outcomes.rows["peak_drift"][2]).all()
    assert outcomes.rows[3:8].tobytes() == whole.rows[3:].tobytes()
    assert run(model, file=tmp_path / "a.h5").rows.tobytes() == whole.rows.tobytes()


def test_memory_is_flat_over_200_runs(model, tmp_path):
    runs = [Run(0, scale) for scale in np.linspace(0.5, 2, 200)]
    with open_batch(model, MOTIONS, RunOptions(), Execution(2, file=tmp_path / "a.h5"), {}) as batch:
        batch.run(runs[:4])
        tracemalloc.start()
        try:
            batch.run(runs)
            # Python's attribute cache keeps up to 4,096 of the names that numba looks up.
            getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()
            gc.collect()
            left, peak = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
    one_history = MOTIONS[0].acceleration_g.nbytes
    assert left < 5 * one_history
    assert peak < 50 * one_history


def test_progress_counts_every_run(model):
    seen = []
    run(model, progress=lambda *counts: seen.append(counts))
    assert (seen[0], seen[-1]) == ((0, 8), (8, 8))


@pytest.mark.parametrize("cut", [1, 2, 3, 40, 150])
def test_a_torn_last_entry_is_the_only_one_repeated(model, made, tmp_path, cut):
    file, journal = tmp_path / "a.h5", tmp_path / "a.journal"
    whole = run(model, file=file, workers=1)
    journal.write_bytes(journal.read_bytes()[:-cut])
    made.clear()
    for _ in range(2):
        resumed = run(model, file=file)
        assert resumed.rows.tobytes() == whole.rows.tobytes()
        assert resumed.messages.tolist() == whole.messages.tolist()
    assert made == [30.0]


def test_a_damaged_entry_is_run_again(model, made, tmp_path):
    whole = run(model, file=tmp_path / "a.h5", workers=1)
    lines = (tmp_path / "a.journal").read_bytes().split(b"\n")
    lines[2] = lines[2][:100] + (b"B" if lines[2][100:101] == b"A" else b"A") + lines[2][101:]
    (tmp_path / "a.journal").write_bytes(b"\n".join(lines) + bytes(500))
    made.clear()
    assert run(model, file=tmp_path / "a.h5").rows.tobytes() == whole.rows.tobytes()
    assert made == [1.0]


def test_a_full_disk_loses_entries_but_no_run(model, made, tmp_path, monkeypatch):
    whole, real_open = run(model), Path.open

    class Filling:
        def __init__(self, file):
            self.file, self.close, self.entries = file, file.close, 0

        def write(self, content):
            self.entries += 1
            if self.entries > 3:
                self.file.write(content[:20])
                raise OSError(errno.ENOSPC, "No space left on device")
            return self.file.write(content)

    def filling_open(path, mode="r", **keys):
        file = real_open(path, mode, **keys)
        return Filling(file) if mode == "ab" else file

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", filling_open)
        with pytest.warns(LinksimWarning, match="No space left"):
            assert run(model, file=tmp_path / "a.h5").rows.tobytes() == whole.rows.tobytes()
    made.clear()
    assert run(model, file=tmp_path / "a.h5").rows.tobytes() == whole.rows.tobytes()
    assert len(made) == 5


@pytest.mark.parametrize("what", ["model", "records", "options", "settings", "version"])
def test_changed_inputs_are_refused(model, tmp_path, monkeypatch, what):
    run(model, file=tmp_path / "a.h5")
    before = (tmp_path / "a.journal").read_bytes()
    nudged = MOTIONS[1].acceleration_g.copy()
    nudged[100, 1] += 1e-9
    if what == "version":
        monkeypatch.setattr(batch_module, "__version__", "99")
    changed = {
        "model": {"model": model.changed({"damping.ratio": 0.03})},
        "records": {"motions": [MOTIONS[0], dataclasses.replace(MOTIONS[1], acceleration_g=nudged)]},
        "options": {"options": RunOptions(substeps=2)},
        "settings": {"settings": {"levels": 3}},
    }.get(what, {})
    named = "options" if what == "settings" else what
    with pytest.raises(InputError, match=rf"a\.journal: .* {named} changed.* delete this file"):
        run(**{"model": model, **changed}, file=tmp_path / "a.h5")
    assert (tmp_path / "a.journal").read_bytes() == before


def test_a_file_that_is_no_journal_is_left_alone(tmp_path):
    (tmp_path / "a.journal").write_text("my notes")
    with pytest.raises(InputError, match="not a journal"):
        run(planar_frame(), file=tmp_path / "a.h5")
    assert (tmp_path / "a.journal").read_text() == "my notes"
