from collections import Counter
from datetime import date

import pytest

from core import InputError, plan
from core.planning import explain_round, historical_order, oldest_first_order, score_order
from core.programme import Timetable, after, calendar_of, each_launch, feasibility, nothing_launched
from core.programme.lifetimes import years_after
from tests.reference.calendar import is_legal
from tests.support.enumeration import all_orders, set_scores, total, with_random_programme
from tests.support.scenarios import names_of, random_subset

pytestmark = pytest.mark.usefixtures("orbits_in_memory")


def test_overruns_match_the_independent_run(bds3, default_plan):
    baselines = [score_order(bds3, build(bds3)) for build in (historical_order, oldest_first_order)]
    assert [each.worst_overrun_days for each in (*baselines, default_plan)] == [0, 218, 650]
    assert default_plan.rounds[0].launch_date == date(2027, 11, 5)


def test_each_kind_of_calendar(bds3):
    by_interval = bds3.with_programme(first_launch=date(2028, 1, 1), interval_days=31)
    explicit = bds3.with_programme(launch_dates=[date(2030 + year, 1, 1) for year in range(18)])
    assert calendar_of(by_interval).dates[:2] == (date(2028, 1, 1), date(2028, 2, 1))
    assert calendar_of(explicit).dates[17] == date(2047, 1, 1)
    assert calendar_of(bds3.with_programme(design_life_years=12)).dates[0] == date(2029, 11, 5)
    assert calendar_of(bds3, 19).dates[-2:] == (date(2030, 6, 23), date(2030, 8, 18))
    assert (years_after(date(2020, 2, 29), 1), years_after(date(2020, 1, 1), 0.5)) == (
        date(2021, 2, 28),
        date(2020, 7, 2),
    )


def test_a_satellites_own_life_changes_only_its_overrun(one_day):
    scenario = one_day.with_programme(satellite_life_years={"M2": 9})
    row = score_order(scenario, historical_order(scenario)).table()[0]
    assert (row["overrun_days"], row["worst_overrun_days"]) == ("0 + 365", 365)


@pytest.mark.parametrize("strategy", ["greedy", "horizon"])
def test_both_strategies_obey_every_kind_of_constraint(one_day, strategy):
    scenario = one_day.with_programme(
        launched=[["G1"], ["M1", 43002]],
        pinned={6: ["IGSO-3"]},
        deadline_round={"M3": 4},
        earliest_round={"G3": 12},
        max_overrun_days=180,
        batch=2,
    )
    result = plan(scenario, strategy=strategy)
    names = names_of(result)
    assert (names[:2], names[5]) == (["G1", "M1 + M2"], "IGSO-3")
    assert any("M3" in launch.split(" + ") for launch in names[:4])
    assert "G3" in names[11:]
    assert result.worst_overrun_days <= 180


def test_constraints_outrank_screening(one_day):
    result = plan(one_day.with_programme(deadline_round={"M7": 1}))
    assert result.rounds[0].mean_subnetwork_size == 0
    assert "Ruled out by the programme" in [each.title for each in explain_round(result, 1).excluded]


@pytest.mark.parametrize("shortcuts", [True, False], ids=["as shipped", "by the ILP alone"])
def test_exactly_the_launches_that_some_valid_order_takes_are_allowed(bds3, monkeypatch, shortcuts):
    if not shortcuts:
        monkeypatch.setattr(feasibility, "_rounds_suffice", lambda *_: True)
        monkeypatch.setattr(feasibility, "_most_urgent_first_works", lambda *_: False)
    verdicts = Counter()
    for seed in range(150 if shortcuts else 40):
        subset = random_subset(bds3, seed, meos=6, feeders=1).changed(classes={"MEO": {"launch_size": 2 + seed % 2}})
        scenario = with_random_programme(subset, seed)
        valid = [order for order in all_orders(scenario) if is_legal(scenario, order)]
        verdicts[bool(valid)] += 1
        if not valid:
            with pytest.raises(InputError, match="No order"):
                Timetable.of(scenario)
            continue
        rules = Timetable.of(scenario)
        for flown in range(len(valid[0])):
            allowed = each_launch(rules.allowed(after(nothing_launched(scenario), *valid[0][:flown])))
            assert set(allowed) == {order[flown] for order in valid if order[:flown] == valid[0][:flown]}, seed
    assert min(verdicts[True], verdicts[False]) >= 5


def test_a_conflict_names_only_the_constraints_that_make_it(bds3):
    scenario = bds3.with_programme(
        deadline_round={"M1": 2, "M7": 2, "G1": 9}, pinned={2: ["G3"]}, earliest_round={"G2": 5}
    )
    with pytest.raises(InputError) as refusal:
        plan(scenario)
    conflict = "G3 is fixed in round 2; M1 must fly by round 2; M7 must fly by round 2."
    assert str(refusal.value) == f"No order of the 18 launches meets all of this: {conflict}"


@pytest.mark.parametrize(
    ("programme", "message"),
    [
        ({"deadline_round": {"M99": 3}}, 'programme.deadline_round: the scenario has no satellite "M99"'),
        ({"pinned": {3: ["M1", "M7"]}}, "pinned, round 3: M1 + M7 cannot share a launch"),
        ({"pinned": {3: ["M1"]}}, "carries 2 satellites, not 1"),
        ({"pinned": {19: ["G1"]}}, "No order of the 18 launches meets all of this: G1 is fixed in round 19"),
        ({"launched": [["G1"], ["G1"]]}, "launched, round 2: G1 is launched twice"),
        ({"launch_dates": [date(2030, 1, 1)], "first_launch": date(2030, 1, 1)}, "not both"),
        ({"launch_dates": [date(2030, 1, 2), date(2030, 1, 1)]}, "round 2 (2030-01-01) is before"),
        ({"interval_days": 30}, "go together"),
        ({"first_launch": date(2029, 1, 1), "interval_days": 9, "max_overrun_days": 0}, "before the first launch"),
        ({"batch": 4}, "limit of 200,000"),
    ],
)
def test_a_faulty_programme_is_refused(bds3, programme, message):
    with pytest.raises(InputError) as refusal:
        plan(bds3.with_programme(**programme))
    assert message in str(refusal.value)


@pytest.mark.parametrize("seed", range(12))
def test_each_batch_is_the_best_admissible_one_and_flies_in_its_best_order(bds3, seed):
    size = 2 + seed % 2
    scenario = random_subset(bds3, seed).with_programme(batch=size)
    scenario = scenario.with_programme(deadline_round={scenario.satellites[0].name: 3} if seed % 3 == 0 else {})
    chosen, score = plan(scenario).order, set_scores(scenario)
    valid = [order for order in all_orders(scenario) if is_legal(scenario, order)]

    def has_enough_feeders(launches):
        members = [scenario.satellites[index] for launch in launches for index in launch]
        feeders = sum(each.orbit != "MEO" for each in members)
        return all(feeders >= links for from_size, links in scenario.links.thresholds if len(members) >= from_size)

    for start in range(0, len(chosen), size):
        ours = chosen[: start + size]
        rivals = {order[: start + size] for order in valid if order[:start] == chosen[:start]}
        assert score(ours) == max(map(score, list(filter(has_enough_feeders, rivals)) or rivals))
        splits = [rival for rival in rivals if sorted(sum(rival, ())) == sorted(sum(ours, ()))]
        assert total(score, ours) == max(total(score, split) for split in splits)
