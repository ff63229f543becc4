"""The --order flag."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ..base import Engine, InputError, Progress, sentences, suggestion
from ..formats.own_order import own_order_from_table
from ..formats.readers.files import read_file
from ..formats.readers.sequences import sequence_table
from ..planning import BASELINES, NamedOrder, baseline_order, named_order, plan
from ..programme import Order
from ..scenario import Scenario, Strategy
from .output import warn

MEANING = "recommended (default), historical, oldest-first or a file."
Orders = Annotated[list[str] | None, Option("--order", metavar="ORDER", help=f"{MEANING} Repeatable.")]


def orders_named(
    scenario: Scenario,
    names: list[str] | None,
    progress: Progress,
    strategy: Strategy | None,
    engine: Engine = "auto",
    *,
    exhaustive: bool = False,
) -> list[NamedOrder]:
    """Files are read first, so that a faulty one is refused before any search."""
    wanted = list(dict.fromkeys(names or ["recommended"]))
    orders = {name: NamedOrder(name, _given_order(scenario, name)) for name in wanted if name != "recommended"}
    if "recommended" in wanted:
        found = plan(scenario, strategy=strategy, engine=engine, exhaustive=exhaustive, progress=progress)
        orders["recommended"] = NamedOrder("recommended", found.order, (*found.input_notes, *found.score_notes))
    return [named_order(scenario, orders[name], progress) for name in wanted]


def _given_order(scenario: Scenario, name: str) -> Order:
    if name in BASELINES:
        return baseline_order(scenario, name)
    if not Path(name).exists():
        raise InputError(
            sentences(f'"{name}" is neither an order nor a file.', suggestion(name, ["recommended", *BASELINES]))
        )
    reading = own_order_from_table(sequence_table(*read_file(name)), scenario)
    warn(reading.notes)
    return reading.order
