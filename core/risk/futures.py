"""Random futures of one launch order: which launches fly when, and which satellites work on each date."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..base import Floats, Ints, Mask
from ..programme import Order, standing_of
from ..scenario import Scenario
from ..visibility import ellipsoid_frames
from .navigation import equal_area_latitude_deg, pdop_of, positions_over_window_km, sight_moments

Policy = Literal["keep", "react"]
# Places and times at which each run looks at the navigation service, of these moments in the window.
USERS_A_RUN, MOMENTS = 64, 1_009


@dataclass(frozen=True, eq=False)
class Futures:
    """With r runs, d dates and n satellites. A date's values are those just after its launch attempt."""

    lasers: Mask  # (r, d, n): the new satellites that work
    in_service: Ints  # (r, d)
    empty_slot_days: Floats  # (r, d), since the start
    pdop_availability: Floats  # (r, d)
    failed_unreplaced: Mask  # (r, n): old satellites that failed before their replacement, or the last date


class Dice:
    """A run's draws depend on the seed and its own number alone: not on the order, the policy or the other runs."""

    def __init__(self, seed: int, runs: range, satellites: int, dates: int) -> None:
        old, new, users, launches = [], [], [], []
        for run in runs:
            rng = np.random.default_rng([seed, run])
            old.append(rng.standard_exponential(satellites))
            new.append(rng.standard_exponential(satellites))
            users.append(rng.random((3, USERS_A_RUN)))
            launches.append(rng.random(dates))  # Last, since orders differ in their number of dates.
        self.old, self.new, self.users, self.launches = map(np.array, (old, new, users, launches))


class Simulator:
    def __init__(self, scenario: Scenario, order: Order, policy: Policy) -> None:
        self._scenario, self._policy, programme = scenario, policy, scenario.programme
        standing = standing_of(scenario, len(order))
        self._launch_days = standing.launch_days[: len(order)]
        self._days = np.maximum(self._launch_days, 0)
        self._survival = standing.survival
        self._satellite_km = positions_over_window_km(scenario, MOMENTS)
        self._carries = np.zeros((len(order), len(scenario.satellites)), dtype=bool)
        for carried, launch in zip(self._carries, order, strict=True):
            carried[list(launch)] = True

        self._is_fixed = np.arange(len(order)) < len(programme.launched)
        for number, names in programme.pinned:
            if order[number - 1 : number] == (tuple(sorted(scenario.index_of(each, "pinned") for each in names)),):
                self._is_fixed[number - 1] = True
        earliest = np.zeros(len(scenario.satellites), dtype=int)
        for name, number in programme.earliest_round:
            earliest[scenario.index_of(name, "earliest_round")] = number - 1
        # An order that is itself too early is left as it is, but made no earlier.
        self._ready_place = np.minimum((self._carries * earliest).max(axis=1), np.arange(len(order)))

    def futures(self, seed: int, runs: range) -> Futures:
        survival, days = self._survival, self._days[:, None]
        dice = Dice(seed, runs, len(self._scenario.satellites), len(self._days))
        satellites = len(self._scenario.satellites)
        old_end = survival.failure_days(np.pad(dice.old, ((0, 0), (0, len(self._scenario.spares)))))[:, :satellites]
        flight = self._fly(old_end, dice.launches)
        replaced = np.append(self._days, np.inf)[flight]
        lasts = survival.days_lasted(0, dice.new)
        for date in np.flatnonzero(self._launch_days < 0):  # Launched before the start, and working then.
            lasts[flight == date] = survival.days_lasted(-int(self._launch_days[date]), dice.new[flight == date])

        is_new = flight[:, None] <= np.arange(len(days))[:, None]
        new_end = (replaced + lasts)[:, None]
        lasers = is_new & (days < new_end)
        working = lasers | (~is_new & (days < old_end[:, None]))
        empty_days = (np.minimum(replaced[:, None], days) - old_end[:, None]).clip(0) + (days - new_end).clip(0)
        failed = old_end < np.minimum(replaced, days[-1])
        return Futures(
            lasers, working.sum(axis=2), empty_days.sum(axis=2), self._availability(working, dice.users), failed
        )

    def _fly(self, old_end: Floats, draws: Floats) -> Ints:
        """(r, n): the date, by its number from 0, on which each satellite is replaced; the number of dates if never."""
        runs, dates = np.arange(len(draws)), len(self._days)
        queued, flight = np.ones((len(runs), dates), dtype=bool), np.full(old_end.shape, dates)
        for date, day in enumerate(self._days):
            launch = queued.argmax(axis=1)
            if self._policy == "react":
                place = dates - queued.sum(axis=1)
                fills = (old_end <= day).astype(np.float32) @ self._carries.T
                is_free = queued & ~self._is_fixed & (self._ready_place <= place[:, None])
                launch = np.where(self._is_fixed[place], place, np.where(is_free, fills, -1).argmax(axis=1))
            has_flown = date < len(self._scenario.programme.launched)
            succeeds = has_flown | (draws[:, date] >= self._scenario.risk.launch_failure)
            queued[runs[succeeds], launch[succeeds]] = False
            flight[self._carries[launch] & succeeds[:, None]] = date
        return flight

    def _availability(self, working: Mask, draws: Floats) -> Floats:
        """Shapes (r, d, n) and (r, 3, users) -> (r, d)."""
        risk, (north, east, moment) = self._scenario.risk, draws.swapaxes(0, 1)
        frames = ellipsoid_frames(equal_area_latitude_deg(north.ravel()), 360 * east.ravel())
        user_km, zenith = (each.reshape(*north.shape, 3) for each in frames)
        moments = sight_moments(self._satellite_km[(moment * MOMENTS).astype(int)], user_km, zenith, risk.user_mask_deg)
        pdop = pdop_of(moments @ working.swapaxes(1, 2).astype(float))
        return np.asarray((pdop <= risk.pdop_limit).mean(axis=1))
