"""Orders to compare a plan with."""

from itertools import groupby

from ..base import InputError
from ..programme import Launch, Order
from ..scenario import Scenario
from ..subnetwork.problem import links_asked


def historical_order(scenario: Scenario) -> Order | None:
    """Satellites that were launched on one day are replaced together. None unless all have a date."""
    dated = [(each.launch_date, index) for index, each in enumerate(scenario.satellites) if each.launch_date]
    if len(dated) < len(scenario.satellites):
        return None
    return tuple(tuple(index for _, index in day) for _, day in groupby(sorted(dated), lambda each: each[0]))


def oldest_first_order(scenario: Scenario) -> Order | None:
    """The historical order, with each feeder launch moved up to where the thresholds first need it."""

    def links_of(launch: Launch) -> int:
        return sum(scenario.feeder_links_of(scenario.satellites[index]) for index in launch)

    waiting = list(historical_order(scenario) or ())
    order, size, links = [], 0, 0
    while waiting:
        launch = waiting[0]
        if links + links_of(launch) < links_asked(scenario.links.thresholds, size + len(launch)):
            launch = next(filter(links_of, waiting), launch)
        waiting.remove(launch)
        order.append(launch)
        size, links = size + len(launch), links + links_of(launch)
    return tuple(order) or None


BASELINES = {"historical": historical_order, "oldest-first": oldest_first_order}


def baseline_order(scenario: Scenario, name: str) -> Order:
    order = BASELINES[name](scenario)
    if order is None:
        raise InputError(f"There is no {name} order, because not every satellite has a launch date.")
    return order


def with_thresholds_waived(scenario: Scenario) -> Scenario:
    """One feeder link then serves a network of any size, as the paper's baseline seems to assume."""
    return scenario.changed(links={"thresholds": [(1, 1)]})
