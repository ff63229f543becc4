import os

# Before NumPy loads. Tests already use every core, and spare threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest

from core import load_scenario, plan
from core.storage import DATA_FOLDER
from tests.support.executors import run_studies_here


@pytest.fixture(scope="session", autouse=True)
def shared_home(tmp_path_factory):
    """No test touches the user's own cache or scenarios."""
    os.environ["LAUNCHORDER_HOME"] = str(tmp_path_factory.mktemp("home"))


@pytest.fixture(scope="session", autouse=True)
def no_search_for_components():
    """Each AppTest would read the metadata of every installed package. The pages use no component."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("streamlit.components.v2.manifest_scanner.scan_component_manifests", list)
        yield


@pytest.fixture
def no_workers(monkeypatch):
    """For tests of what comes out, not of where it is worked out."""
    run_studies_here(monkeypatch)


@pytest.fixture
def few_futures(monkeypatch):
    """For tests that hold no chance against a recorded figure."""
    monkeypatch.setattr("core.reliability.forecast.USUAL_RUNS", 500)
    monkeypatch.setattr("core.reliability.simulating.NETWORK_RUNS", 20)


@pytest.fixture
def briefings_without_studies(monkeypatch):
    """As for a large constellation. The studies have tests of their own."""
    monkeypatch.setattr("core.briefing.contents.MOST_STUDY_EFFORT", 0)


@pytest.fixture
def orbits_in_memory(monkeypatch):
    """For tests that draw many small constellations. A cache file for each would be most of their time."""
    monkeypatch.setattr("core.visibility.cache._write", lambda *_: None)


@pytest.fixture
def empty_home(tmp_path, monkeypatch):
    monkeypatch.setenv("LAUNCHORDER_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture(scope="session")
def bds3():
    return load_scenario()


@pytest.fixture(scope="session")
def one_day(bds3):
    return bds3.changed(time={"days": 1})


@pytest.fixture(scope="session")
def fleet():
    return load_scenario(DATA_FOLDER / "examples" / "bds3-fleet.toml")


@pytest.fixture(scope="session")
def default_plan(bds3, shared_home):
    return plan(bds3)


@pytest.fixture(params=["cbc", "highs"])
def each_solver(request, monkeypatch):
    monkeypatch.setenv("LAUNCHORDER_SOLVER", request.param)
