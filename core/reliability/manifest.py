"""The launches of an order that are still to fly, and the limits on them, as arrays for the simulation.

Launches, places in the queue and dates are all numbered from 0, beginning with the first that has not flown.
"""

from collections.abc import Iterator

import numpy as np

from ..base import Ints, Mask
from ..programme import Order, after, deadlines_of, earliest_rounds_of, nothing_launched, pins_in_force, standing_of
from ..scenario import Scenario
from .dice import Luck, luck_in_blocks


class Manifest:
    def __init__(self, scenario: Scenario, order: Order) -> None:
        self.scenario, self.standing = scenario, standing_of(scenario, len(order))
        self.flown = min(len(self.standing.flown), len(order))
        self.launches, self._history = order[self.flown :], order[: self.flown]
        self.dates = self.standing.calendar.dates[self.flown : len(order)]
        self.days: Ints = self.standing.launch_days[self.flown : len(order)]
        self._launch_of = {slot: number for number, launch in enumerate(self.launches) for slot in launch}

        self.is_up: Mask = after(nothing_launched(scenario), *self._history)
        seats = max(map(len, self.launches), default=1)
        self.slots: Ints = np.array([np.resize(launch, seats) for launch in self.launches], dtype=int)
        """(launches, seats). A launch that is not full repeats its satellites."""

        pins = pins_in_force(scenario)
        self.is_pinned: Mask = np.array([pins.get(self.flown + 1 + n) == each for n, each in enumerate(self.launches)])
        self.ready_date = self._ready_dates()
        self.is_due = self._due_dates()
        """(launches, dates): whether that date is a deadline of the launch. Only those that the order keeps."""

    def luck(self, runs: int, seed: int, last_day: int | None = None) -> Iterator[Luck]:
        """Enough for the order's own calendar, or for any that ends by `last_day`."""
        flown_days = self.standing.launch_days[: self.flown].tolist()
        ages_days = {slot: -day for day, launch in zip(flown_days, self._history, strict=True) for slot in launch}
        last_day = last_day or int(self.days.max(initial=0))
        return luck_in_blocks(self.scenario, ages_days, len(self.launches), last_day, runs, seed)

    def _ready_dates(self) -> Ints:
        ready = np.zeros(len(self.launches), dtype=int)
        for (window,) in (each.windows for each in earliest_rounds_of(self.scenario)):
            if (launch := self._launch_of.get(window.satellite)) is not None:
                ready[launch] = max(ready[launch], window.earliest - self.flown - 1)
        return ready

    def _due_dates(self) -> Mask:
        is_due = np.zeros((len(self.launches), len(self.launches)), dtype=bool)
        for (window,) in (each.windows for each in deadlines_of(self.scenario)):
            launch, date = self._launch_of.get(window.satellite), window.latest - self.flown - 1
            if launch is not None and launch <= date < len(self.launches):
                is_due[launch, date] = True
        return is_due
