import pytest

from core import compare, plan, read_stations
from core.charts import launch_agreement_chart
from core.studies.inputs import input_differences
from tests.support.files import ROOT, csv_rows, launchorder
from tests.support.scenarios import only, stations_at

EXAMPLES = ROOT / "data" / "examples"


def test_each_file_gets_its_own_plan_and_a_bad_one_loses_no_other(one_day, tmp_path):
    (tmp_path / "bad.csv").write_text("name,lat,lon\nKashi,175,39\n")
    impossible = one_day.with_programme(deadline_round={"G1": 1, "G2": 1})
    files = [EXAMPLES / "stations-single.csv", tmp_path / "bad.csv", tmp_path / "absent.csv", impossible]
    comparison = compare(one_day, [*files, EXAMPLES / "stations-china.csv"])
    base, single, bad, absent, conflicting, china = comparison.table()
    plans = [
        plan(each, strategy="horizon")
        for each in (
            one_day,
            *(one_day.changed(stations=read_stations(EXAMPLES / row["variant"]).stations) for row in (single, china)),
        )
    ]
    for row, expected in zip((base, single, china), plans, strict=True):
        assert (row["connected_satellite_rounds"], row["next_launch"]) == (
            expected.connected_satellite_rounds,
            expected.next_launch,
        )
        assert row["same_launches"] == sum(a == b for a, b in zip(expected.order, plans[0].order, strict=True))
    assert comparison.agreed_rounds == [n + 1 for n in range(18) if len({each.order[n] for each in plans}) == 1]
    assert ("swapped" in bad["error"], "cannot be read" in absent["error"], "G2" in conflicting["error"]) == (True,) * 3
    assert (conflicting["variant"], china["differs_in"]) == ("BDS-3 (2)", "Stations: adds Beijing, Jiamusi")
    assert comparison.ranking.best[0].name == "stations-china.csv"
    assert len(launch_agreement_chart([*comparison.options.values()]).data) == 3 * 18


def test_totals_over_other_numbers_of_launches_get_no_winner(one_day):
    comparison = compare(one_day, [only(one_day, "G1", "M1", "M2")])
    assert "do not compare" in comparison.summary


def test_differing_inputs_are_named_in_planners_words(one_day):
    other = (
        one_day.changed(name="Other", stations=stations_at((0, 0))).with_terminals(4).with_programme(pinned={2: ["G1"]})
    )
    assert input_differences(one_day, one_day.changed(name="Other")) == []
    assert input_differences(one_day, other) == [
        "Stations: adds Site 0; drops Kashi, Sanya, Weinan",
        "Laser terminals a satellite: 4 instead of 3",
        "Fixed launches: 2: G1 instead of none",
    ]


def test_the_command_applies_its_flags_to_scenario_files_too(one_day):
    result = launchorder("compare", EXAMPLES / "bds3-2029.toml", "absent.csv", "--days", 1, "--format", "csv")
    base, calendar, absent = csv_rows(result.stdout)
    assert list(base)[:8] == [
        "variant",
        "stations",
        "connected_satellite_rounds",
        "worst_overrun_days",
        "a4",
        "next_launch",
        "same_launches",
        "error",
    ]
    assert float(calendar["connected_satellite_rounds"]) == pytest.approx(297)
    assert int(calendar["worst_overrun_days"]) > int(base["worst_overrun_days"])
    assert absent["error"]
    assert b"All agree on 18 launches: rounds 1 to 18" in result.stderr
