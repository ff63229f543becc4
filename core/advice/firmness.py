"""How firm the next launch is: what each other choice would lose, and whether other lifetimes choose the same."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..base import (
    Progress,
    counted,
    joined,
    listed,
    message,
    silent,
    together,
)
from ..options import NETWORK_TIE
from ..planning import Plan, WhatIf
from ..programme import Launch, launch_groups, standing_of
from ..reliability import with_lifetimes
from ..subnetwork import Effort

TASK = message("Trying other next launches")
MOST_NAMED = 4
# With counted effort, all the searches together get that of this many plans.
PLANS_OF_EFFORT = 3


class Choice(NamedTuple):
    """One satellite that flies alone, or those of a plane, of which the search picks the best launch."""

    label: str
    satellites: Launch
    launch_size: int


class OtherPlan(NamedTuple):
    plan: Plan
    loss: float
    """In the unit of the objective, against the plan in hand."""

    @property
    def least_loss(self) -> float:
        """If a longer search found all that its bound allows."""
        return self.loss - (self.plan.gap or 0)


class OtherLifetimes(NamedTuple):
    better_launch: str | None
    """None where the next launch stays within a tie of the best."""
    is_proven: bool


@dataclass(frozen=True)
class Firmness:
    best: Plan
    others: tuple[OtherPlan, ...]
    """The least loss first."""
    ruled_out: tuple[str, ...]
    lifetimes: tuple[OtherLifetimes, ...]
    """Short, then long. Empty where the plan's aim does not depend on them."""


def firmness_of(
    best: Plan, progress: Progress = silent, *, exact: bool = True, budget: Effort | None = None
) -> Firmness:
    """Of a whole-sequence plan. Unless `exact`, the searches divide a fixed effort between them."""
    if not best.leaves_a_choice:
        return Firmness(best, (), (), ())
    upcoming, programme = best.rounds_ahead[0], best.scenario.programme
    choices = [each for each in _choices(best) if each.satellites != upcoming.launch]
    effort_share = 1 if exact else min(1, PLANS_OF_EFFORT / len(choices))
    what_if = WhatIf(best.scenario, progress, effort_share, budget)
    others, ruled_out = [], []
    for done, choice in enumerate(choices):
        progress(TASK, done, len(choices))
        if plans := list(filter(None, _plans_after(what_if, choice, upcoming.number, upcoming.launch))):
            others.append(_best_among(plans, best))
        else:
            ruled_out.append(choice.label)
    rests_on_lifetimes = others and programme.objective == "balanced" and programme.service_weight
    variants = [with_lifetimes(best.scenario, name) for name in ("short", "long") if rests_on_lifetimes]
    lifetimes = [_under(WhatIf(each, progress, effort_share, budget), best) for each in variants]
    progress(TASK, len(choices), len(choices))
    return Firmness(best, tuple(sorted(others, key=lambda each: each.loss)), tuple(ruled_out), tuple(lifetimes))


def _choices(best: Plan) -> Iterator[Choice]:
    scenario, chosen = best.scenario, best.rounds_ahead[0].launch
    for group in launch_groups(scenario):
        if not (left := group.left(standing_of(scenario).replaced)):
            continue
        if group.launch_size == 1:
            yield from (Choice(scenario.names([each]), (each,), 1) for each in left)
        else:
            another = message("another launch to {plane}", plane=group.label)
            label = another if chosen[0] in left else group.label
            yield Choice(label, left, group.next_size(len(left)))


def _plans_after(what_if: WhatIf, choice: Choice, number: int, chosen: Launch) -> list[Plan | None]:
    if len(choice.satellites) == choice.launch_size:
        return [what_if.with_launch(number, choice.satellites)]
    if chosen[0] not in choice.satellites:
        return [what_if.with_next_launch_from(choice.satellites)]
    # Any other launch to the chosen plane leaves out at least one of the chosen satellites.
    return [what_if.with_next_launch_from(set(choice.satellites) - {left_out}) for left_out in chosen]


def _best_among(plans: list[Plan], best: Plan) -> OtherPlan:
    """Its gap covers them all."""
    leader = max(plans, key=lambda each: each.objective_value)
    gap = max(each.objective_value - leader.objective_value + (each.gap or 0) for each in plans)
    loss = best.objective_value - leader.objective_value
    # Against a proven plan, a loss below zero is only the rounding of costs.
    return OtherPlan(replace(leader, gap=gap), loss if best.gap else max(loss, 0))


