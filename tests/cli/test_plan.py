import json

import pytest
from rich.cells import cell_len

from core.base import VERSION
from core.formats import scenario_to_toml
from tests.support.files import csv_rows, launchorder

PLAN_COLUMNS = [
    "round", "satellites", "norad_ids", "laser_satellites", "mean_subnetwork_size", "mean_microwave_support",
]  # fmt: skip


def test_data_goes_to_standard_output_and_the_rest_to_standard_error():
    result = launchorder("plan", "--format", "csv")
    rows = csv_rows(result.stdout)
    assert (len(rows), list(rows[0])[:6]) == (18, PLAN_COLUMNS)
    assert (rows[1]["satellites"], rows[1]["norad_ids"]) == ("M2 + M14", "43002 + 43623")
    assert b"591 candidates" in result.stderr


def test_the_output_files_ending_chooses_the_format(tmp_path):
    assert launchorder("plan", "--days", 1, "-o", tmp_path / "plan.json").stdout == b""
    assert json.loads((tmp_path / "plan.json").read_text())[-1]["laser_satellites"] == 30


def test_visibility_lists_every_satellite():
    rows = csv_rows(launchorder("visibility", "--days", 2, "--start", "2026-08-25", "--format", "csv").stdout)
    assert list(rows[0])[:4] == ["satellite", "norad_id", "ground_visible_states", "states"]
    assert [row["states"] for row in rows] == ["48"] * 30


def test_stations_that_see_no_feeder_give_a_plan_and_a_warning(tmp_path):
    (tmp_path / "far.csv").write_text("name,lat,lon\nManaus,-3.1,-60.0\n")
    result = launchorder("plan", "--days", 1, "--stations", tmp_path / "far.csv", "--format", "csv")
    assert (result.returncode, len(csv_rows(result.stdout))) == (0, 18)
    assert b"Warning: No laser network can form" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.toml"], "missing.toml: cannot be read"),
        (["--days", 32], "limit of 31 days"),
        (["--terminals", 0], "laser_terminals: 0 is not allowed"),
        (["--days", 1, "-o", "plan.xlsx"], "workbooks are not written"),
        (["--start", "tomorrow"], "tomorrow"),
        (["--days", 1, "-o", "no/such/folder.csv"], "cannot be written"),
    ],
)
def test_bad_input_exits_2_without_a_traceback(arguments, message):
    result = launchorder("plan", *arguments, text=True)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("name", ["M{}", "北斗三号中圆地球轨道卫星第{}号", "x" * 150 + "{}"])
def test_the_table_fits_a_hundred_columns_and_loses_no_name(one_day, tmp_path, name):
    satellites = [each.model_copy(update={"name": name.format(n)}) for n, each in enumerate(one_day.satellites)]
    scenario = one_day.changed(satellites=satellites, classes={"MEO": {"launch_size": 8}})
    (tmp_path / "long.toml").write_bytes(scenario_to_toml(scenario))
    text = launchorder("plan", tmp_path / "long.toml").stdout.decode()
    assert max(map(cell_len, text.splitlines())) <= 100
    assert text.partition("─\n")[2].count(name[0]) == 30 * name.count(name[0])


def test_the_version_is_printed():
    assert launchorder("--version").stdout.decode().split() == ["Launch", "Order", VERSION]
