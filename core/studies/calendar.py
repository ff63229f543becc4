"""How late the programme can start, by the pace of its launches and by how long satellites last."""

from datetime import date
from itertools import pairwise

from ..base import InputError, Policy, Progress, Remark, Row, Table, counted, listed, percent, silent
from ..programme import Order, dated_breaches, dated_limits, standing_of
from ..reliability import (
    AS_SET,
    LIFETIMES,
    MONTHS_AHEAD,
    forecast_of,
    intervals_days,
    own_interval_days,
    with_lifetimes,
)
from ..scenario import Scenario
from .results import Study
from .starts import Start, last_start_within_limit, latest_start, month_to_start, start_in

TASK = "Trying calendars"
MONTHS_BETWEEN_POINTS = 6
# A curve runs on until the chance is twice the accepted one, but ends between these two.
LOWEST_CURVE_END, HIGHEST_CURVE_END = 0.25, 0.99
ORDER_KEPT = Remark("The latest starts are for this order. If you adopt another calendar, the best order may change.")


def calendar_study(scenario: Scenario, order: Order, policy: Policy = "keep", progress: Progress = silent) -> Study:
    if len(order) <= len(scenario.programme.launched):
        raise InputError("All launches have flown, so there is no start left to choose.")
    intervals = intervals_days(scenario)
    latest: dict[tuple[str, int], Start] = {}
    for lifetimes in LIFETIMES:
        for days in intervals:
            progress(TASK, len(latest), len(LIFETIMES) * len(intervals))
            latest[lifetimes, days] = latest_start(with_lifetimes(scenario, lifetimes), order, policy, days)
    progress(TASK, len(latest), len(latest))
    rows = tuple(_row(scenario, order, policy, lifetimes, each) for (lifetimes, _), each in latest.items())
    days = own_interval_days(scenario) or intervals[0]
    summary = _summary(scenario, order, policy, {lifetimes: latest[lifetimes, days] for lifetimes in LIFETIMES})
    return Study(rows, summary, (*standing_of(scenario).age_warnings, *_limit_notes(scenario, rows), ORDER_KEPT))


def chance_by_start(
    scenario: Scenario, order: Order, policy: Policy, interval_days: int, progress: Progress = silent
) -> Table:
    """The curves behind the study, for one interval. A latest accepted start is always among the points."""
    rows: Table = []
    end_chance = min(max(2 * scenario.risk.accepted_chance, LOWEST_CURVE_END), HIGHEST_CURVE_END)
    for done, lifetimes in enumerate(LIFETIMES):
        progress(TASK, done, len(LIFETIMES))
        assumed = with_lifetimes(scenario, lifetimes)
        points = {latest := latest_start(assumed, order, policy, interval_days)}
        for ahead in range(1, MONTHS_AHEAD + 1, MONTHS_BETWEEN_POINTS):
            points.add(start := start_in(assumed, order, policy, interval_days, ahead))
            if start.worst.chance > end_chance:
                break
        for start in sorted(points):
            row: Row = {"lifetimes": lifetimes, "next_launch": start.next_launch, "chance_too_few": start.worst.chance}
            rows.append(row | {"is_latest": latest.is_accepted and start == latest})
    return rows


def _row(scenario: Scenario, order: Order, policy: Policy, lifetimes: str, start: Start) -> Row:
    return {
        "lifetimes": lifetimes,
        "interval_days": start.interval_days,
        "latest_next_launch": start.next_launch if start.is_accepted else None,
        "chance_too_few": start.worst.chance,
        "chance_too_few_error": start.worst.error,
        "policy": policy,
        "breaks": _broken_limit(scenario, order, start),
    }


def _broken_limit(scenario: Scenario, order: Order, start: Start) -> str | None:
    last_day = last_start_within_limit(scenario, order, start.interval_days)
    if last_day and start.next_launch > last_day:
        return f"the {_limit_in_words(scenario)}, which allows {_no_start_after(scenario, last_day)}"
    return listed(dated_breaches(start.scenario, order), 3, "; ") or None


def _limit_in_words(scenario: Scenario) -> str:
    """What sets the last start."""
    if not dated_limits(standing_of(scenario), "deadline"):
        return "limit on ageing"
    return "deadline by date" if scenario.programme.max_overrun_days is None else "deadline or limit on ageing"


def _no_start_after(scenario: Scenario, last_day: date) -> str:
    as_of = standing_of(scenario).as_of
    return f"no start from {as_of} on" if last_day < as_of else f"no start after {last_day}"


