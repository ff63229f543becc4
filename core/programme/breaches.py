"""What a given order breaks of the programme. An order that breaks nothing is *legal*."""

import numpy as np

from ..base import listed, message
from ..scenario import Scenario
from .constraints import constraints_of
from .dated_limits import Window, dated_limits
from .launches import Order, after, laser_sets, launch_fault, nothing_launched, planned_rounds
from .standing import standing_of
from .supply import quotas_of

MOST_NAMED = 3


def breaches_of(scenario: Scenario, order: Order) -> str | None:
    """In a clause, or None for a legal order. An order may stop early, and is then judged as far as it goes."""
    flown = standing_of(scenario).flown
    for number, (fact, launch) in enumerate(zip(flown, order, strict=False), start=1):
        if launch != fact:
            return message(
                "it has {names} in round {number}, but {flown} has flown",
                names=scenario.names(launch),
                number=number,
                flown=scenario.names(fact),
            )
    by_round = [each for each in constraints_of(scenario) if each.day is None]
    last_round = planned_rounds(scenario)
    missed = [
        each.description for each in by_round if any(_misses(order, window, last_round) for window in each.windows)
    ]
    breaches = [*_first_launch_fault(scenario, order), *missed, *dated_breaches(scenario, order)]
    return listed(breaches, MOST_NAMED, "; ") or None


def dated_breaches(scenario: Scenario, order: Order) -> list[str]:
    """The limits by date and the deliveries that the order breaks."""
    standing, breaches = standing_of(scenario, len(order)), []
    if not ((dates := standing.calendar.dates) and order):
        return []
    for limit in dated_limits(standing, "deadline", "not_before"):
        if _misses(order, limit.window_on(standing), len(dates)):
            name = scenario.names([limit.satellite])
            if limit.key == "deadline":
                breaches.append(message("{name} flies after its deadline, {day}", name=name, day=limit.day))
            else:
                breaches.append(message("{name} flies before its first allowed day, {day}", name=name, day=limit.day))
    sets = laser_sets(len(scenario.satellites), order)
    undelivered_rounds: list[int] = []
    for quota in quotas_of(scenario, dates):
        launched = np.array([0, *(lasers[quota.members].sum() for lasers in sets)])
        undelivered_rounds += np.flatnonzero(launched > quota.most_by_round[: len(launched)]).tolist()[:1]
    for number in sorted(undelivered_rounds):
        names, day = scenario.names(order[number - 1]), dates[number - 1]
        breaches.append(message("{names} would fly on {day}, before delivery", names=names, day=day))
    return breaches


def _misses(order: Order, window: Window, last_round: int) -> bool:
    """A satellite that the order leaves out flies in a later round."""
    for number, launch in enumerate(order, start=1):
        if window.satellite in launch:
            return not window.earliest <= min(number, last_round) <= window.latest
    return window.latest <= len(order) and window.latest < last_round


def _first_launch_fault(scenario: Scenario, order: Order) -> list[str]:
    launched = nothing_launched(scenario)
    for number, launch in enumerate(order, start=1):
        if fault := launch_fault(scenario, launched, launch):
            return [message("its round {number} is no allowed launch, since {fault}", number=number, fault=fault)]
        launched = after(launched, launch)
    return []
