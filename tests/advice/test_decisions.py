"""Cases that once got an all-clear, or advice that could not be followed."""

from datetime import date, timedelta

import pytest

from core import compare, plan, study
from core.advice import (
    Concern,
    reason_for_launch,
    reasons,
    too_few_findings,
    true_title,
)
from core.options import BALANCED, Bottleneck, Kind, as_recommended, planned_option, proposals_for
from core.planning import explain_round
from core.programme import calendar_of
from tests.support import advice
from tests.support.advice import finding
from tests.support.scenarios import stations_at

from .test_cases import FOLDER, case, command

TODAY = date(2026, 12, 24)


pytestmark = pytest.mark.usefixtures("no_workers")


def advice_on(scenario, today=TODAY, *, with_rivals=False):
    return advice.advice_on(scenario, today, with_rivals=with_rivals)


def test_an_all_clear_says_what_it_rests_on_and_whose_calendar_it_is(one_day):
    clear = advice_on(as_recommended(one_day))
    text = clear.all_clear
    assert (clear.decisions, clear.ours.chance_with_short_lifetimes()) == ((), pytest.approx(0.36, abs=0.02))
    assert text.startswith("Within your limits, if satellites last 15 years on average. With 12 years")
    assert "the dates are our assumption" in text
    own = advice_on(as_recommended(one_day).with_programme(launch_dates=calendar_of(one_day).dates))
    assert own.all_clear == text.partition(" No calendar is set")[0]


@pytest.mark.parametrize(
    ("name", "size", "cause"),
    [("one-station", 19, Bottleneck.FEW_FEEDER_LINKS), ("one-terminal", 7.75, Bottleneck.FEW_LASER_LINKS)],
)
def test_a_finished_network_that_leaves_satellites_out_needs_a_decision(name, size, cause):
    left_out = finding(advice_on(as_recommended(case(name))), Concern.LEFT_OUT)
    assert (f"only {size:.1f} of the 30" in left_out.fact, cause.value in left_out.detail) == (True, True)


def slip_that_needs_a_decision(scenario):
    fact = finding(advice_on(scenario), Concern.LIKELY_SLIP).fact
    return float(fact.removeprefix("There is a ").partition(" %")[0]) / 100


def test_a_likely_slip_needs_a_decision_and_calendars_that_are_too_slow_are_marked():
    chances = [slip_that_needs_a_decision(each) for each in (case("slip"), as_recommended(case("slip")))]
    assert chances == pytest.approx([0.40, 0.31], abs=0.02)
    rows = study("calendar", case("slip").with_objective("balanced")).rows
    slow = [row for row in rows if row["interval_days"] >= 140]
    assert {bool(row["breaks"]) for row in slow} == {True}


def test_a_deadline_just_after_the_last_launch_is_missed_if_the_order_finishes_late(one_day):
    scenario = as_recommended(one_day).with_programme(first_launch=date(2027, 1, 1), interval_days=60)
    just_after = calendar_of(scenario).dates[-1] + timedelta(2)
    due = scenario.with_programme(deadline={each.name: just_after for each in scenario.satellites})
    assert slip_that_needs_a_decision(due) == pytest.approx(1 - 0.97**18, abs=0.02)


def test_a_shortage_today_does_not_hide_a_later_one():
    short = advice_on(case("short-now"))
    too_few, ahead = finding(short, Concern.TOO_FEW_LIKELY), short.ours.forecast.avoidable
    assert finding(short, Concern.SHORTAGE_TODAY).fact.startswith("Only 26 satellites")
    assert (ahead.day.year, ahead.chance) == (2033, pytest.approx(0.5, abs=0.05))
    assert f"on {ahead.day}" in too_few.fact
    (remedy,) = too_few.remedies
    assert remedy.option.too_few.after(short.ours.enough_from) < 0.45
    assert "Nearest to safe: " in command("risk", FOLDER / "short-now.toml", "--network-runs", 0).output


