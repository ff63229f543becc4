"""Orders to compare a plan with."""

from collections.abc import Callable
from datetime import date
from functools import lru_cache
from itertools import groupby

from ..base import InputError, message
from ..programme import (
    Launch,
    Order,
    Timetable,
    after,
    breaches_of,
    dated_breaches,
    each_launch,
    flown_order,
    launch_groups,
    nothing_launched,
)
from ..scenario import Scenario
from ..subnetwork import links_asked


def historical_order(scenario: Scenario) -> Order | None:
    """What has flown; then, together, the satellites that were launched on one day. None unless all have a date."""
    if not all(each.launch_date for each in scenario.satellites):
        return None
    days = [list(day) for _, day in groupby(_by_age(scenario), lambda index: scenario.satellites[index].launch_date)]
    return _after_what_has_flown(scenario, days, lambda day, launch_size: min(len(day), launch_size))


def oldest_first_order(scenario: Scenario) -> Order | None:
    """Full rockets by age, with each feeder launch moved up to where the thresholds first need it.

    Satellites without a launch date count as the newest. None if no satellite has one. Launches make way
    for limits by date, and for deliveries.
    """
    if not any(each.launch_date for each in scenario.satellites):
        return None

    def links_of(launch: Launch) -> int:
        return sum(scenario.feeder_links_of(scenario.satellites[index]) for index in launch)

    oldest = [[index] for index in _by_age(scenario)]
    waiting = list(_after_what_has_flown(scenario, oldest, lambda _, launch_size: launch_size))
    order: list[Launch] = []
    size = links = 0
    while waiting:
        launch, is_free = waiting[0], len(order) >= len(scenario.programme.launched)
        if is_free and links + links_of(launch) < links_asked(scenario.links.thresholds, size + len(launch)):
            launch = next(filter(links_of, waiting), launch)
        waiting.remove(launch)
        order.append(launch)
        size, links = size + len(launch), links + links_of(launch)
    return _within_dates(scenario, tuple(order))


@lru_cache(8)
def _within_dates(scenario: Scenario, wanted: Order) -> Order:
    """In each round, the allowed launch whose satellites come soonest in the wanted order."""
    if not dated_breaches(scenario, wanted):
        return wanted
    by_date_alone = scenario.with_programme(pinned=(), deadline_round=(), earliest_round=(), max_overrun_days=None)
    if not Timetable.is_possible(by_date_alone):
        return wanted
    timetable, order = Timetable.of(by_date_alone), list[Launch]()
    place_of = {index: place for place, launch in enumerate(wanted) for index in launch}
    for _ in wanted:
        allowed = each_launch(timetable.allowed(after(nothing_launched(scenario), *order)))
        order.append(min(allowed, key=lambda launch: sorted(place_of[index] for index in launch)))
    return tuple(order)


def _by_age(scenario: Scenario) -> list[int]:
    return sorted(range(len(scenario.satellites)), key=lambda index: scenario.satellites[index].launch_date or date.max)


def _after_what_has_flown(
    scenario: Scenario, batches: list[list[int]], seats: Callable[[list[int], int], int]
) -> Order:
    """The flown launches, then a launch for what is left of each batch.

    Where that is fewer than `seats(batch, launch size)`, the next oldest of the same plane fill the rocket.
    """
    order = list(flown_order(scenario))
    waiting = [index for index in _by_age(scenario) if not any(index in launch for launch in order)]
    group_of = {member: group for group in launch_groups(scenario) for member in group.members}
    for batch in batches:
        if launch := [index for index in batch if index in waiting]:
            group = group_of[launch[0]]
            mates = [index for index in waiting if group_of[index] is group and index not in launch]
            launch += mates[: max(0, seats(batch, group.launch_size) - len(launch))]
            order.append(tuple(sorted(launch)))
            waiting = [index for index in waiting if index not in launch]
    return tuple(order)


BASELINES = {"historical": historical_order, "oldest-first": oldest_first_order}


def baseline_order(scenario: Scenario, name: str) -> Order:
    order = BASELINES[name](scenario)
    if order is None:
        if any(each.launch_date for each in scenario.satellites):
            raise InputError(
                message("There is no {name} order, because not every satellite has a launch date.", name=name)
            )
        raise InputError(message("There is no {name} order, because no satellite has a launch date.", name=name))
    return order


def legal_baselines(scenario: Scenario) -> list[Order]:
    orders = filter(None, (build(scenario) for build in BASELINES.values()))
    return [order for order in orders if not breaches_of(scenario, order)]


def with_thresholds_waived(scenario: Scenario) -> Scenario:
    """One feeder link then serves a network of any size, as the paper's baseline seems to assume."""
    return scenario.changed(links={"thresholds": [(1, 1)]})
