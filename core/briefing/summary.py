"""The briefing's paragraphs, and how to get the same figures again."""

from ..advice import (
    FIGURE_NAMES,
    Card,
    baselines_among,
    cards_of,
    describe_check,
    describe_cost,
    describe_gain,
    describe_lost_rockets,
    describe_slack,
    headline,
    proof_in_words,
    reasons,
)
from ..base import VERSION, counted, listed, lower_first, message, message_in, sentences
from ..formats import id_of
from ..options import common_end, plan_choices, slack_of
from ..programme import order_is_fixed, overrun_is_known, standing_of
from ..reliability import HOW_TO_DATE
from ..scenario import Scenario
from ..subnetwork import solver_name
from .contents import Contents
from .decision import Decision

SCENARIO_FILE, RECOMMENDED_FILE = "scenario.toml", "recommended.toml"
PURPOSE = message("The order and the dates on which to replace ageing satellites with laser-linked ones.")
TERMS = message(
    "The chance of too few is the highest chance that fewer satellites than required work. It is taken just before "
    "each launch is in service, with the order kept whatever fails. An option is safe if that chance is within the "
    "accepted one, and it breaks no limit. A new satellite is on the laser network while laser links join it to the "
    "ground. Fleet on laser is the share of all slots that is on that network, on average. The likely finish is the "
    "date by which all launches have flown in four futures of five. Slack is the time to the latest safe date."
)
LEFT_OUT = message("It is left out, because it is slow in this scenario. The workbook gives its command.")
MOST_STATIONS_NAMED = 8
TOPICS = {
    "error": message("ERROR"),
    "request": message("The decision asked for"),
    "next_launch": message("Next launch"),
    "proof": message("Proof"),
    "grounds": message("Why"),
    "effects": message("What it changes"),
    "changes": message("Since the approval"),
    "reversal": message("What could reverse it"),
    "slack": message("Slack"),
    "cost": message("Cost"),
    "reasons": message("Why this order"),
    "firmness": message("How firm the next launch is"),
    "search": message("The search"),
    "check": message_in("topic", "Check"),
    "stations": message("Stations"),
}


def decision_in_words(contents: Contents) -> dict[str, str]:
    """By the keys of `TOPICS`. Those with nothing to say are left out."""
    decision, changes = contents.decision, contents.changes
    option, check, end = decision.option, decision.check, decision.proposals.end
    plan, scenario = option.plan, option.scenario
    stations = listed([each.name for each in scenario.stations], MOST_STATIONS_NAMED)
    has_its_next_launch = plan.next_launch == contents.plan.next_launch and contents.next_launch
    words = {
        "error": describe_check(check) if check.disagrees else "",
        "request": decision.request,
        "next_launch": headline(plan) if plan.rounds_ahead else "",
        "proof": proof_in_words(plan, check) if plan.rounds_ahead else "",
        "grounds": decision.grounds,
        "effects": decision.effects,
        "changes": sentences(changes.of_the_chance, changes.of_the_dates) if changes else "",
        "reversal": decision.reversal,
        "slack": describe_slack(decision.slack, standing_of(scenario).as_of) if decision.slack else "",
        "cost": sentences(describe_cost(option, end), describe_lost_rockets(option, end)),
        "reasons": reasons(option, decision.rivals) if plan.rounds_ahead else "",
        "firmness": _firmness(contents) if has_its_next_launch else "",
        "search": plan.describe_gap() if plan.leaves_a_choice and not check.disagrees else "",
        "check": "" if check.disagrees else describe_check(check),
        "stations": message("The ground stations are: {stations}.", stations=stations) if stations else "",
    }
    if order_is_fixed(scenario) and not order_is_fixed(contents.scenario):  # By the option, and not by the planner.
        words |= {"reasons": describe_gain(option, decision.rivals), "search": ""}
        words["proof"] = words["proof"] if check.disagrees else message("Not proven")
    return {topic: text for topic, text in words.items() if text}


def cards_for(decision: Decision) -> dict[str, Card]:
    """By heading."""
    option, cards = decision.option, cards_of(decision.option, decision.proposals.end)
    day = next(iter(option.dates_ahead), None)
    next_launch = Card(option.plan.next_launch or message("None"), message("on {day}", day=day) if day else "")
    shown = {message("Next launch"): next_launch}
    return shown | {FIGURE_NAMES[key]: cards[key] for key in ("worst_chance_too_few", "cost", "likely_finish")}


def present_plan_in_words(contents: Contents) -> dict[str, str]:
    """By topic: the studies that a board does not need."""
    ours, plan = contents.ours, contents.plan
    slack = slack_of(ours.scenario, ours.order, contents.today)
    check = contents.decision.check
    search = plan.describe_gap() if plan.leaves_a_choice and not check.disagrees else ""
    return {
        **({message("ERROR"): describe_check(check)} if check.disagrees else {}),
        message("Recommendation"): headline(plan),
        message("Why"): reasons(ours, contents.rivals),
        message_in("topic", "Plan"): sentences(message("{sentence}.", sentence=ours.name), search),
        message("Needs a decision"): sentences(*(each.text for each in contents.decisions))
        or contents.advice.all_clear,
        message("How firm the next launch is"): _firmness(contents),
        message("Trade-off"): _trade_off(contents),
        message("Failures"): _failures(contents),
        message("Slack"): describe_slack(slack, standing_of(ours.scenario).as_of)
        if slack
        else message("No dated launch is ahead."),
        message("Cost"): describe_cost(ours, common_end([ours]))
        or message("It is unknown, or nothing is left to pay."),
        message("Single losses"): _single_losses(contents),
    }


