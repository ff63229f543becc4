"""The briefing's paragraphs, and how to get the same figures again."""

from ..advice import (
    FIGURE_NAMES,
    Card,
    baselines_among,
    cards_of,
    describe_check,
    describe_cost,
    describe_lost_rockets,
    describe_slack,
    headline,
    proof_in_words,
    reasons,
)
from ..base import VERSION, counted, listed
from ..formats import id_of
from ..options import common_end, plan_choices, slack_of
from ..programme import order_is_fixed, overrun_is_known, standing_of
from ..reliability import HOW_TO_DATE
from ..scenario import Scenario
from ..subnetwork import solver_name
from .contents import Contents
from .decision import Decision

SCENARIO_FILE, RECOMMENDED_FILE = "scenario.toml", "recommended.toml"
PURPOSE = "The order and the dates on which to replace ageing satellites with laser-linked ones."
TERMS = (
    "The chance of too few is the highest chance that fewer satellites than required work. It is taken just before "
    "each launch is in service, with the order kept whatever fails. An option is safe if that chance is within the "
    "accepted one, and it breaks no limit. A new satellite is on the laser network while laser links join it to the "
    "ground. Fleet on laser is the share of all slots that is on that network, on average. The likely finish is the "
    "date by which all launches have flown in four futures of five. Slack is the time to the latest safe date."
)
LEFT_OUT = "It is left out, because it is slow in this scenario. The workbook gives its command."
MOST_STATIONS_NAMED = 8


def decision_in_words(contents: Contents) -> dict[str, str]:
    """By topic. Those with nothing to say are left out."""
    decision, changes = contents.decision, contents.changes
    option, check, end = decision.option, decision.check, decision.proposals.end
    plan, scenario = option.plan, option.scenario
    stations = listed([each.name for each in scenario.stations], MOST_STATIONS_NAMED)
    has_its_next_launch = plan.next_launch == contents.plan.next_launch and contents.next_launch
    words = {
        "ERROR": describe_check(check) if check.disagrees else "",
        "The decision asked for": decision.request,
        "Next launch": headline(plan) if plan.rounds_ahead else "",
        "Proof": proof_in_words(plan, check) if plan.rounds_ahead else "",
        "Why": decision.grounds,
        "What it changes": decision.effects,
        "Since the approval": f"{changes.of_the_chance} {changes.of_the_dates}".strip() if changes else "",
        "What could reverse it": decision.reversal,
        "Slack": describe_slack(decision.slack, standing_of(scenario).as_of) if decision.slack else "",
        "Cost": f"{describe_cost(option, end)} {describe_lost_rockets(option, end)}".strip(),
        "Why this order": reasons(option, decision.rivals) if plan.rounds_ahead else "",
        "How firm the next launch is": _firmness(contents) if has_its_next_launch else "",
        "The search": plan.describe_gap() if plan.leaves_a_choice and not check.disagrees else "",
        "Check": "" if check.disagrees else describe_check(check),
        "Stations": f"The ground stations are: {stations}." if stations else "",
    }
    return {topic: text for topic, text in words.items() if text}


def cards_for(decision: Decision) -> dict[str, Card]:
    """By heading."""
    option, cards = decision.option, cards_of(decision.option, decision.proposals.end)
    day = next(iter(option.dates_ahead), None)
    shown = {"Next launch": Card(option.plan.next_launch or "None", f"on {day}" if day else "")}
    return shown | {FIGURE_NAMES[key]: cards[key] for key in ("worst_chance_too_few", "cost", "likely_finish")}


def present_plan_in_words(contents: Contents) -> dict[str, str]:
    """By topic: the studies that a board does not need."""
    ours, plan = contents.ours, contents.plan
    slack = slack_of(ours.scenario, ours.order, contents.today)
    check = contents.decision.check
    return {
        **({"ERROR": describe_check(check)} if check.disagrees else {}),
        "Recommendation": headline(plan),
        "Why": reasons(ours, contents.rivals),
        "Plan": f"{ours.name}. {plan.describe_gap() if plan.leaves_a_choice and not check.disagrees else ''}".strip(),
        "Needs a decision": " ".join(each.text for each in contents.decisions) or contents.advice.all_clear,
        "How firm the next launch is": _firmness(contents),
        "Trade-off": _trade_off(contents),
        "Failures": _failures(contents),
        "Slack": describe_slack(slack, standing_of(ours.scenario).as_of) if slack else "No dated launch is ahead.",
        "Cost": describe_cost(ours, common_end([ours])) or "It is unknown, or nothing is left to pay.",
        "Single losses": _single_losses(contents),
    }


def scenario_files(contents: Contents) -> dict[str, Scenario]:
    """By name: the present plan, and the recommended option if that is another."""
    recommended = {RECOMMENDED_FILE: contents.decision.option.scenario} if contents.decision.is_a_change else {}
    return {SCENARIO_FILE: contents.scenario} | recommended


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
    if contents.decision.is_a_change:
        entries["Id of the recommended scenario"] = id_of(contents.decision.option.scenario)
        entries["The recommended sequence"] = f"launchorder plan {RECOMMENDED_FILE}"
    if contents.changes:
        entries["This briefing"] += " --approved approved.json"
        entries["Since the approval"] = f"launchorder changes {ours} --approved approved.json --why"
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
        return "Your fixed launches leave no choice, so no other was tried."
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
