"""One future of a complete, legal order. Its `react` knows no deadlines and no fixed launches."""

from collections import Counter
from datetime import date, timedelta
from typing import NamedTuple

from .ageing import chance_to_reach, chances_lasting, pool_of
from .calendar import arrival_day, as_of, delivered_by, is_year_full, launch_dates, service_dates, used_up


class Fate(NamedTuple):
    """Days count from `as_of`. A satellite works before its failure day, and not on it."""

    old_failure_day: dict
    """By name, for old satellites and spares."""
    new_life_days: dict
    """By name. For one that has flown, from `as_of`; for any other, from its service date."""
    launch_fails: list
    """For each date ahead."""


class Future(NamedTuple):
    in_service_before: list
    in_service_after: list
    empty_slot_days: int
    """Counted at the start of each day, after any launch."""
    is_finished: bool
    before_spares: dict
    """By day: the number in service just before planned spares arrive."""


def fate_drawer(scenario):
    """A function from a random generator to a fate."""
    dates, today, flown = launch_dates(scenario), as_of(scenario), scenario.programme.launched
    days = (service_dates(scenario, dates)[-1] - today).days + 1
    old = {each: chances_lasting(scenario, each, days) for each in (*scenario.satellites, *scenario.spares)}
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
            {each.name: arrival_day(scenario, each) + days_lasted(old[each], rng.random()) for each in old},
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
        self.in_commissioning = {}
        self.arrival_day = {each.name: arrival_day(scenario, each) for each in scenario.spares}
        self.used = [used_up(scenario, line) for line in scenario.deliveries]
        self.paused_until = date.min

    def empty_slots(self, day, spares_by, also_new=()):
        """With the spares that arrive by that day. `also_new` are satellites that count as replaced and working."""
        missing = Counter()
        for each in self.scenario.satellites:
            old_works = self.fate.old_failure_day[each.name] > day
            if each.name in self.new_failure_day or each in also_new:
                new_works = each in also_new or self.new_failure_day[each.name] > day
                missing[pool_of(each)] += 1 - new_works - (old_works and self.scenario.programme.keep_replaced)
            else:
                missing[pool_of(each)] += 1 - old_works
        for spare in self.scenario.spares:
            if self.arrival_day[spare.name] <= max(spares_by, 0):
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
        service_day = day + self.scenario.programme.commissioning_days
        on_their_way = [each for launch in self.in_commissioning.values() for each in launch]
        launch = ready[0]
        if policy == "react":
            launch = min(ready, key=lambda each: self.empty_slots(day, service_day, each + on_their_way))
        for number, line in enumerate(self.scenario.deliveries):
            self.used[number] += len(launch) * (launch[0].orbit in line.orbits)
        if self.fate.launch_fails[place]:
            self.paused_until = self.dates[place] + timedelta(self.scenario.risk.stand_down_days)
        else:
            self.queue.remove(launch)
            self.in_commissioning[place] = launch

    def enter_service(self, place, day):
        for each in self.in_commissioning.pop(place, ()):
            self.new_failure_day[each.name] = day + self.fate.new_life_days[each.name]


def future_of(scenario, order, dates, policy, fate):
    run, slots = Run(scenario, order, dates, fate), len(scenario.satellites)
    launch_days = [(each - run.today).days for each in run.dates]
    service_days = [day + scenario.programme.commissioning_days for day in launch_days]
    before, after, before_spares, empty_slot_days = [], [], {}, 0
    for day in range(service_days[-1] + 1):
        if day and day in run.arrival_day.values():
            before_spares[day] = slots - run.empty_slots(day, day - 1)
        for place, (launch_day, service_day) in enumerate(zip(launch_days, service_days, strict=True)):
            if day == launch_day:
                run.attempt(place, policy)
            if day == service_day:
                before.append(slots - run.empty_slots(day, day))
                run.enter_service(place, day)
                after.append(slots - run.empty_slots(day, day))
        if day < service_days[-1]:
            empty_slot_days += run.empty_slots(day, day)
    return Future(before, after, empty_slot_days, not run.queue, before_spares)


def is_short_if_held(scenario, order, dates, fate, place, launch_date):
    """Whether there are too few at each moment until the launch at `place` is in service, if it flies on that date.

    The launches before it keep their dates. Only the moments after the last of them count.
    """
    run = Run(scenario, order, dates, fate)
    lag_days, previous_day = scenario.programme.commissioning_days, 0
    for earlier in range(place):
        run.attempt(earlier, "keep")
        run.enter_service(earlier, previous_day := (run.dates[earlier] - run.today).days + lag_days)
    service_day = (launch_date - run.today).days + lag_days
    arrivals = sorted({day for day in run.arrival_day.values() if previous_day < day <= service_day})
    empty = [*(run.empty_slots(day, day - 1) for day in arrivals), run.empty_slots(service_day, service_day)]
    return [len(scenario.satellites) - each < scenario.required_satellites for each in empty]


def finish_of(scenario, order, dates, fate):
    """The date of the last launch, with the order kept. `fate` has luck for further dates too; None if they run out."""
    run, programme = Run(scenario, order, list(dates), fate), scenario.programme
    flown = dates[: run.flown]
    past = flown + list({each.launch_date for each in programme.lost} - set(flown))
    for place in range(len(fate.launch_fails)):
        if place == len(run.dates):
            day = run.dates[-1] + timedelta(
                30 if programme.turnaround_days is None else max(programme.turnaround_days, 1)
            )
            while day.month in programme.closed_months or is_year_full(scenario, past + run.dates, day):
                day += timedelta(1)
            run.dates.append(day)
        run.attempt(place, "keep")
        if not run.queue:
            return run.dates[place]
    return None
