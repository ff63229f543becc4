"""No edit of the Scenario page may cost more than ten times the default."""

import statistics

from core.formats import scenario_to_toml
from tests.support.files import csv_rows

from .edits import drawn_edits, edited, sweep
from .measure import Figure, cold_home, command_cost

MOST = 10
PLAN, WHOLE, EVALUATE = (
    ["plan", "--strategy", "greedy"],
    ["plan", "--strategy", "horizon"],
    ["evaluate", "--strategy", "greedy"],
)
# A command's first run fills whatever the edit has left empty in the cache.
RUNS = {
    "plan, first run": PLAN,
    "plan": PLAN,
    "whole sequence": WHOLE,
    "evaluate, first run": EVALUATE,
    "evaluate": EVALUATE,
}


def times_s(scenario, home):
    """A first run that added nothing to the cache stands for the second too."""
    (home / "edit.toml").write_bytes(scenario_to_toml(scenario))
    measured = {}
    for name, arguments in RUNS.items():
        if name not in measured:
            cached = set(home.glob("cache/*"))
            measured[name] = command_cost(*arguments, home / "edit.toml")[0]
            if set(home.glob("cache/*")) == cached:
                measured[name.removesuffix(", first run")] = measured[name]
    return measured


def every_edit():
    """Takes about ten minutes."""
    defaults = []
    for _ in range(3):
        with cold_home() as home:
            defaults.append(times_s(edited(), home))
    with cold_home() as home:
        measured = {name: times_s(scenario, home) for name, scenario in sweep()}
    for run in RUNS:
        default_s = statistics.median(each[run] for each in defaults)
        yield Figure(f"{run}: the default", default_s, "s")
        slowest_first = sorted(measured, key=lambda name: -measured[name][run])
        for place, name in enumerate(slowest_first):
            if place < 3 or measured[name][run] > MOST * default_s:
                yield Figure(f"  {name}", measured[name][run] / default_s, "×", at_most=MOST)


def seeded_edits():
    """With every field alike; and then with those that make networks hard four times as likely."""
    with cold_home() as home:
        default_s = statistics.median(balanced_cost(edited().with_objective("balanced"), home)[0] for _ in range(6))
        yield Figure("a balanced plan: the default", default_s, "s")
        for kind, weight, least_proven in (("drawn", 1, 55), ("hard", 4, None)):
            costs = {name: balanced_cost(scenario, home) for name, scenario in drawn_edits(shaping_weight=weight)}
            slowest = max(costs, key=costs.get)
            yield Figure(f"{kind} edits, the slowest: {slowest}", costs[slowest][0] / default_s, "×", at_most=MOST)
            proven = sum(is_proven for _, is_proven in costs.values())
            yield Figure(f"{kind} edits that are proven, of {len(costs)}", proven, "", at_least=least_proven)
        paths = edited(("links.laser_terminals", 2), ("classes.MEO.laser_pointing_deg", 46))
        pairs = edited(("links.laser_terminals", 1), ("classes.MEO.feeder", True))
        for name, scenario in {"two terminals, 46°": paths, "one terminal, 30 feeders": pairs}.items():
            time_s, _ = balanced_cost(scenario.planned_by("horizon"), home)
            yield Figure(f"whole sequence, {name}", time_s / default_s, "×", at_most=MOST)


def balanced_cost(scenario, home):
    """Seconds, with whatever geometry the edit needs; and whether the plan is proven."""
    (home / "edit.toml").write_bytes(scenario_to_toml(scenario))
    time_s, _ = command_cost("plan", home / "edit.toml", "-o", home / "plan.csv")
    return time_s, csv_rows((home / "plan.csv").read_bytes())[0]["proof"] == "proven best"
