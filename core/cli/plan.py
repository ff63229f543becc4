"""The `plan` command."""

from datetime import date

from ..advice import (
    describe_cost,
    describe_scorecard,
    findings_without_remedies,
    order_title,
)
from ..base import Progress
from ..formats.writers.text import to_text
from ..options import Evaluator, columns_with_values, common_end
from ..planning import Plan, WhatIf, is_quick_to_plan, plan
from ..scenario import Scenario, Strategy
from . import options
from .output import is_text, progress_display, tell, warn, write_bytes, write_table
from .scenario_options import takes_scenario

TERMINAL_COLUMNS = 100
NOTICEABLE_YEARS = 0.01
# On a terminal, a heading has a line for each part between its underscores.
SHORT_HEADINGS = {
    "round": "round",
    "launch_date": "date",
    "satellites": "satellites",
    "laser_satellites": "new_so far",
    "mean_subnetwork_size": "on laser_network",
    "mean_microwave_support": "microwave_support",
    "worst_overrun_days": "days past_design life",
    "empty_slot_days": "empty_slot-days",
    "cost": "cost",
    "flown": "flown",
}


@takes_scenario
def run(
    scenario: Scenario,
    strategy: options.StrategyChoice = None,
    engine: options.EngineChoice = "auto",
    exhaustive: options.Exhaustive = False,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    if (strategy or scenario.strategy) == "greedy" and scenario.has_few_terminals:
        tell("With so few terminals, round by round can take minutes. --strategy horizon stops within seconds.")
    with progress_display() as progress:
        result = plan(scenario, strategy=strategy, engine=engine, exhaustive=exhaustive, progress=progress)
        hint = _balanced_hint(result, strategy, progress)
        option = Evaluator(progress).of(result, "recommended")
    if is_text(output_format, output):
        rows = result.table()
        shown = columns_with_values(
            rows, (each for each in SHORT_HEADINGS if each != "cost" or scenario.money.has_prices)
        )
        table = [{SHORT_HEADINGS[column]: row[column] for column in shown} for row in rows]
        write_bytes(to_text(table, TERMINAL_COLUMNS), output)
    else:
        write_table(result.table(), output_format, output)
    title = order_title(option.name, scenario.planned_by(strategy))
    tell(f"{title}: {describe_scorecard(option)} {result.describe_gap() if result.leaves_a_choice else ''}".strip())
    if scenario.money.has_prices and (cost := describe_cost(option, common_end([option]))):
        tell(cost)
    if result.search:
        tell(result.search.describe())
    if result.gap:
        tell(f"To search on, for a better order or a proof: --search-effort {10 * scenario.programme.search_effort}")
    if hint:
        tell(hint)
    warn(each.text for each in findings_without_remedies(option, date.today()))
    if option.is_safe is False:
        tell("To look for a safe plan: launchorder study options")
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
    if not WhatIf(scenario.with_objective("balanced"), progress).reaches(result.balanced_value + NOTICEABLE_YEARS):
        return None
    return f"Another order does better when empty slots count too. To get the balanced plan: {how}"
