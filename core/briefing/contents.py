"""All that a briefing reports.

The plan has its full effort, so that it is the one that the pages show. So have the options. All other
searches share one budget, and take it in the order of their importance. A part that the budget cannot pay for is
left out, and says so.
"""

from collections.abc import Iterable
from concurrent.futures import wait
from contextlib import ExitStack
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from itertools import accumulate

from ..advice import Advice, Finding, advice_from, findings_from_rivals, firmness_of, rivals_for
from ..approval import Approval, Changes, steps_since
from ..base import Progress, Remark, message
from ..options import Evaluator, Option, as_recommended, plan_choices, plan_name
from ..planning import NamedOrder, Plan, budget_of, plan_effort
from ..programme import overrun_is_known
from ..reliability import Simulation, SingleLosses, affordable_runs, find_single_losses, set_effort, simulate
from ..scenario import Scenario, Strategy
from ..studies import Study, next_launch_study, overrun_curve, overrun_study
from ..work import REPORT_INTERVAL_S, all_or_none, meanwhile
from .decision import Decision, decide

# In searches that use all their effort: for the other plans together, and for each kind of damaged network.
PLANS_BUDGET, DAMAGE_BUDGET = 2, 0.25
# How many plans, each as slow as the briefing's own, the budget must still afford for a study.
PLANS_A_STUDY = 3
# Against the default scenario: in plans, and in laser sets.
MOST_STUDY_EFFORT, MOST_LOSS_EFFORT = 8, 3_000
# Where plans are slow, so is the network of each future.
FEWER_RUNS = 10
RIVALS_LEFT_OUT = Remark(
    message("Searches are slow in this scenario, so not every other plan was made for comparison.")
)


@dataclass(frozen=True)
class Contents:
    """All but the decision is about the present plan."""

    today: date
    decision: Decision
    changes: Changes | None
    advice: Advice
    rivals: tuple[Option, ...]
    next_launch: Study | None
    trade_off: Study | None
    losses: SingleLosses
    simulation: Simulation | None

    @property
    def ours(self) -> Option:
        return self.advice.ours

    @property
    def plan(self) -> Plan:
        return self.ours.plan

    @property
    def scenario(self) -> Scenario:
        return self.plan.scenario

    @cached_property
    def decisions(self) -> tuple[Finding, ...]:
        return self.advice.decisions(self.rivals)

    @property
    def remarks(self) -> tuple[str, ...]:
        """Those of the advice, and what the studies and the simulation add."""
        results = (self.trade_off, self.losses, self.simulation)
        said = {*self.plan.warnings, *self.advice.remarks, *(each.text for each in self.advice.assumptions)}
        further = [note for each in results if each for note in each.warnings if note not in said]
        if plan_choices(self.scenario).keys() - {each.name for each in (self.ours, *self.rivals)}:
            further.append(RIVALS_LEFT_OUT)
        return (*self.advice.remarks, *dict.fromkeys(further))


def gather_contents(
    scenario: Scenario,
    strategy: Strategy | None,
    approval: Approval | None,
    notes: Iterable[str],
    today: date,
    progress: Progress,
) -> Contents:
    if approval and plan_name(approval.scenario) == plan_name(scenario):
        strategy = strategy or scenario.strategy  # An approved kind of plan is a choice.
    chosen, notes = scenario.planned_by(strategy) if strategy else as_recommended(scenario), tuple(notes)
    evaluator, others = Evaluator(progress), Evaluator(progress, budget=budget_of(scenario, PLANS_BUDGET))
    ours = evaluator.planned(chosen)
    is_slow = not others.affords(PLANS_A_STUDY, like=ours)
    with ExitStack() as working:
        other_part = working.enter_context(meanwhile(_decide, today, (ours, notes)))
        rivals = rivals_for(ours, progress, others.budget)
        # If the choice is ours, and its search was cut short, the search for another plan may have done better.
        if not (strategy or chosen is scenario) and (better := _better_plan(ours, rivals)):
            ours, rivals = better, (ours, *(each for each in rivals if each is not better))
            working.close()
            other_part = working.enter_context(meanwhile(_decide, today, (ours, notes)))
        next_launch, trade_off = _next_launch(ours, others), _trade_off(ours, others)
        losses, simulation = _single_losses(ours, progress), _simulation(ours, progress, is_slow=is_slow)
        changes = Changes(approval, ours, steps_since(approval, ours, evaluator.planned)) if approval else None
        while wait([other_part], REPORT_INTERVAL_S).not_done:
            progress(message("Weighing the options"), 0, 0)
        (decision,) = all_or_none(other_part.result())
    decision = decision if decision.is_a_change else replace(decision, rivals=rivals)
    advice = advice_from(decision.proposals, notes, today)
    return Contents(today, decision, changes, advice, rivals, next_launch, trade_off, losses, simulation)


def _decide(today: date, job: tuple[Option, tuple[str, ...]]) -> Decision:
    """It takes nothing from the shared budget, and so need not wait for its turn."""
    return decide(*job, today)


def _better_plan(ours: Option, rivals: tuple[Option, ...]) -> Option | None:
    return next((each.option for finding in findings_from_rivals(ours, rivals) for each in finding.remedies), None)


def _next_launch(ours: Option, others: Evaluator) -> Study | None:
    if ours.plan.gap is None or not _can_study(ours, others):
        return None
    firmness = firmness_of(ours.plan, others.progress, exact=False, budget=others.budget)
    return next_launch_study(firmness, others.progress)


def _trade_off(ours: Option, others: Evaluator) -> Study | None:
    scenario = ours.scenario
    if not (overrun_is_known(scenario) and ours.plan.leaves_a_choice and _can_study(ours, others)):
        return None
    curve = overrun_curve(scenario, progress=others.progress, exact=False, budget=others.budget)
    return overrun_study(scenario, curve, baselines=())


def _can_study(ours: Option, others: Evaluator) -> bool:
    return plan_effort(ours.scenario) <= MOST_STUDY_EFFORT and others.affords(PLANS_A_STUDY, like=ours)


def _simulation(ours: Option, progress: Progress, *, is_slow: bool) -> Simulation | None:
    if not ours.too_few:
        return None
    scenario, order = ours.scenario, NamedOrder(ours.name, ours.order)
    runs = affordable_runs(scenario, len(ours.order), FEWER_RUNS if is_slow else 1)
    budget = budget_of(scenario, DAMAGE_BUDGET)
    return simulate(scenario, order, network_runs=runs, exact=False, budget=budget, progress=progress)


def _single_losses(ours: Option, progress: Progress) -> SingleLosses:
    """In the rounds flown, and as many more as are quick. It is early on that a network hangs on a few satellites."""
    scenario, flown = ours.scenario, len(ours.scenario.programme.launched)
    sets_so_far = accumulate(each.laser_satellites + len(scenario.stations) for each in ours.plan.rounds)
    quick_rounds = sum(sets * set_effort(scenario) <= MOST_LOSS_EFFORT for sets in sets_so_far)
    examined = NamedOrder(ours.name, ours.order[: max(flown + 1, quick_rounds)])
    budget = budget_of(scenario, DAMAGE_BUDGET)
    return find_single_losses(scenario, examined, progress=progress, exact=False, budget=budget)
