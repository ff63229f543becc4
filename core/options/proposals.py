"""The options that we propose for a plan, and the one that we recommend.

Invariant: a proposal's figures are those of the plan that adopting its scenario gives. So each is planned anew with a
plan's full effort. Where the effort for all proposals does not reach that far, its scenario fixes the order instead.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from ..base import Progress, silent
from ..planning import OWN, baselines_of, budget_of
from ..programme import Order, breaches_of, earliest_dates, standing_of, with_dates_ahead, with_order
from ..reliability import forecast_of
from ..scenario import MOST_DELIVERIES_A_YEAR, Scenario
from .calendars import Rule, latest_safe, least_change, steady, with_chosen_dates
from .choices import BALANCED, plan_choices
from .evaluator import Evaluator
from .option import Option
from .ranking import nearest_to_safe
from .slack import Slack, furthest_out_of_reach, slack_of

TASK = "Seeking a safe plan"
# In searches that use all their effort.
BUDGET = 2
# Dates and order are chosen in turn. After the first turns no date may move later, so that this ends.
FREE_TURNS, MOST_TURNS = 2, 8
MOST_DELIVERY_TRIALS = 5
DELIVERY_FACTORS = [percentage / 100 for percentage in range(105, 301, 5)]


class Kind(StrEnum):
    """In the order of how much each asks of the programme."""

    AS_PLANNED = "as-planned"
    LEAST_CHANGE = "least-change"
    STEADY = "steady"
    ORDER = "order"
    LATEST_SAFE = "latest-safe"
    KEEP_REPLACED = "keep-replaced"
    DELIVERIES = "deliveries"


CALENDARS = (Kind.LEAST_CHANGE, Kind.STEADY, Kind.LATEST_SAFE)


class Proposal(NamedTuple):
    kind: Kind
    option: Option
    is_cut_short: bool = False
    """Whether the effort ran out before the order was planned anew, so that the scenario fixes it."""


class Recommendation(NamedTuple):
    proposal: Proposal
    """The first that is safe. If none is, the nearest."""
    obstacle: Slack | None = None
    """Where earlier dates are not enough: the launch that stays furthest from its latest safe date."""


def proposals_for(ours: Option, today: date | None, progress: Progress = silent) -> tuple[Proposal, ...]:
    """The plan and its three calendars, safe or not; and the other kinds where they help."""
    return tuple(_Search(ours, today, progress).proposals())


def recommendation_for(ours: Option, today: date | None, progress: Progress = silent) -> Recommendation:
    """It stops at the first that is safe, and so is quicker than making them all."""
    return recommendation_among(_Search(ours, today, progress).proposals(), today)


def recommendation_among(proposals: Iterable[Proposal], today: date | None) -> Recommendation:
    tried: dict[Kind, Proposal] = {}
    for chosen in proposals:
        tried[chosen.kind] = chosen
        if chosen.option.is_safe:
            break
    else:
        nearest = nearest_to_safe([each.option for each in tried.values()])
        chosen = next(each for each in tried.values() if each.option is nearest)
    if Kind.LEAST_CHANGE not in tried or (chosen.option.is_safe and chosen.kind in CALENDARS):
        return Recommendation(chosen)
    # The plan's own comes first, so that the slack names the same launch. Another order may have to show it.
    suspects = (tried[kind].option for kind in (Kind.AS_PLANNED, Kind.LEAST_CHANGE))
    obstacles = (furthest_out_of_reach(slack_of(each.scenario, each.order, today)) for each in suspects)
    return Recommendation(chosen, next(filter(None, obstacles), None))


def chance_beside(ours: Option, other: Option) -> float | None:
    """The other's worst chance of too few. If ours has too few today, it is for the time after ours has enough."""
    if not (other.too_few and ours.forecast):
        return None
    return other.too_few.after(ours.enough_from) if ours.forecast.shortage else other.too_few.chance


