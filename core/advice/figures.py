"""An option's figures in words: by themselves, against another's, and after a change."""

from datetime import date
from typing import NamedTuple

from ..base import amount, counted, message, message_in, percent, plural, together
from ..options import COLUMNS, Difference, Option, common_end
from ..programme import standing_of

RELAY_MEANS = message("slower data and a worse clock")
FIGURE_NAMES = {
    key: COLUMNS[key].heading for key in ("worst_chance_too_few", "network_share", "likely_finish", "cost", "a4")
}
# It is a note on the card of the finish.
FIGURE_NAMES["worst_overrun_days"] = message("Longest past design life")


class Card(NamedTuple):
    value: str
    note: str
    is_alarming: bool = False


def figures_in_short(option: Option, end: date | None = None) -> dict[str, str]:
    """Those that are known, by the keys of `FIGURE_NAMES`. Kept satellites cost up to `end`, or the option's own."""
    figures = {"network_share": percent(option.plan.network_share)}
    if option.too_few:
        figures["worst_chance_too_few"] = percent(option.too_few.chance)
    figures["a4"] = f"{option.on_relay:.1f}"
    if option.likely_finish:
        figures["likely_finish"] = str(option.likely_finish)
    if option.scenario.money.has_prices and (cost := option.cost(end or common_end([option]))) is not None:
        figures["cost"] = amount(cost, option.scenario.money.unit)
    if (days := option.plan.worst_overrun_days) is not None:
        figures["worst_overrun_days"] = counted(days, "day")
    return figures


def cards_of(option: Option, end: date | None = None) -> dict[str, Card]:
    """The four figures of the first page and of the briefing, by column."""
    shown, finish_note = figures_in_short(option, end), ""
    if option.days_past_finish:
        finish_note = message("after your finish date, {day}", day=option.scenario.programme.finish_by)
    elif days := shown.get("worst_overrun_days"):
        finish_note = message("longest past design life: {days}", days=days)
    no_finish = message_in("finish", "Never") if option.forecast else message("No date")
    return {
        "worst_chance_too_few": _chance_card(option),
        "network_share": Card(shown["network_share"], message("of the new satellites' time")),
        "likely_finish": Card(shown.get("likely_finish", no_finish), finish_note, bool(option.days_past_finish)),
        "cost": _cost_card(option, shown.get("cost")),
    }


def _cost_card(option: Option, cost: str | None) -> Card:
    if not option.scenario.money.has_prices:
        return Card(message("Not priced"), message("no prices are set"))
    if not cost:
        return Card(message("Unknown"), message("a price is missing"))
    if year := option.overspent_year:
        return Card(cost, message("the funding runs short in {year}", year=year.year), is_alarming=True)
    if not option.dearest_year:
        return Card(cost, "")
    most = amount(option.dearest_year)
    if option.scenario.programme.launched or option.scenario.programme.lost:
        return Card(cost, message("still to pay; the most in one year: {amount}", amount=most))
    return Card(cost, message("the most in one year: {amount}", amount=most))


def _chance_card(option: Option) -> Card:
    scenario, worst = option.scenario, option.too_few
    if not worst and option.plan.rounds_ahead:
        return Card(message("Unknown"), message("needs a calendar"))
    if not worst:
        return Card(message("No launch left"), "")
    required, once = scenario.required_satellites, percent(worst.at_least_once)
    note = message("fewer than {required}; at least once: {chance}", required=required, chance=once)
    if worst.chance > scenario.risk.accepted_chance:
        return Card(chance_in_words(worst.chance, scenario.risk.accepted_chance), note, is_alarming=True)
    if standing_of(scenario).age_warnings:
        at_least = message("{chance} or more", chance=percent(worst.chance))
        return Card(at_least, message("some ages are unknown"), is_alarming=True)
    return Card(percent(worst.chance), note)


def chance_in_words(chance: float, accepted_chance: float) -> str:
    """With a further place where one that is too high would otherwise read as the accepted chance."""
    if round(chance, 3) <= accepted_chance < chance:
        return message("{figure} %", figure=f"{100 * chance:.2f}")
    return percent(chance)


def describe_figures(option: Option) -> str:
    share = percent(option.plan.network_share)
    said = [message("New satellites are on the laser network {share} of the time.", share=share)]
    if option.too_few:
        chance = percent(option.too_few.chance)
        said.append(message("The chance of too few satellites is {chance} at its highest.", chance=chance))
    relay = message("On average, {satellites:.2f} satellites are on microwave relay, with {drawbacks}.")
    said.append(relay.format(satellites=option.on_relay, drawbacks=RELAY_MEANS))
    if option.last_launch:
        said.append(message("The last launch is on {day}.", day=option.last_launch))
    if (days := option.plan.worst_overrun_days) is not None:
        said.append(message("The longest time past design life is {days}.", days=counted(days, "day")))
    return together(said)


def figures_against(option: Option, other: Option) -> str:
    """Those that differ, with the first option's first."""
    ours, theirs = (figures_in_short(each) | {"a4": f"{each.on_relay:.2f}"} for each in (option, other))
    pairs = {
        "network_share": message("on the laser network {ours} of the time against {theirs}"),
        "worst_chance_too_few": message("chance of too few {ours} against {theirs}"),
        "a4": message("{ours} satellites on microwave relay against {theirs}"),
        "worst_overrun_days": message("longest past design life {ours} against {theirs}"),
    }
    differing = [key for key in pairs if key in ours and key in theirs and ours[key] != theirs[key]]
    figures = [pairs[key].format(ours=ours[key], theirs=theirs[key]) for key in differing]
    return together(figures, "; ") or message("no figure differs")


def describe_new_figures(change: Difference) -> str:
    then, now = figures_in_short(change.before), figures_in_short(change.after)
    changed = [key for key in now if key in then and then[key] != now[key]]
    sentence = message("{figure}: from {before} to {after}.")
    said = [sentence.format(figure=FIGURE_NAMES[key], before=then[key], after=now[key]) for key in changed]
    return together(said) or message("The four figures are as before.")


def describe_difference(change: Difference) -> str:
    """What has become of the launches ahead."""
    if not (ahead := len(change.after.plan.rounds_ahead)):
        return ""
    said = []
    if change.next_launch_before:
        said.append(message("Before, {launch} was to fly next.", launch=change.next_launch_before))
    if changed := change.changed_launches:
        launches = counted(ahead, "launch", "launches")
        said.append(message("Changed: {changed} of the {launches} ahead.", changed=changed, launches=launches))
    else:
        said.append(message("The order ahead is unchanged."))
    if later := [days for days in change.days_later if days > 0]:
        delay = plural(
            "{count:,} launch is now later, by up to {days}.",
            "{count:,} launches are now later, by up to {days}.",
            len(later),
            days=counted(max(later), "day"),
        )
        said.append(delay)
    return together(said)
