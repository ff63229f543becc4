"""The `changes` command."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ..approval import changes
from ..scenario import Scenario
from . import options
from .output import progress_display, tell, warn, write_table
from .scenario_options import takes_scenario


@takes_scenario
def run(
    scenario: Scenario,
    approved: Annotated[Path, Option(metavar="FILE", help="The approved plan, as `approve` wrote it.")],
    why: Annotated[bool, Option("--why", help="Print the four steps by which the chance has moved.")] = False,
    strategy: options.StrategyChoice = None,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    with progress_display() as progress:
        result = changes(scenario, approved, why=why, strategy=strategy, progress=progress)
    write_table(result.table(), output_format, output)
    tell(result.summary)
    warn(result.warnings)
