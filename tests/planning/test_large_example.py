from core import load_scenario, plan
from tests.support.files import ROOT


def test_a_network_forms_among_three_hundred_satellites(monkeypatch):
    monkeypatch.setattr("core.planning.horizon.MOST_FURTHER_ALLOWANCES", 0)
    scenario = load_scenario(ROOT / "data" / "examples" / "walker-300.toml")
    assert {each.orbit for each in scenario.satellites} == {"GEO", "IGSO", "MEO", "LEO"}
    result = plan(scenario)
    assert result.rounds[-1].mean_subnetwork_size == 306
    assert [each.partition(":")[0] for each in result.warnings] == [
        "The time past design life leaves out 276 satellites with no launch date"
    ]
    whole = plan(scenario, strategy="horizon")
    assert whole.connected_satellite_rounds > 13_194.95 > 1.08 * result.connected_satellite_rounds
    assert plan(scenario.with_objective("balanced")).proof == "proven best"
