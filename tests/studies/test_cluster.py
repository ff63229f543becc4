"""A real scheduler and two real workers on loopback. Each has a home of its own, and none can import the project."""

import os
import subprocess
import sys

import pytest
from distributed import Client

from core import InputError, risk, study
from core.formats.writers.tables import to_csv
from core.work import cluster as cluster_module
from tests.support.files import launchorder
from tests.support.server import free_port, wait_for_port


@pytest.fixture
def cluster(tmp_path):
    port, processes = free_port(), []
    address = f"tcp://127.0.0.1:{port}"

    def start(*arguments):
        home = tmp_path / str(len(processes))
        home.mkdir()
        environment = {**os.environ, "LAUNCHORDER_HOME": str(home), "TMPDIR": str(home), "PYTHONPATH": ""}
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        processes.append(
            subprocess.Popen([sys.executable, "-m", "dask", *arguments, *loopback], cwd=home, env=environment)
        )

    try:
        start("scheduler", "--port", str(port))
        wait_for_port(port, processes[0])
        for _ in range(2):
            start("worker", address, "--nthreads", "1", "--no-nanny")
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_results_equal_the_local_ones_when_a_worker_is_killed_and_the_last_one_is_missed(
    cluster, one_day, tmp_path, monkeypatch
):
    address, workers = cluster
    command = launchorder("study", "station-loss", "--days", 1, "--scheduler", address, "--format", "csv")
    assert command.stdout == to_csv(study("station-loss", one_day).table())
    # Dask may give all three jobs to one worker.
    assert any(list((tmp_path / home / "cache").glob("*.duckdb")) for home in "12")

    assert risk(one_day, runs=60, scheduler=address).table() == risk(one_day, runs=60).table()

    def kill_midway(worker):
        return lambda task, done, total: worker.kill() if total == 8 and done else None

    assert study("windows", one_day, scheduler=address, progress=kill_midway(workers[0])) == study("windows", one_day)
    assert workers[0].poll() is not None
    with Client(address, set_as_default=False) as client:
        assert client.run_on_scheduler(lambda: [name for name in sys.modules if "launchorder" in name]) == []

    monkeypatch.setattr(cluster_module, "WORKER_TIMEOUT_S", 1)
    with pytest.raises(InputError, match="has no worker left"):
        study("windows", one_day.changed(time={"days": 7}), scheduler=address, progress=kill_midway(workers[1]))


def test_a_scheduler_that_does_not_answer_is_a_plain_error(one_day, monkeypatch):
    monkeypatch.setattr(cluster_module, "CONNECT_TIMEOUT_S", 0.5)
    with pytest.raises(InputError, match="No Dask scheduler answers"):
        study("terminals", one_day, scheduler=f"tcp://127.0.0.1:{free_port()}")
