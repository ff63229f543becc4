"""When each round flies, and the day from which the programme looks ahead."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ..base import InputError, counted, message, sentences
from ..scenario import Scenario
from .calendar_notes import assumed_past_warning, day_in_words, notes_on_dates
from .delays import LaunchDate, LaunchRules, delayed
from .launches import flown_order, planned_rounds
from .lifetimes import years_after

# Bounds on an assumed interval. Without the lower one, satellites of one launch date would all be replaced on one day.
SHORTEST_INTERVAL, LONGEST_INTERVAL = timedelta(30), timedelta(3_650)


class Calendar(NamedTuple):
    dates: tuple[date, ...]
    """Of the launches: one for every round, or none. Flown rounds are up to `as_of`, and the others from it."""
    as_of: date
    source: str
    """Where the dates come from, in a sentence or two."""
    warnings: tuple[str, ...] = ()
    launch_dates: tuple[LaunchDate, ...] = ()
    """The same dates, each with its planned one and what moved it."""
    service_dates: tuple[date, ...] = ()
    """When each round's satellites take over their slots. The network, ageing and failures go by these."""

    @property
    def planned(self) -> tuple[date, ...]:
        return tuple(each.planned for each in self.launch_dates)


def calendar_of(scenario: Scenario, rounds: int = 0) -> Calendar:
    """The dates of the planned rounds, or of `rounds` for an order that has more."""
    programme, rounds = scenario.programme, max(rounds, planned_rounds(scenario))
    if programme.launch_dates:
        calendar = _listed_calendar(scenario, rounds)
    elif programme.first_launch and programme.interval_days:
        dates = _continued([programme.first_launch], timedelta(programme.interval_days), rounds)
        source = message("The dates follow from the programme's first launch and interval.")
        calendar = Calendar(dates, _as_of(scenario, dates), source)
    elif overrun_is_known(scenario):
        calendar = _default_calendar(scenario, rounds)
    else:
        if scenario.has_dated_limits:
            raise InputError(
                message(
                    "Deliveries, funding and limits by date need a calendar. Give the next launch a date on the "
                    "Sequence page, or set first_launch and interval_days."
                )
            )
        source = message("There are no dates, because no satellite has a launch date and no calendar is set.")
        return Calendar((), _as_of(scenario, ()), source)
    _refuse_flown_and_lost(scenario, calendar.dates)
    _refuse_finish_before_start(scenario, calendar)
    moved = tuple(delayed(scenario, calendar.dates, calendar.as_of))
    notes = notes_on_dates(scenario, moved, calendar.as_of)
    dates = tuple(each.day for each in moved)
    source = calendar.source
    if dates != calendar.dates:
        source = sentences(source, message("Some launches cannot keep those dates, and fly later."))
    flown, commissioning = len(programme.launched), timedelta(programme.commissioning_days)
    service_dates = (*dates[:flown], *(day + commissioning for day in dates[flown:]))
    return Calendar(dates, calendar.as_of, source, (*calendar.warnings, *notes), moved, service_dates)


def planned_dates(scenario: Scenario) -> tuple[date, ...]:
    """Before anything moves them. They can be had even where the record contradicts them, so that it can be mended."""
    if not scenario.programme.own_start:
        return calendar_of(scenario).planned
    return calendar_of(scenario.with_programme(as_of=None, lost=())).planned


def round_lengths_days(scenario: Scenario, rounds: int = 0) -> list[int]:
    """From each service date to the next, and 0 for the last. Empty without a calendar.

    Where the programme gives an `as_of`, the days before it do not count.
    """
    first_day, rounds = scenario.programme.as_of or date.min, rounds or planned_rounds(scenario)
    dates = [max(day, first_day) for day in calendar_of(scenario, rounds).service_dates[:rounds]]
    return [(following - day).days for day, following in zip(dates, dates[1:] + dates[-1:], strict=True)]


def overrun_is_known(scenario: Scenario) -> bool:
    """Whether some satellite's design life ends on a known day. There is then a calendar too."""
    return any(each.launch_date for each in scenario.satellites)


def mean_interval(dates: Sequence[date]) -> timedelta:
    mean = (dates[-1] - dates[0]) // max(len(dates) - 1, 1)
    return min(max(mean, SHORTEST_INTERVAL), LONGEST_INTERVAL)


def _as_of(scenario: Scenario, dates: Sequence[date]) -> date:
    programme = scenario.programme
    flown = dates[: len(programme.launched)]
    lost = sorted(each.launch_date for each in programme.lost)
    if programme.as_of is None:
        return max([scenario.start_utc.date(), *flown, *lost])
    if lost and programme.as_of < lost[-1]:
        raise InputError(
            message(
                "programme.as_of: {as_of} is before the lost launch of {day}. Move as_of to that day.",
                as_of=programme.as_of,
                day=lost[-1],
            )
        )
    if flown and programme.as_of < flown[-1]:
        raise InputError(
            message(
                "programme.as_of: {as_of} is before round {number}, which has flown and which the calendar in force "
                "dates {day}. Move as_of, or give the flown rounds their real dates (launch_dates).",
                as_of=programme.as_of,
                number=len(flown),
                day=flown[-1],
            )
        )
    return programme.as_of


