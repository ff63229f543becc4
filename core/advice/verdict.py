"""What to launch next, why, and what that order gains: all that needs no other plan."""

from dataclasses import dataclass
from enum import Enum, auto

from ..base import Progress, silent
from ..planning import Plan, baselines_of
from ..programme import after, deadlines_of, order_is_fixed, pins_in_force, standing_of, without_own_order
from .choices import plan_name
from .scorecard import Scorecard, remembered_scorecard, scorecard_of


class Reason(Enum):
    """What can be said for the next launch. The first that is true counts."""

    ALL_FLOWN = auto()
    LAST_LAUNCH = auto()
    OWN_ORDER = auto()
    FIXED = auto()
    DUE = auto()
    FILLS_A_SLOT = auto()
    OPENS_THE_NETWORK = auto()
    FOLLOWS_FROM_THE_PLAN = auto()


@dataclass(frozen=True)
class Verdict:
    ours: Scorecard
    baselines: tuple[Scorecard, ...]


def verdict_on(plan: Plan, progress: Progress = silent) -> Verdict:
    scenario = plan.scenario
    baselines = (remembered_scorecard(name, without_own_order(scenario), progress) for name in baselines_of(scenario))
    ours = scorecard_of(plan_name(scenario), plan, progress)
    return Verdict(ours, tuple(baselines))


def reason_for(plan: Plan) -> Reason:
    if not plan.leaves_a_choice:
        return Reason.LAST_LAUNCH if plan.rounds_ahead else Reason.ALL_FLOWN
    scenario, upcoming, standing = plan.scenario, plan.rounds_ahead[0], standing_of(plan.scenario)
    if order_is_fixed(scenario):
        return Reason.OWN_ORDER
    if upcoming.number in pins_in_force(scenario):
        return Reason.FIXED
    if any(window.latest == upcoming.number for each in deadlines_of(scenario) for window in each.windows):
        return Reason.DUE
    empty_now, empty_then = (
        standing.shortfalls(standing.known_losses(replaced)).sum()
        for replaced in (standing.replaced, after(standing.replaced, upcoming.launch))
    )
    if empty_then < empty_now:
        return Reason.FILLS_A_SLOT
    has_feeder = any(map(scenario.feeder_links_of, upcoming.satellites))
    is_common = all(map(scenario.feeder_links_of, scenario.satellites))  # Then it is no reason for this launch.
    if has_feeder and not is_common and plan.first_connected_round == upcoming.number:
        return Reason.OPENS_THE_NETWORK
    return Reason.FOLLOWS_FROM_THE_PLAN


def unspared_first(plan: Plan) -> tuple[str, ...]:
    """Pools without a spare that the order finishes before it turns to any with one."""
    standing = standing_of(plan.scenario)
    round_of = {slot: each.number for each in plan.rounds_ahead for slot in each.launch}
    rounds_of = {pool: [round_of[slot] for slot in pool.slots if slot in round_of] for pool in standing.pools}
    spared_rounds = [number for pool, rounds in rounds_of.items() if pool.spares for number in rounds]
    return tuple(
        pool.label
        for pool, rounds in rounds_of.items()
        if spared_rounds and len(rounds) > 1 and max(rounds) < min(spared_rounds)
    )