def test_a_shortage_that_ends_on_its_first_day_is_said_to():
    best = plan(case("short-on-the-day"))
    shortage, *_ = too_few_findings(best.scenario, planned_option(best.scenario).forecast)
    assert "The launch planned for that same day" in shortage.text
    assert best.objective_value < 0
    assert "-" not in best.describe_gap() + best.describe_worth(0.23)


def test_a_date_that_has_passed_needs_a_decision_and_changes_no_figure():
    scenario = as_recommended(case("past"))
    late, early = (advice_on(scenario, day, with_rivals=True) for day in (TODAY, date(2026, 10, 1)))
    assert f"2026-10-01, has passed (today is {TODAY})" in finding(late, Concern.DATE_PASSED).fact
    assert finding(early, Concern.DATE_PASSED) is None
    assert (late.ours, late.rivals) == (early.ours, early.rivals)
    assert "empty" not in reasons(late.ours, late.rivals).replace("slots left empty by failures", "")
    assert all(f"in the {name} order" in reasons(late.ours, late.rivals) for name in ("historical", "oldest-first"))


def test_a_start_that_is_planned_within_the_notice_stays():
    (remedy,) = finding(advice_on(case("postpone")), Concern.TOO_FEW_LIKELY).remedies
    assert remedy.option.launch_dates[0] == date(2027, 1, 1)


def test_the_balanced_order_is_an_option_for_the_papers(fleet):
    offered = proposals_for(planned_option(fleet.changed(time={"days": 1}).planned_by("greedy")), TODAY)
    assert [each.option.name for each in offered.tried if each.kind is Kind.ORDER] == [BALANCED]


def test_a_failed_satellite_that_has_been_replaced_says_how_to_record_a_failed_new_one():
    assert any("programme.lost, with in_orbit" in each for each in advice_on(case("new-failed")).remarks)


def test_a_pin_that_has_lapsed_is_no_reason():
    result = plan(case("lapsed-pin"))
    assert "You fixed" not in reason_for_launch(result, 3, explain_round(result, 3))


@pytest.mark.parametrize(
    ("places", "cause"), [([(34, 109)], Bottleneck.FEW_FEEDER_LINKS), ([(-33, -70)] * 3, Bottleneck.NO_FEEDER_IN_SIGHT)]
)
def test_a_station_list_that_loses_is_told_why(one_day, places, cause):
    summary = compare(one_day, [one_day.changed(name="Other", stations=stations_at(*places))]).summary
    assert summary.startswith(f"Choose {one_day.name}.")
    assert all(words in summary for words in ("Other does worse", cause.value, "% of the Earth", "round-by-round"))


def test_a_lost_station_is_told_with_the_order_kept_and_then_planned_anew(one_day):
    scenario = as_recommended(one_day).changed(stations=one_day.stations[:2])
    result = study("station-loss", scenario)
    worst = min(result.rows, key=lambda row: (round(row["connected_satellite_years"], 1), -row["a4"]))
    kept, anew = result.summary.split("Planned anew")
    assert f"With the order kept, the worst to lose is {worst['variant']}" in kept
    assert all(f"{worst['a4']:.2f} satellites are on microwave relay" in kept and "%" in each for each in (kept, anew))


@pytest.mark.parametrize(
    ("title", "true"),
    [
        ("BDS-3, launched 2029 to 2035", "BDS-3, launched 2027 to 2030"),
        ("BDS-3, launched 2027 to 2030", "BDS-3, launched 2027 to 2030"),
        ("2029–2035", "Launch order, launched 2027 to 2030"),
        ("For the board of 2026", "For the board of 2026"),
    ],
)
def test_a_title_does_not_contradict_the_dates(default_plan, title, true):
    dates = calendar_of(default_plan.scenario).dates
    assert true_title(title, default_plan.scenario) == true.replace("2030", str(dates[-1].year))
