"""How soon the pages answer a question that the server has not met, as a real browser sees it."""

import re
import statistics
import time
from collections import defaultdict
from contextlib import contextmanager

from core import load_scenario
from core.formats import save_scenario
from tests.support import server
from tests.support.files import ROOT

from .measure import FLEET, Figure, cold_home, released_source

# From a key press, or a click on a target, until the address has changed and the headline, the cards and the chart
# are no longer those of the run before; and until the whole page has finished.
TIME_TO_ANSWER = f"""([key, target]) => new Promise(resolve => {{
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
    if (target) target.dispatchEvent(new MouseEvent("click", {{bubbles: true}}));
    else for (const type of ["keydown", "keypress", "keyup"])
        document.activeElement.dispatchEvent(new KeyboardEvent(type, {{key, charCode: 13, bubbles: true}}));
}})"""
# From a click on a launch until the first of its costs are on the chart, and until all are.
TIME_TO_COSTS = """tile => new Promise(resolve => {
    const started = performance.now();
    let first;
    const timer = setInterval(() => {
        const labels = [...document.querySelectorAll('.st-key-wide_only svg text')].map(each => each.textContent);
        if (!labels.includes("now") || !labels.some(each => /^(0|[−+][0-9.]+)$/.test(each))) return;
        first ??= performance.now();
        if (labels.includes("…")) return;
        clearInterval(timer);
        resolve([first - started, performance.now() - started].map(each => each / 1000));
    }, 10);
    tile.dispatchEvent(new MouseEvent("click", {bubbles: true}));
})"""
# Timed inside the page, so that the driver's own polling does not count.
TIME_TO_REDRAW = f"""([text, press]) => new Promise(resolve => {{
    const started = performance.now();
    new MutationObserver((_, observer) => {{
        if (document.querySelector('{server.IDLE}') && document.body.textContent.includes(text)) {{
            observer.disconnect();
            resolve((performance.now() - started) / 1000);
        }}
    }}).observe(document.body, {{subtree: true, childList: true, attributes: true, characterData: true}});
    if (press === "click") document.activeElement.click();
    else for (const type of ["keydown", "keyup"])
        document.activeElement.dispatchEvent(new KeyboardEvent(type, {{key: press, bubbles: true}}));
}})"""


@contextmanager
def warm_page(folder=ROOT):
    with cold_home() as home, server.dashboard(home, folder=folder) as address, server.chromium() as browser:
        page = server.new_visitor(browser, [])
        page.goto(address)
        server.wait_for(page, server.SEQUENCE_DONE)
        page.wait_for_timeout(6_000)  # For the server to finish warming up.
        yield page, address


def open_sequence(page, address, scenario):
    page.goto(f"{address}/?scenario={save_scenario(scenario)[0]}")
    server.wait_for(page, "an order of your own")
    page.get_by_test_id("stVegaLiteChart").get_by_text("G1", exact=True).wait_for()


def first_page():
    """From the address to the buttons of the remedies, for fleets whose futures the server has not drawn."""

    def median_s(folder, remedy):
        times_s = []
        with warm_page(folder) as (page, address):
            for step in range(1, 8):
                key, _ = save_scenario(load_scenario(FLEET).with_risk(launch_failure=0.03 + step / 10_000))
                started_s = time.perf_counter()
                page.goto(f"{address}/?scenario={key}")
                page.wait_for_function("words => document.body.textContent.includes(words)", arg=remedy, polling=20)
                times_s.append(time.perf_counter() - started_s)
                server.wait_for(page, server.SEQUENCE_DONE)
        return statistics.median(times_s)

    with released_source() as released:
        now_s, released_s = median_s(ROOT, "The next launch stays"), median_s(released, "Start earlier")
    yield Figure(f"the fleet's first page ({now_s:.2f} s against {released_s:.2f} s)", now_s / released_s, "×", 0.5)


