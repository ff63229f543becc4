from datetime import date

import pytest

from core import InputError, plan, study
from core.programme import calendar_of, with_next_launch
from core.reliability import forecast_of, with_lifetimes
from core.studies import chance_by_start
from core.studies.starts import latest_start
from tests.support.scenarios import in_2030, only, undated

# From an independent implementation: every 60 days keeping and reacting, then every 140 days.
LATEST = {
    "short": ("2028-01", "2028-05", None, "2026-11"),
    "as set": ("2030-02", "2030-03", "2028-08", "2029-10"),
    "long": ("2032-08", "2032-09", "2031-07", "2032-09"),
}


@pytest.mark.parametrize("lifetimes", LATEST)
def test_the_latest_starts_are_reproduced_within_two_months(fleet, lifetimes):
    order, cases = plan(fleet).order, [(60, "keep"), (60, "react"), (140, "keep"), (140, "react")]
    for (days, policy), month in zip(cases, LATEST[lifetimes], strict=True):
        latest = latest_start(with_lifetimes(fleet, lifetimes), order, policy, days)
        assert latest.is_accepted == bool(month)
        assert month is None or abs((latest.next_launch - date.fromisoformat(f"{month}-01")).days) <= 62


def test_a_row_is_the_last_month_on_which_the_scorecard_would_accept_the_order(fleet):
    scenario = in_2030(fleet).changed(time={"days": 1}).with_programme(interval_days=100)
    rows, order = study("calendar", scenario).rows, plan(scenario).order
    assert [row["interval_days"] for row in rows] == [60, 90, 100, 140, 180] * 3
    row = next(row for row in rows if (row["lifetimes"], row["interval_days"]) == ("as set", 100))
    day = row["latest_next_launch"]
    later = date(day.year + day.month // 12, day.month % 12 + 1, 1)
    adopted, too_late = (with_next_launch(scenario, each, 100) for each in (day, later))
    assert calendar_of(adopted).dates[:4] == (*calendar_of(scenario).dates[:3], day)
    assert (
        forecast_of(adopted, order).worst.chance
        == row["chance_too_few"]
        <= 0.05
        < forecast_of(too_late, order).worst.chance
    )
    marked = [each for each in chance_by_start(scenario, order, "keep", 100) if each["is_latest"]]
    assert day in [each["next_launch"] for each in marked]


def test_the_ends_of_the_range_a_limit_and_a_finished_programme_are_told(one_day):
    few = only(one_day, "G1", "M1", "M2")
    assert "2041-08-01 or beyond" in study("calendar", undated(few).changed(risk={"accepted_chance": 1})).summary
    assert "no start from 2026-09-01 on" in study("calendar", few.changed(risk={"out_of_service": ["G1"]})).summary
    limited = study("calendar", few.changed(risk={"accepted_chance": 0.5}).with_programme(max_overrun_days=200))
    assert "would break your limit" in limited.warnings[0]
    with pytest.raises(InputError, match="All launches have flown"):
        study("calendar", few.with_programme(launched=[["G1"], ["M1", "M2"]]))
