"""From a scenario to a scored launch order."""

from dataclasses import replace
from typing import get_args

import numpy as np

from ..base import Engine, InputError, Progress, Remark, counted, silent
from ..programme import (
    Order,
    Timetable,
    ageing_before,
    breaches_of,
    checked_timetable,
    describe_waits,
    ends_of_life,
    lapsed_pin_notes,
    laser_sets,
    launch_groups,
    overrun_days,
    refuse_too_many_candidates,
    round_lengths_days,
    standing_of,
    waits_of,
)
from ..scenario import Scenario, Strategy
from ..subnetwork import Effort, StateGraphs, preferred_solver_name, solver_name
from ..visibility import Visibility, load_visibility, refuse_too_large
from ..visibility.propagation import inertial_positions_km
from .allowances import Allowances, effort_for_hard_states
from .baselines import legal_baselines
from .greedy import search_round_by_round
from .horizon import SequenceSearch
from .objective import round_weights
from .results import Plan, Round, SearchCounts
from .scoring import Scorer
from .search import Choice

STAND_IN_NOTE = Remark(
    "Replaced satellites are kept as spares. A spare has to be moved, so the balanced plan counts a day on which a "
    "slot waits with a spare as a tenth of an empty day. That is our assumption."
)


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
    preferred_solver = preferred_solver_name()
    timetable, programme = refuse_unplannable(scenario), scenario.programme
    visibility = load_visibility(scenario, progress)
    effort = effort_for_hard_states(scenario, exact=exact) if strategy == "greedy" else None
    scorer = Scorer(StateGraphs.of(visibility), engine, progress, effort)
    choices: list[Choice] = []

    def round_by_round() -> Order:
        order, choices[:] = search_round_by_round(
            scorer, timetable, batch=programme.batch, flown=len(programme.launched), exhaustive=exhaustive
        )
        return order

    def rivals() -> list[Order]:
        singly = [search_round_by_round(scorer, timetable)[0]] if programme.batch > 1 else []
        return [*singly, round_by_round(), *legal_baselines(scenario)]

    states_in_doubt = 0
    if strategy == "horizon":
        search = SequenceSearch(scenario, scorer)
        order, value, upper_bound = search.best(timetable, rivals, break_ties=True)
        gap = (upper_bound - value) / search.objective.per_unit
    else:
        order, gap = round_by_round(), None
        states_in_doubt = max(scorer.states_unproven, int(scorer.is_spent))
        if effort:
            _score_within(Allowances(scenario, scorer).for_an_order(), scorer, order)
    scored = scored_plan(visibility, scorer, order)
    if effort and states_in_doubt:
        cut_short = "The round-by-round search ran out of effort, so it may have missed a round's best launch."
        scored = replace(_with_note(scored, cut_short), unproven_states=scored.unproven_states or states_in_doubt)
    if strategy == "greedy" and programme.objective != "rounds":
        unused = (
            f'The objective "{programme.objective}" has no effect round by round. '
            "Only the whole-sequence strategy pursues it."
        )
        scored = _with_note(scored, unused)
    counts = SearchCounts(
        candidates=sum(choice.candidates for choice in choices),
        admissible=sum(choice.admissible for choice in choices),
        evaluated=sum(choice.evaluated for choice in choices),
        states_by_proof=scorer.states_by_proof,
        states_by_cbc=scorer.states_by_solver,
        solver=solver_name() if scorer.states_by_solver else preferred_solver,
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


def score_order(scenario: Scenario, order: Order, progress: Progress = silent, *, exact: bool = True) -> Plan:
    """A given order, scored by the same rules as a searched one. Beside a whole-sequence plan, effort is limited."""
    visibility = load_visibility(scenario, progress)
    scorer = Scorer(StateGraphs.of(visibility), progress=progress)
    if scenario.strategy == "horizon" or not exact:
        _score_within(Allowances(scenario, scorer).for_an_order(), scorer, order)
    return scored_plan(visibility, scorer, order)


def _score_within(effort: Effort, scorer: Scorer, order: Order) -> None:
    sets = laser_sets(scorer.graphs.satellites, order)
    scorer.effort = effort
    for lasers in sets:
        scorer.score(lasers)
    scorer.settle(sets)


def scored_plan(visibility: Visibility, scorer: Scorer, order: Order) -> Plan:
    scenario, states = visibility.scenario, scorer.graphs.states
    standing, ends = standing_of(scenario, len(order)), ends_of_life(scenario)
    calendar, ageing = standing.calendar, ageing_before(scenario, order)
    # An order that stops early is followed by the calendar's next launch.
    is_complete = sum(map(len, order)) == len(scenario.satellites)
    lengths_days = round_lengths_days(scenario, len(order) + (not is_complete))
    rounds = []
    for place, (launch, lasers) in enumerate(zip(order, laser_sets(len(ends), order), strict=True)):
        size, support = scorer.score(lasers)
        day = calendar.dates[place] if calendar.dates else None
        is_flown = standing.is_flown(order, place + 1)
        rounds.append(
            Round(
                number=place + 1,
                launch=launch,
                satellites=tuple(scenario.satellites[index] for index in launch),
                laser_satellites=int(lasers.sum()),
                mean_subnetwork_size=size / states,
                mean_microwave_support=support / states,
                launch_date=day,
                overrun_days=tuple(overrun_days(day, ends[index]) for index in launch),
                members=scorer.members(lasers),
                open_states=tuple(state for each in scorer.open_among([lasers]) for state in each.open_states),
                length_days=lengths_days[place] if day else None,
                is_flown=is_flown,
                empty_slot_days=ageing[place].empty if ageing and not is_flown else None,
                stand_in_days=ageing[place].on_stand_ins if ageing and not is_flown else 0.0,
                planned_date=calendar.launch_dates[place].planned if day else None,
                moved_by=calendar.launch_dates[place].causes if day else (),
            )
        )
        scorer.progress("Scoring the order", place + 1, len(order))
    input_notes = (
        *visibility.warnings,
        *calendar.warnings,
        *(standing.age_warnings if scenario.programme.objective == "balanced" else ()),
        *standing.notes,
        *([STAND_IN_NOTE] if standing.keeps_replaced and scenario.programme.objective == "balanced" else ()),
        *lapsed_pin_notes(scenario),
    )
    cause, breaches = _why_no_network(scenario, scorer.graphs), breaches_of(scenario, order)
    unproven_states, score_notes = _doubts_about(scorer, order)
    if cause:
        score_notes.insert(0, f"No laser network can form: {cause}.")
    return Plan(
        scenario,
        tuple(rounds),
        (*input_notes, *describe_waits(waits_of(standing, order)), *score_notes),
        unproven_states=unproven_states,
        input_notes=input_notes,
        score_notes=tuple(score_notes),
        why_no_network=cause,
        breaches=breaches,
    )


def _doubts_about(scorer: Scorer, order: Order) -> tuple[int, list[str]]:
    """The open states that could matter, and a note. In an exact search, any could have changed a choice."""
    if scorer.effort is None and scorer.states_unproven:
        return scorer.states_unproven, [
            f"{solver_name()} ran out of time on {counted(scorer.states_unproven, 'state')}. Their values are the best "
            "found, not proven optimal, so the scores may be too low and a better launch may exist."
        ]
    open_sets = scorer.open_among(laser_sets(scorer.graphs.satellites, order))
    if sizes := sum(each.unproven_sizes for each in open_sets):
        states = f"{sizes:,} of {scorer.graphs.states * len(order):,} states"
        return sizes, [f"In {states} the network is the largest found, not a proven one, so the scores may be too low."]
    if supports := sum(each.unproven_states for each in open_sets):
        return 0, [
            Remark(f"All sizes are exact, but in {counted(supports, 'state')} the support is only the most found.")
        ]
    return 0, []


def _why_no_network(scenario: Scenario, graphs: StateGraphs) -> str | None:
    if not len(graphs.feeders):
        return "no satellite carries a feeder terminal"
    if not scenario.stations:
        return "there is no ground station"
    if not any(map(scenario.links_of, scenario.stations)):
        return "no station can hold a feeder link (max_links is 0)"
    if not graphs.feeder_links.usable.any():
        able = "" if all(map(scenario.links_of, scenario.stations)) else " whose max_links is above 0"
        return f"no station{able} keeps a feeder satellite in view for a whole laser state"
    if not graphs.rules.size_cap(graphs.most_links).any():
        return "the thresholds ask for more feeder links than the stations and satellites can hold"
    return None
