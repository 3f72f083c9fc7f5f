"""The real command, stopped in another process."""

import subprocess
import sys

import pytest
import xarray as xr
from frames import small_building

import linksim
from linksim.studies.batch import batch, runner

COMMAND = [
    "ida",
    "small.toml",
    "--levels",
    "4",
    "--adaptive",
    "--substeps",
    "2",
    "--out",
    "çıktı klasörü",
    "--no-plots",
    "--json",
]
RUN_COUNT, STOP_AT = 88, 30

# Notes each run that ends. It stops at one of them, so that nothing rests on how fast the machine is.
CHILD = f"""
import signal, sys, time
from linksim.cli.app import main
from linksim.studies.batch import runner

signal.signal(signal.SIGINT, signal.default_int_handler)
real, ended = runner.run_for_peaks, []

def watched(*arguments, **more):
    if len(ended) == {STOP_AT} and sys.argv[1] == "kill":
        print("stop", flush=True)
        time.sleep(600)
    if len(ended) == {STOP_AT}:
        signal.raise_signal(signal.SIGINT)
    if len(ended) >= {STOP_AT}:
        time.sleep(0.3)
    ended.append(real(*arguments, **more))
    print("ended", flush=True)
    return ended[-1]

runner.run_for_peaks = watched
main(sys.argv[2:])
"""


@pytest.fixture(scope="module")
def unbroken():
    with pytest.warns(linksim.LinksimWarning, match="No collapse was found"):
        return linksim.ida(small_building(), levels=4, adaptive=True, substeps=2)


@pytest.mark.parametrize("how", ["kill", "ctrl-c"])
def test_a_stopped_batch_resumes_and_repeats_nothing(cli, tmp_path, monkeypatch, unbroken, how):
    (tmp_path / "small.toml").write_text(small_building().to_toml(), encoding="utf-8")
    arguments = [sys.executable, "-c", CHILD, how, *COMMAND, "--workers", "1"]
    ended = 0
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        for line in child.stdout:
            ended += line.strip() == b"ended"
            if line.strip() == b"stop":
                child.kill()
        errors = child.stderr.read()
    assert STOP_AT <= ended < RUN_COUNT, errors
    if how == "ctrl-c":
        assert child.returncode == 130
        assert b"The same command resumes" in errors
        assert b"Traceback" not in errors

    refused = cli(*COMMAND, "--hardening", 0.01)
    assert refused.status == 2
    assert "the model changed" in refused.err

    made, real = [], runner.run_for_peaks
    monkeypatch.setattr(runner, "run_for_peaks", lambda *run, **more: made.append(run) or real(*run, **more))
    resumed = cli(*COMMAND, "--workers", 2)
    assert f"{ended} runs are already done" in resumed.err
    assert len(made) == RUN_COUNT - ended
    xr.testing.assert_identical(linksim.open_result(resumed.json["file"]), unbroken)
    assert [path.name for path in (tmp_path / "çıktı klasörü").iterdir()] == ["small-ida.h5"]


def test_the_journal_outlives_a_result_that_cannot_be_written(cli, tmp_path, monkeypatch):
    command = ("sweep", "single-link", "--vary", "hardening=0,0.02", "--substeps", 4, "--out", ".", "--no-plots")

    def full_disk(result, path):
        raise linksim.InputError(f"{path}: cannot be written: No space left on device.")

    with monkeypatch.context() as patch:
        patch.setattr(batch, "save_result", full_disk)
        assert cli(*command).status == 2
    assert "4 runs are already done" in cli(*command).err
    assert "already done" not in cli(*command).err
    assert sorted(path.name for path in tmp_path.glob("*.[hj]*")) == ["single-link-sweep-2.h5", "single-link-sweep.h5"]
