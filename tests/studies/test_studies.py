from itertools import combinations
from typing import get_args

import pytest

from core import InputError, Station, evaluate, plan, study
from core.base import silent
from core.metrics import mean_a4
from core.planning import explain_round, score_order
from core.studies import StudyKind, is_long_study, jobs, site_choice
from tests.support.executors import run_studies_here
from tests.support.graphs import leave_a_state_open
from tests.support.scenarios import only

SITES = tuple(
    Station(name=name, latitude_deg=latitude, longitude_deg=longitude)
    for name, latitude, longitude in [
        ("Lima", -12, -77),
        ("Quito", 0, -78),
        ("Dakar", 15, -17),
        ("Suva", -18, 178),
        ("Xi'an", 34, 109),
    ]
)


def by_variant(result):
    return {row["variant"]: row for row in result.rows}


def test_the_overrun_curve_keeps_its_limits_and_reports_the_impossible(one_day):
    scenario = one_day.with_programme(pinned={1: ["G1"]})
    rows = by_variant(study("overrun", scenario))
    assert "No order" in rows["0 days"]["error"]
    assert rows["0 days"]["connected_satellite_rounds"] is None
    chosen = plan(scenario.with_programme(max_overrun_days=180), strategy="horizon")
    assert rows["180 days"]["connected_satellite_rounds"] == chosen.connected_satellite_rounds
    assert rows["180 days"]["worst_overrun_days"] <= 180
    assert (rows["historical"]["worst_overrun_days"], rows["oldest-first"]["worst_overrun_days"]) == (0, 218)


def test_a_lost_station_is_scored_with_the_order_kept_and_planned_anew(one_day):
    result, without = study("station-loss", one_day), one_day.changed(stations=one_day.stations[1:])
    rows = by_variant(result)
    assert list(rows) == ["Sanya", "Weinan", "Kashi"]
    kept = score_order(without, plan(one_day, strategy="horizon").order).connected_satellite_rounds
    assert rows["Sanya"]["connected_satellite_rounds"] == kept
    assert (
        rows["Sanya"]["replanned_satellite_rounds"]
        == plan(without, strategy="horizon").connected_satellite_rounds
        >= kept
    )
    assert "Only whole sequences can be ranked" in study("station-loss", one_day, strategy="greedy").summary


def test_losing_the_only_station_leaves_nothing(one_day):
    (row,) = study("station-loss", one_day.changed(stations=one_day.stations[:1])).rows
    assert (row["connected_satellite_rounds"], row["a4"], row["error"]) == (0, 30, None)


def test_the_a4_figure_is_that_of_the_full_evaluation(one_day):
    rows = evaluate(one_day).table()[1:]
    assert mean_a4(plan(one_day)) == pytest.approx(sum(row["a4"] for row in rows) / len(rows))


def test_sites_are_ranked_and_the_proven_set_beats_every_other(one_day):
    *singles, joint = study("sites", one_day, sites=SITES, together=2).rows
    assert ({row["variant"] for row in singles[:2]}, singles[-1]["variant"]) == ({"Lima", "Quito"}, "Xi'an")
    order = plan(one_day, strategy="horizon").order
    plans = [score_order(one_day.changed(stations=one_day.stations + pair), order) for pair in combinations(SITES, 2)]
    best = max((each.connected_satellite_rounds, -mean_a4(each)) for each in plans)
    assert (joint["connected_satellite_rounds"], -joint["a4"], joint["proven_best"]) == (*best, True)
    assert joint["variant"] != "Lima + Quito"


def test_a_set_that_was_not_searched_in_full_is_not_called_proven(one_day, monkeypatch):
    monkeypatch.setattr(site_choice, "MAX_SEARCH_VALUES", 0)
    result = study("sites", one_day, sites=SITES, together=2)
    assert result.rows[-1]["proven_best"] is False
    assert "not proven best" in result.summary


def test_more_terminals_give_more_links_and_less_delay(one_day):
    rows = study("terminals", one_day).rows
    assert [row["laser_links_per_satellite"] for row in rows] == [2, 3, 4]
    assert rows[0]["mean_laser_delay_s"] > rows[2]["mean_laser_delay_s"]


def test_other_weeks_are_planned_and_compared(one_day):
    result, current = study("windows", one_day), plan(one_day)
    row, later = by_variant(result)["2026-09-19"], one_day.changed(time={"start": "2026-09-19"})
    assert row["connected_satellite_rounds"] == score_order(later, current.order).connected_satellite_rounds
    assert row["same_launches"] == sum(a == b for a, b in zip(plan(later).order, current.order, strict=True))
    assert "of 8 other weeks" in result.summary


def test_a_failing_variant_loses_no_other(one_day, monkeypatch):
    monkeypatch.setattr(jobs, "WORTH_SHARING", 0)
    variants = {"bad": one_day.with_programme(deadline_round={"G1": 1, "G2": 1}), "good": one_day}
    done, errors = jobs.Runner(None, silent, exact=True).planned(variants)
    assert "No order" in errors["bad"]
    assert done["good"].plan == plan(one_day)


def test_a_study_without_its_input_says_what_it_needs(one_day):
    with pytest.raises(InputError, match="candidate sites"):
        study("sites", one_day)
    undated = one_day.changed(satellites=[each.model_copy(update={"launch_date": None}) for each in one_day.satellites])
    with pytest.raises(InputError, match="needs launch dates"):
        study("overrun", undated)


def test_there_is_no_gain_over_a_historical_order_of_another_length(bds3):
    scenario = only(bds3, "M1", "M2", "M3", "M4", "G1", time={"days": 1}, classes={"MEO": {"launch_size": 4}})
    rows = by_variant(study("overrun", scenario))
    assert rows["no limit"]["connected_satellite_rounds"] > 0
    assert (rows["no limit"]["gain_over_historical"], rows["oldest-first"]["error"]) == (None, None)
    assert rows["oldest-first"]["launches"] == rows["no limit"]["launches"] < rows["historical"]["launches"]
    assert (rows["historical"]["gain_over_historical"], rows["historical"]["breaks"]) == (
        None,
        "its round 1 is no allowed launch, since a launch to MEO plane B carries 4 satellites, not 2",
    )


@pytest.mark.parametrize("timed_out", [False, True])
def test_a_state_that_cbc_left_unproven_is_owned_up_to_everywhere(one_day, monkeypatch, timed_out):
    if timed_out:
        leave_a_state_open(monkeypatch)
    run_studies_here(monkeypatch)
    current = plan(one_day)
    assert explain_round(current, 2).is_exact != timed_out
    assert any("may be too low" in each for each in study("sites", one_day, sites=SITES[:1]).warnings) == timed_out
    monkeypatch.undo()
    assert any("ran out of time" in each for each in evaluate(one_day, current).warnings) == timed_out


def test_only_a_study_that_would_be_long_asks_first(bds3):
    assert not any(is_long_study(kind, bds3, "greedy", sites=6) for kind in get_args(StudyKind))
    assert is_long_study("overrun", bds3.with_terminals(1), "greedy")
    assert is_long_study("sites", bds3, "greedy", sites=500)
