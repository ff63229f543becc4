from core import load_scenario, plan
from core.reliability import worst_chance

from .measure import Figure, cold_home, command_cost, seconds
from .studies import FLEET


def simulation():
    with cold_home():
        command_cost("plan")
        keep_s, keep_mb = command_cost("risk")
        react_s, react_mb = command_cost("risk", "--policy", "react")
        yield Figure("risk, 2,000 networks", keep_s, "s", at_most=15)
        yield Figure("risk, 2,000 networks, reacting", react_s, "s", at_most=45)
        yield Figure("risk, peak memory of its largest process", max(keep_mb, react_mb), "MB", at_most=500)
        yield Figure("risk, single losses", command_cost("risk", "--single-losses")[0], "s", at_most=3)
        yield Figure("risk, ten times the runs", command_cost("risk", "--runs", 20_000)[0] / keep_s, "×", at_most=10)


def chance_and_calendars():
    fleet = load_scenario(FLEET)
    with cold_home():
        order = plan(fleet).order
        chance_s, worst = seconds(lambda: worst_chance(fleet, order))
        yield Figure(f"a scorecard's chance from {worst.runs:,} futures, the first time", chance_s, "s", at_most=0.3)
        yield Figure("study calendar", command_cost("study", "calendar", FLEET)[0], "s", at_most=5)
        yield Figure("the same, reacting", command_cost("study", "calendar", FLEET, "--policy", "react")[0], "s")
