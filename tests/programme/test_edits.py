from datetime import date, timedelta

import pytest

from core import InputError, plan
from core.programme import (
    FlownLaunch,
    Timetable,
    calendar_of,
    limits_of,
    nearest_possible,
    with_limit,
    with_own_dates,
    with_record,
)
from tests.support.fleets import random_fleet
from tests.support.scenarios import in_2030, names_of, only, undated

pytestmark = pytest.mark.usefixtures("orbits_in_memory")


def test_a_record_keeps_the_planned_dates_and_an_overdue_launch_flies_today(bds3, fleet):
    for scenario in (bds3, fleet):
        dates = calendar_of(scenario).dates
        launch = FlownLaunch(("G2",), dates[0] + timedelta(3))
        recorded, notes = with_record(scenario, launch.day, [launch], ["M3"])
        assert (calendar_of(recorded).dates, notes) == ((launch.day, *dates[1:]), ())
        assert (recorded.risk.out_of_service, recorded.programme.as_of) == (("M3",), launch.day)
        late, notes = with_record(scenario, dates[1] + timedelta(10), [launch], [])
        calendar = calendar_of(late)
        assert (calendar.planned[1:], calendar.dates[1], calendar.dates[-1]) == (
            dates[1:],
            late.programme.as_of,
            dates[-1],
        )


@pytest.mark.parametrize("days_late", [130, 140, 150])
def test_a_launch_that_flew_late_is_followed_after_thirty_days(fleet, days_late):
    day = date(2029, 1, 1) + timedelta(days_late)
    recorded, _ = with_record(fleet, day, [FlownLaunch(("G2",), day)], [])
    assert calendar_of(recorded).dates[:3] == (day, day + timedelta(30), date(2029, 10, 8))


def test_lost_satellites_fly_again_and_a_pin_that_no_longer_fills_a_rocket_is_lifted(one_day):
    scenario = only(one_day, "G1", "M1", "M2", "M3").with_programme(
        first_launch="2029-01-01", interval_days=100, pinned={3: ["M3"]}
    )
    day = date(2029, 1, 1)
    whole, _ = with_record(scenario, day, [FlownLaunch((), day, ("M1", "M2"))], [])
    assert ("M1 + M2" in names_of(plan(whole)), plan(whole).rounds[0].launch_date) == (True, date(2029, 1, 31))
    half, notes = with_record(scenario, day, [FlownLaunch(("M1",), day, ("M2",))], [])
    assert sorted(names_of(plan(half))) == ["G1", "M1", "M2 + M3"]
    assert notes == ('A limit can no longer be kept: "M3 fixed in round 3" is lifted.',)


@pytest.mark.parametrize("keeps", [False, True])
def test_a_new_satellite_that_fails_leaves_its_round_and_the_limits_keep_their_dates(fleet, keeps):
    scenario = in_2030(fleet).with_programme(keep_replaced=keeps, deadline_round={"G1": 6}, pinned={8: ["G2"]})
    dates, failed = calendar_of(scenario).dates, scenario.out_of_service
    recorded, notes = with_record(scenario, date(2030, 1, 1), [], failed, failed_new=["IGSO-2", "M5"])
    assert (recorded.programme.launched, "rounds have new numbers" in notes[0]) == ((("M6",), ("M1", "M2")), True)
    assert [(each.launch_date, each.in_orbit) for each in recorded.programme.lost] == [
        (dates[0], True),
        (dates[1], True),
    ]
    assert calendar_of(recorded).dates[:17] == dates[1:]
    assert [each.description for each in limits_of(recorded)] == ["G1 by round 5", "G2 fixed in round 7"]
    assert (recorded.index_of("IGSO-2", "") in recorded.failed) == (not keeps)


def test_one_launch_gets_its_own_date_and_the_others_move_only_to_stay_in_order(fleet):
    dates = calendar_of(fleet).dates
    moved, notes = with_own_dates(fleet, {5: date(2030, 8, 1)})
    assert (calendar_of(moved).dates, notes) == ((*dates[:4], date(2030, 8, 1), *dates[5:]), ())
    moved, notes = with_own_dates(fleet, {5: date(2031, 1, 1)})
    assert calendar_of(moved).dates == (*dates[:4], date(2031, 1, 1), date(2031, 1, 31), *dates[6:])
    assert notes[0].endswith("now later: 6.")


def test_a_record_needs_no_calendar_but_refuses_a_launch_from_the_future(one_day):
    recorded, _ = with_record(undated(one_day), date(2027, 1, 1), [FlownLaunch(("G2",), None)], [])
    assert (plan(recorded).rounds[0].is_flown, calendar_of(recorded).dates) == (True, ())
    with pytest.raises(InputError, match=r"Launch 1 is dated 2028-01-01, which is after today \(2027-01-01\)"):
        with_record(one_day, date(2027, 1, 1), [FlownLaunch(("G2",), date(2028, 1, 1))], [])


def test_a_limit_gives_way_to_a_fact_and_says_so(bds3):
    scenario = bds3.with_programme(deadline_round={"G1": 1, "G3": 9}, pinned={5: ["G2"]})
    recorded, notes = with_record(scenario, date(2027, 11, 5), [FlownLaunch(("G2",), date(2027, 11, 5))], [])
    assert [each.description for each in limits_of(recorded)] == ["G1 by round 2", "G3 by round 9"]
    assert notes == ('A limit can no longer be kept: "G1 by round 1" becomes "G1 by round 2".',)
    _, notes = with_record(bds3.with_programme(pinned={1: ["G1"]}), date(2028, 1, 1), [FlownLaunch(("G2",), None)], [])
    assert notes == ('A limit can no longer be kept: "G1 fixed in round 1" is lifted.',)


@pytest.mark.parametrize("seed", range(25))
def test_the_nearest_limits_can_be_kept_and_none_was_eased_for_nothing(bds3, seed):
    scenario = random_fleet(bds3, seed).with_programme(max_overrun_days=[None, 100][seed % 2])
    eased, changes = nearest_possible(scenario)
    assert Timetable.is_possible(eased)
    assert bool(changes) == (not Timetable.is_possible(scenario))
    for limit in set(limits_of(scenario)) - set(limits_of(eased)):
        given = getattr(scenario.programme, limit.key)
        assert not Timetable.is_possible(with_limit(eased, limit, dict(given)[limit.entry] if limit.entry else given))
