"""Flown rounds, failures, spares and the day from which the programme looks ahead."""

from datetime import date

import numpy as np
import pytest

from core import InputError, evaluate, plan
from core.base import Remark
from core.formats import parse_orbits, parse_scenario, scenario_to_toml
from core.metrics import mean_a4
from core.planning import historical_order, score_order
from core.programme import calendar_of, standing_of
from core.scenario import adopt_satellites, adopt_spares
from core.subnetwork import StateGraphs
from core.visibility import load_visibility
from tests.support.files import ROOT, csv_rows, launchorder, sample
from tests.support.scenarios import in_2030, names_of, only

FLOWN = [["G1"], ["M1", "M2"]]
DEAD = {"out_of_service": ["M1", "M2", "G3", "IGSO-1"]}


def test_as_of_is_by_default_the_later_of_the_window_and_the_last_flown_round(bds3):
    flown = bds3.with_programme(launched=FLOWN, interval_days=100, first_launch="2026-01-01")
    assert standing_of(bds3).as_of == standing_of(flown).as_of == date(2026, 8, 22)
    assert standing_of(flown.with_programme(first_launch="2027-01-01")).as_of == date(2027, 4, 11)


def test_a_default_calendar_shifts_to_as_of_and_an_own_one_flies_its_overdue_rounds_from_it(bds3):
    shifted = calendar_of(bds3.with_programme(as_of="2028-01-01"))
    assert shifted.dates[:2] == (date(2028, 1, 1), date(2028, 3, 8))
    own = calendar_of(bds3.with_programme(as_of="2028-01-01", first_launch="2027-11-01", interval_days=40))
    assert own.dates[:3] == (date(2028, 1, 1), date(2028, 1, 31), date(2028, 3, 1))
    assert "The calendar is in the past" in own.warnings[0]


def test_a_calendar_dated_in_part_goes_on_at_the_interval_or_at_its_mean(bds3):
    partial = bds3.with_programme(launch_dates=["2028-01-01", "2028-03-01", "2028-07-19"])
    assert calendar_of(partial).dates[3] == date(2028, 10, 27)
    assert "assumed to follow every 100 days" in calendar_of(partial).warnings[0]
    paced = calendar_of(partial.with_programme(interval_days=10))
    assert (paced.dates[3], paced.warnings) == (date(2028, 7, 29), ())
    assert "every 57 days" in calendar_of(bds3.with_programme(launch_dates=["2028-01-01"])).warnings[0]


def test_no_constraint_binds_what_has_flown(one_day):
    scenario = one_day.with_programme(
        launched=FLOWN,
        deadline_round={"M1": 1},
        earliest_round={"G1": 9},
        pinned={1: ["G2"], 5: ["M1", "M3"]},
        max_overrun_days=400,
        satellite_life_years={"G1": 2},
    )
    result = plan(scenario, strategy="horizon")
    assert names_of(result)[:2] == ["G1", "M1 + M2"]
    assert result.worst_overrun_days <= 400 < result.rounds[0].worst_overrun_days
    assert any("G2 in round 1; M1 + M3 in round 5" in each for each in result.warnings)


def test_a_failed_satellite_gives_no_support_and_is_in_no_class_until_it_is_replaced(one_day):
    scenario, lasers = one_day.changed(risk=DEAD), np.arange(30) == 16
    working = only(one_day, *(each.name for each in one_day.satellites if each.name not in DEAD["out_of_service"]))
    support = StateGraphs.of(load_visibility(scenario)).support(lasers)[:, 16]
    assert (support == StateGraphs.of(load_visibility(working)).support(np.arange(26) == 14)[:, 14]).all()

    result = evaluate(scenario, [["G1"], ["M1", "M2"], ["G3"]])
    rows = result.table()
    assert [round(sum(row[kind] for kind in ("a1", "a2", "a3", "a4"))) for row in rows] == [26, 26, 28, 29]
    assert mean_a4(result.plan) == pytest.approx(sum(row["a4"] for row in rows[1:]) / 3)
    assert rows[2]["overrun_days"] is None
    partners = [sum(row[f"ranging_a{n}"] for n in (1, 2, 3, 4)) for row in (rows[0], evaluate(one_day, []).table()[0])]
    assert partners[0] < partners[1] - 1


def test_a_plan_says_when_it_leaves_a_slot_empty(one_day, fleet):
    dead = one_day.changed(risk=DEAD)
    (warning,) = (each for each in score_order(dead, historical_order(dead)).warnings if not isinstance(each, Remark))
    assert "IGSO-1 until round 11 (2029-04-20); G3 until round 18" in warning
    balanced = plan(dead.with_objective("balanced"))
    assert set(names_of(balanced)[:3]) == {"M1 + M2", "G3", "IGSO-1"}
    assert all(isinstance(each, Remark) for each in balanced.warnings)
    assert "a spare standing in: M3 until round" in plan(in_2030(fleet).changed(time={"days": 1})).warnings[1]


