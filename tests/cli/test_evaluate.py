from tests.cli.test_plan import PLAN_COLUMNS
from tests.support.files import csv_rows, launchorder

METRIC_COLUMNS = [
    "a1", "a2", "a3", "a4", "feeder_links_used", "feeder_links_available", "laser_links_per_satellite",
    "mean_laser_delay_s", "max_laser_delay_s", "ranging_a1", "ranging_a2", "ranging_a3", "ranging_a4",
    "mean_wait_s", "max_wait_s",
]  # fmt: skip


def evaluated(*arguments):
    return csv_rows(launchorder("evaluate", "--days", 1, "--format", "csv", *arguments).stdout)


def test_a_downloaded_plan_evaluates_as_the_recommended_order(tmp_path):
    launchorder("plan", "--days", 1, "-o", tmp_path / "plan.csv")
    rows = evaluated("--order", "recommended", "--order", tmp_path / "plan.csv")
    assert list(rows[0])[:21] == PLAN_COLUMNS + METRIC_COLUMNS
    assert (len(rows), rows[0]["round"], rows[0]["mean_laser_delay_s"]) == (38, "0", "")
    assert [row | {"order": "recommended"} for row in rows[19:]] == rows[:19]


def test_the_waiver_gives_the_papers_17():
    assert evaluated("--order", "historical")[9]["mean_subnetwork_size"] == "9"
    assert evaluated("--order", "historical", "--waive-thresholds")[9]["mean_subnetwork_size"] == "17"


def test_station_load_has_a_row_for_each_round_and_station():
    assert len(evaluated("--station-load")) == 19 * 3


def test_a_misspelt_order_gets_a_suggestion():
    result = launchorder("evaluate", "--order", "historic", text=True)
    assert result.returncode == 2
    assert 'Did you mean "historical"?' in result.stderr
