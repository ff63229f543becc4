"""Nothing outlives Stop, a closed tab or the server."""

import psutil
import pytest

from core.base import usable_cores
from core.formats.library.store import save_scenario
from core.planning import historical_order
from tests.support.processes import all_end, descendants, eventually, frozen
from tests.support.server import server_process, wait_for


@pytest.fixture
def busy(browser, one_day, tmp_path, monkeypatch):
    """A server, and links to scenarios on which the solver and a study have work to do."""
    monkeypatch.setenv("LAUNCHORDER_HOME", str(tmp_path))
    single = one_day.with_terminals(1)
    order = [[single.satellites[index].name for index in launch] for launch in historical_order(single)]
    late = [single.with_programme(launched=order[:flown]) for flown in (15, 16)]
    with server_process(tmp_path) as (server, address):
        yield server, address, [save_scenario(each)[0] for each in (*late, single.changed(time={"days": 21}))]


def stop(page, task):
    page.get_by_test_id("stHorizontalBlock").filter(has_text=task).get_by_role("button", name="Stop").click()


def test_stop_a_closed_tab_and_sigterm_each_end_the_work(visit, busy):
    server, address, (*late, large) = busy

    def helpers():
        return [helper for worker in descendants(server.pid) for helper in descendants(worker.pid)]

    first, second = (visit(f"{address}/sequence?scenario={link}") for link in late)
    for page in (first, second):
        page.get_by_role("button", name="More").click()
        page.get_by_role("button", name="Check with CBC").click()
        page.keyboard.press("Escape")
        page.get_by_text("Solving states with CBC").wait_for()
        eventually(lambda: frozen(descendants(server.pid, "cbc")))
    for _ in range(20):
        assert 0 < len(frozen(descendants(server.pid, "cbc"))) <= usable_cores()
        first.wait_for_timeout(50)
    visit(f"{address}/resources").get_by_text("After the last launch").wait_for()
    stop(first, "Solving states with CBC")
    second.close()
    assert eventually(lambda: not helpers(), timeout_s=10)

    first.goto(f"{address}/studies?scenario={large}&tab=other-weeks")
    wait_for(first, "Does the sequence depend")
    first.get_by_text("Run this study").click()
    first.get_by_text("Planning the variants").wait_for()
    studying = eventually(lambda: frozen(helpers()))
    stop(first, "Planning the variants")
    wait_for(first, "Stopped.")
    assert all_end(studying)

    first.get_by_role("button", name="Resume").click()
    eventually(helpers)
    everything = [psutil.Process(server.pid), *descendants(server.pid)]
    server.terminate()
    assert all_end(everything)
