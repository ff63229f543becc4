"""The `approve` command."""

from datetime import date, datetime
from typing import Annotated

from typer import Option

from ..advice import findings_without_remedies, headline
from ..approval.snapshot import approval_of, option_as_planned
from ..base import InputError
from ..scenario import Scenario
from . import options
from .output import progress_display, tell, warn
from .scenario_options import takes_scenario


@takes_scenario
def run(
    scenario: Scenario,
    name: Annotated[str | None, Option(metavar="TEXT", help="Default: the scenario's name.")] = None,
    approved_on: Annotated[
        datetime | None, Option("--date", formats=["%Y-%m-%d"], metavar="DATE", help="Of the approval. Default: today.")
    ] = None,
    strategy: options.StrategyChoice = None,
    output: options.Output = None,
) -> None:
    if not output:
        raise InputError("Name the approved plan's file: -o FILE.json.")
    with progress_display() as progress:
        ours = option_as_planned(scenario, strategy, progress)
    approval = approval_of(ours, name, approved_on.date() if approved_on else date.today())
    if kept := approval.save(output):
        tell(f"The earlier {output.name} is kept as {kept}.")
    tell(f'"{approval.name}" is approved on {approval.approved_on}, and written to {output}. {headline(ours.plan)}')
    warn(each.text for each in findings_without_remedies(ours, date.today()))
    warn(ours.plan.warnings)
