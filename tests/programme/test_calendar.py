from datetime import date, timedelta
from itertools import pairwise

import pytest

from core import InputError, evaluate, load_scenario, plan
from core.metrics import metric_differences
from core.planning import historical_order, oldest_first_order, score_order
from core.programme import Cause, calendar_of, checked_order, refuse_forbidden_start
from tests.support.files import CASES
from tests.support.scenarios import launched_on, undated


@pytest.mark.parametrize("flown", [0, 1])
@pytest.mark.parametrize("life_years", [1, 5, 8.5])
def test_a_default_calendar_dates_no_unflown_round_before_the_window(bds3, life_years, flown):
    calendar = calendar_of(bds3.with_programme(design_life_years=life_years, launched=[["G1"]] * flown))
    assert calendar.dates[flown] == date(2026, 8, 22)
    assert all(day < date(2026, 8, 22) for day in calendar.dates[:flown])
    assert (calendar.dates[-1] - calendar.dates[-2]).days in (105, 106)
    assert ["are shifted by" in each for each in calendar.warnings] == [True]


def test_a_short_life_shows_as_overrun(one_day):
    scenario = one_day.with_programme(design_life_years=5)
    result = score_order(scenario, historical_order(scenario))
    assert result.table()[0]["worst_overrun_days"] == (date(2026, 8, 22) - date(2022, 11, 5)).days
    assert result.warnings == calendar_of(scenario).warnings


@pytest.mark.parametrize(
    "calendar",
    [
        {"first_launch": date(2026, 7, 1), "interval_days": 30},
        {"launch_dates": [date(2026, 7, 1) + timedelta(30 * n) for n in range(18)]},
    ],
)
def test_overdue_rounds_of_an_own_calendar_fly_at_the_start_with_a_warning(bds3, calendar):
    past = calendar_of(bds3.with_programme(**calendar))
    assert past.dates[:3] == (date(2026, 8, 22), date(2026, 9, 21), date(2026, 10, 21))
    assert "dates 2 rounds not yet flown before the window" in past.warnings[0]
    assert calendar_of(bds3.with_programme(**calendar, launched=[["G1"], ["G2"]])).warnings == ()


def test_satellites_of_one_launch_date_are_not_replaced_on_one_day(bds3):
    same_day = launched_on(bds3, date(2020, 1, 1))
    for scenario in (same_day, launched_on(same_day, date(2020, 1, 2), "G1")):
        calendar = calendar_of(scenario)
        assert {(later - day).days for day, later in pairwise(calendar.dates[1:])} == {30}
        assert "assumed every 30 days" in calendar.source


def test_dated_satellites_keep_their_overruns_beside_undated_ones(one_day):
    scenario = undated(one_day, "M2", "G3")
    result = plan(scenario.with_programme(max_overrun_days=200))
    overruns = {
        s.name: days for each in result.rounds for s, days in zip(each.satellites, each.overrun_days, strict=True)
    }
    assert {name for name, days in overruns.items() if days is None} == {"M2", "G3"}
    assert 0 < result.worst_overrun_days <= 200
    assert result.warnings == ("The time past design life leaves out 2 satellites with no launch date: M2, G3.",)
    assert (historical_order(scenario), scenario.names(oldest_first_order(scenario)[-1])) == (None, "G3")
    assert calendar_of(undated(one_day)).dates == ()


@pytest.mark.parametrize("launched", [[["G3"]], [["M1", "M3"], ["M19", "M20"]], [["M7", "M22"], ["G1"], ["M4", "M14"]]])
@pytest.mark.parametrize("baseline", [historical_order, oldest_first_order])
def test_baselines_begin_with_what_has_flown_and_stay_flyable(bds3, baseline, launched):
    order = baseline(bds3.with_programme(launched=launched))
    names = [[bds3.satellites[index].name for index in launch] for launch in order]
    assert list(map(set, names[: len(launched)])) == list(map(set, launched))
    assert (len(order), checked_order(bds3, (("", each) for each in names))) == (18, order)


def test_an_own_order_that_rewrites_history_draws_a_warning(one_day):
    assert "but G1 has flown" in evaluate(one_day.with_programme(launched=[["G1"]]), [["G2"]]).warnings[0]


def test_no_round_drops_out_where_the_launch_dates_run_out(one_day):
    dates = [date(2029, 1, 1) + timedelta(200 * n) for n in range(12)]
    scenario = one_day.changed(classes={"MEO": {"launch_size": 4}}).with_programme(launch_dates=dates)
    result = score_order(scenario, historical_order(scenario))
    assert result.worst_overrun_days == (date(2029, 1, 1) + timedelta(200 * 17) - date(2030, 6, 23)).days
    assert "launch_dates ends at round 12" in result.warnings[0]


def test_orders_of_unlike_length_are_taken_whole_and_only_their_worst_cases_compared(one_day):
    scenario = one_day.changed(classes={"MEO": {"launch_size": 1}})
    ours, historical, oldest = (evaluate(scenario, name) for name in ("recommended", "historical", "oldest-first"))
    unlike = {each["Metric"]: each for each in metric_differences(ours, historical)}
    rounds, relay = unlike["Connected satellite-rounds"], unlike["Satellites on microwave relay"]
    overrun = unlike["Longest past design life (days)"]
    assert rounds["Recommended"] == round(ours.plan.connected_satellite_rounds, 1)
    assert overrun["Recommended"] == ours.plan.worst_overrun_days
    assert [each["Recommended is"] for each in (rounds, relay, overrun)] == [*["Not comparable"] * 2, "▼ Behind"]
    assert metric_differences(ours, oldest)[0]["Recommended is"] == "▲ Ahead"


def test_two_launches_a_year_delay_the_others_and_a_lost_launch_counts(fleet):
    limited = fleet.with_programme(max_launches_per_year=2)
    first_six = ["2029-01-01", "2029-05-21", "2030-01-01", "2030-02-25", "2031-01-01", "2031-01-31"]
    assert list(map(str, calendar_of(limited).dates[:6])) == first_six
    lost = limited.with_programme(launched=[["G1"]], lost=[{"launch_date": "2029-03-01", "satellites": ["M1", "M2"]}])
    assert calendar_of(lost).launch_dates[1] == (date(2030, 1, 1), date(2029, 5, 21), (Cause.YEARLY_LIMIT,))


@pytest.mark.parametrize(
    ("changes", "nearest"),
    [
        ({"max_launches_per_year": 0}, "1"),
        ({"commissioning_days": -5}, "0"),
        ({"earliest_launch": "2030-01-01", "finish_by": "2029-01-01"}, "2031-02-25"),
    ],
)
def test_a_rule_that_cannot_work_is_refused_with_the_nearest_that_does(fleet, changes, nearest):
    with pytest.raises(InputError, match=rf"{list(changes)[-1]}: .*The nearest that works is {nearest}\b"):
        calendar_of(fleet.with_programme(**changes))


@pytest.mark.parametrize(
    ("day", "rule", "instead"),
    [
        ("2030-06-01", "the pause after a lost launch and a closed month", "2030-09-01"),
        ("2031-07-15", "a closed month", "2031-09-01"),
    ],
)
def test_a_next_launch_that_the_rules_forbid_is_refused_with_the_rules_name(day, rule, instead):
    scenario = load_scenario(CASES / "scenarios" / "deadline-start.toml")
    with pytest.raises(InputError, match=f"because of {rule}. The next day that works is {instead}"):
        refuse_forbidden_start(scenario, date.fromisoformat(day))
    refuse_forbidden_start(scenario, date.fromisoformat(instead))
