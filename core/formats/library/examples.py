"""The scenarios that come with the product."""

from functools import cache

from ...base import message
from ...scenario import Scenario
from ...storage import DATA_FOLDER
from ..readers.scenarios import default_scenario, load_scenario

FLEET_EXAMPLE = message("BDS-3 as it stands: the announced calendar and five spares")
EXAMPLE_FILES = {
    FLEET_EXAMPLE: DATA_FOLDER / "examples" / "bds3-fleet.toml",
    message("The same, with factories of our own assumption"): DATA_FOLDER / "examples" / "bds3-factory.toml",
    message("BDS-3 on the announced calendar, without spares"): DATA_FOLDER / "examples" / "bds3-2029.toml",
    message("BDS-3 as in the paper"): None,
    message("A large constellation: BDS-3 with 270 in low orbit"): DATA_FOLDER / "examples" / "walker-300.toml",
}


@cache
def example_scenarios() -> dict[str, Scenario]:
    return {name: load_scenario(path) for name, path in EXAMPLE_FILES.items()}


def with_paper_parameters(scenario: Scenario) -> Scenario:
    """The default's time, link and class settings, on this scenario's satellites and stations."""
    default = default_scenario()
    restored = scenario.changed(time=default.time, links=default.links, classes=default.classes)
    return restored.with_terminals(default.links.laser_terminals)
