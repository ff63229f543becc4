"""What it costs to move one launch to another date. It is then fixed there, and the rest is planned anew."""

from collections.abc import Sequence
from typing import NamedTuple

from ..base import Progress, listed, message, silent
from ..options import NETWORK_TIE
from ..planning import Plan, WhatIf, plan
from ..programme import Timetable, order_is_fixed, pins_in_force, with_fixed, with_order
from ..scenario import Scenario

TASK = message("Trying other dates")
# All the searches for one launch together get the effort of this many plans.
PLANS_OF_EFFORT = 6
MOST_NAMED = 3


class Move(NamedTuple):
    target: int
    """The round."""
    points: float | None
    """The change in the score: 0 within a tie, and None where a limit forbids the move."""
    is_proven: bool = True
    forbidden_by: str = ""

    @property
    def label(self) -> str:
        """A few characters, for a chart."""
        if self.points is None:
            return "✕"
        figure = f"{self.points:+.1f}".replace("-", "−") if self.points else "0"
        return figure if self.is_proven else f"{figure}?"

    @property
    def description(self) -> str:
        if self.points is None:
            return message("not allowed: {cause}", cause=self.forbidden_by)
        if self.points > 0:
            effect = message("gains {points:.1f} points", points=self.points)
        elif self.points < 0:
            effect = message("costs {points:.1f} points", points=-self.points)
        else:
            effect = message("as good")
        return effect if self.is_proven else message("{effect} (not proven)", effect=effect)


def points_beyond_a_tie(current: Plan, amount: float) -> float:
    return current.points_of(amount) if abs(amount) > NETWORK_TIE else 0


def targets_for(current: Plan, number: int) -> list[int]:
    """The other rounds ahead, the nearest first."""
    others = (each.number for each in current.rounds_ahead if each.number != number)
    return sorted(others, key=lambda each: abs(each - number))


def with_launch_moved(current: Plan, number: int, target: int) -> Scenario:
    """In an order that is fixed throughout, the launches in between shift by one date to make room."""
    scenario, launch = current.scenario, current.order[number - 1]
    if order_is_fixed(scenario):
        order = [each for each in current.order if each != launch]
        order.insert(target - 1, launch)
        return with_order(scenario, tuple(order))
    others = {each: fixed for each, fixed in pins_in_force(scenario).items() if each != number}
    return with_fixed(scenario, others | {target: launch})


def moves_of(current: Plan, number: int, targets: Sequence[int], progress: Progress = silent) -> tuple[Move, ...]:
    """Of the launch of round `number`. Each is planned as `current` was: as a whole, or round by round."""
    scenario, moves = current.scenario, list[Move]()
    what_if = WhatIf(scenario, effort_share=min(1, PLANS_OF_EFFORT / len(current.rounds_ahead)))
    for target in targets:
        progress(TASK, len(moves), len(targets))
        moved = with_launch_moved(current, number, target)
        if obstacle := _obstacle(current, moved, target):
            moves.append(Move(target, None, forbidden_by=obstacle))
            continue
        then = plan(moved, exact=False) if current.gap is None else what_if.within(moved)
        assert then, "nothing stood in its way"
        points = points_beyond_a_tie(current, then.objective_value - current.objective_value)
        moves.append(Move(target, points, is_proven=not (then.gap or then.unproven_states)))
    return tuple(moves)


def _obstacle(current: Plan, moved: Scenario, target: int) -> str:
    scenario = current.scenario
    if target in pins_in_force(scenario) and not order_is_fixed(scenario):
        return message("you have fixed {launch} there", launch=scenario.names(current.order[target - 1]))
    if Timetable.is_possible(moved):
        return ""
    # The move itself is always part of the conflict, and so are the launches that it shifts.
    new_pins = pins_in_force(moved).items() - pins_in_force(scenario).items()
    of_the_move = [f"{scenario.names(launch)} is fixed in round {number}" for number, launch in new_pins]
    limits = [each for each in Timetable.conflict_in(moved) if not each.startswith(tuple(of_the_move))]
    return listed(limits, MOST_NAMED, "; ") or message("a launch that is not full must be the last to its plane")
