from datetime import date, timedelta

import pytest

from core import InputError, plan
from core.programme import FlownLaunch, Timetable, calendar_of, limits_of, nearest_possible, with_limit, with_record
from tests.support.fleets import random_fleet
from tests.support.scenarios import undated


def test_a_record_keeps_the_dates_ahead_unless_the_next_is_overdue(bds3, fleet):
    for scenario in (bds3, fleet):
        dates = calendar_of(scenario).dates
        launch = FlownLaunch(("G2",), dates[0] + timedelta(3))
        recorded, notes = with_record(scenario, launch.day, [launch], ["M3"])
        assert (calendar_of(recorded).dates, notes) == ((launch.day, *dates[1:]), ())
        assert (recorded.risk.out_of_service, recorded.programme.as_of) == (("M3",), launch.day)
        late, notes = with_record(scenario, dates[1] + timedelta(10), [launch], [])
        assert calendar_of(late).dates[1:] == tuple(day + timedelta(10) for day in dates[1:])
        assert "move on by 10 days" in notes[0]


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


@pytest.mark.parametrize("seed", range(25))
def test_the_nearest_limits_can_be_kept_and_none_was_eased_for_nothing(bds3, seed):
    scenario = random_fleet(bds3, seed).with_programme(max_overrun_days=[None, 100][seed % 2])
    eased, changes = nearest_possible(scenario)
    assert Timetable.is_possible(eased)
    assert bool(changes) == (not Timetable.is_possible(scenario))
    for limit in set(limits_of(scenario)) - set(limits_of(eased)):
        given = getattr(scenario.programme, limit.key)
        assert not Timetable.is_possible(with_limit(eased, limit, dict(given)[limit.entry] if limit.entry else given))
