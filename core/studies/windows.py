"""Whether the plan depends on the week that was simulated."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date, timedelta
from functools import partial

from ..advice import with_all_free
from ..base import Row, counted, listed, message, sentences
from ..options import Option, agreed_rounds, difference
from ..programme import pins_in_force, standing_of
from ..scenario import Scenario
from .jobs import Outcome, Runner
from .results import Study, collect_warnings

# Near enough for SGP4, which is trusted for 45 days from the epoch.
WEEKS_AWAY = (-4, -3, -2, -1, 1, 2, 3, 4)
MOST_NAMED = 8
COLUMNS = (
    *("variant", "connected_satellite_rounds", "replanned_satellite_rounds", "loss", "same_launches", "same_rounds"),
    *("sequence", "error", "connected_satellite_years"),
)


def windows_study(current: Option, runner: Runner) -> Study:
    starts = [current.scenario.start_utc.date() + timedelta(weeks=weeks) for weeks in WEEKS_AWAY]
    free = with_all_free(current.scenario)  # A fixed launch would only confirm itself.
    results = runner.planned_and_kept({str(day): _moved_to(free, day) for day in starts}, current.order)
    rows = tuple(results.row(str(day), COLUMNS, partial(_figures, current)) for day in starts)
    warnings = collect_warnings({name: runner.notes_of(*each) for name, each in results.done.items()})
    if not (outcomes := results.done.values()):
        return Study(rows, message("No other week could be planned."), warnings)
    options = (replace(current, name=message("The simulated week")), *(each.planned for each in outcomes))
    if not current.plan.leaves_a_choice:
        summary = message("No choice of launch is left, so the week makes no difference to the order.")
        return Study(rows, summary, warnings, options=options)
    same = sum(not difference(current, each.planned).next_launch_before for each in outcomes)
    launch, weeks = current.plan.next_launch, counted(len(outcomes), "other week")
    template = message("{launch} also flies next in {same} of {weeks}.")
    if not same:
        template = message("In each of {weeks}, another launch than {launch} flies next.")
    if pins_in_force(current.scenario):
        template = message("With your fixed launches left free, {launch} flies next in {same} of {weeks}.")
    headline = template.format(launch=launch, same=same, weeks=weeks)
    return Study(rows, _summary(current, outcomes), warnings, headline, options)


def _moved_to(scenario: Scenario, start: date) -> Scenario:
    """Only the geometry moves. Where the window's start is what dates the programme, that day is kept."""
    as_of = standing_of(scenario).as_of
    keeps_its_day = as_of == scenario.start_utc.date() or as_of < start
    return scenario.changed(time={"start": start}, programme={"as_of": as_of} if keeps_its_day else {})


def _summary(current: Option, outcomes: Collection[Outcome]) -> str:
    plan, weeks = current.plan, counted(len(outcomes), "other week")
    losses = (planned.plan.objective_value - kept.plan.objective_value for planned, kept in outcomes)
    loss = plan.describe_worth(max(0, *losses))
    if any(each.is_cut_short for outcome in outcomes for each in outcome):
        return message(
            "In {weeks}, no order was found that beats the current one by more than {loss}. Some searches were cut "
            "short, so that is an estimate, and it cannot be said which launches depend on the week.",
            weeks=weeks,
            loss=loss,
        )
    agreed = agreed_rounds([current, *(each.planned for each in outcomes)])
    firm = [f"{number} ({plan.scenario.names(plan.order[number - 1])})" for number in agreed]
    tosses = [str(each.number) for each in plan.rounds_ahead if each.number not in agreed]
    summary = sentences(
        message(
            "With the orbits of {weeks}, the current order scores at most {loss} less than that week's own plan.",
            weeks=weeks,
            loss=loss,
        ),
        plan.describe_score(),
        message(
            "Rounds with the same launch in every week: {rounds}.", rounds=listed(firm, MOST_NAMED) or message("none")
        ),
    )
    if not tosses:
        return summary
    differing = sum(each.planned.order != plan.order for each in outcomes)
    return sentences(
        summary,
        message("The sequence differs in {number} of the weeks.", number=differing),
        message("At least one week has another launch in rounds {rounds}.", rounds=listed(tosses, 20)),
    )


def _figures(current: Option, outcome: Outcome) -> Row:
    same_rounds = difference(current, outcome.planned).same_rounds
    return outcome.row(current) | {
        "same_launches": len(same_rounds),
        "same_rounds": " + ".join(map(str, same_rounds)) or None,
        "sequence": " > ".join(map(current.scenario.names, outcome.planned.order)),
    }
