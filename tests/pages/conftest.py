from datetime import date

import pytest
from streamlit.testing.v1 import AppTest

from tests.support.files import ROOT


@pytest.fixture
def open_page():
    def run(route, tab=None, **query):
        app = AppTest.from_file(ROOT / "app.py", default_timeout=120)
        app.query_params.update(query | ({"tab": tab} if tab else {}))
        app.switch_page(f"pages/{route}.py").run()
        assert not app.exception
        return app

    return run


@pytest.fixture(autouse=True)
def no_search_for_ties(monkeypatch):
    """The Sequence page ends with a search for each other next launch. The browser tests wait for its sentence."""
    monkeypatch.setattr("pages.parts.sequence.answer.is_quick_to_plan", lambda _: False)


@pytest.fixture(autouse=True)
def few_futures_on_a_fixed_day(monkeypatch):
    monkeypatch.setattr("pages.shell.clicks.LATE_EDIT_S", 0)
    monkeypatch.setattr("pages.shell.results.today", lambda: date(2026, 12, 24))
    monkeypatch.setattr("core.reliability.simulating.NETWORK_RUNS", 200)
