"""What a given order breaks of the programme. An order that breaks nothing is *legal*."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from ..base import listed
from ..scenario import Scenario
from .constraints import Window, constraints_of, limits_by_date
from .launches import Order, after, laser_sets, launch_fault, nothing_launched, planned_rounds
from .standing import standing_of
from .supply import quotas_of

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

    by_round = [each for each in constraints_of(scenario) if each.day is None]
    missed = [each.description for each in by_round if any(map(is_missed, each.windows))]
    dated = dated_breaches(scenario, order, standing_of(scenario, len(order)).calendar.dates)
    return listed([*_first_launch_fault(scenario, order), *missed, *dated], MOST_NAMED, "; ") or None


def dated_breaches(scenario: Scenario, order: Order, dates: Sequence[date]) -> list[str]:
    """The limits by date and the deliveries that the order breaks on this calendar, which has a date for each round."""
    if not (dates and order):
        return []
    standing, breaches = standing_of(scenario), []
    day_of = {index: day for launch, day in zip(order, dates, strict=False) for index in launch}
    for index, deadline in limits_by_date(standing, "deadline"):
        # A satellite that the order leaves out flies on a later date.
        if day_of.get(index, dates[min(len(order), len(dates) - 1)]) > deadline:
            breaches.append(f"{scenario.names([index])} flies after its deadline, {deadline}")
    for index, first_day in limits_by_date(standing, "not_before"):
        if day_of.get(index, first_day) < first_day:
            breaches.append(f"{scenario.names([index])} flies before its first allowed day, {first_day}")
    sets = laser_sets(len(scenario.satellites), order)
    undelivered_rounds: list[int] = []
    for quota in quotas_of(scenario, dates):
        launched = np.array([0, *(lasers[quota.members].sum() for lasers in sets)])
        undelivered_rounds += np.flatnonzero(launched > quota.most_by_round[: len(launched)]).tolist()[:1]
    return breaches + [
        f"{scenario.names(order[number - 1])} would fly on {dates[number - 1]}, before delivery"
        for number in sorted(undelivered_rounds)
    ]


def _first_launch_fault(scenario: Scenario, order: Order) -> list[str]:
    launched = nothing_launched(scenario)
    for number, launch in enumerate(order, start=1):
        if fault := launch_fault(scenario, launched, launch):
            return [f"its round {number} is no allowed launch, since {fault.rstrip('.')}"]
        launched = after(launched, launch)
    return []
