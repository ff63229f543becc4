"""The briefing's paragraphs, and how to get the same figures again."""

from ..advice import baselines_among, describe_check, describe_cost, headline, proof_in_words, reasons
from ..base import VERSION, counted
from ..formats import id_of
from ..options import common_end, plan_choices
from ..programme import order_is_fixed, overrun_is_known
from ..reliability import HOW_TO_DATE
from ..scenario import Scenario
from ..subnetwork import solver_name
from .contents import Contents

SCENARIO_FILE = "scenario.toml"
PURPOSE = "The order in which to replace ageing satellites with laser-linked ones."
TERMS = (
    "A new satellite is on the laser network while laser links join it to the ground. Satellite-years add that time "
    "up; as a share of new satellites' time in orbit, it can be lower for an order that launches more of them sooner. "
    "Satellites outside the network and out of sight of a station use slower microwave relay. A slot is empty while "
    "its satellite has failed and neither a replacement nor a spare stands in; empty slot-days from ageing count only "
    "old satellites' and spares' failures. The chance of too few is taken just before each launch is in service, "
    "with the order kept whatever fails."
)
LEFT_OUT = "It is left out, because it is slow in this scenario. The workbook gives its command."


def summary_of(contents: Contents) -> dict[str, str]:
    ours, plan = contents.ours, contents.plan
    is_disputed = contents.check.disagrees
    decisions = [describe_check(contents.check)] if is_disputed else [each.text for each in contents.decisions]
    gap = plan.describe_gap() if plan.leaves_a_choice and not is_disputed else ""
    return {
        **({"ERROR": describe_check(contents.check)} if is_disputed else {}),
        "Recommendation": headline(plan),
        "Why": reasons(ours, contents.rivals),
        "Plan": f"{ours.name}. {gap}".strip(),
        "Proof": proof_in_words(plan, contents.check),
        "Check": describe_check(contents.check),
        "Needs a decision": " ".join(decisions) or contents.advice.all_clear,
        "How firm the next launch is": _firmness(contents),
        "Trade-off": _trade_off(contents),
        "Failures": _failures(contents),
        "Slack": contents.slack.summary if contents.slack else "It needs a calendar, and a launch still to fly.",
        "Cost": describe_cost(ours, common_end([ours])) or "It is unknown, or nothing is left to pay.",
        "Single losses": _single_losses(contents),
    }


def reproduction_of(contents: Contents) -> dict[str, str]:
    """The commands take the scenario's file, which the briefing holds."""
    scenario, baselines = contents.scenario, baselines_among(contents.rivals)
    ours = f"{SCENARIO_FILE} --strategy {scenario.strategy}"
    entries = {
        "Software": f"Launch Order {VERSION}, with the solver {solver_name()}",
        "Scenario id": id_of(scenario),
        "Simulated window": f"{counted(scenario.time.days, 'day')} from {scenario.start_utc:%Y-%m-%d} UTC",
        "This briefing": f"launchorder report {ours} -o briefing.html",
        "The sequence": f"launchorder plan {ours}",
    }
    for name, choice in plan_choices(scenario).items():
        if name != contents.ours.name and not order_is_fixed(scenario):
            entries[f"Scorecard: {name.lower()}"] = f"launchorder plan {SCENARIO_FILE} {_flags_for(choice)}"
    if baselines:
        orders = " ".join(f"--order {each.name.lower().replace(' ', '-')}" for each in baselines)
        entries["Scorecards: baselines"] = f"launchorder evaluate {SCENARIO_FILE} {orders}"
    if simulation := contents.simulation:
        entries["Failures"] = f"launchorder risk {ours} --network-runs {len(simulation.network_size)}"
        entries["The slack"] = f"launchorder study slack {ours}"
        entries["Spending by year"] = f"launchorder study spending {ours}"
        entries["All options"] = f"launchorder study options {ours}"
    entries["Other next launches"] = f"launchorder study next-launch {SCENARIO_FILE}"
    if overrun_is_known(scenario):
        entries["The trade-off"] = f"launchorder study overrun {SCENARIO_FILE}"
    entries["All single losses"] = f"launchorder risk {ours} --single-losses"
    entries["Figures that were cut short"] = (
        "Where this briefing says that its effort ran out, the commands may search on for minutes, and find more."
    )
    return entries


def _flags_for(choice: Scenario) -> str:
    return f"--objective {choice.programme.objective} --strategy {choice.strategy}"


def _firmness(contents: Contents) -> str:
    if order_is_fixed(contents.scenario):
        return "You have fixed every launch, so no other was tried."
    if contents.next_launch:
        return contents.next_launch.summary
    if contents.plan.gap is None:
        return "A round-by-round plan does not look past its next launch, so this is not known."
    return LEFT_OUT


def _trade_off(contents: Contents) -> str:
    if contents.trade_off:
        return contents.trade_off.summary
    if not contents.plan.leaves_a_choice:
        return "No choice of order is left, so there is nothing to trade."
    if not overrun_is_known(contents.scenario):
        return "There is no trade-off with ageing to show, because no satellite has a launch date."
    return LEFT_OUT


def _failures(contents: Contents) -> str:
    if not (simulation := contents.simulation):
        is_over = not contents.plan.rounds_ahead
        return "No launch is left, so nothing is simulated." if is_over else f"They are not shown. {HOW_TO_DATE}"
    return (
        f"{simulation.summary} This is from {simulation.runs:,} simulated futures, and the network and users' service "
        f"from the first {len(simulation.network_size):,}; ± is one standard error."
    )


def _single_losses(contents: Contents) -> str:
    examined, rounds = contents.losses.losses[-1].round, len(contents.plan.rounds)
    scope = f"Only the first {examined} of {rounds} rounds were examined. " if examined < rounds else ""
    return scope + contents.losses.summary
