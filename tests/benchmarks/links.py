from core import evaluate, links, load_scenario, plan
from tests.support.files import ROOT

from .measure import Figure, cold_home, seconds


def steady_schedule():
    """With visibility cached and the order given; the dense topology that it starts from is timed too."""
    with cold_home():
        scenario = load_scenario()
        best = plan(scenario)
        times_s = [seconds(lambda number=number: links(scenario, best, round=number))[0] for number in range(1, 19)]
        yield Figure("steady schedule, slowest round", max(times_s), "s", at_most=1)
        yield Figure("steady schedule, all 18 rounds", sum(times_s), "s", at_most=10)
        rows = evaluate(scenario, best, topology="steady").laser_table()[1:]
        yield Figure("re-pointings, all rounds", sum(row["repointings"] for row in rows), "", at_most=3_000)
        yield Figure("re-pointings, last round", rows[-1]["repointings"], "", at_most=150)
        yield Figure("worst mean delay", max(row["mean_laser_delay_s"] for row in rows), "s", at_most=0.5)
        yield Figure("longest delay", max(row["max_laser_delay_s"] for row in rows), "s")
        large = load_scenario(ROOT / "data/examples/walker-300.toml")
        best = plan(large)
        yield Figure(
            "steady schedule, walker-300's last round", seconds(lambda: links(large, best))[0], "s", at_most=30
        )
