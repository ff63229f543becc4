"""The `links` command."""

from datetime import UTC, datetime
from typing import Annotated, Literal

from typer import Option

from ..advice import order_title
from ..formats import IonTimes, Rates, check_rates, ion_warnings, to_czml, to_hdtn, to_ion
from ..scenario import Scenario
from ..topologies import CONTACT_COLUMNS, links
from . import options
from .orders import MEANING, orders_named
from .output import ending_of, progress_display, tell, warn, write_bytes, write_table
from .scenario_options import takes_scenario

Format = Literal["table", "csv", "json", "czml", "ion", "hdtn"]
USUAL = Rates()
BY_ENDING: dict[str, Format] = {"czml": "czml", "ion": "ion", "ionrc": "ion", "hdtn": "hdtn"}


@takes_scenario
def run(
    scenario: Scenario,
    number: Annotated[int | None, Option("--round", metavar="N", help="After this launch. Default: the last.")] = None,
    order_name: Annotated[str, Option("--order", metavar="ORDER", help=MEANING)] = "recommended",
    topology: options.TopologyChoice = "steady",
    laser_rate: Annotated[float, Option(metavar="MBIT_S", help="For ion and hdtn.")] = USUAL.laser_mbit_s,
    feeder_rate: Annotated[float, Option(metavar="MBIT_S", help="For ion and hdtn.")] = USUAL.feeder_mbit_s,
    ion_times: Annotated[IonTimes, Option(help="For ion: the window's dates, or from loading.")] = "dated",
    strategy: options.StrategyChoice = None,
    output_format: Annotated[Format | None, Option("--format", help=options.FORMAT_DEFAULT)] = None,
    output: options.Output = None,
) -> None:
    rates = Rates(laser_rate, feeder_rate)
    check_rates(rates)
    with progress_display() as progress:
        (order,) = orders_named(scenario, [order_name], progress, strategy)
        schedule = links(scenario, order, round=number, topology=topology, progress=progress)
    match output_format or BY_ENDING.get(ending_of(output)):
        case "czml":
            write_bytes(to_czml(schedule), output)
        case "ion":
            write_bytes(to_ion(schedule, rates, ion_times), output)
            warn(ion_warnings(schedule, rates, ion_times, datetime.now(UTC).replace(tzinfo=None)))
        case "hdtn":
            write_bytes(to_hdtn(schedule, rates), output)
        case table_format:
            write_table(schedule.table(), table_format, output, CONTACT_COLUMNS)
    tell(f"{order_title(order.name, scenario.planned_by(strategy))}: {schedule.summary}")
    warn(schedule.warnings)
