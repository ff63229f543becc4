"""Response times of a real server, as a real browser sees them."""

import statistics
import time
from functools import partial

import psutil

from core import load_scenario
from core.formats.library.store import save_scenario
from tests.support import server
from tests.support.files import ROOT
from tests.support.processes import all_end, descendants

from .measure import Figure, cold_home, released_checkout, seconds, seconds_in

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


def map_sliders():
    """From a key press on a slider until the page has finished running, for states not shown before."""
    with cold_home() as home, server.dashboard(home) as address, server.chromium() as browser:
        page = server.new_visitor(browser, [])
        page.goto(f"{address}/map")
        server.wait_for(page, "Check this hour")
        page.wait_for_timeout(5_000)
        for place, name, sign in [(0, "round", "after launch {}"), (1, "hour", "2026-08-22 {:02}:00 UTC")]:
            times_s = []
            for step in range(1, 8):
                page.get_by_role("slider").nth(place).focus()
                times_s.append(
                    page.evaluate(TIME_TO_REDRAW, [sign.format(step + (9 if name == "round" else 0)), "ArrowRight"])
                )
                page.wait_for_timeout(1_500)
            yield Figure(f"map, moving the {name} slider (median of 7)", statistics.median(times_s), "s", at_most=0.5)


def new_station_list():
    """From pressing Apply until the page shows the new plan's figures, for lists not seen before."""

    def median_s(checkout):
        with cold_home() as home, server.dashboard(home, folder=checkout) as address, server.chromium() as browser:
            page, times_s = server.new_visitor(browser, []), []
            for shift in range(6):
                page.goto(f"{address}/stations")
                server.wait_for(page, "With 3")
                sites = f"name,lat,lon\nA,{20 + shift},100\nB,40,{116 + shift}\nC,44,87"
                server.upload(page, "sites.csv", sites.encode())
                server.wait_for(page, "How the file was read")
                page.wait_for_timeout(3_000 if shift else 12_000)  # At first, the server is still warming up.
                page.get_by_role("button", name="Apply").focus()
                times_s.append(page.evaluate(TIME_TO_REDRAW, ["Against the previous list", "click"]))
        return statistics.median(times_s[1:])

    def planning_s(checkout):
        site = "dict(name=str(lon), latitude_deg=20 + shift + lon / 10, longitude_deg=lon) for lon in (87, 100, 116)"
        with cold_home():
            setup = "from core import *; scenario = load_scenario(); plan(scenario)"
            return seconds_in(checkout, setup, f"for shift in range(5): plan(scenario.changed(stations=[{site}]))")

    with released_checkout() as released:
        then_s, now_s = median_s(released), median_s(ROOT)
        planning_ratio = planning_s(ROOT) / planning_s(released)
    yield Figure("a new three-station list in the app (median of 5)", now_s, "s", at_most=1)
    yield Figure("the same, against the first release", now_s / then_s, "×", at_most=0.6)
    yield Figure("the planning alone, against the first release", planning_ratio, "×", at_most=0.6)


def four_visitors():
    """The processor time of a new server and its workers, until Comparison is shown and all work has ended."""

    def server_s(visitors):
        with cold_home() as home, server.chromium() as browser:
            pages = [server.new_visitor(browser, []) for _ in range(visitors)]
            with server.server_process(home) as (process, address):
                for page in pages:
                    page.goto(f"{address}/comparison", wait_until="commit")
                for page in pages:
                    server.wait_for(page, "Your own order")
                used_s = -1
                while processor_s(process.pid) - used_s > 0.1:
                    used_s = processor_s(process.pid)
                    time.sleep(1)
                return used_s

    one_s, four_s = server_s(1), server_s(4)
    yield Figure(f"four visitors ({four_s:.1f} s) against one ({one_s:.1f} s)", four_s / one_s, "×", at_most=1.5)


def processor_s(pid):
    processes = [psutil.Process(pid), *descendants(pid)]
    return sum(sum(each.cpu_times()[:4]) for each in processes)


def stopping():
    """Of a study that would take minutes."""
    with cold_home() as home, server.server_process(home) as (process, address), server.chromium() as browser:
        link = save_scenario(load_scenario().with_terminals(1).changed(time={"days": 21}))[0]
        endings = {
            "Stop": lambda page: page.locator(".stMain").get_by_role("button", name="Stop").click(),
            "closing the tab": lambda page: page.close(),
            "SIGTERM": lambda page: process.terminate(),
        }
        for name, end in endings.items():
            page = server.new_visitor(browser, [])
            page.goto(f"{address}/studies?scenario={link}")
            page.get_by_text("Run this study").click()
            shown_s, _ = seconds(page.locator(".stMain").get_by_role("button", name="Stop").wait_for)
            page.wait_for_timeout(8_000)
            helpers = [each for worker in descendants(process.pid) for each in descendants(worker.pid)]
            helpers += {each.parent() for each in helpers} | (
                {psutil.Process(process.pid)} if name == "SIGTERM" else set()
            )
            assert helpers
            end(page)
            yield Figure("progress shows after", shown_s, "s", at_most=2)
            yield Figure(f"all processes end after {name}", seconds(partial(all_end, helpers))[0], "s", at_most=2)
