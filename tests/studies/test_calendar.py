from datetime import date

import pytest

from core import InputError, load_scenario, plan, study
from core.programme import calendar_of, first_of_month, with_next_launch
from core.reliability import forecast_of
from tests.reference.calendar import is_legal
from tests.support.files import CASES
from tests.support.scenarios import in_2030, only, undated

TODAY = date(2026, 12, 25)
# From an independent implementation: every 60 days, and every 140 days.
LATEST = {
    "keep": {"short": ("2028-01", None), "as set": ("2030-02", "2028-08"), "long": ("2032-08", "2031-07")},
    "react": {"short": ("2028-05", "2026-11"), "as set": ("2030-03", "2029-10"), "long": ("2032-09", "2032-09")},
}


def starts_in(result):
    return {(row["lifetimes"], row["interval_days"]): row["latest_next_launch"] for row in result.rows}


@pytest.mark.parametrize("policy", LATEST)
def test_the_latest_starts_are_reproduced_within_two_months(fleet, policy, monkeypatch):
    monkeypatch.setattr("core.studies.calendar.USUAL_INTERVALS_DAYS", (60,))
    starts = starts_in(study("calendar", fleet, policy=policy, today=date(2026, 1, 1)))
    for lifetimes, months in LATEST[policy].items():
        for days, month in zip((60, 140), months, strict=True):
            latest = starts[lifetimes, days]
            assert bool(latest) == bool(month)
            assert month is None or abs((latest - date.fromisoformat(f"{month}-01")).days) <= 62


def test_a_row_is_the_last_month_on_which_the_scorecard_would_accept_the_order(fleet, few_futures):
    scenario = in_2030(fleet).changed(time={"days": 1}).with_programme(interval_days=100)
    rows, order = study("calendar", scenario, today=TODAY).rows, plan(scenario).order
    assert [row["interval_days"] for row in rows] == [60, 90, 100, 140, 180] * 3
    row = next(row for row in rows if (row["lifetimes"], row["interval_days"]) == ("as set", 100))
    day = row["latest_next_launch"]
    adopted, too_late = (with_next_launch(scenario, each, 100) for each in (day, first_of_month(day, 1)))
    assert calendar_of(adopted).dates[:4] == (*calendar_of(scenario).dates[:3], day)
    assert forecast_of(adopted, order).worst.chance == row["chance_too_few"] <= 0.05
    assert forecast_of(too_late, order).worst.chance > 0.05


def test_no_start_lies_in_the_past_and_the_summary_is_that_of_the_planners_own_calendar(few_futures):
    scenario = load_scenario(CASES / "scenarios" / "past-start.toml").changed(time={"days": 1})
    result = study("calendar", scenario, today=TODAY)
    assert min(filter(None, starts_in(result).values())) >= date(2027, 2, 23)
    assert starts_in(result)["as set", 140] is None
    assert result.summary == study("slack", scenario, today=TODAY).summary


def test_each_start_can_be_used_with_a_pause_closed_months_and_a_deadline(few_futures):
    scenario = load_scenario(CASES / "scenarios" / "deadline-start.toml")
    order, starts = plan(scenario).order, starts_in(study("calendar", scenario, today=TODAY))
    assert starts["as set", 60] > date(2030, 9, 1)
    for (_, days), start in starts.items():
        if start:
            adopted = with_next_launch(scenario, start, days)
            assert calendar_of(adopted).dates[3] == start
            assert is_legal(
                adopted.with_programme(not_before={}).changed(deliveries=[]), order, calendar_of(adopted).dates
            )


def test_a_scenario_without_dates_has_starts_and_a_finished_programme_is_refused(one_day):
    few = only(one_day, "G1", "M1", "M2")
    unbounded = study("calendar", undated(few).changed(risk={"accepted_chance": 1}), today=TODAY)
    assert set(starts_in(unbounded).values()) == {date(2042, 2, 1)}
    with pytest.raises(InputError, match="All launches have flown"):
        study("calendar", few.with_programme(launched=[["G1"], ["M1", "M2"]]))
