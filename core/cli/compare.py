"""The `compare` command."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..scenario import Scenario
from ..studies import Variant, compare_variants, read_variant
from . import options
from .output import progress_display, tell, warn, write_table
from .scenario_options import SCENARIO_HELP, scenario_from, takes_scenario, with_flags


@takes_scenario
def run(
    files: Annotated[list[Path], Argument(metavar="FILE...", help="Station lists, or scenario TOML files.")],
    flags: dict[str, Any],
    base_file: Annotated[Path | None, Option("--scenario", metavar="FILE", help=f"The base. {SCENARIO_HELP}")] = None,
    strategy: options.StrategyChoice = None,
    end: options.End = None,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    base = scenario_from(base_file, flags).scenario

    def adjust(scenario: Scenario) -> Scenario:
        adjusted, notes = with_flags(scenario, **{name: flags[name] for name in flags if name != "stations"})
        warn(notes)
        return adjusted

    variants = [Variant(base.name, base, strategy), *(read_variant(each, base, strategy, adjust) for each in files)]
    with progress_display() as progress:
        comparison = compare_variants(variants, end.date() if end else None, progress)
    write_table(comparison.table(), output_format, output)
    tell(comparison.summary)
    warn(comparison.warnings)
