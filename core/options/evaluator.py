"""The one place where options are made.

What options have in common is worked out once: a fleet's futures (`shared_luck`), and the scores of a network's laser
sets (`known_scores`). Neither changes a figure, so an option is the same whichever came before it.
"""

from dataclasses import dataclass

from ..base import Progress, silent
from ..metrics import mean_a4
from ..planning import Plan, score_order, search_plan
from ..programme import Order
from ..reliability import forecast_of
from ..scenario import Scenario
from ..subnetwork import Effort
from .bottlenecks import left_out_by
from .choices import plan_name
from .option import Option


@dataclass(frozen=True)
class Evaluator:
    progress: Progress = silent
    exact: bool = False
    """As for `plan`."""
    budget: Effort | None = None
    """For all its searches together. Without one, each has its own allowance."""

    def planned(self, scenario: Scenario, name: str = "") -> Option:
        """With the scenario's own plan."""
        plan = search_plan(scenario, scenario.strategy, self.progress, exact=self.exact, budget=self.budget)
        return self.of(plan, name or plan_name(scenario))

    def kept(self, scenario: Scenario, order: Order, name: str) -> Option:
        return self.of(score_order(scenario, order, self.progress, exact=self.exact, budget=self.budget), name)

    def of(self, plan: Plan, name: str) -> Option:
        forecast, on_relay = forecast_of(plan.scenario, plan.order), mean_a4(plan, self.progress)
        return Option(name, plan, forecast, on_relay, left_out_by(plan, plan.rounds))

    def affords(self, plans: float, like: Option) -> bool:
        """Whether the budget is enough for this many more plans, each as slow as that one."""
        return self.budget is None or self.budget.left > plans * like.plan.effort


def planned_option(scenario: Scenario, progress: Progress = silent) -> Option:
    return Evaluator(progress).planned(scenario)


def kept_option(scenario: Scenario, order: Order, name: str, progress: Progress = silent) -> Option:
    return Evaluator(progress).kept(scenario, order, name)
