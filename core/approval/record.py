"""What has happened since a plan was approved: launches, losses and failures. Satellites are indices."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from ..base import counted, listed, message, natural_key, plural
from ..programme import Launch, standing_of
from ..scenario import Scenario
from .snapshot import Approval

MOST_NAMED = 6


class Flight(NamedTuple):
    day: date
    arrived: Launch
    """The satellites that reached their slots. Some may have failed since."""
    lost: Launch


@dataclass(frozen=True)
class Record:
    approval: Approval
    present: Scenario

    @property
    def as_of(self) -> date:
        return standing_of(self.present).as_of

    @property
    def goes_back(self) -> bool:
        """Whether the present scenario looks ahead from an earlier day than the approved one."""
        return self.as_of < standing_of(self.approval.scenario).as_of

    @property
    def due(self) -> list[Flight]:
        """The approved launches whose dates have come. One that is due on `as_of` itself need not have flown yet."""
        flown_before, has_flown = len(self.approval.scenario.programme.launched), standing_of(self.present).replaced
        due = []
        for launch, each in list(zip(self.approval.order, self.approval.launches, strict=True))[flown_before:]:
            is_due_today = each.launch_date == self.as_of and (has_flown[list(launch)].any() or self._is_launch_day)
            if not (each.launch_date and (each.launch_date < self.as_of or is_due_today)):
                break
            due.append(Flight(each.launch_date, launch, ()))
        return due

    @cached_property
    def flights(self) -> list[Flight]:
        """Those that have really taken place since, in their turn."""
        standing, failed_later = standing_of(self.present), self._losses(in_orbit=True)
        known = set(standing_of(self.approval.scenario).replaced.nonzero()[0].tolist())
        # A satellite that was in its slot at the approval, and has failed since, can fly again.
        again = known.intersection(index for launch in failed_later.values() for index in launch)
        flights = [
            Flight(day, new, ())
            for launch, day in zip(standing.flown, standing.dates_flown, strict=True)
            if (new := tuple(index for index in launch if index in again or index not in known))
        ]
        for day, launch in failed_later.items():
            if new := tuple(index for index in launch if index not in known):
                flights = _joined(flights, Flight(day, new, ()))
        for day, launch in self._losses(in_orbit=False).items():
            flights = _joined(flights, Flight(day, (), launch))
        return sorted(flights, key=lambda each: each.day)

    @property
    def failed_new(self) -> list[int]:
        """The new satellites that have failed in orbit since."""
        return [index for launch in self._losses(in_orbit=True).values() for index in launch]

    def launch_facts(self, *, with_on_time: bool = True) -> list[str]:
        """The worst news first: losses, launches that are overdue, and then those that flew latest."""
        dates, names = self.approval.launch_dates, self.present.names
        facts = [
            message("The launch of {names} on {day} was lost.", names=names(each.lost), day=each.day)
            for each in self.flights
            if each.lost
        ]
        tried = {index for each in self.flights for index in (*each.arrived, *each.lost)}
        if overdue := [each for each in self.due if not tried.issuperset(each.arrived)]:
            first, day = names(index for index in overdue[0].arrived if index not in tried), overdue[0].day
            if len(overdue) == 1:
                fact = message("The launch of {names} was planned for {day}, and has not flown.", names=first, day=day)
            else:
                fact = message(
                    "{overdue} launches are overdue. The first of them, {names}, was planned for {day}.",
                    overdue=len(overdue),
                    names=first,
                    day=day,
                )
            facts.append(fact)
        by_delay = defaultdict[tuple[int, date], list[int]](list)
        for each in self.flights:
            for index in each.arrived:
                by_delay[(each.day - dates.get(index, each.day)).days, each.day].append(index)
        on_time = []
        for (days, _), launch in sorted(by_delay.items(), key=lambda each: -each[0][0]):
            if days > 0:
                facts.append(message("{names} flew {days} late.", names=names(launch), days=counted(days, "day")))
            elif days < 0:
                facts.append(message("{names} flew {days} early.", names=names(launch), days=counted(-days, "day")))
            else:
                on_time.append(names(launch))
        if on_time and with_on_time:
            flown = listed(on_time, MOST_NAMED)
            facts.append(
                message("{names} flew on time.", names=flown) if dates else message("{names} flew.", names=flown)
            )
        return facts

    def health_facts(self) -> list[str]:
        failed_before, degraded_before = self.health_of(self.approval.scenario)
        failed, degraded = self.health_of(self.present)
        facts = []
        if names := failed - failed_before:
            facts.append(plural("{names} has failed.", "{names} have failed.", len(names), names=_some_of(names)))
        if names := {self.present.satellites[index].name for index in self.failed_new}:
            facts.append(
                plural(
                    "The new {names} has failed in orbit.",
                    "The new {names} have failed in orbit.",
                    len(names),
                    names=_some_of(names),
                )
            )
        if names := {name for name, chance in degraded.items() if chance > degraded_before.get(name, 0)}:
            facts.append(plural("{names} is degraded.", "{names} are degraded.", len(names), names=_some_of(names)))
        if names := {name for name, chance in degraded_before.items() if degraded.get(name, 0) < chance} - failed:
            facts.append(
                plural(
                    "{names} is less degraded than before.",
                    "{names} are less degraded than before.",
                    len(names),
                    names=_some_of(names),
                )
            )
        if names := failed_before - failed:
            facts.append(plural("{names} works again.", "{names} work again.", len(names), names=_some_of(names)))
        return facts

    def health_of(self, scenario: Scenario) -> tuple[set[str], dict[str, float]]:
        """Of either scenario: who is out of service, and who is degraded. All have their present names."""
        names = self.present_names(scenario)
        own = {each.name: name for each, name in zip(scenario.fleet, names, strict=True)}
        degraded = {names[index]: chance for index, chance in scenario.degraded.items()}
        return {own[name] for name in scenario.out_of_service}, degraded

    def present_names(self, scenario: Scenario) -> list[str]:
        """Of its `fleet`. Satellites may have been renamed, but a spare is known only by its name."""
        return [*(each.name for each in self.present.satellites), *(each.name for each in scenario.spares)]

    @property
    def _is_launch_day(self) -> bool:
        return any(each.day == self.as_of for each in self.flights)

    def _losses(self, *, in_orbit: bool) -> dict[date, Launch]:
        """Those that the approved plan did not know, by the day of their launch."""
        known, by_day = _lost_in(self.approval.scenario, in_orbit=in_orbit), defaultdict(list)
        for day, index in sorted(_lost_in(self.present, in_orbit=in_orbit) - known):
            by_day[day].append(index)
        return {day: tuple(launch) for day, launch in by_day.items()}


def _some_of(names: set[str]) -> str:
    return listed(sorted(names, key=natural_key), MOST_NAMED)


def _lost_in(scenario: Scenario, *, in_orbit: bool) -> set[tuple[date, int]]:
    losses = (each for each in scenario.programme.lost if each.in_orbit == in_orbit)
    return {(each.launch_date, scenario.index_of(name, "lost")) for each in losses for name in each.satellites}


def _joined(flights: list[Flight], more: Flight) -> list[Flight]:
    """Satellites of one day shared a rocket."""
    for place, each in enumerate(flights):
        if each.day == more.day:
            both = Flight(each.day, tuple(sorted((*each.arrived, *more.arrived))), (*each.lost, *more.lost))
            return [*flights[:place], both, *flights[place + 1 :]]
    return [*flights, more]