def _listed_calendar(scenario: Scenario, rounds: int) -> Calendar:
    given, interval_days = scenario.programme.launch_dates, scenario.programme.interval_days
    # A single date has no interval of its own, so the pace of the present satellites' launches stands in.
    paced_by = sorted(given) if len(given) > 1 else _historical_due_dates(scenario) or given
    interval = timedelta(interval_days) if interval_days else mean_interval(paced_by)
    dates, source = _continued(given, interval, rounds), message("The dates are the programme's own list.")
    calendar = Calendar(dates, _as_of(scenario, dates), source)
    if len(given) >= rounds:
        return calendar
    days = counted(round(interval / timedelta(1)), "day")
    assumption = message(
        "launch_dates ends at round {number}, so the further launches are assumed to follow every {days}. Set "
        "interval_days to choose their pace.",
        number=len(given),
        days=days,
    )
    source = message(
        "The dates are the programme's own up to round {number}, and then follow every {days}.",
        number=len(given),
        days=days,
    )
    return calendar._replace(source=source, warnings=() if interval_days else (assumption,))


def _default_calendar(scenario: Scenario, rounds: int) -> Calendar:
    life_years, flown = scenario.programme.design_life_years, len(scenario.programme.launched)
    due = _historical_due_dates(scenario)
    dates = _continued(due, mean_interval(due), rounds)
    as_of = _as_of(scenario, dates)
    source = message(
        "No calendar is set, so the dates are our assumption: each round flies one design life ({years:g} "
        "years) after the historical launch of its number.",
        years=life_years,
    )
    if rounds > len(due):
        interval_days = round(mean_interval(due) / timedelta(1))
        further = message(
            "From round {number} on, launches are assumed every {days} days.", number=len(due) + 1, days=interval_days
        )
        source = sentences(source, further)
    if flown >= rounds or dates[flown] >= as_of:
        return Calendar(dates, as_of, source, tuple(assumed_past_warning(scenario, dates)))
    delay = as_of - dates[flown]
    shifted = message(
        "Round {number} was due on {day}, before {start}, so it and all later rounds are shifted by {days}.",
        number=flown + 1,
        day=dates[flown],
        start=day_in_words(scenario, as_of),
        days=counted(delay.days, "day"),
    )
    dates = dates[:flown] + tuple(day + delay for day in dates[flown:])
    warning = sentences(shifted, message("Set a calendar in the programme to choose the dates."))
    return Calendar(dates, as_of, sentences(source, shifted), (warning,))


def _historical_due_dates(scenario: Scenario) -> list[date]:
    life_years = scenario.programme.design_life_years
    return sorted({years_after(each.launch_date, life_years) for each in scenario.satellites if each.launch_date})


def _continued(dates: Sequence[date], interval: timedelta, rounds: int) -> tuple[date, ...]:
    """Exactly `rounds` dates."""
    further = [dates[-1] + interval * step for step in range(1, rounds - len(dates) + 1)]
    return (*dates, *further)[:rounds]


def _refuse_flown_and_lost(scenario: Scenario, dates: Sequence[date]) -> None:
    """A satellite can fly again after it was lost, but not the other way round."""
    flown_on = {index: day for launch, day in zip(flown_order(scenario), dates, strict=False) for index in launch}
    losses = set()
    for lost in scenario.programme.lost:
        for name in lost.satellites:
            if (loss := (scenario.index_of(name, "lost"), lost.launch_date)) in losses:
                raise InputError(
                    message(
                        "programme.lost: {name} is lost twice on {day}. Take one entry out.",
                        name=name,
                        day=lost.launch_date,
                    )
                )
            losses.add(loss)
            if (day := flown_on.get(scenario.index_of(name, "lost"))) and day <= lost.launch_date:
                raise InputError(
                    message(
                        "programme.lost: {name} is listed as lost, with the launch date {lost_day}, but is also in "
                        "launched, on {day}. Take it out of launched, and give lost the day of its launch, not that of "
                        "its failure. If it has flown again, give that round its later date.",
                        name=name,
                        lost_day=lost.launch_date,
                        day=day,
                    )
                )


def _refuse_finish_before_start(scenario: Scenario, planned: Calendar) -> None:
    start, finish = scenario.programme.earliest_launch, scenario.programme.finish_by
    if not (start and finish and finish < start):
        return
    # Launches that are planned before the earliest launch may stay there.
    wanted = [max(min(day, start), planned.as_of) for day in planned.dates[len(scenario.programme.launched) :]]
    soonest = max([start, *(each.day for each in LaunchRules(scenario, planned.dates).forward(wanted))])
    raise InputError(
        message(
            "programme.finish_by: {finish} is before the earliest launch, {start}. The nearest that works is "
            "{soonest}, if no launch fails. Or make the earliest launch earlier.",
            finish=finish,
            start=start,
            soonest=soonest,
        )
    )
