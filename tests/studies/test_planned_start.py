from datetime import timedelta

from core import plan
from core.base import percent
from core.reliability import forecast_of
from core.studies import calendar_study
from tests.support.scenarios import only


def test_a_date_between_two_tried_months_is_not_called_late(fleet):
    scenario = fleet.changed(time={"days": 1}, risk={"accepted_chance": 0.1}).with_programme(as_of="2027-01-01")
    order = plan(scenario).order
    rows = calendar_study(scenario, order).rows
    (latest,) = (
        row["latest_next_launch"] for row in rows if (row["lifetimes"], row["interval_days"]) == ("as set", 140)
    )
    for days, verdict in ((7, "which may be early enough too"), (31, "which is 31 days later")):
        planned = latest + timedelta(days)
        summary = calendar_study(scenario.with_programme(first_launch=planned), order).summary
        assert f"It is planned for {planned}, {verdict}" in summary


def test_an_early_start_gives_an_uneven_calendar_no_slack(one_day):
    scenario = one_day.with_programme(launch_dates=["2027-06-01", "2027-07-01", "2031-01-01"], interval_days=30)
    order = plan(scenario).order
    own, summary = forecast_of(scenario, order).worst.chance, calendar_study(scenario, order).summary
    assert own > scenario.risk.accepted_chance
    assert f"is uneven, and has a chance of {percent(own)}" in summary
    assert "days earlier" not in summary


def test_a_limit_names_no_pace_for_one_launch_and_no_day_in_the_past(one_day):
    few = only(one_day, "G1", "M1", "M2").changed(risk={"accepted_chance": 1})
    few = few.with_programme(as_of="2027-01-01", launch_dates=["2027-01-01", "2027-02-01"], max_overrun_days=0)
    last = few.with_programme(launched=[["G1"]])
    summary = calendar_study(last, plan(last).order).summary
    assert "allows this order no start after 2027-11-05." in summary
    assert "every" not in summary

    late = few.with_programme(as_of="2027-10-01", launch_dates=["2027-10-01", "2027-10-02"])
    late = late.with_programme(satellite_life_years={"G1": 9})
    breaks = {row["interval_days"]: row["breaks"] for row in calendar_study(late, plan(late).order).rows}
    assert breaks[180].endswith("no start from 2027-10-01 on")
