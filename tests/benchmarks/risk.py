from tests.support import server

from .measure import Figure, cold_home, command_cost, seconds


def simulation():
    with cold_home():
        command_cost("plan")
        keep_s, keep_mb = command_cost("risk")
        react_s, react_mb = command_cost("risk", "--policy", "react")
        yield Figure("risk, 2,000 runs", keep_s, "s", at_most=15)
        yield Figure("risk, 2,000 runs, reacting", react_s, "s", at_most=45)
        yield Figure("risk, peak memory of its largest process", max(keep_mb, react_mb), "MB", at_most=500)
        yield Figure("risk, single losses", command_cost("risk", "--single-losses")[0], "s", at_most=3)
        yield Figure("risk, ten times the runs", command_cost("risk", "--runs", 20_000)[0] / keep_s, "×", at_most=10)


def first_estimate():
    with cold_home() as home, server.dashboard(home) as address, server.chromium() as browser:
        page = server.new_visitor(browser, [])
        page.goto(address)
        server.wait_for(page, "Download the sequence")
        page.get_by_role("link", name="Risk").click()
        yield Figure(
            "the Risk page's first estimate", seconds(page.get_by_text("simulated futures").wait_for)[0], "s", at_most=3
        )
