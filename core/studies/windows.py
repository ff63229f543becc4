"""Whether the plan depends on the week that was simulated."""

from datetime import date, timedelta
from typing import Any

from ..base import Row, counted, listed
from ..planning import Plan
from ..programme import standing_of
from ..scenario import Scenario
from .jobs import Figures, Job, Outcome, Runner
from .results import Study, warnings_of

# Near enough for SGP4, which is trusted for 45 days from the epoch.
WEEKS_AWAY = (-4, -3, -2, -1, 1, 2, 3, 4)
MOST_NAMED = 8


def windows_study(current: Plan, runner: Runner) -> Study:
    scenario = current.scenario
    starts = [scenario.start_utc.date() + timedelta(weeks=weeks) for weeks in WEEKS_AWAY]
    jobs = {str(day): Job(_moved_to(scenario, day), strategy=scenario.strategy, keep=current.order) for day in starts}
    outcomes = runner.run(scenario, jobs)
    rows = tuple(_row(current, name, outcome) for name, outcome in outcomes.items())
    pairs = [(each.planned, each.kept) for each in outcomes.values() if each.planned and each.kept]
    if not pairs:
        return Study(rows, "No other week could be planned.", warnings_of(outcomes))
    return Study(rows, _summary(current, pairs), warnings_of(outcomes), _headline(current, pairs))


def _headline(current: Plan, planned_and_kept: list[tuple[Figures, Figures]]) -> str:
    if not current.leaves_a_choice:
        return ""
    upcoming = current.rounds_ahead[0]
    same = sum(planned.order[upcoming.number - 1] == upcoming.launch for planned, _ in planned_and_kept)
    return f"{current.next_launch} also flies next in {same} of {counted(len(planned_and_kept), 'other week')}."


def _moved_to(scenario: Scenario, start: date) -> dict[str, Any]:
    """Only the geometry moves. Where the window's start is what dates the programme, that day is kept."""
    as_of = standing_of(scenario).as_of
    keeps_its_day = as_of == scenario.start_utc.date() or as_of < start
    return {"time": {"start": start}, "programme": {"as_of": as_of} if keeps_its_day else {}}


def _summary(current: Plan, planned_and_kept: list[tuple[Figures, Figures]]) -> str:
    if not current.leaves_a_choice:
        return "No choice of launch is left, so the week makes no difference to the order."
    orders = [planned.order for planned, _ in planned_and_kept]
    firm, tosses = [], []
    for each in current.rounds_ahead:
        if all(order[each.number - 1] == each.launch for order in orders):
            firm.append(f"{each.number} ({current.scenario.names(each.launch)})")
        else:
            tosses.append(str(each.number))
    loss = max(0, *(planned.result.value - kept.result.value for planned, kept in planned_and_kept))
    summary = (
        f"With the orbits of {counted(len(orders), 'other week')}, the current order scores at most "
        f"{current.describe_worth(loss)} less than that week's own plan. {current.describe_score()} "
        f"Rounds with the same launch in every week: {listed(firm, MOST_NAMED) or 'none'}."
    )
    if not all(each.is_exact and not each.result.gap for pair in planned_and_kept for each in pair):
        return (
            f"In {counted(len(orders), 'other week')}, no order was found that beats the current one by more than "
            f"{current.describe_worth(loss)}. Some searches were cut short, so that is an estimate, "
            "and it cannot be said which launches depend on the week."
        )
    if not tosses:
        return summary
    changed = sum(order != current.order for order in orders)
    return (
        f"{summary} The sequence differs in {changed} of the weeks. At least one week has another "
        f"launch in rounds {listed(tosses, 20)}."
    )


def _row(current: Plan, name: str, outcome: Outcome) -> Row:
    kept, planned = outcome.kept, outcome.planned
    order = planned.order if planned else ()
    same = [each.number for each, launch in zip(current.rounds, order, strict=False) if launch == each.launch]
    return {
        "variant": name,
        "connected_satellite_rounds": kept.satellite_rounds if kept else None,
        "replanned_satellite_rounds": planned.satellite_rounds if planned else None,
        "loss": planned.satellite_rounds - kept.satellite_rounds if planned and kept else None,
        "same_launches": len(same) if order else None,
        "same_rounds": " + ".join(map(str, same)) or None,
        "sequence": " > ".join(map(current.scenario.names, order)) or None,
        "error": outcome.error,
        "connected_satellite_years": kept.satellite_years if kept else None,
    }
