"""A real Dask cluster, with its workers in processes of their own on this computer."""

import os
import socket
import sys

import dask
import distributed
import psutil
import pytest
import xarray as xr
from frames import small_building, strong_part

import linksim
from linksim.analysis.dynamic.options import RunOptions
from linksim.studies.batch.batch import Execution
from linksim.studies.ida.study import IdaSettings, run_ida

IMPATIENT = {"distributed.comm.timeouts.connect": "1s"}
MOTIONS = [strong_part(name) for name in ("RSN1111", "RSN1158", "RSN1116", "RSN960")]

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")


def local_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address=None,
        scheduler_kwargs={"dashboard": False},
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as cluster, distributed.Client(cluster, set_as_default=False) as client:
        yield client


def ida(**execution):
    return run_ida(small_building(), MOTIONS, IdaSettings(100, 8.0), RunOptions(), Execution(**execution))


def test_the_cluster_listens_on_the_loopback_only(client):
    processes = [psutil.Process(pid) for pid in (os.getpid(), *client.run(os.getpid).values())]
    sockets = [each for process in processes for each in process.net_connections() if each.status == "LISTEN"]
    assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}


def test_workers_need_none_of_the_clients_files_and_their_warnings_come_back(client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # the workers stay where they were started
    (tmp_path / "site.txt").write_text("T (s), Sa (g)\n0, 1.2\n0.1, 2.8\n0.4, 2.8\n1, 1.5\n8, 0.2\n")
    model = small_building().changed({"site": {"soil": "ZF", "DD-1": {"spectrum_file": "site.txt"}}})
    vary = {"link_length": [0.6, 1.5]}
    with pytest.warns(linksim.LinksimWarning, match="is not short"):
        remote = linksim.sweep(model, vary, refit=True, scheduler=client.scheduler.address)
    xr.testing.assert_identical(remote, linksim.sweep(model, vary, refit=True))


def test_another_version_on_a_worker_is_one_message(client, cli):
    def set_version(version):
        from linksim.studies.batch import cluster

        cluster.__version__ = version

    worker = next(iter(client.nthreads()))
    client.run(set_version, "0.0.1", workers=[worker])
    try:
        outcome = cli("ida", "single-link", "--scheduler", client.scheduler.address)
    finally:
        client.run(set_version, linksim.__version__, workers=[worker])
    assert outcome.status == 2
    assert f"{worker} has linksim 0.0.1. Install linksim {linksim.__version__}" in outcome.err


def test_a_worker_killed_mid_run_changes_nothing(client):
    pids, killed_at = client.run(os.getpid), []
    assert len({os.getpid(), *pids.values()}) == 3

    def kill_one(done, total):
        if done and not killed_at:
            busy = client.processing()
            psutil.Process(pids[max(pids, key=lambda worker: len(busy[worker]))]).kill()
            killed_at.append(done)

    remote = ida(scheduler=client.scheduler.address, progress=kill_one)
    assert killed_at[0] < remote.attrs["run_count"] / 2
    assert set(remote["status"].values.flat) == {"completed", "collapsed"}
    xr.testing.assert_identical(remote, ida(workers=1))


def test_an_unreachable_scheduler_is_one_message(cli, tmp_path):
    with socket.socket() as deaf, dask.config.set(IMPATIENT):
        deaf.bind(("127.0.0.1", 0))
        outcome = cli("ida", "single-link", "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert outcome.status == 2
    assert "no Dask scheduler answered" in outcome.err
    assert "Traceback" not in outcome.err
    assert not list(tmp_path.rglob("*.journal"))


def test_a_scheduler_without_workers_is_one_message():
    with local_cluster(0) as cluster, dask.config.set(IMPATIENT), pytest.raises(linksim.InputError, match="no workers"):
        ida(scheduler=cluster.scheduler_address)


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(linksim.InputError, match="'cluster' extra"):
        ida(scheduler="never dialled")


def test_a_lost_scheduler_is_one_message_and_the_batch_resumes_locally(tmp_path):
    with local_cluster(1) as cluster, pytest.raises(linksim.InputError, match="connection to the cluster was lost"):
        ida(
            scheduler=cluster.scheduler_address,
            progress=lambda done, total: done and cluster.close(),
            file=tmp_path / "a.h5",
        )
    counts = []
    ida(file=tmp_path / "a.h5", progress=lambda done, total: counts.append(done))
    assert 0 < counts[0] < counts[-1] == 400
