"""All that a briefing reports. Its parts have counted effort, and are cut down in a large scenario. They say so."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import accumulate

from ..advice import Advice, Beaten, advise, as_recommended, firmness_of, verdict_on
from ..base import Progress
from ..planning import NamedOrder, Plan, SolverCheck, check_with_solver, plan, plan_effort
from ..programme import overrun_is_known
from ..reliability import Simulation, SingleLosses, affordable_runs, find_single_losses, set_effort, simulate
from ..scenario import Scenario, Strategy
from ..studies import Study, calendar_study, next_launch_study, study

# Against the default scenario: in plans, and in laser sets.
MOST_STUDY_EFFORT, MOST_LOSS_EFFORT = 8, 3_000


@dataclass(frozen=True)
class Contents:
    today: date
    advice: Advice
    check: SolverCheck
    next_launch: Study | None
    trade_off: Study | None
    calendars: Study | None
    losses: SingleLosses
    simulation: Simulation | None

    @property
    def plan(self) -> Plan:
        return self.advice.verdict.ours.plan

    @property
    def scenario(self) -> Scenario:
        return self.plan.scenario

    @property
    def further_notes(self) -> tuple[str, ...]:
        """Of the studies and the simulation, beyond what the advice says."""
        results: list[Study | SingleLosses | Simulation | None]
        results = [self.trade_off, self.calendars, self.losses, self.simulation]
        said = {*self.plan.warnings, *self.advice.remarks, *self.advice.assumptions}
        return tuple(dict.fromkeys(note for each in results if each for note in each.warnings if note not in said))


def gather_contents(
    scenario: Scenario, strategy: Strategy | None, notes: Iterable[str], today: date, progress: Progress
) -> Contents:
    advice = _advice(scenario, strategy, tuple(notes), today, progress)
    ours = advice.verdict.ours
    best, scenario = ours.plan, ours.plan.scenario
    has_studies = plan_effort(scenario) <= MOST_STUDY_EFFORT
    has_trade_off = has_studies and overrun_is_known(scenario) and best.leaves_a_choice
    simulation = None
    if ours.too_few:
        network_runs = affordable_runs(scenario, len(best.rounds))
        order = NamedOrder(ours.name, best.order)
        simulation = simulate(scenario, order, network_runs=network_runs, exact=False, progress=progress)
    examined = NamedOrder(ours.name, best.order[: _loss_rounds(best)])
    firmness = firmness_of(best, progress, exact=False) if has_studies and best.gap is not None else None
    return Contents(
        today=today,
        advice=advice,
        check=check_with_solver(best, progress),
        next_launch=next_launch_study(firmness, progress) if firmness else None,
        trade_off=study("overrun", scenario, exact=False, progress=progress) if has_trade_off else None,
        calendars=calendar_study(scenario, best.order, progress=progress) if has_studies and ours.too_few else None,
        losses=find_single_losses(scenario, examined, exact=False, progress=progress),
        simulation=simulation,
    )


def _advice(
    scenario: Scenario, strategy: Strategy | None, notes: tuple[str, ...], today: date, progress: Progress
) -> Advice:
    chosen = scenario.planned_by(strategy) if strategy else as_recommended(scenario)
    advice = advise(verdict_on(plan(chosen, exact=False, progress=progress), progress), notes, progress, today=today)
    if strategy or chosen is scenario:
        return advice
    # The choice is ours. If its search was cut short, the search for another plan may have done better.
    better = [each.by.plan for each in advice.decisions if isinstance(each, Beaten) and each.by.plan.search]
    return advise(verdict_on(better[0], progress), notes, progress, today=today) if better else advice


def _loss_rounds(best: Plan) -> int:
    """Those that have flown, and as many more as are quick. It is early on that a network hangs on a few satellites."""
    flown = len(best.rounds) - len(best.rounds_ahead)
    sets_so_far = accumulate(each.laser_satellites + len(best.scenario.stations) for each in best.rounds)
    effort_per_set = set_effort(best.scenario)
    quick_rounds = sum(sets * effort_per_set <= MOST_LOSS_EFFORT for sets in sets_so_far)
    return max(flown + 1, quick_rounds)
