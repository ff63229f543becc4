"""What a given order breaks of the programme. An order that breaks nothing is *legal*."""

from ..base import listed
from ..scenario import Scenario
from .constraints import Window, constraints_of
from .launches import Order, after, launch_fault, nothing_launched, planned_rounds
from .standing import standing_of

MOST_NAMED = 3


def breaches_of(scenario: Scenario, order: Order) -> str | None:
    """In a clause, or None for a legal order. An order may stop early, and is then judged as far as it goes."""
    flown = standing_of(scenario).flown
    for number, (fact, launch) in enumerate(zip(flown, order, strict=False), start=1):
        if launch != fact:
            return f"it has {scenario.names(launch)} in round {number}, but {scenario.names(fact)} has flown"
    round_of = {index: number for number, launch in enumerate(order, start=1) for index in launch}
    last_round = planned_rounds(scenario)

    def is_missed(window: Window) -> bool:
        number = round_of.get(window.satellite)
        if number is None:
            return window.latest <= len(order) and window.latest < last_round
        return not window.earliest <= min(number, last_round) <= window.latest

    missed = [each.description for each in constraints_of(scenario) if any(map(is_missed, each.windows))]
    return listed([*_first_launch_fault(scenario, order), *missed], MOST_NAMED, "; ") or None


def _first_launch_fault(scenario: Scenario, order: Order) -> list[str]:
    launched = nothing_launched(scenario)
    for number, launch in enumerate(order, start=1):
        if fault := launch_fault(scenario, launched, launch):
            return [f"its round {number} is no allowed launch, since {fault.rstrip('.')}"]
        launched = after(launched, launch)
    return []
