"""The launches of an order that are still to fly, and the limits on them, as arrays for the simulation.

Launches, places in the queue and dates are all numbered from 0, beginning with the first that has not flown.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

import numpy as np

from ..base import Ints, Mask
from ..programme import (
    Order,
    after,
    deadlines_of,
    earliest_rounds_of,
    limits_by_date,
    nothing_launched,
    pins_in_force,
    standing_of,
    supplies_of,
)
from ..scenario import Scenario
from .dice import Luck, luck_in_blocks


class Manifest:
    def __init__(self, scenario: Scenario, order: Order, dates: Sequence[date] | None = None) -> None:
        """On other `dates` for the launches ahead, limits by round keep their rounds, and those by date their days."""
        self.scenario, self.standing = scenario, standing_of(scenario, len(order))
        self.flown = min(len(self.standing.flown), len(order))
        self.launches, self._history = order[self.flown :], order[: self.flown]
        self.dates = tuple(dates or self.standing.calendar.dates[self.flown : len(order)])
        self.days = [(day - self.standing.as_of).days for day in self.dates]
        self._launch_of = {slot: number for number, launch in enumerate(self.launches) for slot in launch}

        self.is_up: Mask = after(nothing_launched(scenario), *self._history)
        seats = max(map(len, self.launches), default=1)
        self.slots: Ints = np.array([np.resize(launch, seats) for launch in self.launches], dtype=int)
        """(launches, seats). A launch that is not full repeats its satellites."""

        supplies, by_line = supplies_of(scenario), (len(self.launches), len(scenario.deliveries))
        loads = [[each.members[list(launch)].sum() for each in supplies] for launch in self.launches]
        self.load: Ints = np.array(loads, dtype=int).reshape(by_line)
        """(launches, lines): the satellites that it takes from each delivery line."""
        in_hand = [[each.in_hand(day) for each in supplies] for day in self.dates]
        self.in_hand: Ints = np.array(in_hand, dtype=int).reshape(by_line)
        """(dates, lines): those delivered by then, and not used by `as_of`."""

        pins, places = pins_in_force(scenario), np.arange(len(self.launches))
        self.is_pinned: Mask = np.array([pins.get(self.flown + 1 + n) == each for n, each in enumerate(self.launches)])
        self.earliest_round_date = self._dates_of_earliest_rounds()
        """(launches,)"""
        # An order that breaks a limit by round is flown as it is, so no such limit holds a launch past its own place.
        by_round = np.where(self.is_pinned, places, np.minimum(self.earliest_round_date, places))
        self.first_date: Ints = np.maximum(by_round, self._dates_of_first_days())
        """(launches,): the first on which its own limits let it fly."""
        self.is_due = self._due_dates()
        """(launches, dates): whether that date is a deadline of the launch. Only those that the order keeps."""
        self.may_wait = bool(supplies) or bool((self.first_date > places).any())
        """Whether the launch at the head of the queue can ever be unable to fly."""

    def luck(self, runs: int, seed: int, last_day: int | None = None) -> Iterator[Luck]:
        """Enough for the order's own calendar, or for any that ends by `last_day`."""
        flown_days = self.standing.launch_days[: self.flown].tolist()
        ages_days = {slot: -day for day, launch in zip(flown_days, self._history, strict=True) for slot in launch}
        last_day = last_day or max(self.days, default=0)
        return luck_in_blocks(self.scenario, ages_days, len(self.launches), last_day, runs, seed)

    def _dates_of_earliest_rounds(self) -> Ints:
        windows = (each.windows[0] for each in earliest_rounds_of(self.scenario) if each.day is None)
        return self._latest_by_launch((each.satellite, each.earliest - self.flown - 1) for each in windows)

    def _dates_of_first_days(self) -> Ints:
        first_days = limits_by_date(self.standing, "not_before")
        return self._latest_by_launch((slot, bisect_left(self.dates, day)) for slot, day in first_days)

    def _latest_by_launch(self, slots_and_dates: Iterator[tuple[int, int]]) -> Ints:
        latest = np.zeros(len(self.launches), dtype=int)
        for slot, number in slots_and_dates:
            if (launch := self._launch_of.get(slot)) is not None:
                latest[launch] = max(latest[launch], number)
        return latest

    def _date_after_the_last(self) -> date:
        """If the launches went on at their last pace."""
        pace = (
            self.dates[-1] - self.dates[-2]
            if len(self.dates) > 1
            else timedelta(self.scenario.programme.interval_days or 1)
        )
        return self.dates[-1] + max(pace, timedelta(1))

    def _due_dates(self) -> Mask:
        is_due = np.zeros((len(self.launches), len(self.launches)), dtype=bool)
        for deadline in deadlines_of(self.scenario):
            (window,) = deadline.windows
            if (launch := self._launch_of.get(window.satellite)) is None:
                continue
            if deadline.day is None:
                last_date = window.latest - self.flown - 1
            elif deadline.day < self._date_after_the_last():
                last_date = bisect_right(self.dates, deadline.day) - 1
            else:
                continue  # A launch that is late by one date could still keep it.
            if launch <= last_date < len(self.launches):
                is_due[launch, last_date] = True
        return is_due
