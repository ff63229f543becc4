"""The `risk` command."""

from datetime import date
from typing import Annotated

from typer import Option

from ..advice import advise, compare_simulations, date_passed, order_title, too_few_findings
from ..options import planned_option
from ..reliability import Simulation, SingleLosses, risk
from ..scenario import Scenario
from ..studies import collect_warnings
from . import options
from .orders import Orders, orders_named
from .output import progress_display, tell, warn, write_table
from .scenario_options import takes_scenario


@takes_scenario
def run(
    scenario: Scenario,
    order_names: Orders = None,
    single_losses: Annotated[
        bool, Option("--single-losses", help="Take out each satellite and station in turn instead.")
    ] = False,
    policy: options.PolicyChoice = "keep",
    runs: Annotated[int | None, Option(metavar="N", help="Random futures. Default: 10,000; fewer if large.")] = None,
    network_runs: Annotated[
        int | None, Option(metavar="N", help="How many of them get a network and users. Default: --runs, or 2,000.")
    ] = None,
    seed: Annotated[int, Option(metavar="N", help="All orders get the same draws from it.")] = 0,
    scheduler: options.Scheduler = None,
    strategy: options.StrategyChoice = None,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    with progress_display() as progress:
        results = {
            order.name: risk(
                scenario,
                order,
                single_losses=single_losses,
                policy=policy,
                runs=runs,
                seed=seed,
                network_runs=network_runs,
                scheduler=scheduler,
                progress=progress,
            )
            for order in orders_named(scenario, order_names, progress, strategy)
        }
    write_table([row for result in results.values() for row in result.table()], output_format, output)
    planned = scenario.planned_by(strategy)
    first = next(iter(results.values()))
    for name, result in results.items():
        sentences = [f"{order_title(name, planned)}: {result.summary}"]
        if isinstance(result, Simulation) and isinstance(first, Simulation) and result is not first:
            sentences.append(compare_simulations(result, first, f'"{order_title(first.order.name, planned)}"'))
        tell(" ".join(sentences))
    warn(each.text for each in date_passed(scenario, date.today()))
    warn(collect_warnings({name: (*_too_few(planned, each), *each.warnings) for name, each in results.items()}))


def _too_few(scenario: Scenario, result: Simulation | SingleLosses) -> list[str]:
    if not isinstance(result, Simulation):
        return []
    findings = tuple(too_few_findings(scenario, result.forecast))
    # An option is a plan that can be adopted, so its figure is not that of a given order or of a policy.
    if findings and result.order.name == "recommended" and result.policy == "keep":
        findings = advise(planned_option(scenario), today=date.today()).safety_findings
    return [each.text for each in findings]
