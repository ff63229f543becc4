"""The limits that a planner has set, one by one; and the nearest that can be kept, where they conflict."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from ..base import counted
from ..scenario import Scenario
from .constraints import overrun_limits_days, pins_in_force
from .launches import planned_rounds
from .standing import standing_of
from .timetable import Timetable


class Limit(NamedTuple):
    description: str
    key: str
    """In the programme."""
    entry: str | int | None = None
    """The satellite or the round, where the key holds a table."""


class Relief(NamedTuple):
    scenario: Scenario
    changes: tuple[str, ...]


def limits_of(scenario: Scenario) -> list[Limit]:
    """Those that still bind something."""
    programme, replaced = scenario.programme, standing_of(scenario).replaced
    limits = []
    if programme.max_overrun_days is not None:
        limits.append(
            Limit(f"At most {counted(programme.max_overrun_days, 'day')} past design life", "max_overrun_days")
        )
    for key, word in (("deadline_round", "by"), ("earliest_round", "not before")):
        for name, number in getattr(programme, key):
            if not replaced[index := scenario.index_of(name, key)]:
                limits.append(Limit(f"{scenario.names([index])} {word} round {number}", key, name))
    pins = pins_in_force(scenario).items()
    return limits + [Limit(f"{scenario.names(launch)} fixed in round {n}", "pinned", n) for n, launch in pins]


def with_limit(scenario: Scenario, limit: Limit, value: int | None) -> Scenario:
    """With None, the limit is lifted."""
    if limit.entry is None:
        return scenario.with_programme(**{limit.key: value})
    table = {entry: each for entry, each in getattr(scenario.programme, limit.key) if entry != limit.entry}
    return scenario.with_programme(**{limit.key: table if value is None else table | {limit.entry: value}})


def possible_limits_days(scenario: Scenario) -> list[int]:
    """The limits of `overrun_limits_days` that some order can keep, within the other constraints."""
    limits = overrun_limits_days(scenario)
    first = bisect_left(
        limits, True, key=lambda days: Timetable.is_possible(scenario.with_programme(max_overrun_days=days))
    )
    return limits[first:]


def nearest_possible(scenario: Scenario) -> Relief:
    """As few limits as it takes are eased, each as little as it takes. A possible scenario stays as it is."""
    limits, eased = limits_of(scenario), scenario
    lifted = []
    for limit in limits:
        if Timetable.is_possible(eased):
            break
        eased = with_limit(eased, limit, None)
        lifted.append(limit)
    changes = []
    # Put back as much of each as the others allow. The overrun limit, which comes first, gives way first.
    for limit in reversed(lifted):
        for candidate in _from_tightest(scenario, eased, limit):
            if Timetable.is_possible(candidate):
                eased = candidate
                now = next(each for each in limits_of(eased) if (each.key, each.entry) == (limit.key, limit.entry))
                if now != limit:
                    changes.append(f'"{limit.description}" becomes "{now.description}"')
                break
        else:
            changes.append(f'"{limit.description}" is lifted')
    return Relief(eased, tuple(changes))


def _from_tightest(wanted: Scenario, eased: Scenario, limit: Limit) -> Iterator[Scenario]:
    """`eased` with the limit at its wanted value, and then at ever looser ones."""
    given = getattr(wanted.programme, limit.key)
    if limit.key == "max_overrun_days":
        yield with_limit(eased, limit, max(given, possible_limits_days(eased)[0]))
    elif limit.key == "pinned":
        yield eased.with_programme(pinned=dict(eased.programme.pinned) | {limit.entry: dict(given)[limit.entry]})
    else:
        number = dict(given)[limit.entry]
        looser = range(number, planned_rounds(eased) + 1) if limit.key == "deadline_round" else range(number, 1, -1)
        yield from (with_limit(eased, limit, each) for each in looser)
