"""From a scenario to a scored launch order."""

import sys
from dataclasses import replace
from functools import cache
from typing import get_args

import numpy as np

from ..base import Engine, InputError, Progress, message, silent
from ..programme import Order, Timetable, checked_timetable, launch_groups, refuse_too_many_candidates
from ..scenario import Scenario, Strategy
from ..subnetwork import Effort, preferred_solver_name, solver_name
from ..visibility import refuse_too_large
from ..visibility.propagation import inertial_positions_km
from .allowances import Allowances, effort_for_hard_states
from .baselines import legal_baselines
from .greedy import search_round_by_round
from .horizon import SequenceSearch
from .known_scores import known_scores
from .objective import round_weights
from .results import Plan, SearchCounts
from .scored_orders import score_within, scored_plan
from .scoring import Scorer
from .search import Choice


def plan(
    scenario: Scenario,
    *,
    strategy: Strategy | None = None,
    engine: Engine = "auto",
    exhaustive: bool = False,
    exact: bool = True,
    progress: Progress = silent,
) -> Plan:
    """The recommended launch sequence, within the programme's limits.

    Args:
        scenario: What to plan.
        strategy: "greedy" is the paper's round-by-round search. "horizon" finds the best whole sequence that the
            programme's `search_effort` allows. The default is the programme's own, or what its objective needs.
        engine: "ilp" sends every state to the solver. That is slower, and gives the same sequence.
        exhaustive: Score every admissible launch. That too is slower, and gives the same sequence.
        exact: If false, the round-by-round search also stops at the `search_effort`, and warns if it had to.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> best = plan(load_scenario("data/examples/bds3-fleet.toml"))
        >>> best.next_launch, best.proof
        ('IGSO-3', 'proven best')
    """
    strategy = strategy or scenario.strategy
    for kind, choice, known in [("strategy", strategy, get_args(Strategy)), ("engine", engine, get_args(Engine))]:
        if choice not in known:
            raise InputError(f'Unknown {kind} "{choice}". Choose {" or ".join(known)}.')
    return search_plan(scenario, strategy, progress, engine, exhaustive=exhaustive, exact=exact)


def search_plan(
    scenario: Scenario,
    strategy: Strategy,
    progress: Progress,
    engine: Engine = "auto",
    *,
    exhaustive: bool = False,
    exact: bool,
    budget: Effort | None = None,
) -> Plan:
    """As `plan`, within a budget that other work shares."""
    preferred_solver = preferred_solver_name()
    timetable, programme = refuse_unplannable(scenario), scenario.programme
    meter = budget.part(budget.left) if budget else Effort(sys.maxsize)
    effort = effort_for_hard_states(scenario, exact=exact, budget=meter) if strategy == "greedy" else None
    scorer = Scorer(known_scores(scenario, progress), engine, progress, effort)

    @cache
    def round_by_round() -> tuple[Order, list[Choice]]:
        flown = len(programme.launched)
        return search_round_by_round(scorer, timetable, batch=programme.batch, flown=flown, exhaustive=exhaustive)

    def rivals() -> list[Order]:
        singly = [search_round_by_round(scorer, timetable)[0]] if programme.batch > 1 else []
        return [*singly, round_by_round()[0], *legal_baselines(scenario)]

    states_in_doubt, gap = 0, None
    if strategy == "horizon":
        order, _, _, gap = SequenceSearch(scenario, scorer, meter).best(timetable, rivals, break_ties=True)
    else:
        order, _ = round_by_round()
        states_in_doubt = max(scorer.states_unproven, int(scorer.is_spent))
        if effort:
            score_within(Allowances(scenario, scorer, budget=meter).for_an_order(), scorer, order)
    scored = scored_plan(scenario, scorer, order)
    if effort and states_in_doubt:
        cut_short = message("The round-by-round search ran out of effort, so it may have missed a round's best launch.")
        scored = replace(_with_note(scored, cut_short), unproven_states=scored.unproven_states or states_in_doubt)
    if strategy == "greedy" and programme.objective != "rounds":
        unused = message(
            'The objective "{objective}" has no effect round by round. Only the whole-sequence strategy pursues it.',
            objective=programme.objective,
        )
        scored = _with_note(scored, unused)
    _, choices = round_by_round()
    counts = SearchCounts(
        candidates=sum(choice.candidates for choice in choices),
        admissible=sum(choice.admissible for choice in choices),
        evaluated=sum(choice.evaluated for choice in choices),
        states_by_proof=scorer.states_by_proof,
        states_by_cbc=scorer.states_by_solver,
        solver=solver_name() if scorer.states_by_solver else preferred_solver,
        effort=meter.spent,
    )
    return replace(scored, search=counts, gap=gap)


def _with_note(scored: Plan, note: str) -> Plan:
    return replace(scored, warnings=(*scored.warnings, note), score_notes=(*scored.score_notes, note))


def refuse_unplannable(scenario: Scenario) -> Timetable:
    """Raises, in a moment, the InputError that planning would run into later; else gives the checked timetable."""
    refuse_too_large(scenario)
    refuse_too_many_candidates(launch_groups(scenario), scenario.programme.batch)
    timetable = checked_timetable(scenario)
    round_weights(scenario)
    window_s = (scenario.end_utc - scenario.start_utc).total_seconds()
    inertial_positions_km(scenario.satellites, scenario.start_utc, np.linspace(0, window_s, 16))
    return timetable
