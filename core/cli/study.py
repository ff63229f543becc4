"""The `study` command."""

from datetime import date
from pathlib import Path
from typing import Annotated, get_args

from typer import Argument, Option

from ..advice import date_passed
from ..base import InputError, Table
from ..formats.readers.stations import read_stations
from ..formats.writers.scenarios import scenario_to_toml
from ..scenario import Scenario
from ..studies import Study, StudyKind, study
from . import options
from .output import is_text, progress_display, tell, warn, write_bytes, write_table
from .scenario_options import takes_scenario

OF_OPTIONS = ("options", "funding")
# An option's sentence and dates are too wide for a table of text.
ON_A_TERMINAL = (
    *("kind", "funding_per_year", "recommended", "safe", "worst_chance_too_few", "fleet_on_laser", "end_date"),
    *("likely_finish", "cost", "dearest_year", "scenario_file"),
)


@takes_scenario
def run(
    kind: Annotated[StudyKind, Argument(metavar="KIND", help=", ".join(get_args(StudyKind)))],
    scenario: Scenario,
    sites: Annotated[
        Path | None, Option(metavar="FILE", help="For sites: the candidates, as any station list.")
    ] = None,
    together: Annotated[int, Option(metavar="N", min=1, help="For sites: how many to choose together.")] = 3,
    policy: options.PolicyChoice = "keep",
    end: options.End = None,
    save: Annotated[
        Path | None, Option(metavar="FOLDER", help="For options and funding: write each row's scenario there.")
    ] = None,
    scheduler: options.Scheduler = None,
    strategy: options.StrategyChoice = None,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    if save and kind not in OF_OPTIONS:
        raise InputError(f'--save is for the studies options and funding, and not for "{kind}".')
    if end and kind not in (*OF_OPTIONS, "spending"):
        raise InputError(f'--end is for the studies options, funding and spending, and not for "{kind}".')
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
            end=end.date() if end else None,
            progress=progress,
        )
    table = _with_saved_scenarios(result, save) if save else result.table()
    if kind in OF_OPTIONS and is_text(output_format, output):
        write_table([{key: row[key] for key in ON_A_TERMINAL if key in row} for row in table], output_format, output)
        for row in table if kind == "options" else ():
            tell(f"{row['kind']}: {row['option']}")
    else:
        write_table(table, output_format, output)
    tell(result.summary)
    warn(each.text for each in date_passed(scenario, date.today()))
    warn(result.warnings)


def _with_saved_scenarios(result: Study, folder: Path) -> Table:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be used as a folder ({error.strerror}).") from None
    table = result.table()
    for number, (row, option) in enumerate(zip(table, result.options, strict=True), start=1):
        name = row.get("kind", f"funding-{number}")
        write_bytes(scenario_to_toml(option.scenario), path := folder / f"{name}.toml")
        row["scenario_file"] = str(path)
    return table
