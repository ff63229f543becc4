"""When each satellite's design life ends, and how long it flies past that."""

from calendar import isleap
from datetime import date, timedelta

from ..scenario import Scenario

YEAR_DAYS = 365.25


def years_after(day: date, years: float) -> date:
    """Whole years go by the calendar, with 29 February falling on the 28th."""
    whole, fraction = divmod(years, 1)
    year = day.year + int(whole)
    lacks_the_day = (day.month, day.day) == (2, 29) and not isleap(year)
    anniversary = date(year, 2, 28) if lacks_the_day else day.replace(year=year)
    return anniversary + timedelta(round(fraction * YEAR_DAYS))


def design_lives_years(scenario: Scenario) -> list[float]:
    """By satellite."""
    programme = scenario.programme
    own = {scenario.index_of(name, "satellite_life_years"): years for name, years in programme.satellite_life_years}
    return [own.get(index, programme.design_life_years) for index in range(len(scenario.satellites))]


def ends_of_life(scenario: Scenario) -> list[date | None]:
    """By satellite. None without a launch date, and for one that has failed: it flies past nothing."""
    lives_years, failed = design_lives_years(scenario), scenario.failed_satellites
    return [
        years_after(each.launch_date, lives_years[index]) if each.launch_date and index not in failed else None
        for index, each in enumerate(scenario.satellites)
    ]


def overrun_days(replaced: date | None, end_of_life: date | None) -> int | None:
    """0 for a satellite that is replaced in time."""
    return max(0, (replaced - end_of_life).days) if replaced and end_of_life else None
