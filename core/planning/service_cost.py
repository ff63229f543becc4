"""The balanced objective's cost of a round: its empty slot-days from ageing, at a price, in whole numbers.

A slot without spares costs the same whatever else is replaced, so each is rounded on its own. Two
satellites of one age are then exactly interchangeable, and support can decide between them. A pool
with spares is costed whole.

Where replaced satellites are kept, a day on a stand-in costs a share s of an empty day. So the cost is
(1 - s) × the pools' empty days, which go by counts, + s × each unreplaced satellite's own lost days.
"""

from collections.abc import Hashable, Iterable

import numpy as np

from ..base import Floats, Ints, Mask
from ..programme import STAND_IN_SHARE, Group, Pool, Standing, Timetable, launch_groups, stretches_of
from .cells import Grid


class ServiceCost:
    """Round n is the stretch from launch n to the next, so the last round is free."""

    def __init__(self, standing: Standing, price_a_slot_day: float) -> None:
        self._price, self._stretches = price_a_slot_day, stretches_of(standing)
        self._covered, self._is_uncovered = standing.covered_pools, standing.is_uncovered
        satellites = len(self._is_uncovered)
        stand_in_share = STAND_IN_SHARE if standing.keeps_replaced else 0
        own_shares, self._pool_share = np.where(self._is_uncovered, 1, stand_in_share), 1 - stand_in_share
        self._own_costs = [self._priced(each.lost_days[:satellites] * own_shares) for each in self._stretches]
        self._pool_costs: dict[tuple[int, Pool, bytes], int] = {}
        self._pool_changes: dict[Hashable, Ints] = {}
        self._is_in_pool = [np.isin(np.arange(satellites), pool.slots) for pool in self._covered]
        self._group_of = {group.members: group for group in launch_groups(standing.scenario)}
        self.before_any_launch = self.of_set(0, np.zeros(satellites, dtype=bool))

    def of_set(self, number: int, lasers: Mask) -> int:
        if number == len(self._stretches):
            return 0
        of_pools = sum(self._of_pool(number, pool, lasers) for pool in self._covered)
        return of_pools + int(self._own_costs[number].sum(where=~lasers))

    def of_launches(self, number: int, lasers: Mask, launches: Ints) -> Ints:
        """`of_set` for `lasers` with each launch. Shapes (a, h) -> (a,)."""
        if number == len(self._stretches):
            return np.zeros(len(launches), dtype=np.int64)
        costs: Ints = self.of_set(number, lasers) - self._own_costs[number][launches].sum(axis=1)
        for pool, is_in_pool in zip(self._covered, self._is_in_pool, strict=True):
            if len(rows := np.flatnonzero(is_in_pool[launches].any(axis=1))):
                costs[rows] += self._changes_in_pool(number, pool, lasers & is_in_pool, launches[rows])
        return costs

    def least_by_cell(self, cells: Grid, timetable: Timetable) -> Ints:
        """No set of the cell costs less, if the timetable allows it. The start's own cost is left out.

        A cell says only how many satellites of each axis are replaced at most. Replacing one never
        costs more, so the bound takes that many, and picks those that save most.
        """
        least = np.zeros(len(cells.round), dtype=np.int64)
        cells_by_round = [np.flatnonzero(cells.round == number) for number in range(len(self._stretches))]
        for block in self._blocks(cells):
            slots = np.array([slot for axis in block for slot in cells.axes[axis].members])
            most_replaced = sum(np.array(cells.axes[axis].most_satellites())[cells.counts[axis]] for axis in block)
            for number, in_round in enumerate(cells_by_round[1:], start=1):
                is_due, is_ready = timetable.latest <= number, timetable.earliest <= number
                by_chosen = self._least_by_chosen(number, slots, ~is_ready, is_ready & ~is_due)
                chosen = np.asarray(most_replaced)[in_round] - is_due[slots].sum()
                least[in_round] += by_chosen[chosen.clip(0, len(by_chosen) - 1)]
        return least

    def _least_by_chosen(self, number: int, slots: Ints, must_wait: Mask, is_open: Mask) -> Ints:
        """Entry r: the least that these slots cost with r of the open ones replaced, beside those that are due."""
        own_costs = self._own_costs[number]

        def least_own_costs(among: Ints) -> Ints:
            cheapest_first = np.sort(own_costs[among[is_open[among]]])
            by_waiting: Ints = own_costs[among[must_wait[among]]].sum() + np.cumsum([0, *cheapest_first])
            return by_waiting[::-1]

        least = least_own_costs(slots[self._is_uncovered[slots]])
        for pool in self._covered:
            if pool.slots[0] in slots:
                waiting, choice = ([slot for slot in pool.slots if mask[slot]] for mask in (must_wait, is_open))
                empty_days = self._stretches[number].least_empty_slot_days(pool, waiting, choice)
                of_pool: Ints = self._priced(self._pool_share * empty_days) + least_own_costs(np.array(pool.slots))
                if pool.kept and (group := self._group_of.get(pool.slots)):
                    of_pool = _in_whole_launches(of_pool, group, due=len(pool.slots) - len(waiting) - len(choice))
                least = _best_split(least, of_pool)
        return least

    def _blocks(self, cells: Grid) -> Iterable[set[int]]:
        """Axes, by their numbers, joined wherever a pool with spares reaches across several."""
        axis_of = {slot: number for number, axis in enumerate(cells.axes) for slot in axis.members}
        blocks = [{number} for number in range(len(cells.axes))]
        for pool in self._covered:
            reached = {axis_of[slot] for slot in pool.slots}
            joined = set[int]().union(*(block for block in blocks if block & reached))
            blocks = [*(block for block in blocks if not block & reached), joined]
        return blocks

    def _of_pool(self, number: int, pool: Pool, lasers: Mask) -> int:
        key = number, pool, lasers[list(pool.slots)].tobytes()
        if key not in self._pool_costs:
            empty_days = self._stretches[number].empty_slot_days(pool, lasers)
            self._pool_costs[key] = int(self._priced(self._pool_share * empty_days))
        return self._pool_costs[key]

    def _changes_in_pool(self, number: int, pool: Pool, lasers: Mask, launches: Ints) -> Ints:
        """By each launch. A search meets the same lasers of one pool beside many of the others."""
        key = number, pool, lasers.tobytes(), launches.shape, launches.tobytes()
        if key not in self._pool_changes:
            sets = np.tile(lasers, (len(launches), 1))
            np.put_along_axis(sets, launches, True, axis=1)
            afterwards = self._priced(self._pool_share * self._stretches[number].empty_slot_days(pool, sets))
            self._pool_changes[key] = afterwards - self._of_pool(number, pool, lasers)
        return self._pool_changes[key]

    def _priced(self, slot_days: Floats) -> Ints:
        return np.asarray(np.rint(self._price * slot_days), dtype=np.int64)


def _in_whole_launches(by_chosen: Ints, group: Group, due: int) -> Ints:
    """Kept satellites would save most if they were spread one by one over the planes, which no rocket can do.

    So entry r becomes that of the most that whole launches replace, within `due` + r.
    """
    whole = np.array(group.satellites_by_launches)
    replaced = whole[np.searchsorted(whole, due + np.arange(len(by_chosen)), side="right") - 1]
    return np.asarray(by_chosen[np.maximum(replaced - due, 0)])


def _best_split(one: Ints, other: Ints) -> Ints:
    """Entry r is the least one[i] + other[j] with i + j = r."""
    least = np.concatenate([one + other[0], one[-1] + other[1:]])
    for taken, cost in enumerate(other[1:], start=1):
        least[taken : taken + len(one)] = np.minimum(least[taken : taken + len(one)], one + cost)
    return least
