"""The commands that print a table."""

from pathlib import Path
from typing import Annotated, get_args

from typer import Argument, Option

from ..advice import describe_finding, describe_scorecard, scorecard_of, too_few_likely
from ..base import Progress, Table
from ..formats.readers.stations import read_stations, station_table
from ..metrics import add_microwave_metrics, evaluate_lasers, labelled_row
from ..planning import Plan, plan, with_thresholds_waived
from ..scenario import Scenario, Strategy
from ..studies import StudyKind, collect_warnings, is_quick_to_plan, study
from ..visibility import ground_visibility_table, load_visibility, refuse_too_large
from . import options
from .orders import Orders, orders_named
from .output import progress_display, tell, warn, write_table
from .scenario_options import takes_scenario

NOTICEABLE_YEARS = 0.01


@takes_scenario
def plan_command(
    scenario: Scenario,
    strategy: options.StrategyChoice = None,
    engine: options.EngineChoice = "auto",
    exhaustive: options.Exhaustive = False,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    """Print the recommended launch sequence."""
    with progress_display() as progress:
        result = plan(scenario, strategy=strategy, engine=engine, exhaustive=exhaustive, progress=progress)
        hint = _balanced_hint(result, strategy, progress)
        card = scorecard_of("recommended", result, progress)
    write_table(result.table(), output_format, output)
    tell(f"{describe_scorecard(card)} {result.describe_gap() if result.rounds_ahead[1:] else ''}".strip())
    if result.search:
        tell(result.search.describe())
    if hint:
        tell(hint)
    if finding := too_few_likely(scenario, result.order, card.too_few):
        warn([f"{describe_finding(finding)} The command risk says what would lower it."])
    warn(result.warnings)


def _balanced_hint(result: Plan, strategy: Strategy | None, progress: Progress) -> str | None:
    """Where a second search would be slow, the line claims nothing of its result."""
    scenario = result.scenario
    is_balanced = scenario.programme.objective == "balanced" and result.gap is not None
    if is_balanced or result.empty_slot_days is None or not result.next_launch:
        return None
    how = "--objective balanced" + (", without --strategy" if strategy == "greedy" else "")
    if not is_quick_to_plan(scenario):
        return f"This order takes no account of empty slots. To weigh them too: {how}"
    balanced = plan(scenario.with_objective("balanced"), progress=progress)
    if balanced.balanced_value < result.balanced_value + NOTICEABLE_YEARS:
        return None
    return (
        f"The balanced plan is worth more: {balanced.balanced_value:.2f} satellite-years net of empty slots "
        f"against {result.balanced_value:.2f}. To get it: {how}"
    )


@takes_scenario
def evaluate_command(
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
    """Print every metric of a launch order, round by round. Round 0 is before any launch."""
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
            cards += [scorecard_of(name, evaluation.plan, progress)] if order else []
            warnings[name] = (*of_search, *evaluation.warnings)
    write_table(table, output_format, output)
    for card in cards:
        tell(f"{card.name}: {describe_scorecard(card)}")
    warn(collect_warnings(warnings))


@takes_scenario
def visibility_command(
    scenario: Scenario,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    """Fill the cache, and print how often each satellite is in view of a station."""
    with progress_display() as progress:
        visibility = load_visibility(scenario, progress)
    write_table(ground_visibility_table(visibility), output_format, output)
    for path in visibility.files:
        if path.exists():
            tell(f"Cached in {path}")
    warn(visibility.warnings)


def stations_command(
    file: Annotated[Path, Argument(metavar="FILE", help="A table, workbook, JSON, KML, XML, SINEX, QTH or STK file.")],
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    """Show how a ground-station list is read."""
    reading = read_stations(file)
    write_table(station_table(reading.stations), output_format, output)
    tell(reading.description)
    warn(reading.notes)


@takes_scenario
def study_command(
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
    """Run many plans to answer a what-if question."""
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
    warn(result.warnings)