class _Search:
    def __init__(self, ours: Option, today: date | None, progress: Progress) -> None:
        self._ours, self._today, self._evaluator = ours, today, Evaluator(progress)
        self._budget, self._effort_a_plan = budget_of(ours.scenario, BUDGET), ours.plan.effort

    def proposals(self) -> Iterator[Proposal]:
        """Each is made only when it is asked for."""
        ours = self._ours
        yield Proposal(Kind.AS_PLANNED, ours)
        if not ours.forecast:
            return
        yield (mildest := self._calendar(least_change, Proposal(Kind.LEAST_CHANGE, ours)))
        yield self._calendar(steady, Proposal(Kind.STEADY, ours))
        yield from self._another_order()
        yield self._calendar(latest_safe, Proposal(Kind.LATEST_SAFE, ours))
        if not ours.scenario.programme.keep_replaced:
            keeping = self._planned(Kind.KEEP_REPLACED, ours.scenario.with_programme(keep_replaced=True), ours)
            if _helps(keeping.option, ours):
                yield keeping
        if ours.scenario.deliveries and not mildest.option.is_safe:
            faster = self._faster_deliveries()
            if _helps(faster.option, ours) and _helps(faster.option, mildest.option):
                yield faster

    def _calendar(self, rule: Rule, start: Proposal) -> Proposal:
        """Dates for the order, then the order planned anew on those dates, and so on."""
        kind, turns = start.kind, [start]
        for turn in range(MOST_TURNS):
            self._evaluator.progress(TASK, list(Kind).index(kind), len(Kind))
            last = turns[-1].option
            dated = with_chosen_dates(
                rule, start.option.scenario, last.scenario, last.order, self._today, may_postpone=turn < FREE_TURNS
            )
            if dated == last.scenario:
                break
            turns.append(self._planned(kind, dated, last))
            if turns[-1].option.enough_from > self._ours.enough_from:  # The new order would prolong a shortage.
                return Proposal(kind, self._fixed(dated, last))
            if turns[-1].option.order == last.order:
                break
        safe_turns = [each for each in turns[1:] if each.option.is_safe]
        return (safe_turns or turns)[-1]

    def _another_order(self) -> Iterator[Proposal]:
        """The balanced plan if that helps, and else the safest legal baseline."""
        ours, scenario = self._ours, self._ours.scenario
        if ours.name != BALANCED and self._budget.left > self._effort_a_plan:
            balanced = self._planned(Kind.ORDER, plan_choices(scenario)[BALANCED], ours)
            if _helps(balanced.option, ours):
                yield balanced
                return
        helpful = []
        for name, order in baselines_of(scenario).items():
            if not breaches_of(scenario, order) and _helps(self._sketch(scenario, order), ours):
                helpful.append(self._evaluator.kept(with_order(scenario, order), order, name))
        if helpful:
            yield Proposal(Kind.ORDER, nearest_to_safe(helpful))

    def _faster_deliveries(self) -> Proposal:
        """The least increase that is safe with the least change of dates, or else the largest."""
        first = bisect_left(DELIVERY_FACTORS[:-1], True, key=self._could_be_safe_with)
        # The plan that is made anew can be less safe than the order in hand, and then needs a little more.
        for factor in DELIVERY_FACTORS[first : first + MOST_DELIVERY_TRIALS]:
            start = self._planned(Kind.DELIVERIES, self._with_deliveries_times(factor), self._ours)
            proposal = self._calendar(least_change, start)
            if proposal.option.is_safe or proposal.is_cut_short:
                break
        return proposal

    def _could_be_safe_with(self, factor: float) -> bool:
        """With the order kept, and each launch on its earliest date."""
        faster, order = self._with_deliveries_times(factor), self._ours.order
        earliest = [each.day for each in earliest_dates(standing_of(faster), order, self._today)]
        return bool(self._sketch(with_dates_ahead(faster, earliest), order).is_safe)

    def _with_deliveries_times(self, factor: float) -> Scenario:
        lines = [
            line.model_copy(update={"per_year": min(round(factor * line.per_year, 3), MOST_DELIVERIES_A_YEAR)})
            for line in self._ours.scenario.deliveries
        ]
        faster = self._ours.scenario.changed(deliveries=lines)
        # Launches that wait less could come before a limit, or the notice, allows them.
        held = standing_of(with_dates_ahead(faster, self._ours.dates_ahead))
        by_launch = zip(
            standing_of(faster).dates_ahead, earliest_dates(held, self._ours.order, self._today), strict=True
        )
        dates = tuple(max(day, earliest.day) for day, earliest in by_launch)
        return faster if dates == standing_of(faster).dates_ahead else with_dates_ahead(faster, dates)

    def _sketch(self, scenario: Scenario, order: Order) -> Option:
        """Only its forecast is its own. That tells whether it helps, and is far quicker than scoring its network."""
        return replace(self._ours, forecast=forecast_of(scenario, order))

    def _planned(self, kind: Kind, scenario: Scenario, like: Option) -> Proposal:
        """The order of `like` is legal in the scenario."""
        if self._budget.left <= self._effort_a_plan:
            return Proposal(kind, self._fixed(scenario, like), is_cut_short=True)
        option = self._evaluator.planned(scenario)
        self._budget.spend(option.plan.effort)
        self._effort_a_plan = max(self._effort_a_plan, option.plan.effort)
        return Proposal(kind, option)

    def _fixed(self, scenario: Scenario, like: Option) -> Option:
        return self._evaluator.kept(with_order(scenario, like.order), like.order, OWN)


def _helps(option: Option, ours: Option) -> bool:
    """Whether it is nearer to safe, or has a clearly lower chance in the same period. None may prolong a shortage."""
    if option.enough_from > ours.enough_from:
        return False
    worst, chance = ours.forecast and ours.forecast.avoidable, chance_beside(ours, option)
    is_lower = bool(worst and chance is not None and chance < worst.chance - worst.error)
    return is_lower or nearest_to_safe([ours, option]) is option
