"""The ways in which a caller can name a launch order."""

from collections.abc import Sequence
from typing import NamedTuple

from ..base import InputError, Progress, message, message_in
from ..programme import Order, breaches_of, checked_order
from ..scenario import Scenario
from .baselines import BASELINES, baseline_order, historical_order, oldest_first_order
from .planner import plan
from .results import Plan

RECOMMENDED, OWN = message("This plan"), message("Your order")
HISTORICAL, OLDEST_FIRST = message("Historical"), message("Oldest first")


class NamedOrder(NamedTuple):
    name: str
    launches: Order
    warnings: tuple[str, ...] = ()
    """Of the search that found it, and of what it breaks."""


GivenOrder = str | Plan | NamedOrder | Sequence[Sequence[str | int]]
"""A name ("recommended", "historical", "oldest-first"), a plan, or launches as lists of names or NORAD ids."""


def named_order(scenario: Scenario, order: GivenOrder, progress: Progress) -> NamedOrder:
    """One that breaks the programme carries a warning that says how."""
    name, launches, warnings = _resolved(scenario, order, progress)
    if breaches := breaches_of(scenario, launches):
        warning = message('The order "{name}" breaks the programme: {breaches}.', name=name, breaches=breaches)
        warnings = tuple(dict.fromkeys((*warnings, warning)))
    return NamedOrder(name, launches, warnings)


def _resolved(scenario: Scenario, order: GivenOrder, progress: Progress) -> NamedOrder:
    if isinstance(order, NamedOrder):
        return order
    if order == "recommended":
        order = plan(scenario, progress=progress)
    if isinstance(order, str):
        if order not in BASELINES:
            raise InputError(f'Unknown order "{order}". Choose recommended, {", ".join(BASELINES)}.')
        return NamedOrder(order, baseline_order(scenario, order))
    name, warnings = message_in("order", "given"), tuple[str, ...]()
    if isinstance(order, Plan):
        if order.search:
            name = message_in("order", "recommended")
        if order.unproven_states:
            warnings = order.warnings
        order = [[satellite.norad_id for satellite in each.satellites] for each in order.rounds]
    launches = checked_order(scenario, ((message("round {number}", number=n), each) for n, each in enumerate(order, 1)))
    return NamedOrder(name, launches, warnings)


def baselines_of(scenario: Scenario) -> dict[str, Order]:
    """Those that exist, under the names that pages show."""
    orders = {HISTORICAL: historical_order(scenario), OLDEST_FIRST: oldest_first_order(scenario)}
    return {name: order for name, order in orders.items() if order}
