"""What translation costs, against the last commit without it. The two take turns."""

import statistics
import subprocess
import time
from collections import defaultdict

from pages.shell.frame import TITLES
from tests.support import server
from tests.support.files import ROOT

from .measure import FLEET, Figure, cold_home, command_cost, released_source

TURNS = 7


def before_translation():
    first = ["git", "log", "--format=%H", "--diff-filter=A", "--", "core/base/messages.py"]
    return subprocess.check_output(first, cwd=ROOT, text=True).split()[-1] + "^"


def seconds_to_open(page, url):
    started_s = time.perf_counter()
    page.goto(url)
    page.wait_for_function(
        f"document.querySelector('.stMain h2') && document.querySelector('{server.IDLE}')", polling=20
    )
    return time.perf_counter() - started_s


def against_english_alone():
    """The results are at hand, so that the words have their largest share of the time."""
    times_s = defaultdict(list)
    with released_source(before_translation()) as earlier, cold_home() as home:
        command_cost("plan", FLEET)
        turns = [[command_cost("plan", FLEET, folder=each)[0] for each in (ROOT, earlier)] for _ in range(9)]
        now_s, earlier_s = map(statistics.median, zip(*turns, strict=True))
        yield Figure(f"plan for the fleet ({now_s:.2f} s)", now_s / earlier_s, "×", at_most=1.1)
        with (
            server.dashboard(home) as now,
            server.dashboard(home, folder=earlier) as then,
            server.chromium() as browser,
        ):
            page = server.new_visitor(browser, [])
            for route in TITLES:
                urls = {"before": f"{then}/{route}", "en": f"{now}/{route}", "zh": f"{now}/{route}?lang=zh"}
                for name, url in [*urls.items()] * (1 + TURNS):
                    times_s[name, route].append(seconds_to_open(page, url))
    typical_s = {key: statistics.median(each[1:]) for key, each in times_s.items()}
    for language in ("en", "zh"):
        ratios = {route: typical_s[language, route] / typical_s["before", route] for route in TITLES}
        slowest = max(ratios, key=ratios.get)
        yield Figure(f"a page in {language}, the median of all", statistics.median(ratios.values()), "×")
        yield Figure(f"the page that loses most ({slowest})", ratios[slowest], "×", at_most=1.1)
