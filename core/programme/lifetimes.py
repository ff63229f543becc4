"""When each satellite's design life ends, and how long it flies past that."""

from calendar import isleap
from datetime import date, timedelta

from ..scenario import Scenario

YEAR_DAYS = 365.25


def years_after(day: date, years: float) -> date:
    """Whole years go by the calendar, with 29 February falling on the 28th."""
    whole, fraction = divmod(years, 1)
    leap_day = (day.month, day.day) == (2, 29) and not isleap(day.year + int(whole))
    return day.replace(year=day.year + int(whole), day=day.day - leap_day) + timedelta(round(fraction * YEAR_DAYS))


def ends_of_life(scenario: Scenario) -> list[date | None]:
    """By satellite; None without a launch date."""
    programme = scenario.programme
    own = {scenario.index_of(name, "satellite_life_years"): years for name, years in programme.satellite_life_years}
    return [
        each.launch_date and years_after(each.launch_date, own.get(index, programme.design_life_years))
        for index, each in enumerate(scenario.satellites)
    ]


def overrun_days(replaced: date | None, end_of_life: date | None) -> int | None:
    """0 for a satellite that is replaced in time."""
    return max(0, (replaced - end_of_life).days) if replaced and end_of_life else None
