"""A proposal in words: what to do, and all that it changes. Its figures are those seen after adopting it."""

from datetime import date
from itertools import pairwise
from statistics import fmean

from ..base import (
    amount,
    counted,
    listed,
    message,
    message_in,
    percent,
    plural,
    sentences,
)
from ..options import CALENDARS, Kind, Option, Proposal, Proposals, chance_beside, difference, share_of_cost
from ..programme import order_is_fixed, standing_of
from ..scenario import Money, pool_of
from .concerns import LIKELY_SLIP, safety_findings
from .figures import chance_in_words
from .findings import Concern, Finding, Remedy
from .money import describe_extra_cost
from .sentences import IN_A_SENTENCE
from .slack import describe_obstacle

NONE_IS_SAFE = message("No option that we tried is safe.")
OPTION_TITLES = {
    Kind.AS_PLANNED: message("As planned"),
    Kind.LEAST_CHANGE: message("Least change"),
    Kind.STEADY: message_in("calendar", "Steady"),
    Kind.ORDER: message("Another order"),
    Kind.LATEST_SAFE: message_in("option", "Latest safe"),
    Kind.FUNDING: message("More funding"),
    Kind.KEEP_REPLACED: message("Keep satellites"),
    Kind.SPARES: message("More spares"),
    Kind.DELIVERIES: message("Faster deliveries"),
}


def findings_with_remedy(proposals: Proposals) -> tuple[Finding, ...]:
    """Why the scenario's own plan is not safe. The last finding has the recommended option."""
    ours, end = proposals.ours, proposals.end
    if not (findings := list(safety_findings(ours))):
        return ()
    if proposals.late_launches and findings[0].concern in (Concern.TOO_FEW_LIKELY, Concern.LATE_FINISH):
        late = plural(
            "{count:,} launch is planned too late.", "{count:,} launches are planned too late.", proposals.late_launches
        )
        findings[0] = findings[0]._replace(detail=sentences(findings[0].detail, late))
    best, last = proposals.recommended(end), findings.pop()
    remedies = () if best.kind is Kind.AS_PLANNED else (recommended_remedy(ours, best, end),)
    in_print = sentences(last.in_print, *(each.text for each in remedies))
    return *findings, last._replace(remedies=remedies, in_print=in_print, remark=describe_shortcoming(proposals, best))


def recommended_remedy(ours: Option, proposal: Proposal, end: date | None) -> Remedy:
    standing = message("Recommended") if proposal.option.is_safe else message("Nearest to safe")
    return remedy_of(ours, proposal, end)._replace(standing=standing)


def describe_shortcoming(proposals: Proposals, recommended: Proposal) -> str:
    """Empty where the plan or a calendar is safe."""
    verdict = "" if recommended.option.is_safe else NONE_IS_SAFE
    return sentences(verdict, describe_obstacle_to_safety(proposals, recommended))


def describe_obstacle_to_safety(proposals: Proposals, recommended: Proposal) -> str:
    """Why other dates do not make the plan safe. Empty where no launch is out of reach."""
    if not (obstacle := proposals.obstacle):
        return ""
    verdict = message("Other dates alone are not enough.") if recommended.option.is_safe else ""
    return sentences(verdict, describe_obstacle(obstacle, standing_of(proposals.ours.scenario).as_of))


def remedy_of(ours: Option, proposal: Proposal, end: date | None) -> Remedy:
    option, effects = proposal.option, _on_safety(ours, proposal.option)
    if proposal.kind is not Kind.AS_PLANNED:
        effects += [describe_extra_cost(ours, proposal, end), *_on_the_order(ours, proposal)]
    return Remedy(
        _action(ours, proposal), option, tuple(effects), message("Not safe") if option.is_safe is False else ""
    )


