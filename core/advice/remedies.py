"""A proposal in words: what to do, and all that it changes. Its figures are those seen after adopting it."""

from datetime import date
from itertools import pairwise
from statistics import fmean

from ..base import Progress, counted, listed, percent, silent
from ..options import Kind, Option, Proposal, Recommendation, chance_beside, difference, recommendation_for, slack_of
from ..programme import order_is_fixed, standing_of
from .concerns import LIKELY_SLIP, safety_findings
from .figures import chance_in_words
from .findings import Finding, Remedy
from .sentences import IN_A_SENTENCE
from .slack import describe_lateness, describe_obstacle

NONE_IS_SAFE = "No option that we tried is safe."
OPTION_TITLES = {
    Kind.AS_PLANNED: "As planned",
    Kind.LEAST_CHANGE: "Least change",
    Kind.STEADY: "Steady",
    Kind.ORDER: "Another order",
    Kind.LATEST_SAFE: "Latest safe",
    Kind.KEEP_REPLACED: "Keep satellites",
    Kind.DELIVERIES: "Faster deliveries",
}


def findings_with_remedy(ours: Option, today: date | None, progress: Progress = silent) -> tuple[Finding, ...]:
    """Why the scenario's own plan is not safe. The last finding has the recommended option."""
    if not (findings := list(safety_findings(ours))):
        return ()
    recommendation, last = recommendation_for(ours, today, progress), findings.pop()
    proposal = recommendation.proposal
    remedies = () if proposal.kind is Kind.AS_PLANNED else (recommended_remedy(ours, proposal),)
    is_short_today = ours.forecast and ours.forecast.shortage
    late = "" if is_short_today else describe_lateness(slack_of(ours.scenario, ours.order, today))
    last = last._replace(
        detail=f"{last.detail} {late}".strip(),
        remedies=remedies,
        in_print=" ".join([last.in_print, *(each.text for each in remedies)]).strip(),
        remark=describe_shortcoming(recommendation),
    )
    return (*findings, last)


def recommended_remedy(ours: Option, proposal: Proposal) -> Remedy:
    return remedy_of(ours, proposal)._replace(standing="Recommended" if proposal.option.is_safe else "Nearest to safe")


def describe_shortcoming(recommendation: Recommendation) -> str:
    """Empty where the plan or a calendar is safe."""
    option, obstacle = recommendation.proposal.option, recommendation.obstacle
    if option.is_safe and not obstacle:
        return ""
    verdict = "Earlier dates alone are not enough." if option.is_safe else NONE_IS_SAFE
    return f"{verdict} {describe_obstacle(obstacle, standing_of(option.scenario).as_of)}" if obstacle else verdict


def remedy_of(ours: Option, proposal: Proposal) -> Remedy:
    option = proposal.option
    effects = (*_on_safety(ours, option), *_on_the_order(ours, proposal))
    return Remedy(_action(ours, proposal), option, effects, "Not safe" if option.is_safe is False else "")


def _action(ours: Option, proposal: Proposal) -> str:
    option = proposal.option
    match proposal.kind:
        case Kind.AS_PLANNED:
            return "Keep the plan as it is"
        case Kind.LEAST_CHANGE:
            return _bringing_forward(ours, option)
        case Kind.STEADY:
            return _pace_of(option)
        case Kind.LATEST_SAFE if option.is_safe:
            return "Fly each launch on its latest safe date, with no slack"
        case Kind.LATEST_SAFE:
            return "Fly each launch on its latest safe date, or as soon after it as it can"
        case Kind.ORDER:
            return f"Take {IN_A_SENTENCE[option.name]}"
        case Kind.KEEP_REPLACED:
            return "Keep replaced satellites as spares"
        case Kind.DELIVERIES:
            rates = listed([f"{line.label}: {line.per_year:g}" for line in option.scenario.deliveries], 3, "; ")
            return f"Deliver more satellites a year ({rates})"


def _bringing_forward(ours: Option, option: Option) -> str:
    if not (days := [-each for each in difference(ours, option).days_later if each]):
        return "Keep all dates"
    launches = counted(len(days), "launch", "launches")
    if min(days) == max(days):
        return f"Bring {launches} forward by {counted(days[0], 'day')}"
    return f"Bring {launches} forward by {min(days):,} to {max(days):,} days"


def _pace_of(option: Option) -> str:
    gaps_days = [(later - earlier).days for earlier, later in pairwise(option.dates_ahead)]
    if not gaps_days:
        return "Keep the date of the last launch"
    if len(set(gaps_days)) == 1:
        return f"Launch every {counted(gaps_days[0], 'day')}"
    mean_days = round(fmean(gaps_days))
    return f"Launch as evenly as the rules allow, every {counted(mean_days, 'day')} on average"


def _on_safety(ours: Option, option: Option) -> list[str]:
    if not option.forecast:
        return []
    effects, chance = [], chance_beside(ours, option)
    figure = "" if chance is None else chance_in_words(chance, ours.scenario.risk.accepted_chance)
    if ours.forecast and ours.forecast.shortage:
        effects.append(_end_of_shortage(option))
        effects += [f"The chance of too few after {ours.enough_from} is {figure}"] if figure else []
    else:
        effects.append(
            f"The chance of too few is {figure}" if option is ours else f"The chance of too few becomes {figure}"
        )
    if option.scenario.programme.finish_by and option.likely_finish:
        effects.append(f"The likely finish is {option.likely_finish}")
    if option.forecast.slip_chance >= LIKELY_SLIP:
        effects.append(f"The chance that a launch slips past a limit is {percent(option.forecast.slip_chance)}")
    return effects


def _end_of_shortage(option: Option) -> str:
    if option.enough_from == date.max:
        return "There are never enough satellites again"
    return f"There are enough satellites from {option.enough_from}"


def _on_the_order(ours: Option, proposal: Proposal) -> list[str]:
    option, change = proposal.option, difference(ours, proposal.option)
    if proposal.kind is Kind.AS_PLANNED:
        return []
    if change.next_launch_before:
        effects = [f"The next launch becomes {option.plan.next_launch}, on {option.dates_ahead[0]}"]
    elif change.days_later[0]:
        effects = [f"The next launch moves to {option.dates_ahead[0]}"]
    else:
        effects = ["The next launch stays"]
    if change.changed_launches:
        effects.append(f"The order changes in {counted(change.changed_launches, 'launch', 'launches')}")
    if proposal.kind is Kind.DELIVERIES and (moved := sum(map(bool, change.days_later))):
        effects.append(f"{counted(moved, 'launch flies', 'launches fly')} earlier")
    if proposal.is_cut_short:
        effects.append("The search was cut short, so the order is fixed as it is")
    elif order_is_fixed(option.scenario) and not order_is_fixed(ours.scenario):
        effects.append("All launches become fixed in this order")
    return effects
