"""Changes to the programme, in the terms in which planners make them."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ..base import InputError, counted
from ..scenario import Scenario
from .constraints import pins_in_force
from .limits import Relief, nearest_possible
from .standing import standing_of


class FlownLaunch(NamedTuple):
    names: tuple[str, ...]
    day: date | None
    """None where the programme has no calendar."""


def with_next_launch(scenario: Scenario, next_launch: date, interval_days: int | None) -> Scenario:
    """Flown rounds keep their dates. Without an interval, the later rounds keep their spacing."""
    standing = standing_of(scenario)
    flown, dates = len(standing.flown), standing.calendar.dates
    if interval_days and not flown:
        return scenario.with_programme(first_launch=next_launch, interval_days=interval_days, launch_dates=())
    past = dates[:flown] or (standing.as_of,) * flown
    ahead = [next_launch]
    if dates and not interval_days:
        ahead = [day + (next_launch - dates[flown]) for day in dates[flown:]]
    return scenario.with_programme(first_launch=None, interval_days=interval_days, launch_dates=[*past, *ahead])


def with_record(scenario: Scenario, today: date, launches: Sequence[FlownLaunch], failed: Sequence[str]) -> Relief:
    """The programme as it stands today, after these further launches. `failed` lists all that is out of service.

    Facts are never refused for the sake of a limit: one that can no longer be kept gives way.
    """
    programme, standing = scenario.programme, standing_of(scenario)
    flown_dates = [*standing.calendar.dates[: len(standing.flown)], *(each.day for each in launches if each.day)]
    for number, (day, following) in enumerate(zip(flown_dates, [*flown_dates[1:], today], strict=False), start=1):
        if day > following:
            later = "today" if number == len(flown_dates) else f"launch {number + 1}"
            raise InputError(f"Launch {number} is dated {day}, which is after {later} ({following}).")
    has_dates_to_keep = bool(launches or programme.interval_days or programme.launch_dates)
    calendar, notes = _calendar_after(scenario, today, flown_dates) if has_dates_to_keep else ({}, [])
    launched = [*programme.launched, *(each.names for each in launches)]
    recorded = scenario.with_programme(as_of=today, launched=launched, **calendar).changed(
        risk={"out_of_service": failed}
    )
    pinned = {number: names for number, names in programme.pinned if number in pins_in_force(recorded)}
    eased, changes = nearest_possible(recorded.with_programme(pinned=pinned))
    return Relief(eased, (*notes, *(f"A limit can no longer be kept: {each}." for each in changes)))


def _calendar_after(scenario: Scenario, today: date, flown_dates: list[date]) -> tuple[dict[str, object], list[str]]:
    """The rounds ahead keep their dates. If the next is overdue, they all move on together."""
    programme, dates = scenario.programme, standing_of(scenario).calendar.dates
    planned_past, ahead = dates[: len(flown_dates)], dates[len(flown_dates) :]
    if not (ahead or flown_dates):
        return {}, []
    delay = timedelta(0)
    if ahead and today >= ahead[0]:
        delay = today - ahead[0]
        if flown_dates:
            # They move at least as far as the last launch did, so that the next does not fall on its day.
            delay = max(delay, flown_dates[-1] - planned_past[-1])
    follows_interval = programme.interval_days and len(programme.launch_dates) <= len(flown_dates) + 1
    dated = [day + delay for day in (ahead[:1] if follows_interval else ahead)]
    calendar: dict[str, object] = {"launch_dates": [*flown_dates, *dated], "first_launch": None}
    if not delay:
        return calendar, []
    days = counted(delay.days, "day")
    return calendar, [f"The next launch was due on {ahead[0]}, so it and all later ones move on by {days}."]
