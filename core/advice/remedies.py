"""A proposal in words: what to do, and all that it changes. Its figures are those seen after adopting it."""

from datetime import date
from itertools import pairwise
from statistics import fmean

from ..base import amount, counted, listed, percent
from ..options import CALENDARS, Kind, Option, Proposal, Proposals, chance_beside, common_end, difference
from ..programme import order_is_fixed, standing_of
from ..scenario import Money, pool_of
from .concerns import LIKELY_SLIP, safety_findings
from .figures import chance_in_words
from .findings import Concern, Finding, Remedy
from .money import describe_extra_cost
from .sentences import IN_A_SENTENCE
from .slack import describe_obstacle

NONE_IS_SAFE = "No option that we tried is safe."
OPTION_TITLES = {
    Kind.AS_PLANNED: "As planned",
    Kind.LEAST_CHANGE: "Least change",
    Kind.STEADY: "Steady",
    Kind.ORDER: "Another order",
    Kind.LATEST_SAFE: "Latest safe",
    Kind.FUNDING: "More funding",
    Kind.KEEP_REPLACED: "Keep satellites",
    Kind.SPARES: "More spares",
    Kind.DELIVERIES: "Faster deliveries",
}


def findings_with_remedy(proposals: Proposals) -> tuple[Finding, ...]:
    """Why the scenario's own plan is not safe. The last finding has the recommended option."""
    ours, end = proposals.ours, proposals.end
    if not (findings := list(safety_findings(ours))):
        return ()
    if proposals.late_launches and findings[0].concern in (Concern.TOO_FEW_LIKELY, Concern.LATE_FINISH):
        late = f"{counted(proposals.late_launches, 'launch is', 'launches are')} planned too late."
        findings[0] = findings[0]._replace(detail=f"{findings[0].detail} {late}".strip())
    best, last = proposals.recommended(end), findings.pop()
    remedies = () if best.kind is Kind.AS_PLANNED else (recommended_remedy(ours, best, end),)
    in_print = " ".join([last.in_print, *(each.text for each in remedies)]).strip()
    return *findings, last._replace(remedies=remedies, in_print=in_print, remark=describe_shortcoming(proposals, best))


def recommended_remedy(ours: Option, proposal: Proposal, end: date | None) -> Remedy:
    standing = "Recommended" if proposal.option.is_safe else "Nearest to safe"
    return remedy_of(ours, proposal, end)._replace(standing=standing)


def describe_shortcoming(proposals: Proposals, recommended: Proposal) -> str:
    """Empty where the plan or a calendar is safe."""
    is_safe, obstacle = recommended.option.is_safe, proposals.obstacle
    if not obstacle:
        return "" if is_safe else NONE_IS_SAFE
    verdict = "Other dates alone are not enough." if is_safe else NONE_IS_SAFE
    return f"{verdict} {describe_obstacle(obstacle, standing_of(proposals.ours.scenario).as_of)}"


def remedy_of(ours: Option, proposal: Proposal, end: date | None) -> Remedy:
    option, effects = proposal.option, _on_safety(ours, proposal.option)
    if proposal.kind is not Kind.AS_PLANNED:
        effects += [describe_extra_cost(ours, proposal, end), *_on_the_order(ours, proposal)]
    return Remedy(_action(ours, proposal), option, tuple(effects), "Not safe" if option.is_safe is False else "")


def remedy_with_stations(ours: Option, option: Option) -> Remedy:
    """`option` has more stations than `ours`, or fewer. It is named after them."""
    is_added = len(option.scenario.stations) > len(ours.scenario.stations)
    share, before = percent(option.plan.network_share), percent(ours.plan.network_share)
    effects = [
        f"New satellites are on the laser network {share} of the time, against {before} now",
        f"Microwave relay serves {option.on_relay:.2f} satellites, against {ours.on_relay:.2f} now",
        *_on_safety(ours, option),
        *_on_the_order(ours, Proposal(Kind.LIBRARY, option)),
        *(["Your fixed launches become free"] if order_is_fixed(ours.scenario) else []),
        "We know no price for a station",
    ]
    action = f"Add {option.name} to the stations" if is_added else f"Plan anew without {option.name}"
    return Remedy(action, option, tuple(effects), "Not safe" if option.is_safe is False else "")