def test_spares_fill_the_failed_slots_of_their_own_pool_and_can_fail_themselves(fleet):
    def empty(*failed):
        scenario = fleet.changed(risk={"out_of_service": failed})
        return [scenario.satellites[index].name for index in standing_of(scenario).empty_slots]

    assert (empty("M1", "M3", "G3"), empty("M11"), empty("IGSO-1")) == ([], ["M11"], ["IGSO-1"])
    assert empty("M1", "M3", "m26") == empty("M1", "M2", "M3") == ["M3"]
    assert fleet.required_satellites == 27


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"spares": [{"name": "S", "orbit": "MEO", "plane": "D"}]},
            '"S") is in no pool: no satellite is in MEO plane D',
        ),
        ({"spares": [{"name": "S", "orbit": "IGSO"}]}, "The pools are: GEO, MEO plane A, MEO plane B, MEO plane C."),
        ({"spares": [{"name": "G1", "orbit": "GEO"}]}, 'the name "G1" occurs 2 times among the satellites and spares'),
        ({"programme": {"launched": FLOWN, "as_of": "2029-02-01"}}, "as_of: 2029-02-01 is before round 2"),
        ({"programme": {"service_weight": -1}}, "programme.service_weight: -1 is not allowed"),
        ({"programme": {"launched": [["G4"]]}}, '"G4" is a spare'),
    ],
)
def test_bad_input_is_refused_by_place_and_cause(fleet, changes, message):
    with pytest.raises(InputError) as refusal:
        plan(fleet.changed(**changes))
    assert message in str(refusal.value)


def test_a_file_gives_the_same_scenario_and_a_flag_outranks_its_strategy(one_day, fleet, tmp_path):
    assert parse_scenario(scenario_to_toml(in_2030(fleet)), "again") == in_2030(fleet)
    (tmp_path / "a.toml").write_bytes(scenario_to_toml(one_day.planned_by("horizon")))
    for flags, proof in [([], "proven best"), (["--strategy", "greedy"], "exact scores")]:
        assert csv_rows(launchorder("plan", tmp_path / "a.toml", "--format", "csv", *flags).stdout)[0]["proof"] == proof
    assert one_day.with_programme(strategy="greedy").with_objective("balanced").strategy == "horizon"


def test_the_command_says_how_to_get_the_balanced_plan_only_where_that_is_worth_more():
    assert b"To get the balanced plan: --objective balanced" in launchorder("plan", "--days", 1).stderr
    weighted = launchorder("plan", "--days", 1, "--service-weight", 30, "--as-of", "2027-01-01").stderr
    assert (b"--objective balanced" in weighted, b"from 2027-01-01" in weighted) == (False, True)


def test_an_orbit_files_satellites_become_spares_of_their_own_plane(bds3):
    without = only(bds3, *(each.name for each in bds3.satellites if each.name != "M22"))
    path = ROOT / "data" / "examples" / "bds3-plane-a.tle"
    catalogue = parse_orbits(path.read_bytes(), path.name).satellites
    scenario, notes = adopt_spares(without, catalogue)
    assert ([(each.norad_id, each.plane) for each in scenario.spares], len(scenario.satellites)) == ([(44793, "A")], 29)
    assert "already has them" in notes[1]
    with pytest.raises(InputError, match="In no pool"):
        adopt_spares(only(bds3, "G1", "M1"), catalogue)


def test_the_real_spares_are_found_in_celestraks_file(fleet):
    picks = [word for each in fleet.spares for word in ("--pick", each.norad_id)]
    orbits = ["--orbits", sample("orbits/beidou-2026-08-22.tle"), "--orbits-mode", "spares"]
    said = launchorder("plan", "--days", 1, *orbits, *picks).stderr.decode()
    assert [said.count(f"in {pool}") for pool in ("GEO", "MEO plane A", "MEO plane B")] == [1, 2, 2]


def test_spares_follow_their_pool_when_the_satellites_are_edited(fleet):
    scenario = fleet.changed(risk={"out_of_service": ["M25", "M26", "M5"]})
    edited = [
        each.model_copy(update={"plane": each.plane.lower()}) for each in scenario.satellites if each.plane != "B"
    ]
    changed, notes = adopt_satellites(scenario, edited, "Edited", extend=False)
    assert [(each.name, each.plane) for each in changed.spares] == [("G4", ""), ("M25", "a"), ("M27", "a")]
    assert (changed.risk.out_of_service, "M26, M28" in notes[0]) == (("M5", "M25"), True)


@pytest.mark.parametrize("limit", [{"earliest_round": {"G3": 18}}, {"pinned": {18: ["G3"]}}])
def test_a_wait_that_the_planner_has_imposed_says_so(one_day, limit):
    failed = one_day.changed(risk={"out_of_service": ["G3"]})
    assert "your limits" not in " ".join(plan(failed).warnings)
    assert "the first that your limits and deliveries allow" in " ".join(plan(failed.with_programme(**limit)).warnings)
