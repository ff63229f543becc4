import os

# Before NumPy loads. Tests already use every core, and spare threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest

from core import load_scenario, plan
from core.base import usable_cores
from core.storage import DATA_FOLDER


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, since many tests wait for a browser, a server or the disk."""
    return usable_cores() + 1


@pytest.fixture(scope="session", autouse=True)
def shared_home(tmp_path_factory):
    """No test touches the user's own cache or scenarios."""
    home = tmp_path_factory.mktemp("home")
    os.environ["LAUNCHORDER_HOME"] = str(home)
    if "PYTEST_XDIST_WORKER" in os.environ:  # They meet the same orbits, so they share one cache.
        (cache := tmp_path_factory.getbasetemp().parent / "cache").mkdir(exist_ok=True)
        (home / "cache").symlink_to(cache)


@pytest.fixture(scope="session", autouse=True)
def no_search_for_components():
    """Each AppTest would read the metadata of every installed package. The pages use no component."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("streamlit.components.v2.manifest_scanner.scan_component_manifests", list)
        yield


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
