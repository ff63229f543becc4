"""A chance of too few above the accepted one."""

from datetime import date

from ..base import Policy
from ..programme import Order, laser_sets, standing_of
from ..reliability import WorstChance, worst_chance
from ..scenario import Scenario
from .findings import Shortage, TooFewLikely


def too_few_likely(
    scenario: Scenario, order: Order, worst: WorstChance | None, policy: Policy = "keep"
) -> TooFewLikely | None:
    """`worst` is the order's own, under this policy."""
    if worst is None or worst.chance <= scenario.risk.accepted_chance:
        return None
    shortage = _shortage_today(scenario, order)
    ahead = avoidable_chance(scenario, order, policy) if shortage else worst
    if ahead and ahead.chance <= scenario.risk.accepted_chance:
        ahead = None
    return TooFewLikely(worst, scenario.risk.accepted_chance, scenario.required_satellites, shortage, ahead)


def avoidable_chance(scenario: Scenario, order: Order, policy: Policy) -> WorstChance | None:
    """The worst chance. With too few today, it is the worst after there are enough again, if a launch follows that."""
    if not (shortage := _shortage_today(scenario, order)):
        return worst_chance(scenario, order, policy)
    return worst_chance(scenario, order, policy, after=shortage.enough_from) if shortage.enough_from else None


def _shortage_today(scenario: Scenario, order: Order) -> Shortage | None:
    standing = standing_of(scenario, len(order))
    working = len(scenario.satellites) - len(standing.empty_slots)
    if working >= scenario.required_satellites:
        return None
    return Shortage(working, standing.as_of, _enough_from(scenario, order))


def _enough_from(scenario: Scenario, order: Order) -> date | None:
    standing = standing_of(scenario, len(order))
    sets_ahead = laser_sets(len(scenario.satellites), order)[len(standing.flown) :]
    for day, replaced in zip(standing.dates_ahead, sets_ahead, strict=False):
        if standing.serving(standing.known_losses(replaced)).sum() >= scenario.required_satellites:
            return day
    return None
