from datetime import date

import pytest

from core import InputError, compare, load_scenario
from core.options import Evaluator, Ground, Obstacle, common_end, difference, planned_option, rank
from core.planning import allowances, known_scores
from core.programme import FlownLaunch, with_record
from core.reliability import dice, forecast
from tests.support.files import CASES
from tests.support.scenarios import only, undated

END = date(2036, 12, 31)


pytestmark = pytest.mark.usefixtures("no_workers")


@pytest.fixture(scope="module")
def short_fleet(fleet):
    return fleet.changed(time={"days": 1})


def every(scenario, days):
    return scenario.changed(name=f"Every {days}").with_programme(interval_days=days)


@pytest.mark.parametrize(
    ("keep_replaced", "value", "chance", "on_laser"), [(False, 87.82, 0.087, 0.469), (True, 89.00, 0.003, 0.467)]
)
def test_the_fleet_has_the_figures_of_an_independent_implementation(fleet, keep_replaced, value, chance, on_laser):
    option = planned_option(fleet.with_programme(keep_replaced=keep_replaced))
    assert option.plan.objective_value == pytest.approx(value, abs=0.02)
    assert option.too_few.chance == pytest.approx(chance, abs=3 * option.too_few.error)
    assert option.fleet_on_laser(END) == pytest.approx(on_laser, abs=0.002)
    assert (option.likely_finish, option.service_dates) == (date(2035, 8, 8), option.launch_dates)


def test_fleet_on_laser_is_the_mean_over_the_days_from_as_of(short_fleet):
    flown, _ = with_record(short_fleet, date(2029, 3, 1), [FlownLaunch(("G1",), date(2029, 1, 1), ())], [], [])
    option, first = planned_option(flown), date(2029, 3, 1).toordinal()
    for end in (date(2029, 3, 2), date(2032, 2, 29), END):
        sizes = [
            [each.mean_subnetwork_size for each in option.plan.rounds if each.service_date.toordinal() <= day][-1]
            for day in range(first, end.toordinal())
        ]
        assert option.fleet_on_laser(end) == pytest.approx(sum(sizes) / len(sizes) / 30)


def test_the_fastest_safe_programme_wins_although_it_has_the_lowest_score(short_fleet):
    comparison = compare(short_fleet, [every(short_fleet, days) for days in (180, 90, 60)])
    rows = comparison.table()
    assert min(rows, key=lambda row: row["objective_value"])["variant"] == "Every 60"
    assert comparison.verdict == "Choose Every 60."
    assert comparison.ranking.behind_on == {
        short_fleet.name: Ground.NOT_SAFE,
        "Every 180": Ground.NOT_SAFE,
        "Every 90": Ground.FLEET_ON_LASER,
    }
    assert [row["safe"] for row in rows] == [False, False, True, True]
    assert {row["end_date"] for row in rows} == {date(2037, 12, 31)}


def test_where_none_is_safe_the_nearest_is_chosen_and_said_not_to_be(short_fleet):
    comparison = compare(every(short_fleet, 180), [every(short_fleet, 160)], end=END)
    assert comparison.summary.startswith("Choose Every 160. None of them is within the accepted 5 %")
    assert {row["end_date"] for row in comparison.table()} == {END}


def test_an_end_date_before_any_launch_is_refused(short_fleet):
    with pytest.raises(InputError, match="The end date, 2028-01-01, must be after 2029-01-01"):
        compare(short_fleet, [every(short_fleet, 60)], end=date(2028, 1, 1))


def test_safety_wins_against_a_better_network_and_says_so_but_not_with_no_network_at_all(short_fleet):
    fast = every(short_fleet, 60)
    assert compare(short_fleet, [fast.changed(stations=[])]).ranking.behind_on == {fast.name: Ground.NO_NETWORK}
    summary = compare(short_fleet, [fast.changed(stations=fast.stations[:1])]).summary
    assert (summary.startswith("Choose Every 60."), "But its laser network is much better" in summary) == (True, True)


