"""When each round flies, and how long that keeps satellites past their design life."""

from datetime import date, timedelta

from ..scenario import Scenario
from .lifetimes import ends_of_life, years_after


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


def overrun_is_known(scenario: Scenario) -> bool:
    """Whether there is a calendar, and a satellite whose design life ends on a known day."""
    return bool(round_dates(scenario, 1)) and any(ends_of_life(scenario))
