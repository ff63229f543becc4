"""When each round flies, and how long that keeps satellites past their design life."""

from calendar import isleap
from datetime import date, timedelta

from ..scenario import Scenario

YEAR_DAYS = 365.25


def years_after(day: date, years: float) -> date:
    """Whole years go by the calendar, with 29 February falling on the 28th."""
    whole, fraction = divmod(years, 1)
    leap_day = (day.month, day.day) == (2, 29) and not isleap(day.year + int(whole))
    return day.replace(year=day.year + int(whole), day=day.day - leap_day) + timedelta(round(fraction * YEAR_DAYS))


def round_dates(scenario: Scenario, rounds: int) -> list[date]:
    """The dates of the first `rounds` rounds; fewer, or none, where the calendar does not give them.

    By default round k flies one design life after historical launch k. Rounds beyond the historical
    launches follow at their mean interval.
    """
    programme = scenario.programme
    if programme.launch_dates:
        return list(programme.launch_dates[:rounds])
    if programme.first_launch and programme.interval_days:
        return [programme.first_launch + timedelta(number * programme.interval_days) for number in range(rounds)]
    launch_dates = [each.launch_date for each in scenario.satellites if each.launch_date]
    if len(launch_dates) < len(scenario.satellites):
        return []
    dates = [years_after(day, programme.design_life_years) for day in sorted(set(launch_dates))]
    interval = min((dates[-1] - dates[0]) // max(len(dates) - 1, 1), timedelta(3_650))
    return (dates + [dates[-1] + interval * step for step in range(1, rounds - len(dates) + 1)])[:rounds]


def ends_of_life(scenario: Scenario) -> list[date | None]:
    """By satellite; None without a launch date."""
    programme = scenario.programme
    own = {scenario.index_of(name, "satellite_life_years"): years for name, years in programme.satellite_life_years}
    return [
        each.launch_date and years_after(each.launch_date, own.get(index, programme.design_life_years))
        for index, each in enumerate(scenario.satellites)
    ]


def overrun_is_known(scenario: Scenario) -> bool:
    """Whether there is a calendar, and a satellite whose design life ends on a known day."""
    return bool(round_dates(scenario, 1)) and any(ends_of_life(scenario))


def overrun_days(replaced: date | None, end_of_life: date | None) -> int | None:
    """0 for a satellite that is replaced in time."""
    return max(0, (replaced - end_of_life).days) if replaced and end_of_life else None
