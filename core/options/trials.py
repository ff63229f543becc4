"""Changed scenarios, planned anew.

Invariant: a proposal's figures are those of the plan that adopting its scenario gives. So each is planned with a plan's
full effort. Where the effort for all trials does not reach that far, its scenario fixes the order instead.
"""

from dataclasses import replace
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from ..base import Progress, message
from ..planning import OWN, budget_of
from ..programme import Order, Timetable, breaches_of, with_order
from ..reliability import forecast_of
from ..scenario import Money, Scenario
from .calendars import Chooser, Rule, least_change
from .evaluator import Evaluator
from .option import Option

TASK = message("Seeking a safe plan")
# In searches that use all their effort.
BUDGET = 2
# Dates and order are chosen in turn. After the first turns the bounds on the dates only tighten, so that this ends.
FREE_TURNS, MOST_TURNS = 2, 8


class Kind(StrEnum):
    """In the order of how much each changes."""

    AS_PLANNED = "as-planned"
    LEAST_CHANGE = "least-change"
    STEADY = "steady"
    ORDER = "order"
    LATEST_SAFE = "latest-safe"
    FUNDING = "funding"
    KEEP_REPLACED = "keep-replaced"
    SPARES = "spares"
    DELIVERIES = "deliveries"
    LIBRARY = "library"
    """A scenario that the planner sets beside ours."""


class Proposal(NamedTuple):
    kind: Kind
    option: Option
    is_cut_short: bool = False
    """Whether the effort ran out before the order was planned anew, so that the scenario fixes it."""
    chance_if_short: float | None = None
    """Of too few, with short lifetimes. It is worked out only for a table."""

    def with_money(self, money: Money) -> "Proposal":
        return self._replace(option=self.option.with_money(money))

    def for_a_table(self) -> "Proposal":
        return self._replace(chance_if_short=self.option.chance_with_short_lifetimes())


class Trials:
    """Those for one plan. They share a budget."""

    def __init__(self, ours: Option, today: date | None, progress: Progress) -> None:
        self.ours, self.today, self.evaluator = ours, today, Evaluator(progress)
        self._budget, self._effort_a_plan = budget_of(ours.scenario, BUDGET), ours.plan.effort

    @property
    def can_plan(self) -> bool:
        return self._budget.left > self._effort_a_plan

    def planned(self, kind: Kind, scenario: Scenario, order: Order) -> Proposal:
        """If it cannot be planned anew, it gets this order, which must then be legal."""
        self.evaluator.progress(TASK, list(Kind).index(kind), len(Kind))
        if not self.can_plan:
            return Proposal(kind, self._fixed(scenario, order), is_cut_short=True)
        option = self.evaluator.planned(scenario)
        self._budget.spend(option.plan.effort)
        self._effort_a_plan = max(self._effort_a_plan, option.plan.effort)
        return Proposal(kind, option)

    def calendar(self, rule: Rule, start: Proposal) -> Proposal:
        """Dates for the order, then the order planned anew on those dates, and so on."""
        chooser, turns = Chooser(rule, start.option.scenario, self.today), [start]
        for turn in range(MOST_TURNS):
            last = turns[-1].option
            dated = chooser.dated(last.scenario, last.order, may_loosen=turn < FREE_TURNS)
            if breaches_of(dated, last.order) and not (self.can_plan and Timetable.is_possible(dated)):
                dated = chooser.within_limits(dated, last.scenario, last.order)
            if dated == last.scenario:
                break
            turns.append(self.planned(start.kind, dated, last.order))
            if self._prolongs_a_shortage(turns[-1].option, last.order):
                return Proposal(start.kind, self._fixed(dated, last.order))
            if turns[-1].option.order == last.order:
                break
        safe_turns = [each for each in turns[1:] if each.option.is_safe]
        return (safe_turns or turns)[-1]

    def fitted(self, start: Proposal) -> Proposal:
        """As it is; or if it overspends, with the least change of its dates."""
        return self.calendar(least_change, start) if start.option.overspent_year else start

    def sketch(self, scenario: Scenario, order: Order) -> Option:
        """Only its forecast is its own. That tells whether it helps, and is far quicker than scoring its network."""
        return replace(self.ours.with_money(Money()), forecast=forecast_of(scenario, order))

    def _prolongs_a_shortage(self, option: Option, order_before: Order) -> bool:
        """By its new order. Waiting for funding can prolong one too, which no order mends."""
        if option.enough_from <= self.ours.enough_from or breaches_of(option.scenario, order_before):
            return False
        return option.enough_from > self.sketch(option.scenario, order_before).enough_from

    def _fixed(self, scenario: Scenario, order: Order) -> Option:
        return self.evaluator.kept(with_order(scenario, order), order, OWN)
