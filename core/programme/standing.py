"""Where the programme stands: what has flown and failed, which spares cover what, and the days still ahead."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property, lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints, Mask, Remark, listed, message
from ..scenario import Scenario, pool_of
from .calendar import Calendar, calendar_of
from .delays import LaunchRules
from .launches import Order, after, flown_order, nothing_launched
from .survival import Mortality

MOST_NAMED = 8


class Pool(NamedTuple):
    """Slots for which the same spares can stand in. All are indices of *members*.

    The members are `Scenario.fleet`. Where replaced satellites are kept, one more for each slot follows: its old
    satellite once that is a spare. Such a member counts as lost until then.
    """

    label: str
    slots: tuple[int, ...]
    spares: tuple[int, ...]
    kept: tuple[int, ...] = ()

    @property
    def stand_ins(self) -> tuple[int, ...]:
        return self.spares + self.kept


@dataclass(frozen=True, eq=False)
class Standing:
    scenario: Scenario
    calendar: Calendar
    flown: Order
    pools: tuple[Pool, ...]

    @property
    def as_of(self) -> date:
        return self.calendar.as_of

    @cached_property
    def replaced(self) -> Mask:
        """The slots that have their new satellite."""
        return after(nothing_launched(self.scenario), *self.flown)

    @property
    def dates_flown(self) -> tuple[date, ...]:
        """Without a calendar, each is taken to have flown on `as_of`."""
        return self.calendar.dates[: len(self.flown)] or (self.as_of,) * len(self.flown)

    @property
    def dates_ahead(self) -> tuple[date, ...]:
        """Of the rounds that have not flown. Empty without a calendar."""
        return self.calendar.dates[len(self.flown) :]

    @property
    def service_dates_ahead(self) -> tuple[date, ...]:
        return self.calendar.service_dates[len(self.flown) :]

    @property
    def even_interval_days(self) -> int | None:
        """The programme's interval, if all launches after the next follow it rather than dates of their own."""
        programme = self.scenario.programme
        return programme.interval_days if len(programme.launch_dates) <= len(self.flown) + 1 else None

    @cached_property
    def service_days(self) -> Ints:
        """The service dates in days from `as_of`, so that those of flown rounds are 0 or less."""
        return np.array([(day - self.as_of).days for day in self.calendar.service_dates], dtype=int)

    @cached_property
    def mortality(self) -> Mortality:
        return Mortality.of(self.scenario, self.as_of)

    @cached_property
    def rules(self) -> LaunchRules:
        return LaunchRules(self.scenario, self.calendar.planned)

    @cached_property
    def arrivals(self) -> dict[date, list[int]]:
        """The planned spares, by the day from which they stand in. The first comes first."""
        arrivals = defaultdict(list)
        for index, member in enumerate(self.mortality.members):
            if member.arrival_day and not member.has_failed:
                arrivals[self.as_of + timedelta(member.arrival_day)].append(index)
        return dict(sorted(arrivals.items()))

    @property
    def keeps_replaced(self) -> bool:
        return self.scenario.programme.keep_replaced

    @cached_property
    def covered_pools(self) -> tuple[Pool, ...]:
        """Those with spares, working or not, or that will keep their replaced satellites."""
        return tuple(pool for pool in self.pools if pool.stand_ins)

    @cached_property
    def is_uncovered(self) -> Mask:
        """(n,): the slots of the other pools."""
        is_uncovered = np.ones(len(self.replaced), dtype=bool)
        is_uncovered[[slot for pool in self.covered_pools for slot in pool.slots]] = False
        return is_uncovered

    @cached_property
    def is_old_and_working(self) -> Mask:
        """(fleet,): the satellites and spares that have neither failed nor been retired by `as_of`."""
        is_left = np.ones(len(self.scenario.fleet), dtype=bool)
        is_left[list(self.scenario.failed)] = False
        if not self.keeps_replaced:
            is_left[: len(self.replaced)] &= ~self.replaced
        return is_left

    def is_flown(self, order: Order, number: int) -> bool:
        """Whether round `number` of this order is one that has really flown."""
        return 0 < number <= min(len(self.flown), len(order)) and order[number - 1] == self.flown[number - 1]

    def shortfalls(self, is_lost: Mask) -> Ints:
        """Each pool's failed slots less its working spares, never below 0. Shapes ([r,] members) -> ([r,] pools)."""
        # Lost spares are counted too, so taking all spares away leaves those that work.
        lost_in_pool = self.membership.T @ is_lost.T.astype(np.float32)
        spares = np.array([len(pool.stand_ins) for pool in self.pools], dtype=np.int16)
        return np.asarray(np.maximum(lost_in_pool.T.astype(np.int16) - spares, 0))

    def empty_from(self, failure_days: Floats) -> Floats:
        """The days on which slots fall empty if nothing more flies, in no order. Shapes (r, members) -> (r, n).

        A pool's s spares make up for its first s losses. With one spare, and losses on the days 3, 5 and 9,
        its two slots fall empty on the days 5 and 9.
        """
        by_pool = [failure_days[:, np.flatnonzero(self.is_uncovered)]]
        for pool in self.covered_pools:
            in_turn = np.sort(failure_days[:, [*pool.slots, *pool.stand_ins]], axis=1)
            by_pool.append(in_turn[:, len(pool.stand_ins) :])
        return np.hstack(by_pool)

    def serving(self, is_lost: Mask) -> Mask:
        """The slots with a working satellite. Spares stand in the failed ones of lowest NORAD id.

        Shapes (..., members) -> (..., n).
        """
        is_serving = ~is_lost[..., : len(self.replaced)]
        for pool in self.covered_pools:
            working_spares = (~is_lost[..., pool.stand_ins]).sum(axis=-1, keepdims=True)
            is_serving[..., pool.slots] |= is_lost[..., pool.slots].cumsum(axis=-1) <= working_spares
        return is_serving

    @property
    def empty_slots(self) -> tuple[int, ...]:
        """On `as_of`."""
        return tuple(np.flatnonzero(~self.serving(self.known_losses(self.replaced))).tolist())

    def known_losses(self, replaced: Mask, day: date | None = None) -> Mask:
        """(members,): what is missing on `as_of`, and is still missed on `day`, once these slots are replaced."""
        is_missing = self.mortality.arrival_days > ((day or self.as_of) - self.as_of).days
        is_missing[list(self.scenario.failed)] = True
        of_slots, of_spares = np.split(is_missing, [len(replaced)])
        of_kept = [of_slots | ~replaced] if self.keeps_replaced else []
        return np.concatenate([of_slots & ~replaced, of_spares, *of_kept])

    @cached_property
    def pool_of(self) -> Ints:
        """(members,): each one's place in `pools`."""
        return np.asarray(self.membership.argmax(axis=1))

    @cached_property
    def membership(self) -> Floats:
        """(members, pools): 1 where the slot or spare is in the pool."""
        members = sum(len(pool.slots) + len(pool.stand_ins) for pool in self.pools)
        membership = np.zeros((members, len(self.pools)), dtype=np.float32)
        for number, pool in enumerate(self.pools):
            membership[[*pool.slots, *pool.stand_ins], number] = 1
        return membership

    @property
    def notes(self) -> tuple[str, ...]:
        """What the record means for the plan."""
        scenario, notes = self.scenario, []
        replaced = {scenario.satellites[slot].name for slot in np.flatnonzero(self.replaced)}
        if names := [name for name in scenario.out_of_service if name in replaced]:
            notes.append(
                message(
                    "Failed, but since replaced by satellites that are taken to work: {names}. If it is the new "
                    "satellite that has failed, record that instead (programme.lost, with in_orbit).",
                    names=listed(names, MOST_NAMED),
                )
            )
        for lost in scenario.programme.lost:
            slots = [scenario.index_of(name, "lost") for name in lost.satellites]
            if waiting := [slot for slot in slots if not self.replaced[slot]]:
                if lost.in_orbit:
                    note = message("To be launched again: {names}, failed in orbit after the launch of {day}.")
                else:
                    note = message("To be launched again: {names}, lost in the launch of {day}.")
                notes.append(note.format(names=scenario.names(waiting), day=lost.launch_date))
        for is_working, note in (
            (True, message("Listed as degraded, and so planned as likelier to fail: {names}.")),
            (False, message("Listed as degraded, but already out of service: {names}.")),
        ):
            degraded = [index for index in scenario.degraded if self.is_old_and_working[index] == is_working]
            if names := [scenario.fleet[index].name for index in degraded]:
                notes.append(note.format(names=listed(names, MOST_NAMED)))
        return tuple(map(Remark, (*notes, *self._arrival_notes())))

    def _arrival_notes(self) -> Iterator[str]:
        for day, spares in self.arrivals.items():
            names = listed([self.scenario.fleet[index].name for index in spares], MOST_NAMED)
            if self.service_dates_ahead and day <= self.service_dates_ahead[-1]:
                yield message(
                    "These planned spares stand in from {day}, and their launch is taken to succeed: {names}.",
                    day=day,
                    names=names,
                )
            else:
                yield message(
                    "These planned spares arrive on {day}, outside the programme's dates, and do not count: {names}.",
                    day=day,
                    names=names,
                )

    @property
    def age_warnings(self) -> tuple[str, ...]:
        """For any result that rests on survival."""
        working = list(compress(self.scenario.fleet, self.is_old_and_working & (self.mortality.arrival_days == 0)))
        undated = [each.name for each in working if not each.launch_date]
        later = [each.name for each in working if (each.launch_date or date.min) > self.as_of]
        warnings = {
            message("Counted as new and working on {day}, because no launch date is given: {names}."): undated,
            message("Counted as new and working on {day}, though launched later: {names}."): later,
        }
        return tuple(
            warning.format(day=self.as_of, names=listed(names, MOST_NAMED))
            for warning, names in warnings.items()
            if names
        )


@lru_cache(maxsize=32)
def standing_of(scenario: Scenario, rounds: int = 0) -> Standing:
    """With the calendar of the planned rounds, or of `rounds` for an order that has more."""
    return Standing(scenario, calendar_of(scenario, rounds), flown_order(scenario), pools_of(scenario))


def pools_of(scenario: Scenario) -> tuple[Pool, ...]:
    """Every slot is in exactly one."""
    slots, spares, alone = defaultdict(list), defaultdict(list), []
    for index, satellite in enumerate(scenario.satellites):
        if label := pool_of(satellite):
            slots[label].append(index)
        else:
            alone.append(Pool(satellite.name, (index,), ()))
    for index, spare in enumerate(scenario.spares, start=len(scenario.satellites)):
        spares[pool_of(spare)].append(index)
    pools = (*(Pool(label, tuple(members), tuple(spares[label])) for label, members in slots.items()), *alone)
    if not scenario.programme.keep_replaced:
        return pools
    return tuple(pool._replace(kept=tuple(len(scenario.fleet) + slot for slot in pool.slots)) for pool in pools)