def _limit_notes(scenario: Scenario, rows: tuple[Row, ...]) -> list[str]:
    broken = sum(bool(row["breaks"]) for row in rows)
    limit = "your limits or deliveries" if scenario.has_dated_limits else "your limit on ageing"
    note = f"On {broken} of the calendars tried for the latest start, the order would break {limit}."
    return [note] if broken else []


def _planned_ahead(scenario: Scenario) -> tuple[date, ...]:
    standing = standing_of(scenario)
    return standing.calendar.planned[len(standing.flown) :]


def _is_uneven(scenario: Scenario) -> bool:
    return len({later - earlier for earlier, later in pairwise(_planned_ahead(scenario))}) > 1


def _against_the_plan(scenario: Scenario, order: Order, policy: Policy, as_set: Start) -> str:
    """Only even calendars are tried, so the start of an uneven one says nothing of its chance."""
    latest, planned = as_set.next_launch, standing_of(scenario).dates_ahead[0]
    if _is_uneven(scenario) and (own := forecast_of(scenario, order, policy)):
        return (
            f"The planned calendar starts on {planned} but is uneven, and has a chance of {percent(own.worst.chance)}."
        )
    if planned != _planned_ahead(scenario)[0] and (own := forecast_of(scenario, order, policy)):
        chance = percent(own.worst.chance)
        return (
            f"As planned, the next launch has to wait until {planned}, and the later ones do not all move with it. "
            f"On that calendar the chance is {chance}."
        )
    if not as_set.is_accepted:
        return ""
    if planned == latest:
        return "That is the day planned."
    if planned > latest and planned.replace(day=1) == latest:
        return f"It is planned for {planned}, which may be early enough too: only the first of each month is tried."
    slack_days = (latest - planned).days
    side = "earlier" if slack_days > 0 else "later"
    return f"It is planned for {planned}, which is {counted(abs(slack_days), 'day')} {side}."


def _terms(scenario: Scenario, start: Start, policy: Policy) -> str:
    interval_days = start.interval_days
    pace = f"a launch every {counted(interval_days, 'day')}"
    if _is_uneven(scenario) and interval_days != scenario.programme.interval_days:
        pace += " (the mean of the calendar in force)"
    if (calendar := standing_of(start.scenario).calendar).dates != calendar.planned:
        pace += " (or as soon after as one can fly)"
    conduct = "the order kept" if policy == "keep" else "launches moved up as satellites fail"
    return f"{pace} and {conduct}"


def _summary(scenario: Scenario, order: Order, policy: Policy, by_lifetimes: dict[str, Start]) -> str:
    def when(lifetimes: str) -> str:
        latest = by_lifetimes[lifetimes]
        if not latest.is_accepted:
            return f"no start from {latest.next_launch} on is early enough"
        beyond = " or beyond" if latest.next_launch == month_to_start(scenario, MONTHS_AHEAD) else ""
        return f"the latest next launch is {latest.next_launch}{beyond}"

    standing, as_set = standing_of(scenario), by_lifetimes[AS_SET]
    days = as_set.interval_days
    has_pace = len(order) > len(standing.flown) + 1  # A single launch has none, and cannot be moved up.
    accepted = f"{100 * scenario.risk.accepted_chance:g} %"
    aim = f"To hold the chance of fewer than {scenario.required_satellites} satellites within {accepted}"
    if has_pace:
        aim += f", with {_terms(scenario, as_set, policy)}"
    sentences = [f"{aim}, {when(AS_SET)}."]
    last_day = last_start_within_limit(scenario, order, days)
    if last_day and any(each.is_accepted and each.next_launch > last_day for each in by_lifetimes.values()):
        limit = f"Your {_limit_in_words(scenario)} allows this order {_no_start_after(scenario, last_day)}"
        sentences.insert(0, f"{limit}, with a launch every {counted(days, 'day')}." if has_pace else f"{limit}.")
    if standing.dates_ahead:
        sentences.append(_against_the_plan(scenario, order, policy, as_set))
    if as_set.is_accepted:
        sentences.append(f"With short lifetimes, {when('short')}; with long ones, {when('long')}.")
    elif by_lifetimes["long"].is_accepted:
        sentences.append(f"With long lifetimes, {when('long')}.")
    else:
        sentences.append("Long lifetimes would not change that.")
    if standing.age_warnings:
        sentences.append("Do not rely on these dates: some ages are unknown, so the real chance may be much higher.")
    return " ".join(filter(None, sentences))
