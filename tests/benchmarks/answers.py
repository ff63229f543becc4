"""How soon the pages answer a question that the server has not met, as a real browser sees it."""

import statistics
import time
from contextlib import contextmanager

from core import load_scenario
from core.formats import save_scenario
from tests.support import server
from tests.support.files import ROOT

from .measure import SECOND_RELEASE, Figure, cold_home, released_checkout
from .studies import FLEET

# From a key press until the address has changed and the headline, the cards and the chart are no longer those of
# the run before; and until the whole page has finished.
TIME_TO_ANSWER = f"""key => new Promise(resolve => {{
    const started = performance.now(), address = location.search;
    let answered, wasStale = false;
    const timer = setInterval(() => {{
        const shown = [...document.querySelectorAll('.stMain h2, [data-testid=stMetric], .st-key-wide_only svg')];
        const isStale = shown.some(each => each.closest('[data-stale=true]'));
        wasStale ||= isStale;
        if (!wasStale || isStale || location.search === address) return;
        answered ??= performance.now();
        if (!document.querySelector('{server.IDLE}')) return;
        clearInterval(timer);
        resolve([answered - started, performance.now() - started].map(each => each / 1000));
    }}, 10);
    for (const type of ["keydown", "keypress", "keyup"])
        document.activeElement.dispatchEvent(new KeyboardEvent(type, {{key, charCode: 13, bubbles: true}}));
}})"""


@contextmanager
def warm_page(checkout=ROOT):
    with cold_home() as home, server.dashboard(home, folder=checkout) as address, server.chromium() as browser:
        page = server.new_visitor(browser, [])
        page.goto(address)
        server.wait_for(page, "Download")
        page.wait_for_timeout(12_000)
        yield page, address


def controls():
    for name, scenario in (("default", load_scenario().with_objective("balanced")), ("fleet", load_scenario(FLEET))):
        with warm_page() as (page, address):
            page.goto(f"{address}/?scenario={save_scenario(scenario.with_programme(service_weight=0.3))[0]}")
            server.wait_for(page, "The plans and the baselines")
            times_s = {"weight": [], "calendar": []}
            for _ in range(5):
                page.get_by_role("slider").focus()
                times_s["weight"].append(page.evaluate(TIME_TO_ANSWER, "ArrowRight"))
            page.goto(f"{address}/?scenario={save_scenario(scenario)[0]}")
            server.wait_for(page, "The plans and the baselines")
            for days in (50, 70, 100, 120, 160):
                page.get_by_role("spinbutton", name="Then every").fill(str(days))
                times_s["calendar"].append(page.evaluate(TIME_TO_ANSWER, "Enter"))
        for control, pairs_s in times_s.items():
            answer_s, whole_s = map(statistics.median, zip(*pairs_s, strict=True))
            yield Figure(f"{name}, a move of the {control} (whole page {whole_s:.2f} s)", answer_s, "s", at_most=1.5)


def risk_and_studies():
    """From a click in the sidebar, once Sequence has finished with a new scenario."""

    def times_s(checkout):
        with warm_page(checkout) as (page, address):
            link = save_scenario(load_scenario().changed(name="New", risk={"launch_failure": 0.04}))[0]
            page.goto(f"{address}/?scenario={link}")
            server.wait_for(page, "Download")
            measured = []
            for title, words in (("Risk", "simulated futures"), ("Studies", "Download the table")):
                started_s = time.perf_counter()
                page.get_by_role("link", name=title).click()
                # A locator's own wait looks only twice a second.
                page.wait_for_function("words => document.body.textContent.includes(words)", arg=words, polling=50)
                measured.append(time.perf_counter() - started_s)
                page.wait_for_function("idle => document.querySelector(idle)", arg=server.IDLE, polling=50)
                measured.append(time.perf_counter() - started_s)
            return measured

    with released_checkout(SECOND_RELEASE) as released:
        # By turns, since a shared machine's speed drifts within minutes.
        then_runs, now_runs = zip(*((times_s(released), times_s(ROOT)) for _ in range(3)), strict=True)
    _, risk_then_s, _, studies_then_s = map(statistics.median, zip(*then_runs, strict=True))
    answer_s, risk_s, _, studies_s = map(statistics.median, zip(*now_runs, strict=True))
    yield Figure("Risk shows its answer", answer_s, "s", at_most=2)
    yield Figure(f"Risk has finished ({risk_s:.1f} s), against release 2", risk_s / risk_then_s, "×", at_most=1 / 3)
    yield Figure(f"Studies has finished ({studies_s:.1f} s), against it", studies_s / studies_then_s, "×", at_most=0.5)
