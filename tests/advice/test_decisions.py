"""Cases that once got an all-clear, or advice that could not be followed."""

from datetime import date, timedelta

import pytest

from core import compare, plan, study
from core.advice import (
    BALANCED,
    Bottleneck,
    Change,
    DatePassed,
    LeftOut,
    LikelySlip,
    TooFewLikely,
    advise,
    as_recommended,
    describe_basis,
    describe_finding,
    reason_for_launch,
    reasons,
    scorecard_of,
    too_few_likely,
    true_title,
    verdict_on,
)
from core.planning import explain_round
from core.programme import calendar_of
from tests.support.executors import run_studies_here
from tests.support.scenarios import stations_at

from .test_cases import FOLDER, case, command, finding

TODAY = date(2026, 12, 24)


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    run_studies_here(monkeypatch)


def advice_on(scenario, today=TODAY):
    return advise(verdict_on(plan(scenario)), today=today)


def test_an_all_clear_says_what_it_rests_on_and_whose_calendar_it_is(one_day):
    advice = advice_on(as_recommended(one_day))
    text = describe_basis(advice.verdict.ours, advice.basis)
    assert (advice.decisions, advice.basis.short_life_chance) == ((), pytest.approx(0.36, abs=0.02))
    assert text.startswith("Within your limits, if satellites last 15 years on average. With 12 years")
    assert "the dates are our assumption" in text
    own = advice_on(as_recommended(one_day).with_programme(launch_dates=calendar_of(one_day).dates))
    assert describe_basis(own.verdict.ours, own.basis) == text.partition(" No calendar is set")[0]


@pytest.mark.parametrize(
    ("name", "size", "cause"),
    [("one-station", 19, Bottleneck.FEW_FEEDER_LINKS), ("one-terminal", 7.75, Bottleneck.FEW_LASER_LINKS)],
)
def test_a_finished_network_that_leaves_satellites_out_needs_a_decision(name, size, cause):
    left_out = finding(advice_on(as_recommended(case(name))), LeftOut)
    assert (left_out.mean_size, left_out.cause) == (pytest.approx(size, abs=0.01), cause)


def test_a_likely_slip_needs_a_decision_and_calendars_that_are_too_slow_are_marked():
    chances = [finding(advice_on(each), LikelySlip).chance for each in (case("slip"), as_recommended(case("slip")))]
    assert chances == pytest.approx([0.40, 0.31], abs=0.02)
    rows = study("calendar", case("slip").with_objective("balanced")).rows
    slow = [row for row in rows if row["interval_days"] >= 140]
    assert {bool(row["breaks"]) for row in slow} == {True}


def test_a_deadline_just_after_the_last_launch_is_missed_if_the_order_finishes_late(one_day):
    scenario = as_recommended(one_day).with_programme(first_launch=date(2027, 1, 1), interval_days=60)
    just_after = calendar_of(scenario).dates[-1] + timedelta(2)
    due = scenario.with_programme(deadline={each.name: just_after for each in scenario.satellites})
    assert finding(advice_on(due), LikelySlip).chance == pytest.approx(1 - 0.97**18, abs=0.02)


def test_a_shortage_today_does_not_hide_a_later_one():
    too_few = finding(advice_on(case("short-now")), TooFewLikely)
    assert (too_few.shortage.working, too_few.ahead.day.year) == (26, 2033)
    assert too_few.ahead.chance == pytest.approx(0.5, abs=0.05)
    assert all(each.worst.chance < 0.45 for each in too_few.remedies)
    assert "Keep replaced satellites" in command("risk", FOLDER / "short-now.toml", "--network-runs", 0).output


def test_a_shortage_that_ends_on_its_first_day_is_said_to():
    best = plan(case("short-on-the-day"))
    shortage = too_few_likely(best.scenario, best.order, scorecard_of("", best).too_few)
    assert "The launch planned for that same day" in describe_finding(shortage)
    assert best.objective_value < 0
    assert "-" not in best.describe_gap() + best.describe_worth(0.23)


def test_a_date_that_has_passed_needs_a_decision_and_changes_no_figure():
    scenario = as_recommended(case("past"))
    late, early = advice_on(scenario), advice_on(scenario, date(2026, 10, 1))
    assert (finding(late, DatePassed), finding(early, DatePassed)) == (DatePassed(date(2026, 10, 1), TODAY), None)
    assert late.table() == early.table()
    assert "empty" not in reasons(late.verdict).replace("slots left empty by failures", "")
    assert all(f"in the {name} order" in reasons(late.verdict) for name in ("historical", "oldest-first"))


def test_a_shorter_interval_keeps_the_planned_start():
    remedies = {each.change: each for each in finding(advice_on(case("postpone")), TooFewLikely).remedies}
    assert calendar_of(remedies[Change.SHORTER_INTERVAL].scenario).dates[0] == date(2027, 1, 1)
    assert Change.EARLIER_START not in remedies


def test_the_balanced_order_is_the_first_remedy_for_the_papers(fleet):
    first = finding(advice_on(fleet.changed(time={"days": 1}).planned_by("greedy")), TooFewLikely).remedies[0]
    assert (first.change, first.order_name) == (Change.ANOTHER_ORDER, BALANCED)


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
