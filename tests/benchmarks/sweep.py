"""No edit of the Scenario page may cost more than ten times the default."""

import statistics

from core.formats.scenario_toml import scenario_to_toml

from .edits import edited, sweep
from .measure import Figure, cold_home, command_cost

MOST = 10
# In this order, so that `plan` and `evaluate` are each timed with an empty cache and then with a full one.
RUNS = {
    "plan, cold": ["plan", "--strategy", "greedy"],
    "plan, warm": ["plan", "--strategy", "greedy"],
    "whole sequence, warm": ["plan", "--strategy", "horizon"],
    "evaluate, no schedule yet": ["evaluate", "--strategy", "greedy"],
    "evaluate, warm": ["evaluate", "--strategy", "greedy"],
}


def times_s(scenario):
    with cold_home() as home:
        (home / "edit.toml").write_bytes(scenario_to_toml(scenario))
        return {name: command_cost(*arguments, home / "edit.toml")[0] for name, arguments in RUNS.items()}


def every_edit():
    """Takes about a quarter of an hour."""
    defaults = [times_s(edited()) for _ in range(3)]
    measured = {name: times_s(scenario) for name, scenario in sweep()}
    for run in RUNS:
        default_s = statistics.median(each[run] for each in defaults)
        yield Figure(f"{run}: the default", default_s, "s")
        slowest_first = sorted(measured, key=lambda name: -measured[name][run])
        for place, name in enumerate(slowest_first):
            if place < 3 or measured[name][run] > MOST * default_s:
                yield Figure(f"  {name}", measured[name][run] / default_s, "×", at_most=MOST)