def remedy_with_stations(ours: Option, option: Option) -> Remedy:
    """`option` has more stations than `ours`, or fewer. It is named after them."""
    network = message("New satellites are on the laser network {share} of the time, against {now} now")
    relay = message("Microwave relay serves {satellites:.2f} satellites, against {now:.2f} now")
    effects = [
        network.format(share=percent(option.plan.network_share), now=percent(ours.plan.network_share)),
        relay.format(satellites=option.on_relay, now=ours.on_relay),
        *_on_safety(ours, option),
        *_on_the_order(ours, Proposal(Kind.LIBRARY, option)),
        *([message("Your fixed launches become free")] if order_is_fixed(ours.scenario) else []),
        message("We know no price for a station"),
    ]
    action = message("Plan anew without {stations}", stations=option.name)
    if len(option.scenario.stations) > len(ours.scenario.stations):
        action = message("Add {stations} to the stations", stations=option.name)
    return Remedy(action, option, tuple(effects), message("Not safe") if option.is_safe is False else "")


def _action(ours: Option, proposal: Proposal) -> str:
    option = proposal.option
    match proposal.kind:
        case Kind.AS_PLANNED:
            return message("Keep the plan as it is")
        case Kind.LEAST_CHANGE:
            return _least_change(ours, option)
        case Kind.STEADY:
            return _pace_of(option)
        case Kind.LATEST_SAFE if option.is_safe:
            return message("Fly each launch on its latest safe date, with no slack")
        case Kind.LATEST_SAFE:
            return message("Fly each launch on its latest safe date, or as soon after it as it can")
        case Kind.ORDER:
            return message("Take {order}", order=IN_A_SENTENCE[option.name])
        case Kind.KEEP_REPLACED:
            return message("Keep replaced satellites as spares")
        case Kind.FUNDING:
            return _new_funding(ours, option.scenario.money)
        case Kind.SPARES:
            added = option.scenario.spares[len(ours.scenario.spares) :]
            return plural(
                "Launch {count:,} more spare to {pool} on {day}",
                "Launch {count:,} more spares to {pool} on {day}",
                len(added),
                pool=pool_of(added[0]),
                day=added[0].launch_date,
            )
        case Kind.LIBRARY:
            return message("Take this scenario in place of yours")
        case Kind.DELIVERIES:
            rate = message("{line}: {per_year:g}")
            rates = [rate.format(line=line.label, per_year=line.per_year) for line in option.scenario.deliveries]
            return message("Deliver more satellites a year ({rates})", rates=listed(rates, 3, "; "))


def _least_change(ours: Option, option: Option) -> str:
    days_later = difference(ours, option).days_later
    earlier, later = [-each for each in days_later if each < 0], [each for each in days_later if each > 0]
    if earlier and later:
        both = message("Bring {earlier} forward by {advance}, and delay {later} by {delay}")
        return both.format(
            earlier=_launches(earlier), advance=_span(earlier), later=_launches(later), delay=_span(later)
        )
    if later:
        return message("Delay {launches} by {days}", launches=_launches(later), days=_span(later))
    if earlier:
        return message("Bring {launches} forward by {days}", launches=_launches(earlier), days=_span(earlier))
    return message("Keep all dates")


def _launches(days: list[int]) -> str:
    return counted(len(days), "launch", "launches")


def _span(days: list[int]) -> str:
    if min(days) == max(days):
        return counted(days[0], "day")
    return message("{least:,} to {most:,} days", least=min(days), most=max(days))


def _new_funding(ours: Option, after: Money) -> str:
    """Either an even amount from some year on, or the same amount on top of each year's."""
    before, (last_year, last_amount) = ours.scenario.money, after.funding[-1]
    if not before.has_prices:
        share = percent(share_of_cost(ours, last_amount))
        return message(
            "Take our assumed prices, and fund {share} of the cost a year from {year}", share=share, year=last_year
        )
    changed = [year for year, _ in after.funding if after.funding_in(year) != before.funding_in(year)]
    if changed and changed[0] < last_year:
        extra = amount(after.funding_in(changed[0]) - before.funding_in(changed[0]), after.unit)
        return message("Raise the funding by {amount} a year from {year}", amount=extra, year=changed[0])
    now = amount(last_amount, after.unit)
    if len(before.funding) == len(after.funding) and (was := before.funding_in(last_year)):
        change = message("Change the funding from {before} to {after} a year, starting in {year}")
        return change.format(before=amount(was), after=now, year=last_year)
    return message("Set the funding to {amount} a year from {year}", amount=now, year=last_year)