def _under(what_if: WhatIf, best: Plan) -> OtherLifetimes:
    upcoming, free = best.rounds_ahead[0], what_if.best()
    kept = free if free.next_launch == best.next_launch else what_if.with_launch(upcoming.number, upcoming.launch)
    assert kept, "lifetimes change no limit"
    is_beaten = free.objective_value - kept.objective_value > NETWORK_TIE
    return OtherLifetimes(free.next_launch if is_beaten else None, not (free.gap or kept.gap))


def describe_firmness(firmness: Firmness) -> str:
    best = firmness.best
    if not best.next_launch:
        return message("All launches have flown.")
    if not best.leaves_a_choice:
        return message("No other choice is left for the next launch.")
    chosen = best.next_launch
    if not firmness.others:
        return message("Your limits and deliveries allow no other next launch than {launch}.", launch=chosen)
    said = [*_against_others(firmness, chosen), _by_lifetimes(firmness.lifetimes, chosen)]
    if firmness.ruled_out:
        names = listed(firmness.ruled_out, MOST_NAMED)
        said.append(message("Your limits or deliveries do not allow these next: {launches}.", launches=names))
    return together(said)


def describe_ties(firmness: Firmness) -> str:
    """The short form: only whether another launch would do as well."""
    if as_good := [str(each.plan.next_launch) for each in firmness.others if each.loss <= NETWORK_TIE]:
        return message("{launches} would do as well.", launches=_any_of(as_good))
    is_certain = firmness.others and all(each.least_loss > NETWORK_TIE for each in firmness.others)
    return message("No other launch would do as well.") if is_certain else ""


def _any_of(launches: list[str]) -> str:
    others = len(launches[MOST_NAMED:])
    return joined([*launches[:MOST_NAMED], counted(others, "other")] if others else launches, "or")


def _against_others(firmness: Firmness, chosen: str) -> Iterator[str]:
    def names(plans: list[OtherPlan]) -> str:
        return _any_of([str(each.plan.next_launch) for each in plans])

    worth = firmness.best.describe_worth
    better = [each for each in firmness.others if each.loss < -NETWORK_TIE]
    tied = [each for each in firmness.others if abs(each.loss) <= NETWORK_TIE]
    worse = [each for each in firmness.others if each.loss > NETWORK_TIE]
    in_doubt = [each for each in worse if each.least_loss <= NETWORK_TIE]
    if better:
        launch, gain = names(better[:1]), worth(-better[0].loss)
        yield message("A better plan was found with {launch} next. It gains {points}.", launch=launch, points=gain)
    if tied:
        yield message("{launches} would do as well as {chosen}.", launches=names(tied), chosen=chosen)
    elif in_doubt and not better:
        yield message("No other next launch was found to do as well as {chosen}.", chosen=chosen)
    elif not better:
        yield message("No other next launch does as well as {chosen}.", chosen=chosen)
    if worse:
        launch, loss = names(worse[:1]), worth(worse[0].loss)
        yield message("Of the others, {launch} loses least: {points}.", launch=launch, points=loss)
    if better or worse:
        yield firmness.best.describe_score()
    if in_doubt:
        yield message("The search was cut short, so these might do as well too: {launches}.", launches=names(in_doubt))
    elif firmness.best.gap or any(each.plan.gap for each in firmness.others):
        yield message("A search was cut short, so the losses are not exact.")


def _by_lifetimes(lifetimes: tuple[OtherLifetimes, ...], chosen: str) -> str:
    if not lifetimes:
        return ""
    short, long = (each.better_launch for each in lifetimes)
    if short and long:
        sentence = message("With short lifetimes, {short} is better; with long ones, {long} is better")
    elif short:
        sentence = message("With short lifetimes, {short} is better; with long ones, no launch is better than {chosen}")
    elif long:
        sentence = message("With short lifetimes, no launch is better than {chosen}; with long ones, {long} is better")
    else:
        sentence = message("With short or long lifetimes, no launch is better than {chosen}")
    sentence = sentence.format(short=short, long=long, chosen=chosen)
    if all(each.is_proven for each in lifetimes):
        return message("{sentence}.", sentence=sentence)
    return message("{sentence}, as far as the search went.", sentence=sentence)