def controls():
    fleet, times_s = load_scenario(FLEET), defaultdict(list)
    with warm_page() as (page, address):
        open_sequence(page, address, fleet.with_programme(service_weight=0.3))
        page.get_by_role("button", name="More").click()
        for _ in range(5):
            page.get_by_role("slider").focus()
            times_s["the weight"].append(page.evaluate(TIME_TO_ANSWER, ["ArrowRight", None]))
        open_sequence(page, address, fleet)
        for days in (50, 70, 100, 120, 160):
            page.get_by_role("button", name="Dates and limits").click()
            page.get_by_role("textbox", name="Every").fill(str(days))
            page.keyboard.press("Tab")
            button = page.get_by_role("button", name="Apply").element_handle()
            times_s["the calendar"].append(page.evaluate(TIME_TO_ANSWER, [None, button]))
        for days in (140, 150, 170):
            open_sequence(page, address, fleet.with_programme(interval_days=days))
            button = page.get_by_role("button", name="Recommended").element_handle()
            times_s["a remedy"].append(page.evaluate(TIME_TO_ANSWER, [None, button]))
        costs_s, chart = [], page.get_by_test_id("stVegaLiteChart")
        for name in ("G1", "IGSO-3", "M5", "M1", "M21"):
            open_sequence(page, address, fleet)
            costs_s.append(page.evaluate(TIME_TO_COSTS, chart.get_by_text(name, exact=True).element_handle()))
            page.wait_for_selector(server.IDLE)
            cell = chart.get_by_text(re.compile("^−")).nth(4).element_handle()
            times_s["a move"].append(page.evaluate(TIME_TO_ANSWER, [None, cell]))
    first_s, all_s = map(max, zip(*costs_s, strict=True))
    yield Figure(f"the fleet, all costs of a launch, at worst (the nearest {first_s:.2f} s)", all_s, "s", at_most=4)
    for control, pairs_s in times_s.items():
        answer_s, whole_s = map(statistics.median, zip(*pairs_s, strict=True))
        yield Figure(f"the fleet, {control} (whole page {whole_s:.2f} s)", answer_s, "s", at_most=1.5)


def other_pages():
    with warm_page() as (page, address):
        open_sequence(page, address, load_scenario().changed(name="New", risk={"launch_failure": 0.04}))
        for title, words in (("Risk", "Download the risk"), ("Studies", "Download the table")):
            yield Figure(f"{title} has finished, for a new scenario", _page_s(page, title, words), "s", at_most=8)
        yield Figure("Map, a move of the round (median of 5)", _map_slider_s(page, address), "s", at_most=1.5)
        yield Figure("a new three-station list (median of 3)", _new_stations_s(page, address), "s", at_most=4)


def _page_s(page, title, words):
    started_s = time.perf_counter()
    page.get_by_role("link", name=title).click()
    # A locator's own wait looks only twice a second.
    page.wait_for_function("words => document.body.textContent.includes(words)", arg=words, polling=50)
    page.wait_for_function("idle => document.querySelector(idle)", arg=server.IDLE, polling=50)
    return time.perf_counter() - started_s


def _map_slider_s(page, address):
    page.goto(f"{address}/map")
    server.wait_for(page, "Check this hour")
    times_s = []
    for number in range(10, 15):
        page.wait_for_timeout(1_500)
        page.get_by_role("slider").first.focus()
        times_s.append(page.evaluate(TIME_TO_REDRAW, [f"After launch {number}", "ArrowRight"]))
    return statistics.median(times_s)


def _new_stations_s(page, address):
    """From pressing Adopt until the page shows the new plan's figures, and has ranked the lists anew."""
    times_s = []
    for shift in range(3):
        page.goto(f"{address}/stations")
        server.wait_for(page, "With 3")
        server.upload(page, "sites.csv", f"name,lat,lon\nA,{20 + shift},100\nB,40,{116 + shift}\nC,44,87".encode())
        server.wait_for(page, "was read")
        page.get_by_role("button", name="Adopt", exact=True).focus()
        times_s.append(page.evaluate(TIME_TO_REDRAW, ["Against the previous list", "click"]))
    return statistics.median(times_s)
