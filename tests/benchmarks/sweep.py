"""No edit of the Scenario page may cost more than ten times the default."""

import statistics

from core.formats import scenario_to_toml

from .edits import edited, sweep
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
