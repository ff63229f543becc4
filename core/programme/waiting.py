"""How long an order leaves the failed satellites unreplaced."""

from datetime import date
from typing import NamedTuple

from ..base import Remark, listed, message
from .constraints import earliest_rounds_of, pins_in_force
from .launches import Order, after, launch_groups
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
    """Whether, while the slot stands empty, a launch that fills no empty slot takes a date open to it."""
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
    overtaken: set[int] = set()
    pins = pins_in_force(scenario)
    held_back = {number: _held_back(standing, order, number) for number in range(flown + 1, len(order) + 1)}
    arrivals, waits = list(standing.arrivals), []

    def note(slots: list[int], number: int | None, day: date | None) -> None:
        for is_covered in (False, True):
            # Once a pool has no shortfall left, its spares stand in for the failed satellites that remain.
            if alike := [slot for slot in slots if (shortfalls[pool_of[slot]] == 0) == is_covered]:
                names = tuple(scenario.satellites[slot].name for slot in alike)
                is_overtaken = not is_covered and not overtaken.isdisjoint(alike)
                no_sooner = {*pins.get(number, ()), *held_back.get(number - 1, ())} if number else set()
                is_held_back = no_sooner.issuperset(alike)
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
            overtaken |= {slot for slot in failed if remaining[pool_of[slot]]} - held_back[number]
        shortfalls = remaining
    note(failed, None, None)
    return waits


def _held_back(standing: Standing, order: Order, number: int) -> set[int]:
    """The slots that a limit or a delivery keeps out of this round, after the launches before it."""
    scenario, flown, slots = standing.scenario, len(standing.flown), set[int]()
    for supply in supplies_of(scenario):
        used = int(supply.members[[slot for launch in order[flown : number - 1] for slot in launch]].sum())
        day = standing.calendar.dates[number - 1]
        for group in launch_groups(scenario):
            if supply.members[group.members[0]] and supply.in_hand(day) - used < min(group.sizes_ahead, default=0):
                slots.update(group.members)
    for limit in earliest_rounds_of(standing):
        slots.update(slot for slot, earliest, _ in limit.windows if number < earliest)
    return slots


def describe_waits(waits: list[Wait]) -> list[str]:
    """A warning where an empty slot is passed over, and remarks on the waits that are harmless or unavoidable."""
    passed_over = [each for each in waits if each.is_overtaken]
    covered = [each for each in waits if each.is_covered]
    queued = [each for each in waits if not (each.is_overtaken or each.is_covered)]
    sentences: list[str] = []
    if passed_over:
        sentences.append(
            message(
                "This order leaves failed satellites waiting while their slots stand empty: {waits}.",
                waits=_of(passed_over),
            )
        )
    if queued:
        sentences.append(Remark(message("Failed, with the slot empty: {waits}.", waits=_of(queued))))
    if covered:
        sentences.append(Remark(message("Failed, with a spare standing in: {waits}.", waits=_of(covered))))
    return sentences


def _of(waits: list[Wait]) -> str:
    return listed([_until(each) for each in waits], MOST_NAMED, "; ")


def _until(wait: Wait) -> str:
    names = listed(wait.names, MOST_NAMED)
    if wait.round is None and wait.day:
        return message("{names} until a spare arrives on {day}", names=names, day=wait.day)
    if wait.round is None:
        return message("{names} for as far as the order goes", names=names)
    if wait.day:
        until = message("{names} until round {number} ({day})", names=names, number=wait.round, day=wait.day)
    else:
        until = message("{names} until round {number}", names=names, number=wait.round)
    return (
        message("{wait}, the first that your limits and deliveries allow", wait=until) if wait.is_held_back else until
    )
