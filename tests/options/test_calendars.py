"""Slack and the chosen calendars. The figures for the fleet are from an independent implementation."""

from collections import Counter
from datetime import date, timedelta

import pytest
from typer.testing import CliRunner

from core import load_scenario, plan, risk, study
from core.cli import app
from core.options import CALENDARS, Kind, planned_option, proposals_for, slack_of, trials
from core.programme import nearest_possible, order_is_fixed
from tests.reference.calendar import as_of, is_legal, launch_dates
from tests.support.files import CASES, csv_rows
from tests.support.fleets import real_programme
from tests.support.scenarios import only, undated

TODAY, END = date(2026, 12, 25), date(2036, 12, 31)
LATEST_SAFE = (
    "2030-03-09 2030-04-08 2030-06-22 2030-09-08 2030-11-23 2031-01-24 2031-03-06 2031-06-08 2031-10-11 2032-02-14 "
    "2032-07-30 2032-12-24 2033-05-12 2033-12-01 2034-07-24 2035-03-08 2035-10-26 2036-10-11"
)
TWO_SPARES = [{"name": name, "orbit": "MEO", "plane": "C", "launch_date": "2030-06-01"} for name in ("X1", "X2")]


def case(name):
    return load_scenario(CASES / "scenarios" / f"{name}.toml").changed(time={"days": 1})


def by_kind(scenario, today=TODAY):
    return {each.kind: each.option for each in proposals_for(planned_option(scenario), today).tried}


def recommended_for(ours, today=TODAY):
    quick = proposals_for(ours, today, for_a_table=False)
    return quick.recommended(quick.end)


def is_near(day, wanted):
    return abs((day - date.fromisoformat(wanted)).days) <= 45


@pytest.mark.parametrize(
    ("programme", "spares", "value", "chance", "on_laser", "finish"),
    [
        ({}, TWO_SPARES, 90.48, 0.019, 0.468, "2035-08-08"),
        ({"commissioning_days": 90}, [], 84.79, 0.123, 0.445, "2035-08-08"),
        ({"max_launches_per_year": 2}, [], 98.47, 0.304, 0.395, "2038-01-01"),
    ],
)
def test_the_fleet_has_the_independent_figures(fleet, programme, spares, value, chance, on_laser, finish):
    option = planned_option(fleet.with_programme(**programme).changed(spares=[*fleet.spares, *spares]))
    assert (option.plan.balanced_value, option.plan.gap) == (pytest.approx(value, abs=0.02), 0)
    assert option.too_few.chance == pytest.approx(chance, abs=3 * option.too_few.error)
    assert (option.fleet_on_laser(END), str(option.likely_finish)) == (pytest.approx(on_laser, abs=0.002), finish)


def test_launches_7_to_14_of_the_fleet_are_too_late(fleet):
    rows = study("slack", fleet, today=TODAY).table()
    assert all(map(is_near, (row["latest_safe_date"] for row in rows), LATEST_SAFE.split()))
    assert [row["round"] for row in rows if row["slack_days"] < 0] == list(range(7, 15))
    assert [row["earliest_date"] for row in rows[:2]] == [date(2027, 2, 23), date(2027, 3, 25)]


def test_the_fleets_three_calendars_are_the_independent_ones(fleet):
    result = study("options", fleet, today=TODAY, end=END)
    rows, (ours, least, steady, *_) = {row["kind"]: row for row in result.rows}, result.options
    assert [kind for kind, row in rows.items() if row["recommended"]] == ["least-change"]
    for kind, on_laser, finish in [
        ("least-change", 0.480, "2035-08-08"),
        ("steady", 0.501, "2034-11-26"),
        ("latest-safe", 0.444, "2036-12-21"),
    ]:
        assert (rows[kind]["safe"], is_near(rows[kind]["likely_finish"], finish)) == (True, True)
        assert 0.045 < rows[kind]["worst_chance_too_few"] <= 0.05
        assert rows[kind]["fleet_on_laser"] == pytest.approx(on_laser, abs=0.002)
    moved = [
        n for n, (then, now) in enumerate(zip(ours.launch_dates, least.launch_dates, strict=True), 1) if then != now
    ]
    assert (moved, least.order) == (list(range(7, 15)), ours.order)
    assert steady.launch_dates == tuple(date(2029, 1, 1) + timedelta(125 * n) for n in range(18))


def test_three_a_year_and_a_finish_date_leave_room_for_a_failed_launch(fleet):
    limited = fleet.changed(time={"days": 1}).with_programme(max_launches_per_year=3, finish_by="2035-12-31")
    latest = by_kind(limited)[Kind.LATEST_SAFE]
    assert (latest.launch_dates[0], latest.launch_dates[-1]) == (date(2029, 11, 1), date(2035, 12, 1))
    assert (latest.is_safe, latest.likely_finish) == (True, date(2035, 12, 31))


def test_a_late_finish_alone_is_unsafe_and_moves_only_the_last_launches(fleet):
    late = fleet.changed(time={"days": 1}, risk={"accepted_chance": 0.2}).with_programme(finish_by="2035-03-01")
    ours = planned_option(late)
    least = recommended_for(ours).option
    assert (ours.is_safe, ours.breaks) == (False, "its likely finish is after 2035-03-01")
    assert (least.likely_finish, least.launch_dates[:16]) == (date(2035, 3, 1), ours.launch_dates[:16])


