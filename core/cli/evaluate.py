"""The `evaluate` command."""

from typing import Annotated

from typer import Option

from ..advice import describe_scorecard, order_title
from ..base import Table
from ..metrics import add_microwave_metrics, evaluate_lasers, labelled_row
from ..options import Evaluator
from ..planning import with_thresholds_waived
from ..scenario import Scenario
from ..studies import collect_warnings
from ..visibility import refuse_too_large
from . import options
from .orders import Orders, orders_named
from .output import progress_display, tell, warn, write_table
from .scenario_options import takes_scenario


@takes_scenario
def run(
    scenario: Scenario,
    order_names: Orders = None,
    waive_thresholds: Annotated[
        bool, Option("--waive-thresholds", help="Let one feeder link serve any size, except in the recommended order.")
    ] = False,
    station_load: Annotated[bool, Option("--station-load", help="Print each station's load instead.")] = False,
    topology: options.TopologyChoice = "shortest",
    strategy: options.StrategyChoice = None,
    engine: options.EngineChoice = "auto",
    exhaustive: options.Exhaustive = False,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    refuse_too_large(scenario, with_schedule=not station_load)
    table: Table = []
    cards, warnings = [], dict[str, tuple[str, ...]]()
    with progress_display() as progress:
        for name, order, of_search in orders_named(
            scenario, order_names, progress, strategy, engine, exhaustive=exhaustive
        ):
            rules = with_thresholds_waived(scenario) if waive_thresholds and name != "recommended" else scenario
            evaluation = evaluate_lasers(rules, order, topology, progress)
            rows = evaluation.station_table() if station_load else add_microwave_metrics(evaluation, progress).table()
            table += [labelled_row(row, name) | {"breaks": evaluation.plan.breaches} for row in rows]
            if order:
                cards.append(Evaluator(progress).of(evaluation.plan, name))
            warnings[name] = (*of_search, *evaluation.warnings)
    write_table(table, output_format, output)
    for card in cards:
        tell(f"{order_title(card.name, scenario.planned_by(strategy))}: {describe_scorecard(card)}")
    warn(collect_warnings(warnings))
