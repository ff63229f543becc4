"""Empty slot-days from ageing: the expected shortfall if only old satellites and spares fail, and no launch slips.

Time is cut into *stretches*. Stretch 0 runs from `as_of` to the first service date, and stretch n from
service date n to the next. Those that lie before `as_of` have no length.

A replaced satellite that is kept covers any slot of its pool. The shortfall then depends only on how many are replaced.
"""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..base import Floats, Mask
from ..scenario import Scenario
from .launches import Order, laser_sets, nothing_launched
from .standing import Pool, Standing, standing_of
from .survival import Survival

# A stretch is summed at the mid-points of steps. They are equal, except that one ends where a planned spare arrives.
STEP_DAYS, MOST_STEPS = 2, 100
# Where replaced satellites are kept: what a day on a stand-in costs, against an empty day. It is our assumption.
STAND_IN_SHARE = 0.1


class Losses(NamedTuple):
    """How many members of a pool are lost, each by an independent trial, at each of some moments.

    With x lost and s spares, the shortfall is max(0, x - s) = x - s + max(0, s - x). So its mean
    needs only the mean of x, and the chances of x = 0 ... s - 1.
    """

    mean: Floats
    chances_of_few: tuple[Floats, ...]

    @classmethod
    def none_of(cls, spares: int, moments: int) -> "Losses":
        return cls(np.zeros(moments), tuple(np.full(moments, float(count == 0)) for count in range(spares)))

    def with_members(self, chances_lost: Iterable[Floats]) -> "Losses":
        """Each member's chance has the shape (..., moments)."""
        mean, few = self
        for lost in chances_lost:
            mean = mean + lost
            of_one_fewer: list[Floats | float] = [0.0, *few]
            few = tuple(same * (1 - lost) + fewer * lost for same, fewer in zip(few, of_one_fewer, strict=False))
        return Losses(mean, few)

    def shortfall(self, spares: int) -> Floats:
        idle_spares = sum((spares - count) * chance for count, chance in enumerate(self.chances_of_few[:spares]))
        return np.asarray(np.maximum(self.mean - spares + idle_spares, 0))


class Ageing(NamedTuple):
    """Of one stretch, in expected slot-days."""

    empty: float
    on_stand_ins: float
    """For which an unreplaced slot relies on a spare. Counted only where replaced satellites are kept."""


class Stretch:
    def __init__(self, steps_days: Floats, chances_lost: Floats) -> None:
        """The shapes are (moments,) and (fleet, moments)."""
        self._steps_days, self.chances_lost = steps_days, chances_lost
        self._by_kept: dict[Pool, Floats] = {}

    @property
    def lost_days(self) -> Floats:
        """(fleet,): each member's expected days out of service. A slot without spares is empty for just as long."""
        return self._over_time(self.chances_lost)

    def empty_slot_days(self, pool: Pool, replaced: Mask) -> Floats:
        """Of one pool, for any number of laser sets. Shapes (..., n) -> (...)."""
        if pool.kept:
            return np.asarray(self._days_by_kept(pool)[replaced[..., pool.slots].sum(axis=-1)])
        waiting = (self.chances_lost[slot] * ~replaced[..., slot, None] for slot in pool.slots)
        return self._days(self._spares_of(pool).with_members(waiting))

    def least_empty_slot_days(self, pool: Pool, waiting: list[int], choice: list[int]) -> Floats:
        """Entry r is no more than the pool has with any r slots of `choice` replaced, and none of `waiting`.

        It takes out the r least reliable at each moment, which no fixed set can better.
        """
        if pool.kept:
            most_replaced = len(pool.slots) - len(waiting)
            return self._days_by_kept(pool)[most_replaced - len(choice) : most_replaced + 1]
        losses = self._spares_of(pool).with_members(self.chances_lost[waiting])
        least = [self._days(losses)]
        for most_reliable in np.sort(self.chances_lost[choice], axis=0):
            losses = losses.with_members([most_reliable])
            least.append(self._days(losses))
        return np.array(least[::-1])

    def _days_by_kept(self, pool: Pool) -> Floats:
        """Entry r is with r slots replaced. All old satellites stay in the pool, so each new one is one more spare."""
        if pool not in self._by_kept:
            old, spares = [*pool.slots, *pool.spares], len(pool.spares)
            losses = Losses.none_of(len(old), self.chances_lost.shape[1]).with_members(self.chances_lost[old])
            shortfalls = [losses.shortfall(spares + replaced) for replaced in range(len(pool.slots))]
            self._by_kept[pool] = np.append(self._over_time(np.array(shortfalls)), 0)
        return self._by_kept[pool]

    def _spares_of(self, pool: Pool) -> Losses:
        none = Losses.none_of(len(pool.spares), self.chances_lost.shape[1])
        return none.with_members(self.chances_lost[list(pool.spares)])

    def _days(self, losses: Losses) -> Floats:
        return self._over_time(losses.shortfall(len(losses.chances_of_few)))

    def _over_time(self, by_moment: Floats) -> Floats:
        """No matrix product, which could round the rows of two satellites of one age differently."""
        return np.asarray((by_moment * self._steps_days).sum(axis=-1))


def stretches_of(standing: Standing) -> list[Stretch]:
    """One before each launch of the calendar."""
    edges_days = [0, *np.maximum(standing.service_days, 0).tolist()]
    arrival_days, steps_days, moments_days = standing.mortality.arrival_days, [], []
    for first_day, last_day in pairwise(edges_days):
        steps = min(max(math.ceil((last_day - first_day) / STEP_DAYS), 1), MOST_STEPS)
        arrivals = arrival_days[(first_day < arrival_days) & (arrival_days < last_day)]
        cuts_days = np.sort(np.append(np.linspace(first_day, last_day, steps + 1), arrivals))
        steps_days.append(np.diff(cuts_days))
        moments_days.append(cuts_days[:-1] + steps_days[-1] / 2)
    chances_lost = Survival(standing.mortality, edges_days[-1]).chances_lost(np.concatenate(moments_days))
    ends = np.cumsum([len(each) for each in moments_days])
    return list(map(Stretch, steps_days, np.split(chances_lost, ends[:-1], axis=1)))


def ageing_before(scenario: Scenario, order: Order) -> list[Ageing] | None:
    """For each launch, that since the launch before. None without a calendar."""
    standing = standing_of(scenario, len(order))
    if not standing.calendar.dates:
        return None
    sets_before = [nothing_launched(scenario), *laser_sets(len(scenario.satellites), order)][: len(order)]
    days = []
    for stretch, replaced in zip(stretches_of(standing), sets_before, strict=False):
        without_spares = stretch.lost_days[: len(replaced)] @ (standing.is_uncovered & ~replaced)
        with_spares = sum(stretch.empty_slot_days(pool, replaced) for pool in standing.covered_pools)
        empty = float(without_spares + with_spares)
        own_satellite_lost = float(stretch.lost_days[: len(replaced)] @ ~replaced)
        days.append(Ageing(empty, own_satellite_lost - empty if standing.keeps_replaced else 0.0))
    return days
