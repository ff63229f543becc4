"""When each round flies."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ..base import counted, listed
from ..scenario import Scenario
from .launches import planned_rounds
from .lifetimes import ends_of_life, years_after

# Bounds on an assumed interval. Without the lower one, satellites of one launch date would all be replaced on one day.
SHORTEST_INTERVAL_DAYS, LONGEST_INTERVAL_DAYS = 30, 3_650
MOST_NAMED = 8


class Calendar(NamedTuple):
    dates: tuple[date, ...]
    """One for every round, or none at all."""
    source: str
    """Where the dates come from, in a sentence or two."""
    warnings: tuple[str, ...] = ()


def calendar_of(scenario: Scenario, rounds: int = 0) -> Calendar:
    """The dates of the planned rounds, or of `rounds` for an order that has more."""
    programme, rounds = scenario.programme, max(rounds, planned_rounds(scenario))
    if programme.launch_dates:
        calendar = _listed_calendar(programme.launch_dates, rounds)
    elif programme.first_launch and programme.interval_days:
        dates = tuple(programme.first_launch + timedelta(n * programme.interval_days) for n in range(rounds))
        calendar = Calendar(dates, "The dates follow from the programme's first launch and interval.")
    elif any(each.launch_date for each in scenario.satellites):
        calendar = _default_calendar(scenario, rounds)
    else:
        return Calendar((), "There are no dates, because no satellite has a launch date and no calendar is set.")
    warnings = (*calendar.warnings, *_past_rounds_warning(scenario, calendar.dates), *_undated_warning(scenario))
    return calendar._replace(warnings=warnings)


def round_dates(scenario: Scenario, rounds: int) -> list[date]:
    """The dates of the first `rounds` rounds; none without a calendar."""
    return list(calendar_of(scenario, rounds).dates[:rounds])


def round_lengths_days(scenario: Scenario, rounds: int = 0) -> list[int]:
    """From each launch to the next, and 0 for the last. Empty without a calendar."""
    dates = round_dates(scenario, rounds or planned_rounds(scenario))
    return [(following - day).days for day, following in zip(dates, dates[1:] + dates[-1:], strict=True)]


def overrun_is_known(scenario: Scenario) -> bool:
    """Whether some satellite's design life ends on a known day. There is then a calendar too."""
    return any(ends_of_life(scenario))


def _listed_calendar(given: Sequence[date], rounds: int) -> Calendar:
    source = "The dates are the programme's own list."
    if len(given) >= rounds:
        return Calendar(tuple(given[:rounds]), source)
    dates, interval_days = _continued(given, rounds)
    assumption = (
        f"launch_dates ends at round {len(given)}, so the further launches of an order with {rounds} "
        f"are assumed to follow every {interval_days} days."
    )
    return Calendar(dates, source, (assumption,))


def _default_calendar(scenario: Scenario, rounds: int) -> Calendar:
    life_years, flown = scenario.programme.design_life_years, len(scenario.programme.launched)
    due = sorted({years_after(each.launch_date, life_years) for each in scenario.satellites if each.launch_date})
    dates, interval_days = _continued(due, rounds)
    source = f"Each round flies one design life ({life_years:g} years) after the historical launch of its number."
    if rounds > len(due):
        source += f" From round {len(due) + 1} on, launches are assumed every {interval_days} days."
    start = scenario.start_utc.date()
    if flown >= rounds or dates[flown] >= start:
        return Calendar(dates, source)
    delay = start - dates[flown]
    shifted = (
        f"Round {flown + 1} was due on {dates[flown]}, before the window starts on {start}, so it and all later "
        f"rounds are shifted by {counted(delay.days, 'day')}."
    )
    dates = dates[:flown] + tuple(day + delay for day in dates[flown:])
    return Calendar(dates, f"{source} {shifted}", (f"{shifted} Set a calendar in the programme to choose the dates.",))


def _continued(dates: Sequence[date], rounds: int) -> tuple[tuple[date, ...], int]:
    """Exactly `rounds` dates, with any that are missing at the mean interval; and that interval in days."""
    mean = (dates[-1] - dates[0]) // max(len(dates) - 1, 1)
    interval = min(max(mean, timedelta(SHORTEST_INTERVAL_DAYS)), timedelta(LONGEST_INTERVAL_DAYS))
    further = [dates[-1] + interval * step for step in range(1, rounds - len(dates) + 1)]
    return (*dates, *further)[:rounds], round(interval / timedelta(1))


def _past_rounds_warning(scenario: Scenario, dates: Sequence[date]) -> list[str]:
    flown, start = len(scenario.programme.launched), scenario.start_utc.date()
    past = [day for day in dates[flown:] if day < start]
    if not past:
        return []
    return [
        f"The calendar is in the past: it dates {counted(len(past), 'round')} not yet flown before the window "
        f"starts on {start}, beginning with round {flown + 1} on {past[0]}. Overruns are then too short. "
        "Move the dates, or mark those launches as flown."
    ]


def _undated_warning(scenario: Scenario) -> list[str]:
    undated = [each.name for each in scenario.satellites if not each.launch_date]
    if len(undated) in (0, len(scenario.satellites)):
        return []
    return [
        f"Overruns leave out {counted(len(undated), 'satellite')} with no launch date: {listed(undated, MOST_NAMED)}."
    ]
