"""The first and the last day on which each launch of an order could fly. Either list keeps the calendar's rules."""

from collections.abc import Sequence
from datetime import date

from .dated_limits import LAST_DAYS, Key, dated_limits
from .delays import LEAST_NOTICE, Cause, LaunchDate
from .launches import Order
from .spending import funded_days
from .standing import Standing
from .supply import supplies_of


def first_day_to_choose(standing: Standing, today: date | None) -> tuple[date, Cause]:
    """We put no launch before this day, unless it was planned there."""
    bounds = {Cause.AS_OF: standing.as_of}
    if today:
        bounds[Cause.NOTICE] = today + LEAST_NOTICE
    if earliest_launch := standing.scenario.programme.earliest_launch:
        bounds[Cause.EARLIEST_LAUNCH] = earliest_launch
    cause = max(bounds, key=bounds.__getitem__)
    return bounds[cause], cause


def earliest_dates(standing: Standing, order: Order, today: date | None) -> list[LaunchDate]:
    """Of the launches ahead, each with what holds it back."""
    ahead, (first_day, cause) = order[len(standing.flown) :], first_day_to_choose(standing, today)
    waits = [{cause: min(first_day, day)} for day in standing.dates_ahead]
    for own, first_days in zip(waits, _limits_by_launch(standing, ahead, "not_before"), strict=True):
        if first_days:
            own[Cause.NOT_BEFORE] = max(first_days)
    for supply in supplies_of(standing.scenario):
        for own, day in zip(waits, supply.ready_days(ahead), strict=True):
            if day:
                own[Cause.DELIVERIES] = day
    for own, day in zip(waits, funded_days(standing, order) or (), strict=False):
        own[Cause.FUNDING] = day
    # A launch that must wait for funding is no longer where it was planned, and so loses that excuse.
    earliest = standing.rules.forward([date.min] * len(ahead), waits)
    for own, each, day in zip(waits, earliest, standing.dates_ahead, strict=True):
        if each.day > day:
            own[cause] = first_day
    return standing.rules.forward([date.min] * len(ahead), waits)


def latest_dates(
    standing: Standing, order: Order, need_dates: Sequence[date | None], further_dates: int | None
) -> list[date | None]:
    """Of the launches ahead, within their need dates and the dated limits. None where nothing bounds one."""
    limits = _limits_by_launch(standing, order[len(standing.flown) :], *LAST_DAYS)
    last_days = [min(filter(None, (need, *own)), default=None) for need, own in zip(need_dates, limits, strict=True)]
    return standing.rules.backward(last_days, further_dates)


def _limits_by_launch(standing: Standing, launches: Order, *keys: Key) -> list[list[date]]:
    limits = dated_limits(standing, *keys)
    return [[each.day for each in limits if each.satellite in launch] for launch in launches]
