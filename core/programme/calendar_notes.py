"""What a planner should know of a calendar: which launches it moves, and what looks mistaken."""

from collections.abc import Sequence
from datetime import date, timedelta

from ..base import Remark, counted, in_ranges, listed, message, plural, together
from ..scenario import Scenario
from .delays import Cause, LaunchDate, delayed
from .supply import supplies_of

MOST_NAMED = 8
# A loss this long before the first launch is likely to be mistyped.
LONG_BEFORE = timedelta(3_650)


def notes_on_dates(scenario: Scenario, moved: Sequence[LaunchDate], as_of: date) -> tuple[str, ...]:
    return (
        *_overdue_warning(scenario, moved, as_of),
        *_moves_remark(moved),
        *_stock_remarks(scenario, moved),
        *_early_launch_remark(scenario, moved),
        *_undated_warning(scenario),
        *_early_loss_warning(scenario, moved[0].day),
    )


def _early_launch_remark(scenario: Scenario, dates: Sequence[LaunchDate]) -> list[str]:
    start, ahead = scenario.programme.earliest_launch, dates[len(scenario.programme.launched) :]
    if not (start and ahead and ahead[0].day < start):
        return []
    return [
        Remark(
            message(
                "The next launch is planned for {day}, before your earliest launch date, {start}. Launches that are "
                "planned before that date may stay where they are.",
                day=ahead[0].day,
                start=start,
            )
        )
    ]


def _overdue_warning(scenario: Scenario, dates: Sequence[LaunchDate], as_of: date) -> list[str]:
    """None if the next launch could not have flown yet, whatever was planned."""
    flown = len(scenario.programme.launched)
    overdue = [each for each in dates[flown:] if each.planned < as_of]
    if not overdue or delayed(scenario, [each.planned for each in dates], date.min)[flown].day >= as_of:
        return []
    return [
        message(
            "The calendar is in the past: it dates {rounds} not yet flown before {start}, beginning with round "
            "{number} on {planned}. Such rounds are taken to fly as soon as they can, from {day} on. Move the "
            "dates, or mark those launches as flown.",
            rounds=counted(len(overdue), "round"),
            start=day_in_words(scenario, as_of),
            number=flown + 1,
            planned=overdue[0].planned,
            day=overdue[0].day,
        )
    ]


def _moves_remark(dates: Sequence[LaunchDate]) -> list[str]:
    clauses = []
    for cause in Cause:
        numbers = [number for number, each in enumerate(dates, start=1) if cause in each.causes]
        if numbers:
            clause = plural(
                "round {numbers} because of {cause}",
                "rounds {numbers} because of {cause}",
                len(numbers),
                numbers=in_ranges(numbers),
                cause=cause.label,
            )
            clauses.append(clause)
    causes = together(clauses, "; ")
    return [Remark(message("These launches fly later than planned: {causes}.", causes=causes))] if clauses else []


def _stock_remarks(scenario: Scenario, dates: Sequence[LaunchDate]) -> list[str]:
    flown = dates[: len(scenario.programme.launched)]
    last_launch = max(
        [*(each.day for each in flown), *(each.launch_date for each in scenario.programme.lost)], default=None
    )
    return [
        Remark(
            message(
                "More {line} satellites have been launched than their line had delivered. The next ones wait until it "
                "has made up for them. If they came from elsewhere, add them to its stock.",
                line=supply.line.label,
            )
        )
        for supply in supplies_of(scenario)
        if last_launch and supply.flown + supply.lost > supply.line.delivered_by(last_launch)
    ]


def day_in_words(scenario: Scenario, as_of: date) -> str:
    if scenario.programme.as_of:
        return message("the day from which the programme looks ahead, {as_of}", as_of=as_of)
    return message("the window starts on {as_of}", as_of=as_of)


def assumed_past_warning(scenario: Scenario, dates: Sequence[date]) -> list[str]:
    flown = dates[: len(scenario.programme.launched)]
    if not flown or scenario.programme.as_of:
        return []
    return [
        Remark(
            message(
                "The flown rounds have no dates of their own, so the last is taken to have flown on {day}.",
                day=flown[-1],
            )
        )
    ]


def _early_loss_warning(scenario: Scenario, first_launch: date) -> list[str]:
    for lost in scenario.programme.lost:
        old = (scenario.satellites[scenario.index_of(name, "lost")] for name in lost.satellites)
        first_likely = max(first_launch - LONG_BEFORE, *(each.launch_date or date.min for each in old))
        if lost.launch_date < first_likely:
            return [
                message(
                    "A lost launch has the date {day}, long before this programme. Please check it.",
                    day=lost.launch_date,
                )
            ]
    return []


def _undated_warning(scenario: Scenario) -> list[str]:
    undated = [each.name for each in scenario.satellites if not each.launch_date]
    if len(undated) in (0, len(scenario.satellites)):
        return []
    return [
        message(
            "The time past design life leaves out {satellites} with no launch date: {names}.",
            satellites=counted(len(undated), "satellite"),
            names=listed(undated, MOST_NAMED),
        )
    ]
