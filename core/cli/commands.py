"""The commands that print a table."""

from ..planning import plan
from ..visibility import ground_visibility_table, load_visibility
from . import options
from .output import progress_display, tell, warn, write_table


def plan_command(
    scenario_file: options.ScenarioFile = None,
    stations: options.Stations = None,
    start: options.Start = None,
    days: options.Days = None,
    terminals: options.Terminals = None,
    engine: options.EngineChoice = "auto",
    exhaustive: options.Exhaustive = False,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    """Print the recommended launch sequence."""
    scenario = options.scenario_from(scenario_file, stations, start, days, terminals)
    with progress_display() as progress:
        result = plan(scenario, engine=engine, exhaustive=exhaustive, progress=progress)
    write_table(result.table(), output_format, output)
    tell(f"{result.connected_satellite_rounds:.2f} connected satellite-rounds.")
    if result.search:
        tell(result.search.describe())
    warn(result.warnings)


def visibility_command(
    scenario_file: options.ScenarioFile = None,
    stations: options.Stations = None,
    start: options.Start = None,
    days: options.Days = None,
    terminals: options.Terminals = None,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    """Fill the cache, and print how often each satellite is in view of a station."""
    scenario = options.scenario_from(scenario_file, stations, start, days, terminals)
    with progress_display() as progress:
        visibility = load_visibility(scenario, progress)
    write_table(ground_visibility_table(visibility), output_format, output)
    for path in visibility.files:
        if path.exists():
            tell(f"Cached in {path}")
    warn(visibility.warnings)
