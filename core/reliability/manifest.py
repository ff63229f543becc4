"""The launches of an order that are still to fly, and the limits on them, as arrays for the simulation.

Launches, places in the queue and dates are all numbered from 0, beginning with the first that has not flown.
"""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask
from ..programme import (
    SPAN_DAYS,
    Order,
    Window,
    after,
    deadlines_of,
    earliest_rounds_of,
    nothing_launched,
    pins_in_force,
    standing_of,
    supplies_of,
)
from ..scenario import Scenario
from .dice import Odds

MOST_FURTHER_DATES = 1_000


class Attempt(NamedTuple):
    """A date on which a launch can be tried. Days count from `as_of`."""

    number: int
    launch_day: int
    service_day: int
    in_hand: list[int]
    """By delivery line: the satellites that are delivered by the launch, and were not used by `as_of`."""


class Moment(NamedTuple):
    """At which satellites enter service. The number in service is lowest just before one."""

    day: int
    attempt: Attempt | None = None
    spares: tuple[int, ...] = ()
    """The planned ones that arrive, if it is no launch."""


class Manifest:
    def __init__(self, scenario: Scenario, order: Order) -> None:
        self.scenario, self.standing = scenario, standing_of(scenario, len(order))
        self.flown = min(len(self.standing.flown), len(order))
        self.launches, self._history = order[self.flown :], order[: self.flown]
        self.dates = self.standing.calendar.dates[self.flown : len(order)]
        self.service_dates = self.standing.calendar.service_dates[self.flown : len(order)]
        self._launch_of = {slot: number for number, launch in enumerate(self.launches) for slot in launch}

        self.is_up: Mask = after(nothing_launched(scenario), *self._history)
        seats = max(map(len, self.launches), default=1)
        self.slots: Ints = np.array([np.resize(launch, seats) for launch in self.launches], dtype=int)
        """(launches, seats). A launch that is not full repeats its satellites."""

        self._supplies, by_line = supplies_of(scenario), (len(self.launches), len(scenario.deliveries))
        loads = [[each.members[list(launch)].sum() for each in self._supplies] for launch in self.launches]
        self.load: Ints = np.array(loads, dtype=int).reshape(by_line)
        """(launches, lines): the satellites that it takes from each delivery line."""
        self.attempts = list(map(self._attempt, range(len(self.dates)), self.dates, self.service_dates))
        self.in_hand: Ints = np.array([each.in_hand for each in self.attempts], dtype=int).reshape(by_line)
        """(dates, lines)"""
        self.arrivals = [
            Moment((day - self.standing.as_of).days, spares=tuple(spares))
            for day, spares in self.standing.arrivals.items()
        ]
        launch_moments = [Moment(each.service_day, each) for each in self.attempts]
        in_time = [each for each in self.arrivals if launch_moments and each.day <= launch_moments[-1].day]
        self.moments = sorted([*in_time, *launch_moments], key=lambda each: each.day)
        """Up to the last launch's. Spares come before a launch of the same day."""

        pins, places = pins_in_force(scenario), np.arange(len(self.launches))
        self.is_pinned: Mask = np.array([pins.get(self.flown + 1 + n) == each for n, each in enumerate(self.launches)])
        earliest = list(earliest_rounds_of(self.standing))
        self.earliest_round_date = self._first_dates(each.windows[0] for each in earliest if not each.day)
        """(launches,)"""
        # An order that breaks a limit by round is flown as it is, so no such limit holds a launch past its own place.
        by_round = np.where(self.is_pinned, places, np.minimum(self.earliest_round_date, places))
        by_day = self._first_dates(each.windows[0] for each in earliest if each.day)
        self.first_date: Ints = np.maximum(by_round, by_day)
        """(launches,): the first on which its own limits let it fly."""
        self.is_due = self._due_dates()
        """(launches, dates): whether that date is a deadline of the launch. Only those that the order keeps."""
        self.may_wait = bool(self._supplies) or bool((self.first_date > places).any())
        """Whether the launch at the head of the queue can ever be unable to fly."""

    @property
    def odds(self) -> Odds:
        ages_days = [0] * len(self.is_up)
        for day, launch in zip(self.standing.service_days.tolist(), self._history, strict=False):
            for slot in launch:
                ages_days[slot] = -day
        last_day = max((each.service_day for each in self.attempts), default=0)
        span_days, launch_failure = SPAN_DAYS * (1 + last_day // SPAN_DAYS), self.scenario.risk.launch_failure
        return Odds(self.standing.mortality, tuple(ages_days), launch_failure, len(self.launches), span_days)

    def date_of(self, day: int) -> date:
        return self.standing.as_of + timedelta(day)

    def further_attempts(self) -> Iterator[Attempt]:
        """After the order's own dates. They only tell when the last launch flies, so no service date matters."""
        days = self.standing.rules.further(self.dates) if self.dates else ()
        for number, day in enumerate(islice(days, MOST_FURTHER_DATES), start=len(self.dates)):
            yield self._attempt(number, day, day)

    def _attempt(self, number: int, launch_date: date, service_date: date) -> Attempt:
        as_of, in_hand = self.standing.as_of, [each.in_hand(launch_date) for each in self._supplies]
        return Attempt(number, (launch_date - as_of).days, (service_date - as_of).days, in_hand)

    def _first_dates(self, windows: Iterable[Window]) -> Ints:
        first_dates = np.zeros(len(self.launches), dtype=int)
        for slot, earliest, _ in windows:
            if (launch := self._launch_of.get(slot)) is not None:
                first_dates[launch] = max(first_dates[launch], earliest - self.flown - 1)
        return first_dates

    def _due_dates(self) -> Mask:
        is_due = np.zeros((len(self.launches), len(self.launches)), dtype=bool)
        for deadline in deadlines_of(self.standing):
            (window,) = deadline.windows
            if (launch := self._launch_of.get(window.satellite)) is None:
                continue
            if deadline.day and deadline.day >= next(self.standing.rules.further(self.dates), date.max):
                continue  # A launch that is late by one date could still keep it.
            if launch <= (last_date := window.latest - self.flown - 1) < len(self.launches):
                is_due[launch, last_date] = True
        return is_due