def test_the_sooner_end_of_a_shortage_wins_and_both_days_are_given(short_fleet):
    short = short_fleet.with_risk(out_of_service=["G1", "G2", "G3", "IGSO-1", "IGSO-2", "IGSO-3"])
    comparison = compare(short, [every(short, 180).with_programme(first_launch=date(2028, 1, 1))])
    assert comparison.ranking.behind_on == {short.name: Ground.LONGER_SHORTAGE}
    assert all(f"enough satellites again from {day}" in comparison.summary for day in ("2028-06-29", "2029-05-21"))
    assert any(each.startswith("Failed, with a spare standing in: G") for each in planned_option(short).plan.warnings)


def test_another_interval_that_moves_flown_launches_gets_no_verdict(short_fleet):
    flown = short_fleet.with_programme(launched=[["G1"], ["M1", "M2"]], as_of=date(2029, 6, 1))
    assert compare(flown, [every(flown, 90)]).ranking.obstacle is Obstacle.UNLIKE_DAYS


def test_what_nobody_can_choose_is_not_ranked(short_fleet):
    unlike = {
        Obstacle.UNLIKE_FLEETS: only(short_fleet.changed(spares=()), "G1", "M1", "M2"),
        Obstacle.UNLIKE_FORTUNES: short_fleet.with_risk(wearout_mean_years=20),
        Obstacle.UNLIKE_DAYS: short_fleet.with_programme(as_of=date(2028, 1, 1)),
    }
    for obstacle, other in unlike.items():
        ranking = rank([planned_option(short_fleet), Evaluator().planned(other, "Other")])
        assert (ranking.obstacle, ranking.best) == (obstacle, ())


def test_without_dates_there_is_no_end_and_no_fleet_on_laser(one_day):
    option = planned_option(undated(one_day))
    assert (common_end([option]), option.fleet_on_laser(END), option.likely_finish, option.is_safe) == (None,) * 4


def test_a_launch_that_has_flown_as_planned_moves_nothing(short_fleet):
    before = planned_option(short_fleet)
    first = before.plan.rounds[0]
    flown, _ = with_record(
        short_fleet, first.launch_date, [FlownLaunch((before.plan.next_launch,), first.launch_date, ())], [], []
    )
    change = difference(before, Evaluator().kept(flown, before.order, "Kept"))
    assert (change.moved, change.changed_launches, set(change.days_later)) == (frozenset(), 0, {0})
    swapped = (before.order[1], before.order[0], *before.order[2:])
    change = difference(before, Evaluator().kept(short_fleet, swapped, "Swapped"))
    assert (change.moved, change.next_launch_before) == ({*swapped[0], *swapped[1]}, before.plan.next_launch)


@pytest.mark.parametrize("is_hard", [False, True])
def test_an_option_is_the_same_whichever_came_before_it(short_fleet, monkeypatch, is_hard):
    scenario = short_fleet
    if is_hard:
        narrow = load_scenario(CASES / "scenarios" / "narrow-cones.toml")
        scenario = scenario.changed(links=narrow.links, classes=narrow.classes)
        for name in ("SEARCH_EFFORT", "TIE_EFFORT", "ORDER_EFFORT"):
            monkeypatch.setattr(allowances, name, 50_000)

    def forget():
        known_scores(scenario.changed(stations=scenario.stations[:1]))
        dice.shared_luck.cache_clear()
        forecast._forecast_from.cache_clear()

    forget()
    fresh = Evaluator(exact=False).planned(scenario)
    forget()
    for days in (60, 180):
        Evaluator(exact=False).planned(every(scenario, days))
    assert Evaluator(exact=False).planned(scenario) == fresh
    assert fresh.is_cut_short == is_hard


def test_the_futures_of_a_fleet_are_drawn_once_for_all_its_calendars(short_fleet):
    dice.shared_luck.cache_clear()
    for days in (61, 91, 121):
        planned_option(every(short_fleet, days))
    assert dice.shared_luck.cache_info().misses == 1
