"""The first page in words, and how to get the same figures again."""

from ..base import VERSION, counted
from ..formats import id_of
from ..planning import OLDEST_FIRST, RECOMMENDED
from ..programme import overrun_is_known
from ..risk import HOW_TO_DATE, compare_simulations
from ..subnetwork import solver_name
from .findings import Findings
from .sentences import case_for, headline, reason_for_launch

SCENARIO_FILE = "scenario.toml"
TERMS = (
    "A satellite is connected while laser links join it to the ground; the others use slower microwave links. "
    "Connected satellite-rounds add up the connected satellites after each launch, and satellite-years weigh them by "
    "time. Overrun is the time that a satellite flies past its design life. Microwave support counts the contacts "
    "that old satellites can have with the laser network."
)


def summary_of(findings: Findings) -> dict[str, str]:
    baselines = {name: each for name, each in findings.plans.items() if name != RECOMMENDED}
    return {
        "Recommendation": headline(findings.plan, baselines),
        "Why": _why(findings),
        "Trade-off": _trade_off(findings),
        "Failures": _failures(findings),
        "Single losses": _single_losses(findings),
    }


def reproduction_of(findings: Findings) -> dict[str, str]:
    """The commands take the scenario's file, which the briefing holds."""
    scenario, flags = findings.scenario, f"{SCENARIO_FILE} --strategy {findings.strategy}"
    entries = {
        "Software": f"Launch Order {VERSION}, with the solver {solver_name()}",
        "Scenario id": id_of(scenario),
        "Simulated window": f"{counted(scenario.time.days, 'day')} from {scenario.start_utc:%Y-%m-%d} UTC",
        "This briefing": f"launchorder report {flags} -o briefing.html",
        "The sequence": f"launchorder plan {flags}",
        "All single losses": f"launchorder risk {flags} --single-losses",
    }
    if overrun_is_known(scenario):
        entries["The trade-off"] = f"launchorder study overrun {SCENARIO_FILE}"
    if simulation := findings.simulations.get(RECOMMENDED):
        entries["The simulation"] = f"launchorder risk {flags} --runs {simulation.runs} --seed 0"
    return entries


def _why(findings: Findings) -> str:
    plan, explanation = findings.plan, findings.explanation
    reason = reason_for_launch(plan, len(plan.scenario.programme.launched) + 1, explanation) if explanation else ""
    search = (
        "Each launch is chosen as the best for the moment, so the order as a whole is not proven best."
        if plan.gap is None
        else f"The order was searched as a whole, within the programme's constraints. {plan.describe_gap()}"
    )
    return f"{reason} {search}".strip()


def _trade_off(findings: Findings) -> str:
    if findings.trade_off:
        return findings.trade_off.summary
    absence = (
        "The full trade-off with ageing is left out, because it is slow at this size. Its command is at the end."
        if overrun_is_known(findings.scenario)
        else "There is no trade-off with ageing to show, because no satellite has a launch date."
    )
    return " ".join([*(case_for(each, findings.plan) for each in findings.better_plans), absence])


def _failures(findings: Findings) -> str:
    if not (ours := findings.simulations.get(RECOMMENDED)):
        return f"Failures over the years are not shown. {HOW_TO_DATE}"
    oldest = findings.simulations.get(OLDEST_FIRST)
    against = f" {compare_simulations(ours, oldest, 'oldest-first')}" if oldest else ""
    return f"{ours.summary}{against} This is from {ours.runs:,} simulated futures; ± is one standard error."


def _single_losses(findings: Findings) -> str:
    examined, rounds = findings.losses.losses[-1].round, len(findings.plan.rounds)
    scope = f"Only the first {examined} of {rounds} rounds were examined. " if examined < rounds else ""
    return scope + findings.losses.summary