def scenario_files(contents: Contents) -> dict[str, Scenario]:
    """By name: the present plan, and the recommended option if that is another."""
    recommended = {RECOMMENDED_FILE: contents.decision.option.scenario} if contents.decision.is_a_change else {}
    return {SCENARIO_FILE: contents.scenario} | recommended


def reproduction_of(contents: Contents) -> dict[str, str]:
    """The commands take the scenario's file, which the briefing holds."""
    scenario, baselines = contents.scenario, baselines_among(contents.rivals)
    ours = f"{SCENARIO_FILE} --strategy {scenario.strategy}"
    approved = " --approved approved.json" if contents.changes else ""
    days = counted(scenario.time.days, "day")
    entries = {
        message("Software"): message(
            "Launch Order {version}, with the solver {solver}", version=VERSION, solver=solver_name()
        ),
        message("Scenario id"): id_of(scenario),
        message("Simulated window"): message("{days} from {start:%Y-%m-%d} UTC", days=days, start=scenario.start_utc),
        message("This briefing"): f"launchorder report {ours} -o briefing.html{approved}",
        message("The sequence"): f"launchorder plan {ours}",
    }
    if contents.decision.is_a_change:
        entries[message("Id of the recommended scenario")] = id_of(contents.decision.option.scenario)
        entries[message("The recommended sequence")] = f"launchorder plan {RECOMMENDED_FILE}"
    if contents.changes:
        entries[message("Since the approval")] = f"launchorder changes {ours}{approved} --why"
    for name, choice in plan_choices(scenario).items():
        if name != contents.ours.name and not order_is_fixed(scenario):
            topic = message("Scorecard: {plan}", plan=lower_first(name))
            entries[topic] = f"launchorder plan {SCENARIO_FILE} {_flags_for(choice)}"
    if baselines:
        orders = " ".join(f"--order {each.name.lower().replace(' ', '-')}" for each in baselines)
        entries[message("Scorecards: baselines")] = f"launchorder evaluate {SCENARIO_FILE} {orders}"
    if simulation := contents.simulation:
        entries[message("Failures")] = f"launchorder risk {ours} --network-runs {len(simulation.network_size)}"
        entries[message("The slack")] = f"launchorder study slack {ours}"
        entries[message("Spending by year")] = f"launchorder study spending {ours}"
        entries[message("All options")] = f"launchorder study options {ours}"
    entries[message("Other next launches")] = f"launchorder study next-launch {SCENARIO_FILE}"
    if overrun_is_known(scenario):
        entries[message("The trade-off")] = f"launchorder study overrun {SCENARIO_FILE}"
    entries[message("All single losses")] = f"launchorder risk {ours} --single-losses"
    entries[message("Figures that were cut short")] = message(
        "Where this briefing says that its effort ran out, the commands may search on for minutes, and find more."
    )
    return entries


def _flags_for(choice: Scenario) -> str:
    return f"--objective {choice.programme.objective} --strategy {choice.strategy}"


def _firmness(contents: Contents) -> str:
    if order_is_fixed(contents.scenario):
        return message("Your fixed launches leave no choice, so no other was tried.")
    if contents.next_launch:
        return contents.next_launch.summary
    if contents.plan.gap is None:
        return message("A round-by-round plan does not look past its next launch, so this is not known.")
    return LEFT_OUT


def _trade_off(contents: Contents) -> str:
    if contents.trade_off:
        return contents.trade_off.summary
    if not contents.plan.leaves_a_choice:
        return message("No choice of order is left, so there is nothing to trade.")
    if not overrun_is_known(contents.scenario):
        return message("There is no trade-off with ageing to show, because no satellite has a launch date.")
    return LEFT_OUT


def _failures(contents: Contents) -> str:
    if not (simulation := contents.simulation):
        if contents.plan.rounds_ahead:
            return sentences(message("Failures are not simulated."), HOW_TO_DATE)
        return message("No launch is left, so nothing is simulated.")
    basis = message(
        "This is from {runs:,} simulated futures, and the network and users' service from the first {network_runs:,}; "
        "± is one standard error.",
        runs=simulation.runs,
        network_runs=len(simulation.network_size),
    )
    return sentences(simulation.summary, basis)


def _single_losses(contents: Contents) -> str:
    examined, rounds = contents.losses.losses[-1].round, len(contents.plan.rounds)
    scope = message("Only the first {examined} of {rounds} rounds were examined.", examined=examined, rounds=rounds)
    return sentences(scope if examined < rounds else "", contents.losses.summary)
