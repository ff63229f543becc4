"""The programme's constraints, each put as the rounds in which some satellites must fly."""

from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

from ..base import InputError, counted
from ..scenario import Scenario
from .calendar import overrun_is_known, round_dates
from .launches import Group, after, flown_order, launch_fault, launch_groups, nothing_launched, planned_rounds
from .lifetimes import ends_of_life


class Window(NamedTuple):
    satellite: int
    earliest: int
    latest: int


class Constraint(NamedTuple):
    description: str
    windows: tuple[Window, ...]


def constraints_of(scenario: Scenario) -> list[Constraint]:
    programme, groups = scenario.programme, launch_groups(scenario)
    rounds = sum(group.launches for group in groups)
    if 0 < len(programme.launch_dates) < rounds:
        raise InputError(f"launch_dates gives {counted(len(programme.launch_dates), 'date')} for {rounds} launches.")
    constraints = [
        Constraint(f"{scenario.names(launch)} flew in round {n}", tuple(Window(index, n, n) for index in launch))
        for n, launch in enumerate(flown_order(scenario), start=1)
    ]
    constraints += [_pin(scenario, groups, number, names) for number, names in programme.pinned]
    for name, number in programme.deadline_round:
        window = Window(scenario.index_of(name, "deadline_round"), 1, number)
        constraints.append(Constraint(f"{name} must fly by round {number}", (window,)))
    for name, number in programme.earliest_round:
        window = Window(scenario.index_of(name, "earliest_round"), number, rounds)
        constraints.append(Constraint(f"{name} cannot fly before round {number}", (window,)))
    return constraints + list(_overrun_deadlines(scenario, rounds))


def overrun_limits_days(scenario: Scenario) -> list[int]:
    """Ascending: every limit that allows a launch which one day less forbids. The last forbids nothing."""
    dates, ends = round_dates(scenario, planned_rounds(scenario)), set(filter(None, ends_of_life(scenario)))
    return sorted({max(0, (day - end).days) for day in dates for end in ends})


def _pin(scenario: Scenario, groups: tuple[Group, ...], number: int, names: tuple[str, ...]) -> Constraint:
    place = f"pinned, round {number}"
    launch = sorted(scenario.index_of(name, place) for name in names)
    group = next(group for group in groups if launch[0] in group.members)
    others = [index for index in group.members if index not in launch]
    windows = [Window(index, number, number) for index in launch]
    description = f"{scenario.names(launch)} is pinned to round {number}"
    # A launch that is not full is allowed only as the last of its plane.
    is_remainder = len(launch) == len(group.members) % group.launch_size
    if fault := launch_fault(scenario, after(nothing_launched(scenario), tuple(others) * is_remainder), tuple(launch)):
        raise InputError(f"{place}: {fault}")
    if is_remainder:
        windows += [Window(index, 1, number - 1) for index in others]
        description += f", as the last launch to {group.label}"
    return Constraint(description, tuple(windows))


def _overrun_deadlines(scenario: Scenario, rounds: int) -> Iterator[Constraint]:
    limit_days = scenario.programme.max_overrun_days
    if limit_days is None:
        return
    if not overrun_is_known(scenario):
        raise InputError("max_overrun_days needs a launch date for at least one satellite.")
    dates = round_dates(scenario, rounds)
    for index, end in enumerate(ends_of_life(scenario)):
        if end and (latest := sum(day <= end + timedelta(limit_days) for day in dates)) < rounds:
            by_when = f"by round {latest}" if latest else f"before the first launch ({dates[0]})"
            description = (
                f"{scenario.satellites[index].name} must fly {by_when} to overrun by at most {limit_days} days"
            )
            yield Constraint(description, (Window(index, 1, latest),))
