"""The cache under crowding and mishaps: right answers, and nothing left behind."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest

from core import plan, storage
from core.formats.library.store import open_scenario, save_scenario
from core.formats.writers.tables import to_csv
from core.visibility import cache, load_visibility
from tests.support.files import ROOT, launchorder

ONE_DAY = ["plan", "--days", "1", "--format", "csv"]
KILLED_WHILE_WRITING = """
import os, pathlib, signal
from core import load_scenario, plan
pathlib.Path.replace = lambda *_: os.kill(os.getpid(), signal.SIGKILL)
plan(load_scenario().changed(time={"days": 1}))
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


@pytest.fixture(scope="module")
def expected(one_day):
    return plan(one_day)


def contents(home):
    return sorted(path.name.split("-")[0] for path in (home / "cache").iterdir())


def test_eight_threads_each_get_their_own_answer(one_day, tmp_path, monkeypatch):
    scenarios = [one_day.changed(stations=one_day.stations[number % 3 :]) for number in range(8)]
    alone = [plan(scenario) for scenario in scenarios]
    monkeypatch.setenv("LAUNCHORDER_HOME", str(tmp_path))
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(plan, scenarios * 2)) == alone * 2
    assert contents(tmp_path) == ["ground"] * 3 + ["satellites"]


def test_four_processes_share_one_cold_cache(expected, empty_home):
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: launchorder(*ONE_DAY), range(4)))
    assert {result.stdout for result in results} == {to_csv(expected.table())}
    assert not any(b"Warning" in result.stderr for result in results)
    assert contents(empty_home) == ["ground", "satellites"]


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: data[::-1]])
def test_a_damaged_file_is_rebuilt(expected, empty_home, damage):
    for path in load_visibility(expected.scenario).files:
        path.write_bytes(damage(path.read_bytes()))
    assert plan(expected.scenario) == expected
    tasks = []
    load_visibility(expected.scenario, lambda *step: tasks.append(step))
    assert tasks == []


@posix_only
def test_a_kill_during_a_write_costs_nothing(expected, empty_home):
    scenario_id, _ = save_scenario(expected.scenario)
    killed = subprocess.run([sys.executable, "-c", KILLED_WHILE_WRITING], cwd=ROOT, check=False)
    assert (killed.returncode, contents(empty_home)) == (-signal.SIGKILL, ["launchorder"])
    assert plan(open_scenario(scenario_id)) == expected
    assert contents(empty_home) == ["ground", "satellites"]


def test_a_home_that_cannot_be_written_works_in_memory_and_says_so(expected, empty_home):
    empty_home.write_text("Permissions do not stop root, but a file in the folder's place does.")
    result = plan(expected.scenario)
    assert result.rounds == expected.rounds
    assert "kept in memory only" in result.warnings[0]
    scenario_id, (warning,) = save_scenario(expected.scenario)
    assert "kept in memory only" in warning
    assert open_scenario(scenario_id) == expected.scenario


def test_the_cache_is_bounded_and_scenarios_are_never_evicted(one_day, empty_home, monkeypatch):
    scenario_id, _ = save_scenario(one_day)
    monkeypatch.setattr(
        cache, "MAX_CACHE_BYTES", 2 * sum(path.stat().st_size for path in load_visibility(one_day).files)
    )
    for latitude_deg in range(5):
        newest = load_visibility(
            one_day.changed(stations=[{"name": "A", "latitude_deg": latitude_deg, "longitude_deg": 99}])
        )
    assert sum(path.stat().st_size for path in (empty_home / "cache").iterdir()) <= cache.MAX_CACHE_BYTES
    assert all(path.exists() for path in newest.files)
    assert open_scenario(scenario_id) == one_day


def test_another_hosts_scratch_folder_is_left_alone(tmp_path, monkeypatch):
    with monkeypatch.context() as elsewhere:
        elsewhere.setattr(storage.platform, "node", lambda: "another host")
        theirs = tmp_path / f"{storage._own_prefix.__wrapped__()}99999999-x"
    ours = tmp_path / f"{storage._own_prefix()}99999999-x"
    for folder in (theirs, ours):
        folder.mkdir()
    storage.sweep_scratch(tmp_path)
    assert list(tmp_path.iterdir()) == [theirs]


def test_files_are_in_a_version_that_the_oldest_duckdb_allowed_opens(one_day):
    with duckdb.connect(load_visibility(one_day).files[0], read_only=True) as database:
        (tags,) = database.execute("SELECT tags FROM duckdb_databases() WHERE NOT internal").fetchone()
    assert tags["storage_version"].startswith("v1.2.0")


@pytest.mark.parametrize(
    "damage",
    [
        "DELETE FROM ground_contacts WHERE station = 0",
        "UPDATE ground_contacts SET norad_id = 43001 WHERE norad_id = 43002",
        "ALTER TABLE ground_contacts RENAME norad_id TO id",
        "DROP TABLE content_check",
    ],
)
def test_a_file_whose_content_was_changed_is_rebuilt(one_day, empty_home, damage):
    def rows():
        with duckdb.connect(ground, read_only=True) as database:
            return database.execute("SELECT norad_id, * FROM ground_contacts, content_check").fetchall()

    _, ground = load_visibility(one_day).files
    sound = rows()
    with duckdb.connect(ground) as database:
        database.execute(damage)
    cache._in_memory.clear()
    load_visibility(one_day)
    assert rows() == sound


def test_the_arrays_that_an_earlier_release_left_beside_its_files_are_removed(one_day, empty_home):
    (empty_home / "cache").mkdir(parents=True)
    (empty_home / "cache" / "ground-0123.npz").write_bytes(b"PK")
    assert set(load_visibility(one_day).files) == set((empty_home / "cache").iterdir())
