"""The limits that are days, and the one place where such a day becomes a window of rounds."""

from bisect import bisect_left, bisect_right
from datetime import date, timedelta
from typing import Literal, NamedTuple

from ..base import InputError, message
from .calendar import overrun_is_known
from .lifetimes import ends_of_life
from .standing import Standing

Key = Literal["not_before", "deadline", "max_overrun_days"]
LAST_DAYS: tuple[Key, ...] = ("deadline", "max_overrun_days")


class Window(NamedTuple):
    satellite: int
    earliest: int
    latest: int


class DatedLimit(NamedTuple):
    key: Key
    """In the programme."""
    satellite: int
    day: date
    """The first day on which it may be launched, for `not_before`; and else the last."""

    def window_on(self, standing: Standing) -> Window:
        flown, ahead = len(standing.flown), standing.dates_ahead
        if self.key == "not_before":
            return Window(self.satellite, flown + bisect_left(ahead, self.day) + 1, flown + len(ahead))
        return Window(self.satellite, 1, flown + bisect_right(ahead, self.day))


def dated_limits(standing: Standing, *keys: Key) -> list[DatedLimit]:
    """Those under these keys whose satellites are still to fly."""
    limits = (DatedLimit(key, index, day) for key in keys for index, day in _days_under(standing, key))
    return [each for each in limits if not standing.replaced[each.satellite]]


def _days_under(standing: Standing, key: Key) -> list[tuple[int, date]]:
    scenario = standing.scenario
    if key != "max_overrun_days":
        return [(scenario.index_of(name, key), day) for name, day in getattr(scenario.programme, key)]
    if (limit_days := scenario.programme.max_overrun_days) is None:
        return []
    if not overrun_is_known(scenario):
        raise InputError(message("max_overrun_days needs a launch date for at least one satellite."))
    # An old satellite flies on until the new one is in service.
    launch_within = timedelta(limit_days - scenario.programme.commissioning_days)
    return [(index, end + launch_within) for index, end in enumerate(ends_of_life(scenario)) if end]
