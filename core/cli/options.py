"""The arguments that commands share, and the scenario that they describe."""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ..formats.scenario_toml import load_scenario
from ..formats.stations import read_stations
from ..scenario import Scenario
from ..subnetwork import Engine

OutputFormat = Literal["table", "csv", "json"]

ScenarioFile = Annotated[
    Path | None, Argument(metavar="[SCENARIO]", help="A scenario TOML file. Default: BDS-3 as in the paper.")
]
Stations = Annotated[Path | None, Option("--stations", metavar="FILE", help="Use this ground-station list.")]
Start = Annotated[
    datetime | None, Option("--start", formats=["%Y-%m-%d"], metavar="DATE", help="First day, as YYYY-MM-DD.")
]
Days = Annotated[int | None, Option("--days", metavar="N", help="Length of the simulated window.")]
Terminals = Annotated[int | None, Option("--terminals", metavar="N", help="Laser terminals on every satellite.")]
Format = Annotated[OutputFormat | None, Option("--format", help="Default: by the output file's ending, else a table.")]
Output = Annotated[Path | None, Option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")]
EngineChoice = Annotated[Engine, Option("--engine", help="ilp: every state through CBC, as published.")]
Exhaustive = Annotated[bool, Option("--exhaustive", help="Score every admissible launch.")]


def scenario_from(
    file: Path | None, stations: Path | None, start: datetime | None, days: int | None, terminals: int | None
) -> Scenario:
    scenario = load_scenario(file)
    if stations:
        scenario = scenario.changed(stations=read_stations(stations))
    if start:
        scenario = scenario.changed(time={"start": start.date()})
    if days is not None:
        scenario = scenario.changed(time={"days": days})
    return scenario if terminals is None else scenario.with_terminals(terminals)
