"""Whether the plan depends on the week that was simulated."""

from datetime import timedelta

from ..base import Progress, Row, counted, listed
from ..planning import Plan
from ..scenario import Strategy
from ..work import Executor
from .jobs import Outcome, figure, job_for, run_jobs
from .results import Study, collect_warnings

# Near enough for SGP4, which is trusted for 45 days from the epoch.
WEEKS_AWAY = (-4, -3, -2, -1, 1, 2, 3, 4)
MOST_NAMED = 8


def windows_study(current: Plan, strategy: Strategy, executor: Executor, progress: Progress) -> Study:
    scenario = current.scenario
    starts = [scenario.start_utc.date() + timedelta(weeks=weeks) for weeks in WEEKS_AWAY]
    jobs = {str(day): job_for({"time": {"start": day}}, strategy=strategy, keep=current.order) for day in starts}
    outcomes = run_jobs(executor, scenario, jobs, progress)
    rows = tuple(_row(current, name, outcome) for name, outcome in outcomes.items())
    planned = [outcome for outcome in outcomes.values() if "planned" in outcome]
    if not planned:
        return Study(rows, "No other week could be planned.", collect_warnings(outcomes))

    orders = [[tuple(launch) for launch in outcome["planned"]["order"]] for outcome in planned]
    agreeing = {each.number: sum(order[each.number - 1] == each.launch for order in orders) for each in current.rounds}
    firm = [f"{n} ({scenario.names(current.order[n - 1])})" for n, weeks in agreeing.items() if weeks == len(orders)]
    tosses = [str(n) for n, weeks in agreeing.items() if weeks < len(orders)]
    changed = sum(order != list(current.order) for order in orders)
    loss = max(outcome["planned"]["connected"] - outcome["kept"]["connected"] for outcome in planned)
    share = (
        f" ({loss / current.connected_satellite_rounds:.3%})" if loss > 0 and current.connected_satellite_rounds else ""
    )
    summary = (
        f"In {counted(len(orders), 'other week')}, the current order loses at most {max(loss, 0):.2f} connected "
        f"satellite-rounds{share} to that week's own plan. "
        f"Rounds with the same launch in every week: {listed(firm, MOST_NAMED) or 'none'}."
    )
    if tosses:
        summary += (
            f" The sequence differs in {changed} of the weeks. Coin tosses, where some week picks another launch: "
            f"rounds {listed(tosses, 20)}."
        )
    return Study(rows, summary, collect_warnings(outcomes))


def _row(current: Plan, name: str, outcome: Outcome) -> Row:
    kept, replanned = figure(outcome, "kept", "connected"), figure(outcome, "planned", "connected")
    order = figure(outcome, "planned", "order") or []
    same = [each.number for each, launch in zip(current.rounds, order, strict=False) if tuple(launch) == each.launch]
    return {
        "variant": name,
        "connected_satellite_rounds": kept,
        "replanned_satellite_rounds": replanned,
        "loss": None if kept is None else replanned - kept,
        "same_launches": len(same) if order else None,
        "same_rounds": " + ".join(map(str, same)) or None,
        "sequence": " > ".join(map(current.scenario.names, order)) or None,
        "error": outcome.get("error"),
        "connected_satellite_years": figure(outcome, "kept", "years"),
    }
