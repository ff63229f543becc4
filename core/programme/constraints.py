"""The programme's constraints, each put as the rounds in which some satellites must fly.

Flown rounds are facts. No constraint binds them, or a satellite that they replaced.
"""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ..base import InputError, Remark, listed, message
from ..scenario import Scenario
from .dated_limits import Window, dated_limits
from .launches import Group, Launch, Order, after, launch_fault, launch_groups, planned_rounds
from .lifetimes import ends_of_life, overrun_days
from .standing import Standing, standing_of


class Constraint(NamedTuple):
    description: str
    windows: tuple[Window, ...]
    day: date | None = None
    """Of a limit that the planner gave as a date. Its window follows from this, on whichever calendar is in force."""
    is_pin: bool = False


def constraints_of(scenario: Scenario) -> list[Constraint]:
    """Those on the rounds still to fly."""
    groups, standing = launch_groups(scenario), standing_of(scenario)
    pins = [_pin(scenario, groups, number, launch) for number, launch in pins_in_force(scenario).items()]
    return [*pins, *deadlines_of(standing), *earliest_rounds_of(standing)]


def pins_in_force(scenario: Scenario) -> dict[int, Launch]:
    """By round."""
    standing = standing_of(scenario)
    return {number: launch for number, launch in _pins(scenario).items() if not _has_lapsed(standing, number, launch)}


def order_is_fixed(scenario: Scenario) -> bool:
    """Whether the planner has fixed so many launches that no choice is left, and so has an order of their own."""
    ahead = planned_rounds(scenario) - len(scenario.programme.launched)
    return 0 < ahead - 1 <= len(scenario.programme.pinned) and len(pins_in_force(scenario)) >= ahead - 1


def deadlines_of(standing: Standing) -> list[Constraint]:
    """The planner's own, and those that follow from the limit on the overrun."""
    return [*_own_deadlines(standing), *_dated_deadlines(standing), *_overrun_deadlines(standing)]


def earliest_rounds_of(standing: Standing) -> Iterator[Constraint]:
    scenario = standing.scenario
    for name, number in scenario.programme.earliest_round:
        if not standing.replaced[index := scenario.index_of(name, "earliest_round")]:
            window = Window(index, number, planned_rounds(scenario))
            yield Constraint(message("{name} cannot fly before round {number}", name=name, number=number), (window,))
    for limit in dated_limits(standing, "not_before"):
        window, name = limit.window_on(standing), scenario.names([limit.satellite])
        if window.earliest > window.latest:
            description = message(
                "{name} cannot fly before {day}, which is after the last launch ({last})",
                name=name,
                day=limit.day,
                last=standing.dates_ahead[-1],
            )
        else:
            description = message("{name} cannot fly before {day}", name=name, day=limit.day)
        yield Constraint(description, (window,), limit.day)


def lapsed_pin_notes(scenario: Scenario) -> list[str]:
    standing = standing_of(scenario)
    lapsed = [
        message("{names} in round {number}", names=scenario.names(launch), number=number)
        for number, launch in _pins(scenario).items()
        if _has_lapsed(standing, number, launch) and standing.flown[number - 1 : number] != (launch,)
    ]
    note = message(
        "These fixed launches are ignored, since the round or a satellite has flown: {launches}.",
        launches=listed(lapsed, 6, "; "),
    )
    return [Remark(note)] if lapsed else []


def overrun_limits_days(scenario: Scenario) -> list[int]:
    """Ascending: every limit that allows a launch which one day less forbids. The last forbids nothing."""
    standing = standing_of(scenario)
    ends = {
        end for end, replaced in zip(ends_of_life(scenario), standing.replaced, strict=True) if end and not replaced
    }
    return sorted({max(0, (day - end).days) for day in standing.service_dates_ahead for end in ends}) or [0]


def worst_overrun_days(scenario: Scenario, order: Order) -> int:
    """The tightest limit that the order keeps."""
    standing, ends = standing_of(scenario, len(order)), ends_of_life(scenario)
    ahead = zip(standing.service_dates_ahead, order[len(standing.flown) :], strict=False)
    return max((overrun_days(day, ends[index]) or 0 for day, launch in ahead for index in launch), default=0)


def _pins(scenario: Scenario) -> dict[int, Launch]:
    pins = {}
    for number, names in scenario.programme.pinned:
        place = message("pinned, round {number}", number=number)
        pins[number] = tuple(sorted(scenario.index_of(name, place) for name in names))
    return pins


def _has_lapsed(standing: Standing, number: int, launch: Launch) -> bool:
    return number <= len(standing.flown) or bool(standing.replaced[list(launch)].any())


def _pin(scenario: Scenario, groups: tuple[Group, ...], number: int, launch: Launch) -> Constraint:
    group = next(group for group in groups if launch[0] in group.members)
    others = [index for index in group.members if index not in launch]
    windows = [Window(index, number, number) for index in launch]
    description = message("{names} is fixed in round {number}", names=scenario.names(launch), number=number)
    # A launch that is not full is allowed only as the last of its plane.
    is_remainder = len(launch) == group.sizes[-1] < group.launch_size
    launched = after(standing_of(scenario).replaced, tuple(others) if is_remainder else ())
    if fault := launch_fault(scenario, launched, launch):
        raise InputError(message("pinned, round {number}: {fault}.", number=number, fault=fault))
    if is_remainder:
        windows += [Window(index, 1, number - 1) for index in others]
        description = message(
            "{names} is fixed in round {number}, as the last launch to {plane}",
            names=scenario.names(launch),
            number=number,
            plane=group.label,
        )
    return Constraint(description, tuple(windows), is_pin=True)


def _own_deadlines(standing: Standing) -> Iterator[Constraint]:
    for name, number in standing.scenario.programme.deadline_round:
        if not standing.replaced[index := standing.scenario.index_of(name, "deadline_round")]:
            yield Constraint(
                message("{name} must fly by round {number}", name=name, number=number), (Window(index, 1, number),)
            )


def _dated_deadlines(standing: Standing) -> Iterator[Constraint]:
    for limit in dated_limits(standing, "deadline"):
        window, name = limit.window_on(standing), standing.scenario.names([limit.satellite])
        if window.latest == len(standing.flown):
            description = message(
                "{name} must fly by {day}, which is before the next launch ({next_day})",
                name=name,
                day=limit.day,
                next_day=standing.dates_ahead[0],
            )
        else:
            description = message("{name} must fly by {day}", name=name, day=limit.day)
        yield Constraint(description, (window,), limit.day)


def _overrun_deadlines(standing: Standing) -> Iterator[Constraint]:
    scenario, dates, flown = standing.scenario, standing.calendar.dates, len(standing.flown)
    for limit in dated_limits(standing, "max_overrun_days"):
        if (window := limit.window_on(standing)).latest < len(dates):
            name = scenario.names([limit.satellite])
            if window.latest > flown:
                requirement = message("{name} must fly by round {number}", name=name, number=window.latest)
            elif flown:
                requirement = message("{name} must fly before the next launch ({day})", name=name, day=dates[flown])
            else:
                requirement = message("{name} must fly before the first launch ({day})", name=name, day=dates[flown])
            yield Constraint(_with_overrun_limit(scenario, requirement), (window,))


def _with_overrun_limit(scenario: Scenario, requirement: str) -> str:
    days = scenario.programme.max_overrun_days
    if scenario.programme.commissioning_days:
        return message(
            "{requirement} to be at most {days} days past its design life when the commissioning ends",
            requirement=requirement,
            days=days,
        )
    return message("{requirement} to be at most {days} days past its design life", requirement=requirement, days=days)
