"""The limits that a planner has set, one by one; and the nearest that can be kept, where they conflict."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from ..base import InputError, counted, message, sentences, together
from ..scenario import Scenario
from .constraints import overrun_limits_days, pins_in_force
from .dated_limits import LAST_DAYS, dated_limits
from .launches import planned_rounds
from .standing import standing_of
from .timetable import Timetable

DESCRIPTIONS = {
    "deadline_round": message("{name} by round {when}"),
    "earliest_round": message("{name} not before round {when}"),
    "deadline": message("{name} by {when}"),
    "not_before": message("{name} not before {when}"),
}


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
        days = counted(programme.max_overrun_days, "day")
        limits.append(Limit(message("At most {days} past design life", days=days), "max_overrun_days"))
    for key, description in DESCRIPTIONS.items():
        for name, when in getattr(programme, key):
            if not replaced[index := scenario.index_of(name, key)]:
                limits.append(Limit(description.format(name=scenario.names([index]), when=when), key, name))
    for number, launch in pins_in_force(scenario).items():
        description = message("{names} fixed in round {number}", names=scenario.names(launch), number=number)
        limits.append(Limit(description, "pinned", number))
    return limits


def with_limit(scenario: Scenario, limit: Limit, value: int | date | None) -> Scenario:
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
                    changes.append(
                        message('"{limit}" becomes "{eased}"', limit=limit.description, eased=now.description)
                    )
                break
        else:
            changes.append(message('"{limit}" is lifted', limit=limit.description))
    return Relief(eased, tuple(changes))


def checked_timetable(scenario: Scenario) -> Timetable:
    """Limits that cannot be kept are refused, with the nearest that can where dates hide which that is."""
    try:
        return Timetable.of(scenario)
    except InputError as conflict:
        if not scenario.has_dated_limits:
            raise
        changes = together(nearest_possible(scenario).changes, "; ")
        nearest = message("The nearest that works: {changes}.", changes=changes)
        has_last_days = dated_limits(standing_of(scenario), *LAST_DAYS)
        sooner = message("Earlier launch dates may work too.") if has_last_days else ""
        raise InputError(sentences(str(conflict), nearest, sooner)) from None


def _from_tightest(wanted: Scenario, eased: Scenario, limit: Limit) -> Iterator[Scenario]:
    """`eased` with the limit at its wanted value, and then at ever looser ones."""
    given = getattr(wanted.programme, limit.key)
    if limit.key == "max_overrun_days":
        yield with_limit(eased, limit, max(given, possible_limits_days(eased)[0]))
    elif limit.key == "pinned":
        yield eased.with_programme(pinned=dict(eased.programme.pinned) | {limit.entry: dict(given)[limit.entry]})
    else:
        wanted_value = dict(given)[limit.entry]
        values: Sequence[Any] = (
            standing_of(eased).dates_ahead if isinstance(wanted_value, date) else range(2, planned_rounds(eased) + 1)
        )
        if limit.key in ("deadline", "deadline_round"):
            looser = [each for each in values if each > wanted_value]
        else:
            looser = [each for each in reversed(values) if each < wanted_value]
        yield from (with_limit(eased, limit, each) for each in (wanted_value, *looser))
