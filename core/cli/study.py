"""The `study` command."""

from datetime import date
from pathlib import Path
from typing import Annotated, get_args

from typer import Argument, Option

from ..advice import date_passed
from ..formats.readers.stations import read_stations
from ..scenario import Scenario
from ..studies import StudyKind, study
from . import options
from .output import progress_display, tell, warn, write_table
from .scenario_options import takes_scenario


@takes_scenario
def run(
    kind: Annotated[StudyKind, Argument(metavar="KIND", help=", ".join(get_args(StudyKind)))],
    scenario: Scenario,
    sites: Annotated[
        Path | None, Option(metavar="FILE", help="For sites: the candidates, as any station list.")
    ] = None,
    together: Annotated[int, Option(metavar="N", min=1, help="For sites: how many to choose together.")] = 3,
    policy: options.PolicyChoice = "keep",
    scheduler: options.Scheduler = None,
    strategy: options.StrategyChoice = None,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    candidates, notes, _ = read_stations(sites) if sites else ((), (), "")
    warn(notes)
    with progress_display() as progress:
        result = study(
            kind,
            scenario,
            strategy=strategy,
            sites=candidates,
            together=together,
            policy=policy,
            scheduler=scheduler,
            progress=progress,
        )
    write_table(result.table(), output_format, output)
    tell(result.summary)
    warn(each.text for each in date_passed(scenario, date.today()))
    warn(result.warnings)