def test_spares_that_arrive_after_the_programme_change_no_figure(fleet):
    with_them, without = (planned_option(each) for each in (case("future-spares"), fleet.changed(time={"days": 1})))
    assert (with_them.order, with_them.forecast) == (without.order, without.forecast)
    assert any("do not count: X1, X2" in each for each in with_them.plan.warnings)


@pytest.mark.parametrize("name", ["short-of-target", "uneven", "past-start"])
def test_the_recommended_calendar_reaches_the_accepted_chance_and_postpones_nothing(name):
    ours = planned_option(case(name))
    kind, option, *_ = recommended_for(ours)
    assert (kind, option.is_safe) == (Kind.LEAST_CHANGE, True)
    assert all(TODAY < now <= then for now, then in zip(option.launch_dates, ours.launch_dates, strict=True))


def test_with_too_few_today_no_option_prolongs_that_and_the_obstacle_is_named(few_futures):
    result = study("options", case("worse-order-remedy"), today=TODAY)
    assert "order" not in [row["kind"] for row in result.rows]
    assert max(each.enough_from for each in result.options) == result.options[0].enough_from == date(2033, 1, 31)
    assert all("The chance of too few after 2033-01-31 is" in row["option"] for row in result.rows)
    assert result.summary.startswith("No option that we tried is safe. Launch 8 is needed already.")
    assert "because of deliveries. Nearest to safe:" in result.summary


def test_where_the_effort_runs_out_the_order_is_fixed_and_the_row_says_so(fleet, monkeypatch, few_futures):
    monkeypatch.setattr(trials, "BUDGET", 0)
    result = study("options", fleet.changed(time={"days": 1}), today=TODAY)
    row, option = result.rows[1], result.options[1]
    assert (row["safe"], "cut short" in row["option"], order_is_fixed(option.scenario)) == (True, True, True)
    assert plan(option.scenario).order == option.order
    assert "cut short for these options" in result.warnings[-2]


def test_each_saved_scenario_gives_the_dates_of_its_row(tmp_path, few_futures):
    def rows_of(*arguments):
        return csv_rows(CliRunner().invoke(app, [*arguments, "--format", "csv"], catch_exceptions=False).stdout_bytes)

    rows = rows_of("study", "options", "data/examples/bds3-fleet.toml", "--days", "1", "--save", str(tmp_path / "a/b"))
    assert len(rows) == 6
    for row in rows:
        assert " + ".join(each["launch_date"] for each in rows_of("plan", row["scenario_file"])) == row["launch_dates"]


def test_where_nothing_sets_a_latest_date_there_is_none_and_no_calendar_runs_away(one_day):
    few = only(one_day, "G1", "M1", "M2", "M7", "M8")
    for free in (few.with_risk(accepted_chance=1), few.with_risk(required_satellites=0)):
        assert {row["latest_safe_date"] for row in study("slack", free).rows} == {None}
        assert by_kind(free)[Kind.LATEST_SAFE].scenario == free
    assert [row["safe"] for row in study("options", undated(few)).rows] == [None]


@pytest.mark.usefixtures("orbits_in_memory", "few_futures")
def test_a_safe_option_is_safe_once_adopted_and_every_option_keeps_every_limit(bds3):
    seen = Counter()
    for seed in range(30):
        drawn = real_programme(bds3, seed).with_risk(accepted_chance=[0.03, 0.1, 0.3][seed % 3])
        scenario = nearest_possible(drawn.planned_by("greedy" if seed % 4 == 0 else None)).scenario
        programme, flown, planned = scenario.programme, len(scenario.programme.launched), launch_dates(scenario)
        today, ours = as_of(scenario) + timedelta(seed % 2 * 100), planned_option(scenario)
        first_day = max(today + timedelta(60), programme.earliest_launch or today)
        assert ours.is_safe == (not any(each.is_too_late for each in slack_of(scenario, ours.order, today))), seed
        for kind, option, *_ in proposals_for(ours, today).tried:
            adopted, dates = plan(option.scenario), launch_dates(option.scenario)
            outcome = risk(option.scenario, adopted, network_runs=0).forecast
            assert (adopted.order, tuple(dates), outcome) == (option.order, option.launch_dates, option.forecast)
            assert is_legal(option.scenario, adopted.order)
            assert is_legal(scenario.changed(deliveries=option.scenario.deliveries), adopted.order, dates), (seed, kind)
            is_in_time = (outcome.likely_finish or date.max) <= (programme.finish_by or date.max)
            assert option.is_safe == (outcome.worst.chance <= scenario.risk.accepted_chance and is_in_time)
            assert dates[:flown] == planned[:flown]
            assert all(day >= first_day or day in planned for day in dates[flown:]), (seed, kind)
            assert option.enough_from <= ours.enough_from
            if kind is Kind.LEAST_CHANGE:
                assert all(now <= then for now, then in zip(dates, planned, strict=True))
            seen[kind, bool(option.is_safe and not ours.is_safe)] += 1
    assert all(seen[kind, True] >= 3 for kind in CALENDARS)
    assert {kind for kind, _ in seen} == set(Kind) - {Kind.FUNDING, Kind.LIBRARY}
