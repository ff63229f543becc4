"""The commands that lead to a decision and hand it on: `compare` and `report`."""

from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Option

from ..alternatives import Variant, compare_variants, read_variant
from ..base import InputError
from ..briefing import report
from ..formats.readers.scenarios import ScenarioReading
from ..scenario import Scenario
from . import options
from .output import ending_of, progress_display, tell, warn, write_bytes, write_table
from .scenario_options import SCENARIO_HELP, scenario_from, takes_scenario, with_flags

BY_ENDING = {"": "html", "html": "html", "htm": "html", "xlsx": "xlsx"}


@takes_scenario
def compare_command(
    files: Annotated[list[Path], Argument(metavar="FILE...", help="Station lists, or scenario TOML files.")],
    flags: dict[str, Any],
    base_file: Annotated[Path | None, Option("--scenario", metavar="FILE", help=f"The base. {SCENARIO_HELP}")] = None,
    strategy: options.StrategyChoice = None,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    """Plan the base scenario and each file, by default as whole sequences, and print them side by side."""
    base = scenario_from(base_file, flags).scenario

    def adjust(scenario: Scenario) -> Scenario:
        adjusted, notes = with_flags(scenario, **{name: flags[name] for name in flags if name != "stations"})
        warn(notes)
        return adjusted

    variants = [Variant(base.name, base, strategy), *(read_variant(each, base, strategy, adjust) for each in files)]
    with progress_display() as progress:
        comparison = compare_variants(variants, progress)
    write_table(comparison.table(), output_format, output)
    tell(comparison.summary)
    warn(comparison.warnings)


@takes_scenario
def report_command(
    reading: ScenarioReading,
    strategy: options.StrategyChoice = None,
    output_format: Annotated[
        Literal["html", "xlsx"] | None, Option("--format", help="Default: by the output file's ending.")
    ] = None,
    output: options.Output = None,
) -> None:
    """Write the briefing: a self-contained page to print, or a workbook."""
    if not (output_format or output) or not (kind := output_format or BY_ENDING.get(ending_of(output))):
        raise InputError("Name the briefing's file: -o FILE.html or -o FILE.xlsx. A browser prints the first to PDF.")
    if output and not output.parent.is_dir():  # Before the work, which is long.
        raise InputError(f"{output}: cannot be written (there is no folder {output.parent}).")
    with progress_display() as progress:
        scenario, notes, names_objective = reading
        strategy = strategy or (scenario.strategy if names_objective else None)
        briefing = report(scenario, strategy=strategy, notes=notes, progress=progress)
    write_bytes(briefing.html() if kind == "html" else briefing.workbook(), output)
    warn(each for each in briefing.warnings if each not in notes)
