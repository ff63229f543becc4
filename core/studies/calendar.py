"""How late the programme can start, by the pace of its launches and by how long satellites last."""

from datetime import date

from ..base import InputError, Progress, Remark, Row, Table, counted, silent
from ..programme import Order, ends_of_life, standing_of
from ..risk import (
    AS_SET,
    LIFETIMES,
    LatestStart,
    Policy,
    Start,
    Starts,
    intervals_days,
    own_interval_days,
    with_lifetimes,
)
from ..scenario import Scenario
from .results import Study

TASK = "Trying calendars"
# The curve has a point every so many months, until the chance has passed both this and twice the accepted one.
CURVE_MONTHS, CURVE_TOP = 6, 0.25
ORDER_KEPT = Remark("The order is the same on every calendar here. Planned anew for one, it may differ.")


def calendar_study(scenario: Scenario, order: Order, policy: Policy = "keep", progress: Progress = silent) -> Study:
    if len(order) <= len(scenario.programme.launched):
        raise InputError("All launches have flown, so there is no start left to choose.")
    intervals, latest = intervals_days(scenario), dict[tuple[str, int], LatestStart]()
    for lifetimes in LIFETIMES:
        starts = Starts(with_lifetimes(scenario, lifetimes), order, policy)
        for days in intervals:
            progress(TASK, len(latest), len(LIFETIMES) * len(intervals))
            latest[lifetimes, days] = starts.latest(days)
    progress(TASK, len(latest), len(latest))
    rows = tuple(_row(scenario, order, policy, lifetimes, each) for (lifetimes, _), each in latest.items())
    days = own_interval_days(scenario) or intervals[0]
    summary = _summary(scenario, policy, days, {lifetimes: latest[lifetimes, days] for lifetimes in LIFETIMES})
    return Study(rows, summary, (*standing_of(scenario).age_warnings, *_limit_notes(rows), ORDER_KEPT))


def chance_by_start(
    scenario: Scenario, order: Order, policy: Policy, interval_days: int, progress: Progress = silent
) -> Table:
    """The curves behind the study, for one interval. Each has a point at its latest accepted start."""
    rows: Table = []
    for done, lifetimes in enumerate(LIFETIMES):
        progress(TASK, done, len(LIFETIMES))
        starts = Starts(with_lifetimes(scenario, lifetimes), order, policy)
        latest = starts.latest(interval_days)
        points = {latest.start}
        for month in starts.months[::CURVE_MONTHS]:
            points.add(start := starts.on(month, interval_days))
            if start.worst.chance > max(CURVE_TOP, min(2 * scenario.risk.accepted_chance, 0.99)):
                break
        for start in sorted(points):
            row: Row = {"lifetimes": lifetimes, "next_launch": start.next_launch, "chance_too_few": start.worst.chance}
            rows.append(row | {"is_latest": latest.is_accepted and start == latest.start})
    return rows


def _row(scenario: Scenario, order: Order, policy: Policy, lifetimes: str, latest: LatestStart) -> Row:
    start = latest.start
    return {
        "lifetimes": lifetimes,
        "interval_days": start.interval_days,
        "latest_next_launch": start.next_launch if latest.is_accepted else None,
        "chance_too_few": start.worst.chance,
        "chance_too_few_error": start.worst.error,
        "policy": policy,
        "breaks": _broken_limit(scenario, order, start) if latest.is_accepted else None,
    }


def _broken_limit(scenario: Scenario, order: Order, start: Start) -> str | None:
    limit_days, ends = scenario.programme.max_overrun_days, ends_of_life(scenario)
    overruns_days = [
        (start.next_launch - end).days + number * start.interval_days
        for number, launch in enumerate(order[len(scenario.programme.launched) :])
        for end in filter(None, (ends[index] for index in launch))
    ]
    if limit_days is None or max(overruns_days, default=0) <= limit_days:
        return None
    return f"the limit of {counted(limit_days, 'day')} on the overrun, with {max(overruns_days):,}"


def _limit_notes(rows: tuple[Row, ...]) -> list[str]:
    broken = sum(bool(row["breaks"]) for row in rows)
    return [f"On {broken} of these calendars the order would break your limit on the overrun."] if broken else []


def _summary(scenario: Scenario, policy: Policy, interval_days: int, by_lifetimes: dict[str, LatestStart]) -> str:
    def when(lifetimes: str) -> str:
        latest = by_lifetimes[lifetimes]
        if not latest.is_accepted:
            return f"no start from {latest.start.next_launch} on is early enough"
        return f"the next launch can wait until {'at least ' * latest.is_last_tried}{latest.start.next_launch}"

    conduct = "keeping the order" if policy == "keep" else "moving launches up as satellites fail"
    accepted = f"{100 * scenario.risk.accepted_chance:g} %"
    aim = f"the chance of fewer than {scenario.required_satellites} satellites within {accepted}"
    planned = _planned_next_launch(scenario)
    return (
        f"To hold {aim}, with a launch every {counted(interval_days, 'day')} and {conduct}, {when(AS_SET)}"
        f"{f' (planned: {planned})' if planned else ''}. "
        f"With short lifetimes, {when('short')}; with long ones, {when('long')}."
    )


def _planned_next_launch(scenario: Scenario) -> date | None:
    standing = standing_of(scenario)
    return next(iter(standing.calendar.dates[len(standing.flown) :]), None)
