"""Orders to compare a plan with."""

from itertools import groupby

from ..scenario import Scenario
from .launches import Order


def historical_order(scenario: Scenario) -> Order | None:
    """Satellites that were launched on one day are replaced together. None unless all have a date."""
    dated = [(each.launch_date, index) for index, each in enumerate(scenario.satellites) if each.launch_date]
    if len(dated) < len(scenario.satellites):
        return None
    return tuple(tuple(index for _, index in day) for _, day in groupby(sorted(dated), lambda each: each[0]))
