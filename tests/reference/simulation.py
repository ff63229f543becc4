"""One future of a complete, legal order. Its `react` knows no deadlines and no fixed launches."""

from collections import Counter
from datetime import date, timedelta
from typing import NamedTuple

from .ageing import chance_to_reach, chances_working, pool_of
from .calendar import as_of, delivered_by, launch_dates, used_up


class Fate(NamedTuple):
    """Days count from `as_of`. A satellite works before its failure day, and not on it."""

    old_failure_day: dict
    """By name, for old satellites and spares."""
    new_life_days: dict
    """By name. For one that has flown, from `as_of`; for any other, from its launch."""
    launch_fails: list
    """For each date ahead."""


class Future(NamedTuple):
    in_service_before: list
    in_service_after: list
    empty_slot_days: int
    """Counted at the start of each day, after any launch."""
    is_finished: bool


def fate_drawer(scenario):
    """A function from a random generator to a fate."""
    dates, today, flown = launch_dates(scenario), as_of(scenario), scenario.programme.launched
    days = (dates[-1] - today).days + 1
    old = {each.name: chances_working(scenario, each, days) for each in (*scenario.satellites, *scenario.spares)}
    ages = {name: (today - day).days for launch, day in zip(flown, dates, strict=False) for name in launch}
    new = {}
    for each in scenario.satellites:
        age = ages.get(each.name, 0)
        new[each.name] = [
            chance_to_reach(scenario, age + day + 0.5) / chance_to_reach(scenario, age) for day in range(days)
        ]

    def days_lasted(chances, draw):
        return next((day for day, chance in enumerate(chances) if chance <= draw), days)

    def draw_fate(rng):
        return Fate(
            {name: days_lasted(chances, rng.random()) for name, chances in old.items()},
            {name: days_lasted(chances, rng.random()) for name, chances in new.items()},
            [rng.random() < scenario.risk.launch_failure for _ in dates[len(flown) :]],
        )

    return draw_fate


class Run:
    def __init__(self, scenario, order, dates, fate):
        self.scenario, self.fate, self.today = scenario, fate, as_of(scenario)
        self.flown = len(scenario.programme.launched)
        self.dates, self.queue = dates[self.flown :], [[scenario.satellites[i] for i in each] for each in order]
        self.new_failure_day = {
            each.name: fate.new_life_days[each.name] for launch in self.queue[: self.flown] for each in launch
        }
        del self.queue[: self.flown]
        self.used = [used_up(scenario, line) for line in scenario.deliveries]
        self.paused_until = date.min

    def empty_slots(self, day, also_new=()):
        """`also_new` are satellites that would have been replaced on that day."""
        missing = Counter()
        for each in self.scenario.satellites:
            old_works = self.fate.old_failure_day[each.name] > day
            if each.name in self.new_failure_day or each in also_new:
                new_works = each in also_new or self.new_failure_day[each.name] > day
                missing[pool_of(each)] += 1 - new_works - (old_works and self.scenario.programme.keep_replaced)
            else:
                missing[pool_of(each)] += 1 - old_works
        for spare in self.scenario.spares:
            missing[pool_of(spare)] -= self.fate.old_failure_day[spare.name] > day
        return sum(max(0, count) for count in missing.values())

    def can_fly(self, launch, place):
        programme, number, day = self.scenario.programme, self.flown + place + 1, self.dates[place]
        names = {each.name for each in launch}
        return (
            all(day >= first for name, first in programme.not_before if name in names)
            and all(number >= first for name, first in programme.earliest_round if name in names)
            and all(number >= first for first, pin in programme.pinned if set(pin) == names and first > self.flown)
            and all(
                used + len(launch) <= delivered_by(line, day)
                for line, used in zip(self.scenario.deliveries, self.used, strict=True)
                if launch[0].orbit in line.orbits
            )
        )

    def attempt(self, place, policy):
        day = (self.dates[place] - self.today).days
        ready = [launch for launch in self.queue if self.can_fly(launch, place)]
        if self.dates[place] < self.paused_until or not ready:
            return
        launch = ready[0] if policy == "keep" else min(ready, key=lambda each: self.empty_slots(day, each))
        for number, line in enumerate(self.scenario.deliveries):
            self.used[number] += len(launch) * (launch[0].orbit in line.orbits)
        if self.fate.launch_fails[place]:
            self.paused_until = self.dates[place] + timedelta(self.scenario.risk.stand_down_days)
        else:
            self.queue.remove(launch)
            self.new_failure_day |= {each.name: day + self.fate.new_life_days[each.name] for each in launch}


def future_of(scenario, order, dates, policy, fate):
    run, slots = Run(scenario, order, dates, fate), len(scenario.satellites)
    days = [(each - run.today).days for each in run.dates]
    before, after, empty_slot_days = [], [], 0
    for day in range(days[-1] + 1):
        for place in (place for place, launch_day in enumerate(days) if launch_day == day):
            before.append(slots - run.empty_slots(day))
            run.attempt(place, policy)
            after.append(slots - run.empty_slots(day))
        if day < days[-1]:
            empty_slot_days += run.empty_slots(day)
    return Future(before, after, empty_slot_days, is_finished=not run.queue)


def finish_of(scenario, order, dates, fate):
    """The date of the last launch, with the order kept. `fate` has luck for further dates too; None if they run out."""
    dates, programme = list(dates), scenario.programme
    while len(dates) < len(programme.launched) + len(fate.launch_fails):
        day = dates[-1] + timedelta(30 if programme.turnaround_days is None else max(programme.turnaround_days, 1))
        while day.month in programme.closed_months:
            day += timedelta(1)
        dates.append(day)
    run = Run(scenario, order, dates, fate)
    for place, day in enumerate(run.dates):
        run.attempt(place, "keep")
        if not run.queue:
            return day
    return None
