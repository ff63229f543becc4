"""Response times of a real server, as a real browser sees them."""

import statistics

from tests.support import server

from .measure import Figure, cold_home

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
        server.wait_for(page, "Re-solve with CBC")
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
    with cold_home() as home, server.dashboard(home) as address, server.chromium() as browser:
        page, times_s = server.new_visitor(browser, []), []
        for shift in range(5):
            page.goto(f"{address}/stations")
            server.wait_for(page, "The current stations")
            server.upload(page, "sites.csv", f"name,lat,lon\nA,{20 + shift},100\nB,40,{116 + shift}\nC,44,87".encode())
            server.wait_for(page, "How the file was read")
            page.wait_for_timeout(3_000)
            page.get_by_role("button", name="Apply").focus()
            times_s.append(page.evaluate(TIME_TO_REDRAW, ["Against the previous list", "click"]))
    yield Figure("a new three-station list in the app (median of 5)", statistics.median(times_s), "s", at_most=1)