def _pace_of(option: Option) -> str:
    gaps_days = [(later - earlier).days for earlier, later in pairwise(option.dates_ahead)]
    if not gaps_days:
        return message("Fly the last launch on {day}", day=option.dates_ahead[0])
    days = counted(round(fmean(gaps_days)), "day")
    if len(set(gaps_days)) == 1:
        return message("Launch every {days}", days=days)
    return message("Launch as evenly as the rules allow, every {days} on average", days=days)


def _on_safety(ours: Option, option: Option) -> list[str]:
    if not option.forecast:
        return []
    effects = []
    if ours.forecast and ours.forecast.shortage:
        effects.append(_end_of_shortage(option))
        too_few = message("The chance of too few after {day} is {chance}")
    elif option.scenario == ours.scenario:
        too_few = message("The chance of too few is {chance}")
    elif option.too_few and ours.too_few and option.too_few.chance == ours.too_few.chance:
        too_few = message("The chance of too few stays {chance}")
    else:
        too_few = message("The chance of too few becomes {chance}")
    if (chance := chance_beside(ours, option)) is not None:
        figure = chance_in_words(chance, ours.scenario.risk.accepted_chance)
        effects.append(too_few.format(chance=figure, day=ours.enough_from))
    if option.likely_finish and (option.scenario.programme.finish_by or option.likely_finish != ours.likely_finish):
        effects.append(message("The likely finish is {day}", day=option.likely_finish))
    if year := option.overspent_year:
        gap = amount(max(each.overspending for each in option.years), option.scenario.money.unit)
        effects.append(message("It first overspends in {year}, and at worst by {amount}", year=year.year, amount=gap))
    if (slip := option.forecast.slip_chance) >= LIKELY_SLIP:
        effects.append(message("The chance that a launch slips past a limit is {chance}", chance=percent(slip)))
    return effects


def _end_of_shortage(option: Option) -> str:
    if option.enough_from == date.max:
        return message("There are never enough satellites again")
    return message("There are enough satellites from {day}", day=option.enough_from)


def _on_the_order(ours: Option, proposal: Proposal) -> list[str]:
    option, change = proposal.option, difference(ours, proposal.option)
    if not change.days_later:  # An entry of the Library may have no dates, or no launch left.
        return []
    if change.next_launch_before:
        launch, day = option.plan.next_launch, option.dates_ahead[0]
        effects = [message("The next launch becomes {launch}, on {day}", launch=launch, day=day)]
    elif change.days_later[0]:
        effects = [message("The next launch moves to {day}", day=option.dates_ahead[0])]
    else:
        effects = [message("The next launch stays")]
    if changed := change.changed_launches:
        effects.append(message("The order changes in {launches}", launches=counted(changed, "launch", "launches")))
    if proposal.kind not in CALENDARS:
        if earlier := sum(days < 0 for days in change.days_later):
            effects.append(plural("{count:,} launch flies earlier", "{count:,} launches fly earlier", earlier))
        if later := sum(days > 0 for days in change.days_later):
            effects.append(plural("{count:,} launch flies later", "{count:,} launches fly later", later))
    if proposal.is_cut_short:
        effects.append(message("The search was cut short, so the order is fixed as it is"))
    elif order_is_fixed(option.scenario) and not order_is_fixed(ours.scenario):
        effects.append(message("All launches become fixed in this order"))
    return effects