def _action(ours: Option, proposal: Proposal) -> str:
    option = proposal.option
    match proposal.kind:
        case Kind.AS_PLANNED:
            return "Keep the plan as it is"
        case Kind.LEAST_CHANGE:
            return _least_change(ours, option)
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
        case Kind.FUNDING:
            return _new_funding(ours, option.scenario.money)
        case Kind.SPARES:
            added = option.scenario.spares[len(ours.scenario.spares) :]
            return f"Launch {counted(len(added), 'more spare')} to {pool_of(added[0])} on {added[0].launch_date}"
        case Kind.LIBRARY:
            return "Take this scenario in place of yours"
        case Kind.DELIVERIES:
            rates = listed([f"{line.label}: {line.per_year:g}" for line in option.scenario.deliveries], 3, "; ")
            return f"Deliver more satellites a year ({rates})"


def _least_change(ours: Option, option: Option) -> str:
    days_later = difference(ours, option).days_later
    earlier, later = [-each for each in days_later if each < 0], [each for each in days_later if each > 0]
    if earlier and later:
        return f"Bring {_launches(earlier)} forward by {_span(earlier)}, and delay {_launches(later)} by {_span(later)}"
    if later:
        return f"Delay {_launches(later)} by {_span(later)}"
    return f"Bring {_launches(earlier)} forward by {_span(earlier)}" if earlier else "Keep all dates"


def _launches(days: list[int]) -> str:
    return counted(len(days), "launch", "launches")


def _span(days: list[int]) -> str:
    return counted(days[0], "day") if min(days) == max(days) else f"{min(days):,} to {max(days):,} days"


def _new_funding(ours: Option, after: Money) -> str:
    """Either an even amount from some year on, or the same amount on top of each year's."""
    before, (last_year, last_amount) = ours.scenario.money, after.funding[-1]
    if not before.has_prices:
        share = percent(last_amount / (ours.cost(common_end([ours])) or 1))
        return f"Take our assumed prices, and fund {share} of the cost a year from {last_year}"
    changed = [year for year, _ in after.funding if after.funding_in(year) != before.funding_in(year)]
    if changed and changed[0] < last_year:
        extra = after.funding_in(changed[0]) - before.funding_in(changed[0])
        return f"Raise the funding by {amount(extra, after.unit)} a year from {changed[0]}"
    if len(before.funding) == len(after.funding) and (was := before.funding_in(last_year)):
        now = amount(last_amount, after.unit)
        return f"Change the funding from {amount(was)} to {now} a year, starting in {last_year}"
    return f"Set the funding to {amount(last_amount, after.unit)} a year from {last_year}"


def _pace_of(option: Option) -> str:
    gaps_days = [(later - earlier).days for earlier, later in pairwise(option.dates_ahead)]
    if not gaps_days:
        return f"Fly the last launch on {option.dates_ahead[0]}"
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
    elif figure:
        effects.append(
            f"The chance of too few is {figure}"
            if option.scenario == ours.scenario
            else f"The chance of too few becomes {figure}"
        )
    if option.likely_finish and (option.scenario.programme.finish_by or option.likely_finish != ours.likely_finish):
        effects.append(f"The likely finish is {option.likely_finish}")
    if year := option.overspent_year:
        gap = amount(max(each.overspending for each in option.years), option.scenario.money.unit)
        effects.append(f"It first overspends in {year.year}, and at worst by {gap}")
    if option.forecast.slip_chance >= LIKELY_SLIP:
        effects.append(f"The chance that a launch slips past a limit is {percent(option.forecast.slip_chance)}")
    return effects


def _end_of_shortage(option: Option) -> str:
    if option.enough_from == date.max:
        return "There are never enough satellites again"
    return f"There are enough satellites from {option.enough_from}"


def _on_the_order(ours: Option, proposal: Proposal) -> list[str]:
    option, change = proposal.option, difference(ours, proposal.option)
    if not change.days_later:  # An entry of the Library may have no dates, or no launch left.
        return []
    if change.next_launch_before:
        effects = [f"The next launch becomes {option.plan.next_launch}, on {option.dates_ahead[0]}"]
    elif change.days_later[0]:
        effects = [f"The next launch moves to {option.dates_ahead[0]}"]
    else:
        effects = ["The next launch stays"]
    if change.changed_launches:
        effects.append(f"The order changes in {counted(change.changed_launches, 'launch', 'launches')}")
    if proposal.kind not in CALENDARS:
        if earlier := sum(days < 0 for days in change.days_later):
            effects.append(f"{counted(earlier, 'launch flies', 'launches fly')} earlier")
        if later := sum(days > 0 for days in change.days_later):
            effects.append(f"{counted(later, 'launch flies', 'launches fly')} later")
    if proposal.is_cut_short:
        effects.append("The search was cut short, so the order is fixed as it is")
    elif order_is_fixed(option.scenario) and not order_is_fixed(ours.scenario):
        effects.append("All launches become fixed in this order")
    return effects
