"""From a scenario to a scored launch order."""

from dataclasses import replace
from typing import Literal, get_args

import numpy as np

from ..base import InputError, Progress, counted, silent
from ..programme import (
    Order,
    Timetable,
    ends_of_life,
    laser_sets,
    launch_groups,
    overrun_days,
    refuse_too_many_candidates,
    round_dates,
)
from ..scenario import Scenario
from ..subnetwork import Engine, StateGraphs
from ..visibility import Visibility, load_visibility
from ..visibility.propagation import inertial_positions_km
from .greedy import search_round_by_round
from .horizon import search_whole_sequence
from .results import Plan, Round, SearchCounts
from .scoring import Scorer

Strategy = Literal["greedy", "horizon"]


def plan(
    scenario: Scenario,
    *,
    strategy: Strategy = "greedy",
    engine: Engine = "auto",
    exhaustive: bool = False,
    progress: Progress = silent,
) -> Plan:
    """The recommended launch sequence, within the programme's constraints.

    "greedy" is the paper's round-by-round search; "horizon" improves on it over the whole sequence.
    The engine "ilp" sends every state to CBC, and `exhaustive` scores every admissible launch. Both
    are slower and give the same sequence.
    """
    for kind, choice, known in [("strategy", strategy, get_args(Strategy)), ("engine", engine, get_args(Engine))]:
        if choice not in known:
            raise InputError(f'Unknown {kind} "{choice}". Choose {" or ".join(known)}.')
    timetable, programme = refuse_unplannable(scenario), scenario.programme
    visibility = load_visibility(scenario, progress)
    scorer = Scorer(StateGraphs.of(visibility), engine, progress)
    order, choices = search_round_by_round(
        scorer, timetable, batch=programme.batch, flown=len(programme.launched), exhaustive=exhaustive
    )
    gap = None
    if strategy == "horizon":
        seeds = [order, search_round_by_round(scorer, timetable)[0]] if programme.batch > 1 else [order]
        order, size_gap = search_whole_sequence(scorer, timetable, seeds)
        gap = size_gap / scorer.graphs.states
    scored = scored_plan(visibility, scorer, order)
    counts = SearchCounts(
        candidates=sum(choice.candidates for choice in choices),
        admissible=sum(choice.admissible for choice in choices),
        evaluated=sum(choice.evaluated for choice in choices),
        states_by_proof=scorer.states_by_proof,
        states_by_cbc=scorer.states_by_cbc,
    )
    return replace(scored, search=counts, gap=gap)


def refuse_unplannable(scenario: Scenario) -> Timetable:
    """Raises, in a moment, the InputError that planning would run into later; else gives the checked timetable."""
    refuse_too_many_candidates(launch_groups(scenario), scenario.programme.batch)
    timetable = Timetable.of(scenario)
    window_s = (scenario.end_utc - scenario.start_utc).total_seconds()
    inertial_positions_km(scenario.satellites, scenario.start_utc, np.linspace(0, window_s, 16))
    return timetable


def score_order(scenario: Scenario, order: Order, progress: Progress = silent) -> Plan:
    """A given order, scored by the same rules as a searched one."""
    visibility = load_visibility(scenario, progress)
    return scored_plan(visibility, Scorer(StateGraphs.of(visibility), progress=progress), order)


def scored_plan(visibility: Visibility, scorer: Scorer, order: Order) -> Plan:
    scenario, states = visibility.scenario, scorer.graphs.states
    rounds, sets = [], laser_sets(scorer.graphs.satellites, order)
    dates, ends = dict(enumerate(round_dates(scenario, len(order)), start=1)), ends_of_life(scenario)
    for number, (launch, lasers) in enumerate(zip(order, sets, strict=True), start=1):
        size, support = scorer.score(lasers)
        satellites = tuple(scenario.satellites[index] for index in launch)
        overruns = tuple(overrun_days(dates.get(number), ends[index]) for index in launch)
        scores = (int(lasers.sum()), size / states, support / states)
        rounds.append(Round(number, launch, satellites, *scores, dates.get(number), overruns, scorer.members(lasers)))
        scorer.progress("Scoring the order", number, len(order))
    return Plan(
        scenario,
        tuple(rounds),
        (*visibility.warnings, *_network_warnings(scorer)),
        unproven_states=scorer.states_unproven,
    )


def _network_warnings(scorer: Scorer) -> list[str]:
    graphs, warnings = scorer.graphs, []
    if not len(graphs.feeders):
        cause = "no satellite carries a feeder terminal"
    elif not graphs.usable_links.any():
        cause = "no station keeps a feeder satellite in view for a whole laser state"
    elif not graphs.size_cap(graphs.most_links).any():
        cause = "the thresholds ask for more feeder links than the stations and satellites can hold"
    else:
        cause = ""
    if cause:
        warnings.append(f"No laser network can form: {cause}. Every launch order scores zero.")
    if scorer.states_unproven:
        warnings.append(
            f"CBC ran out of time on {counted(scorer.states_unproven, 'state')}. Their values are the best "
            "found, not proven optimal, so the scores may be too low and a better launch may exist."
        )
    return warnings
