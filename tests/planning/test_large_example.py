from core import load_scenario, plan
from tests.support.files import ROOT


def test_a_network_forms_among_three_hundred_satellites():
    scenario = load_scenario(ROOT / "data" / "examples" / "walker-300.toml")
    assert {each.orbit for each in scenario.satellites} == {"GEO", "IGSO", "MEO", "LEO"}
    result = plan(scenario)
    assert (result.rounds[-1].mean_subnetwork_size, result.warnings) == (306, ())
