"""How long an order leaves the failed satellites unreplaced."""

from bisect import bisect_left
from datetime import date
from typing import NamedTuple

import numpy as np

from ..base import Remark, listed
from .constraints import earliest_rounds_of, pins_in_force
from .launches import Order, after
from .standing import Standing
from .supply import supplies_of

MOST_NAMED = 6


class Wait(NamedTuple):
    names: tuple[str, ...]
    """Failed satellites that one launch replaces."""
    round: int | None
    """None if the order stops before it, or if a planned spare ends the wait."""
    day: date | None
    """On which the wait ends."""
    is_covered: bool
    """Whether spares stand in for them, and the launches before theirs have filled the pool's empty slots."""
    is_overtaken: bool
    """Whether, while the slot stands empty, a launch flies that fills no empty slot."""
    is_held_back: bool
    """Whether the planner's own limits, or the deliveries, allow them no earlier round."""


def waits_of(standing: Standing, order: Order) -> list[Wait]:
    """In the order of their rounds. An order that contradicts what has flown has none that make sense."""
    scenario, flown, dates = standing.scenario, len(standing.flown), standing.calendar.service_dates
    replaced = standing.replaced
    failed = [index for index in scenario.failed_satellites if not replaced[index]]
    if not failed or order[:flown] != standing.flown:
        return []
    pool_of = standing.pool_of
    shortfalls = standing.shortfalls(standing.known_losses(replaced))
    overtaken_pools: set[int] = set()
    first_allowed = _first_rounds_allowed(standing)
    arrivals, waits = list(standing.arrivals), []

    def note(slots: list[int], number: int | None, day: date | None) -> None:
        for is_covered in (False, True):
            # Once a pool has no shortfall left, its spares stand in for the failed satellites that remain.
            if alike := [slot for slot in slots if (shortfalls[pool_of[slot]] == 0) == is_covered]:
                names = tuple(scenario.satellites[slot].name for slot in alike)
                is_overtaken = not is_covered and any(pool_of[slot] in overtaken_pools for slot in alike)
                is_held_back = number is not None and all(first_allowed.get(slot) == number for slot in alike)
                waits.append(Wait(names, number, day, is_covered, is_overtaken, is_held_back))

    for number, launch in enumerate(order[flown:], start=flown + 1):
        day = dates[number - 1] if dates else None
        while day and arrivals and arrivals[0] < day:
            remaining = standing.shortfalls(standing.known_losses(replaced, arrival := arrivals.pop(0)))
            ended = [slot for slot in failed if shortfalls[pool_of[slot]] > 0 == remaining[pool_of[slot]]]
            note(ended, None, arrival)
            failed, shortfalls = [slot for slot in failed if slot not in ended], remaining
        replaced = after(replaced, launch)
        remaining = standing.shortfalls(standing.known_losses(replaced, day))
        # A satellite that is kept can fill an empty slot before that slot's own launch.
        is_filled = (shortfalls > 0) & (remaining == 0) & standing.keeps_replaced
        ended = [slot for slot in failed if slot in launch or is_filled[pool_of[slot]]]
        note(ended, number, day)
        failed = [slot for slot in failed if slot not in ended]
        if remaining.sum() == shortfalls.sum():
            overtaken_pools |= set(remaining.nonzero()[0].tolist())
        shortfalls = remaining
    note(failed, None, None)
    return waits


def _first_rounds_allowed(standing: Standing) -> dict[int, int]:
    """By slot, for those that are pinned, or that a limit or a delivery holds back."""
    scenario, earliest = standing.scenario, dict[int, int]()
    for supply in supplies_of(scenario):
        first_load = supply.line.ready_on(supply.flown + supply.lost + min(supply.sizes_ahead, default=0))
        if rounds_too_soon := bisect_left(standing.dates_ahead, first_load):
            earliest |= dict.fromkeys(
                np.flatnonzero(supply.members).tolist(), len(standing.flown) + rounds_too_soon + 1
            )
    for limit in earliest_rounds_of(standing):
        for slot, number, _ in limit.windows:
            earliest[slot] = max(number, earliest.get(slot, 0))
    pinned = {slot: number for number, launch in pins_in_force(scenario).items() for slot in launch}
    return earliest | pinned


def describe_waits(waits: list[Wait]) -> list[str]:
    """A warning where an empty slot is passed over, and remarks on the waits that are harmless or unavoidable."""
    passed_over = [each for each in waits if each.is_overtaken]
    covered = [each for each in waits if each.is_covered]
    queued = [each for each in waits if not (each.is_overtaken or each.is_covered)]
    sentences: list[str] = []
    if passed_over:
        sentences.append(
            f"This order leaves failed satellites waiting while their slots stand empty: {_of(passed_over)}."
        )
    if queued:
        sentences.append(Remark(f"Failed, with the slot empty: {_of(queued)}."))
    if covered:
        sentences.append(Remark(f"Failed, with a spare standing in: {_of(covered)}."))
    return sentences


def _of(waits: list[Wait]) -> str:
    def until(wait: Wait) -> str:
        if wait.round is None:
            return f"until a spare arrives on {wait.day}" if wait.day else "for as far as the order goes"
        when = f"until round {wait.round} ({wait.day})" if wait.day else f"until round {wait.round}"
        return f"{when}, the first that your limits and deliveries allow" if wait.is_held_back else when

    return listed([f"{listed(each.names, MOST_NAMED)} {until(each)}" for each in waits], MOST_NAMED, "; ")
