"""How late an order can start on even calendars, by their pace and by how long satellites last."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from ..base import Policy, Progress, Remark, Row, message
from ..options import Option, breaks_of
from ..programme import (
    Order,
    breaches_of,
    first_day_to_choose,
    first_of_month,
    latest_dates,
    standing_of,
    with_next_launch,
)
from ..reliability import LIFETIMES, Forecast, forecast_of, own_interval_days, with_lifetimes
from ..scenario import Scenario
from .results import Study
from .slack import slack_study

TASK = message("Trying calendars")
MONTHS_AHEAD = 180
USUAL_INTERVALS_DAYS = (60, 90, 140, 180)
OTHER_CALENDARS = Remark(
    message(
        "Each row is another calendar than yours: it starts on the first of a month, and has evenly spaced launches. "
        "Where it has no date, no start that can still be chosen is early enough."
    )
)


def calendar_study(ours: Option, policy: Policy, today: date | None, progress: Progress) -> Study:
    """The summary is that of the planner's own calendar."""
    scenario = ours.scenario
    if ours.plan.rounds_ahead and not ours.launch_dates:
        own = Study((), message("The scenario has no calendar of its own."), standing_of(scenario).age_warnings)
    else:
        own = slack_study(ours, today)
    intervals = sorted({*USUAL_INTERVALS_DAYS, *filter(None, [own_interval_days(scenario)])})
    starts, rows = _possible_starts(scenario, today), list[Row]()
    for lifetimes in LIFETIMES:
        for days in intervals:
            progress(TASK, len(rows), len(LIFETIMES) * len(intervals))
            latest = _latest_start(with_lifetimes(scenario, lifetimes), ours.order, policy, days, starts)
            rows.append({"lifetimes": lifetimes, "interval_days": days, **latest})
    progress(TASK, len(rows), len(rows))
    return replace(own, rows=tuple(rows), warnings=(*own.warnings, OTHER_CALENDARS))


def _possible_starts(scenario: Scenario, today: date | None) -> list[date]:
    """The first of each month; or, if nothing can fly then, the next day on which a launch can."""
    first_day, _ = first_day_to_choose(standing_of(scenario), today)
    months = [first_of_month(first_day - timedelta(1), ahead) for ahead in range(1, MONTHS_AHEAD + 1)]
    rules = standing_of(with_next_launch(scenario, months[0], max(USUAL_INTERVALS_DAYS))).rules
    return [rules.forward([month])[0].day for month in months]


def _latest_start(scenario: Scenario, order: Order, policy: Policy, interval_days: int, starts: Sequence[date]) -> Row:
    def even_from(start: date) -> tuple[Scenario, Forecast]:
        forecast = forecast_of(dated := with_next_launch(scenario, start, interval_days), order, policy)
        assert forecast
        return dated, forecast

    def is_too_late(start: date) -> bool:
        dated, forecast = even_from(start)
        return forecast.worst.chance > scenario.risk.accepted_chance or _passes_a_limit(dated, order, forecast)

    in_time = bisect_left(starts, True, key=is_too_late)
    dated, forecast = even_from(start := starts[max(in_time - 1, 0)])
    return {
        "latest_next_launch": start if in_time else None,
        "chance_too_few": forecast.worst.chance,
        "chance_too_few_error": forecast.worst.error,
        "policy": policy,
        "breaks": breaks_of(dated, breaches_of(dated, order), forecast),
    }


def _passes_a_limit(scenario: Scenario, order: Order, forecast: Forecast) -> bool:
    standing = standing_of(scenario)
    latest = latest_dates(standing, order, [None] * len(standing.dates_ahead), forecast.further_dates)
    return any(day > (last_day or day) for day, last_day in zip(standing.dates_ahead, latest, strict=True))
