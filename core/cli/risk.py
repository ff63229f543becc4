"""The `risk` command."""

from typing import Annotated

from typer import Option

from ..risk import Policy, Simulation, compare_simulations, risk
from ..scenario import Scenario
from . import options
from .orders import Orders, orders_named
from .output import progress_display, tell, warn, write_table
from .scenario_options import takes_scenario


@takes_scenario
def risk_command(
    scenario: Scenario,
    order_names: Orders = None,
    single_losses: Annotated[
        bool, Option("--single-losses", help="Take out each satellite and station in turn instead.")
    ] = False,
    policy: Annotated[Policy, Option(help="keep: fly the order as it is. react: fill empty slots first.")] = "keep",
    runs: Annotated[int, Option(metavar="N", help="Random futures.")] = 2_000,
    seed: Annotated[int, Option(metavar="N", help="All orders get the same draws from it.")] = 0,
    scheduler: options.Scheduler = None,
    strategy: options.StrategyChoice = None,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    """Print what a launch order risks when satellites and launches fail, date by date."""
    with progress_display() as progress:
        results = {
            order.name: risk(
                scenario,
                order,
                single_losses=single_losses,
                policy=policy,
                runs=runs,
                seed=seed,
                scheduler=scheduler,
                progress=progress,
            )
            for order in orders_named(scenario, order_names, progress, strategy)
        }
    write_table([row for result in results.values() for row in result.table()], output_format, output)
    first = next(iter(results.values()))
    for name, result in results.items():
        sentences = [f"{name}: {result.summary}"]
        if isinstance(result, Simulation) and isinstance(first, Simulation) and result is not first:
            sentences.append(compare_simulations(result, first, first.order.name))
        tell(" ".join(sentences))
    warn(warning for result in results.values() for warning in result.warnings)
