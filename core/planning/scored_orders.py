"""From an order to its `Plan`: each round's network, dates and ageing, and what is in doubt."""

from ..base import Progress, Remark, counted, message, silent
from ..programme import (
    Order,
    ageing_before,
    breaches_of,
    describe_waits,
    ends_of_life,
    lapsed_pin_notes,
    laser_sets,
    overrun_days,
    round_lengths_days,
    standing_of,
    waits_of,
)
from ..scenario import Scenario
from ..subnetwork import Effort, StateGraphs, solver_name
from ..visibility import load_visibility
from .allowances import Allowances
from .known_scores import known_scores
from .results import Plan, Round
from .scoring import Scorer

TASK = message("Scoring the order")
STAND_IN_NOTE = Remark(
    message(
        "Replaced satellites are kept as spares. A spare has to be moved, so the balanced plan counts a day on which a "
        "slot waits with a spare as a tenth of an empty day. That is our assumption."
    )
)


def score_order(
    scenario: Scenario, order: Order, progress: Progress = silent, *, exact: bool = True, budget: Effort | None = None
) -> Plan:
    """A given order, scored by the same rules as a searched one. Beside a whole-sequence plan, effort is limited."""
    scorer = Scorer(known_scores(scenario, progress), progress=progress)
    if scenario.strategy == "horizon" or not exact:
        score_within(Allowances(scenario, scorer, budget=budget).for_an_order(), scorer, order)
    return scored_plan(scenario, scorer, order)


def score_within(effort: Effort, scorer: Scorer, order: Order) -> None:
    sets = laser_sets(scorer.graphs.satellites, order)
    scorer.effort = effort
    for lasers in sets:
        scorer.score(lasers)
    scorer.settle(sets)


def scored_plan(scenario: Scenario, scorer: Scorer, order: Order) -> Plan:
    states, standing, ends = scorer.graphs.states, standing_of(scenario, len(order)), ends_of_life(scenario)
    calendar, ageing = standing.calendar, ageing_before(scenario, order)
    # An order that stops early is followed by the calendar's next launch.
    is_complete = sum(map(len, order)) == len(scenario.satellites)
    lengths_days = round_lengths_days(scenario, len(order) + (not is_complete))
    rounds = []
    for place, (launch, lasers) in enumerate(zip(order, laser_sets(len(ends), order), strict=True)):
        size, support = scorer.score(lasers)
        day = calendar.dates[place] if calendar.dates else None
        service_day = calendar.service_dates[place] if day else None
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
                overrun_days=tuple(overrun_days(service_day, ends[index]) for index in launch),
                members=scorer.members(lasers),
                open_states=tuple(state for each in scorer.open_among([lasers]) for state in each.open_states),
                length_days=lengths_days[place] if day else None,
                is_flown=is_flown,
                empty_slot_days=ageing[place].empty if ageing and not is_flown else None,
                stand_in_days=ageing[place].on_stand_ins if ageing and not is_flown else 0.0,
                planned_date=calendar.launch_dates[place].planned if day else None,
                moved_by=calendar.launch_dates[place].causes if day else (),
                service_date=service_day,
            )
        )
        scorer.progress(TASK, place + 1, len(order))
    input_notes = (
        *load_visibility(scenario).warnings,
        *calendar.warnings,
        *(standing.age_warnings if scenario.programme.objective == "balanced" else ()),
        *standing.notes,
        *([STAND_IN_NOTE] if standing.keeps_replaced and scenario.programme.objective == "balanced" else ()),
        *lapsed_pin_notes(scenario),
    )
    cause, breaches = _why_no_network(scenario, scorer.graphs), breaches_of(scenario, order)
    unproven_states, score_notes = _doubts_about(scorer, order)
    if cause:
        score_notes.insert(0, message("No laser network can form: {cause}.", cause=cause))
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
        note = message(
            "{solver} ran out of time on {states}. Their values are the best found, not proven optimal, so the scores "
            "may be too low and a better launch may exist.",
            solver=solver_name(),
            states=counted(scorer.states_unproven, "state"),
        )
        return scorer.states_unproven, [note]
    open_sets = scorer.open_among(laser_sets(scorer.graphs.satellites, order))
    if sizes := sum(each.unproven_sizes for each in open_sets):
        note = message(
            "In {unproven:,} of {states:,} states the network is the largest found, not a proven one, so the scores "
            "may be too low.",
            unproven=sizes,
            states=scorer.graphs.states * len(order),
        )
        return sizes, [note]
    if supports := sum(each.unproven_states for each in open_sets):
        states = counted(supports, "state")
        note = message("All sizes are exact, but in {states} the support is only the most found.", states=states)
        return 0, [Remark(note)]
    return 0, []


def _why_no_network(scenario: Scenario, graphs: StateGraphs) -> str | None:
    if not len(graphs.feeders):
        return message("no satellite carries a feeder terminal")
    if not scenario.stations:
        return message("there is no ground station")
    if not any(map(scenario.links_of, scenario.stations)):
        return message("no station can hold a feeder link (max_links is 0)")
    if not graphs.feeder_links.usable.any():
        if all(map(scenario.links_of, scenario.stations)):
            return message("no station keeps a feeder satellite in view for a whole laser state")
        return message("no station whose max_links is above 0 keeps a feeder satellite in view for a whole laser state")
    if not graphs.rules.size_cap(graphs.most_links).any():
        return message("the thresholds ask for more feeder links than the stations and satellites can hold")
    return None
