import pytest

from core import InputError, evaluate
from core.metrics import metric_differences
from core.programme import after, nothing_launched
from core.subnetwork import violations
from core.topologies import Network, check_state


@pytest.fixture(scope="module")
def recommended(default_plan):
    return evaluate(default_plan.scenario, default_plan)


def test_the_classes_add_up_and_agree_with_the_plan(recommended, default_plan):
    assert recommended.plan.rounds == default_plan.rounds
    for row in recommended.table():
        assert row["a1"] + row["a2"] + row["a3"] + row["a4"] == pytest.approx(30)
        assert row["a1"] + row["a2"] == pytest.approx(row["mean_subnetwork_size"])
        assert row["feeder_links_asked"] == row["feeder_links_used"] <= row["feeder_links_available"]


def test_the_figures_match_the_independent_run(recommended):
    start, *rounds = recommended.table()
    assert (start["a4"], start["mean_wait_s"], start["max_wait_s"]) == pytest.approx((13.7, 1.29, 27), abs=0.04)
    assert max(row["mean_laser_delay_s"] for row in rounds) == pytest.approx(0.35, abs=0.01)
    assert max(row["max_laser_delay_s"] for row in rounds) == pytest.approx(0.68, abs=0.01)
    assert rounds[-1]["laser_links_per_satellite"] == 3


def test_a_value_that_does_not_exist_is_none(recommended):
    start, *_, end = recommended.table()
    assert start["mean_laser_delay_s"] is start["laser_links_per_satellite"] is None
    assert end["mean_wait_s"] is end["ranging_a1"] is None


def test_station_loads_add_up_to_the_links_used(recommended):
    for row in recommended.table():
        loads = [each["mean_links"] for each in recommended.station_table() if each["round"] == row["round"]]
        assert sum(loads) == pytest.approx(row["feeder_links_used"])
        assert max(loads) <= 2


@pytest.mark.parametrize(
    ("order", "waived", "total"),
    [("historical", False, 216), ("historical", True, 237), ("oldest-first", False, 290.39)],
)
def test_the_baselines_match_the_independent_run(bds3, order, waived, total):
    assert evaluate(bds3, order, waive_thresholds=waived).plan.connected_satellite_rounds == pytest.approx(
        total, abs=0.01
    )


def test_a_partial_order_is_evaluated_and_compared_as_far_as_it_goes(recommended, bds3):
    partial = evaluate(bds3, [["G3"], [43001, "m2"]])
    assert [row["satellites"] for row in partial.table()] == ["", "G3", "M1 + M2"]
    connected = metric_differences(recommended, partial)[0]
    assert (connected["Worse in rounds"][-4:], connected["Recommended is"]) == ("of 2", "▲ Ahead")
    assert metric_differences(partial, recommended)[0]["Recommended is"] == "▼ Behind"


def test_without_launch_dates_there_is_no_baseline(one_day):
    undated = one_day.changed(satellites=[each.model_copy(update={"launch_date": None}) for each in one_day.satellites])
    with pytest.raises(InputError, match="no historical order"):
        evaluate(undated, "historical")


def test_a_rounds_links_are_valid_listed_and_confirmed_by_cbc(default_plan):
    network = Network(default_plan.scenario)
    links = network.round_of(after(nothing_launched(network.scenario), *default_plan.order[:7]))
    assert not any(violations(network.graphs.problem(links.lasers, k), each) for k, each in enumerate(links.topologies))
    assert len(links.hourly_table()) == sum(len(each.laser_links) + len(each.feeder_links) for each in links.topologies)
    check = check_state(default_plan.scenario, default_plan.order[:7], 5, links.topologies[5])
    assert (check.solved, check.solved[2], check.proven) == (check.ours, 18, True)
