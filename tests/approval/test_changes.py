from datetime import date

import pytest

from core import InputError, approve, changes
from core.approval import Changes, approval_of, steps_since
from core.options import planned_option
from core.programme import FlownLaunch, Timetable, with_record
from tests.support.fleets import real_programme, with_history
from tests.support.scenarios import handful, only, priced, undated

SEEDS = 16
TODAY = date(2026, 12, 25)


@pytest.fixture(params=range(SEEDS))
def drawn(request, bds3, few_futures, orbits_in_memory):
    scenarios = (real_programme(bds3, seed) for seed in range(request.param, 1_000, SEEDS))
    return request.param, planned_option(priced(next(filter(Timetable.is_possible, scenarios))))


@pytest.fixture(scope="module")
def priced_fleet(fleet):
    return priced(fleet).changed(time={"days": 1})


@pytest.fixture(scope="module")
def approved(priced_fleet):
    return approve(priced_fleet, name="March", approved_on=TODAY)


def recorded(scenario, today, *launches, failed=()):
    return with_record(scenario, today, launches, failed).scenario


def first_launch(approval, day, *, is_lost=False):
    names = approval.launches[0].satellites
    return FlownLaunch((), day, names) if is_lost else FlownLaunch(names, day)


def test_a_plan_has_no_changes_against_its_own_approval(drawn):
    _, ours = drawn
    approval = approve(ours.scenario)
    assert {row["days_later"] for row in changes(ours.scenario, approval).rows} == {0}
    why = changes(ours.scenario, approval, why=True)
    assert [row["change"] for row in why.rows] == [0] * 4
    assert all(words in why.summary for words in ("as it was", "all dates are as approved", "The cost stays the same"))


def test_the_steps_add_up_and_only_another_input_is_another_change(drawn):
    seed, ours = drawn
    # A record can ease a limit, and that is another change.
    ours = planned_option(ours.scenario.changed(programme=ours.scenario.programme.without_choices()))
    approval, later = approval_of(ours, None, TODAY), planned_option(with_history(ours, seed))
    steps = steps_since(approval, later, planned_option)
    assert [each.before for each in steps] == [ours.too_few.chance, *(each.after for each in steps[:3])]
    assert (steps[2].after, steps[3].after, steps[3].facts) == (later.too_few.chance, later.too_few.chance, ())

    edited = later.scenario.with_risk(wearout_mean_years=9)
    rows = changes(edited, approval, why=True).rows
    assert [row["worst_chance_too_few"] for row in rows[:3]] == [each.after for each in steps[:3]]
    total = planned_option(edited).too_few.chance - ours.too_few.chance
    assert sum(row["change"] for row in rows) == pytest.approx(total)


def test_each_step_is_the_plan_with_that_much_of_the_news(priced_fleet, approved):
    today, late = date(2029, 5, 1), first_launch(approved, date(2029, 4, 11))
    by_hand = [
        recorded(priced_fleet, today, first_launch(approved, date(2029, 1, 1))),
        recorded(priced_fleet, today, late),
        recorded(priced_fleet, today, late, failed=["M25", "M27"]),
    ]
    by_hand.append(by_hand[-1].with_programme(commissioning_days=90))
    why = changes(by_hand[-1], approved, why=True)
    assert [row["worst_chance_too_few"] for row in why.rows] == [
        planned_option(each).too_few.chance for each in by_hand
    ]
    assert [row["step"] for row in why.rows] == ["time-passed", "launches", "satellites", "other-changes"]
    assert (why.rows[0]["change"] < 0, why.rows[2]["change"] > 0, why.rows[3]["change"] > 0) == (True, True, True)
    assert all(words in why.summary for words in ("flew 100 days late.", "M25, M27 have failed.", "Commissioning"))


def test_a_flown_launch_is_no_saving_and_a_lost_one_is_paid_twice(priced_fleet, approved):
    day = date(2029, 1, 1)
    flown = changes(recorded(priced_fleet, day, first_launch(approved, day)), approved)
    assert ("The cost stays the same." in flown.summary, flown.rows[0]["status"]) == (True, "flown")
    lost = changes(recorded(priced_fleet, day, first_launch(approved, day, is_lost=True)), approved)
    assert all(words in lost.summary for words in ("has gone from 228 to 240.", "on 2029-01-01 was lost."))
    assert [row["satellite"] for row in lost.rows if row["status"] == "lost"] == [*approved.launches[0].satellites]
    assert "cannot be compared" in changes(priced(priced_fleet, unit="euro"), approved).summary


def test_time_alone_names_the_launch_that_is_overdue(priced_fleet, approved):
    summary = changes(recorded(priced_fleet, date(2029, 3, 1)), approved, why=True).summary
    assert "was planned for 2029-01-01, and has not flown." in summary


def test_an_earlier_scenario_is_said_to_be_one(priced_fleet):
    later = approve(recorded(priced_fleet, date(2028, 1, 1), failed=["M3"]))
    assert [row["change"] != 0 for row in changes(priced_fleet, later, why=True).rows] == [False, False, False, True]
    assert "earlier than the approved plan" in changes(priced_fleet, later).summary


def test_satellites_are_matched_by_their_ids_whatever_their_names(priced_fleet, approved):
    satellites = [each.model_copy(update={"name": f"New {each.name}"}) for each in priced_fleet.satellites]
    present = recorded(priced_fleet.changed(satellites=satellites), date(2027, 1, 1), failed=["New M7", "M25"])
    why = changes(present, approved, why=True)
    assert ("M25, New M7 have failed" in why.summary, why.rows[2]["change"] > 0, why.rows[3]["change"]) == (
        True,
        True,
        0,
    )


def test_without_dates_the_order_is_compared_and_no_chance(one_day):
    scenario = undated(handful(one_day))
    approval = approve(scenario)
    assert "The order ahead is as approved." in changes(scenario, approval).summary
    assert "not the approved one" in changes(scenario.with_programme(pinned={1: ["M7", "M8"]}), approval).summary
    with pytest.raises(InputError, match="no launch dates"):
        changes(scenario, approval, why=True)


def test_a_finished_programme_has_no_chance_to_tell(one_day):
    scenario = only(one_day, "G1").with_programme(launch_dates=["2029-01-01"])
    done = planned_option(recorded(scenario, date(2029, 2, 1), FlownLaunch(("G1",), date(2029, 1, 2))))
    approval = approve(scenario)
    told = Changes(approval, done, steps_since(approval, done, planned_option))
    assert (told.in_short.startswith("G1 flew 1 day late."), "chance" in told.in_short + told.of_the_chance) == (
        True,
        False,
    )


def test_the_short_account_hides_no_price_and_counts_all_overdue_launches(priced_fleet, approved):
    assert "has gone from 228 to 318." in Changes(approved, planned_option(priced(priced_fleet, rocket=10))).in_short
    overdue = planned_option(recorded(priced_fleet, date(2030, 1, 1)))
    assert "3 launches are overdue." in Changes(approved, overdue).in_short
