"""The `report` command."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from ..advice import describe_check
from ..base import InputError, Language, WorkError
from ..briefing import report
from ..formats.readers.scenarios import ScenarioReading
from . import options
from .output import ending_of, progress_display, warn, write_bytes
from .scenario_options import takes_scenario

BY_ENDING = {"": "html", "html": "html", "htm": "html", "xlsx": "xlsx"}


@takes_scenario
def run(
    reading: ScenarioReading,
    approved: Annotated[
        Path | None, Option(metavar="FILE", help="Say what has changed since this approved plan.")
    ] = None,
    strategy: options.StrategyChoice = None,
    language: Annotated[Language, Option(help="Of the briefing: English, or Simplified Chinese.")] = "en",
    output_format: Annotated[
        Literal["html", "xlsx"] | None, Option("--format", help="Default: by the output file's ending.")
    ] = None,
    output: options.Output = None,
) -> None:
    kind = output_format or (BY_ENDING.get(ending_of(output)) if output else None)
    if not kind:
        raise InputError("Name the briefing's file: -o FILE.html or -o FILE.xlsx. A browser prints the first to PDF.")
    if output and not output.parent.is_dir():  # Before the work, which is long.
        raise InputError(f"{output}: cannot be written (there is no folder {output.parent}).")
    with progress_display() as progress:
        scenario, notes, names_objective = reading
        strategy = strategy or (scenario.strategy if names_objective else None)
        briefing = report(
            scenario, strategy=strategy, notes=notes, approved=approved, language=language, progress=progress
        )
    content, of_drawing = briefing.html_and_warnings() if kind == "html" else (briefing.workbook(), ())
    write_bytes(content, output)
    warn(of_drawing)
    if (check := briefing.contents.decision.check).disagrees:
        raise WorkError(describe_check(check))
    warn(each for each in briefing.warnings if each not in notes)
