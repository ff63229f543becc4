"""An option's figures in words: by themselves, against another's, and after a change."""

from datetime import date
from typing import NamedTuple

from ..base import amount, counted, percent
from ..options import COLUMNS, Difference, Option, common_end
from ..programme import standing_of

RELAY_MEANS = "slower data and a worse clock"
FIGURE_NAMES = {
    key: COLUMNS[key].heading for key in ("worst_chance_too_few", "network_share", "likely_finish", "cost", "a4")
}
# It is a note on the card of the finish.
FIGURE_NAMES["worst_overrun_days"] = "Longest past design life"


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
    shown = figures_in_short(option, end)
    finish_note = f"longest past design life: {days}" if (days := shown.get("worst_overrun_days")) else ""
    if option.days_past_finish:
        finish_note = f"after your finish date, {option.scenario.programme.finish_by}"
    finish = shown.get("likely_finish", "Never" if option.forecast else "No date")
    return {
        "worst_chance_too_few": _chance_card(option),
        "network_share": Card(shown["network_share"], "of the new satellites' time"),
        "likely_finish": Card(finish, finish_note, bool(option.days_past_finish)),
        "cost": _cost_card(option, shown.get("cost")),
    }


def _cost_card(option: Option, cost: str | None) -> Card:
    if not option.scenario.money.has_prices:
        return Card("Not priced", "no prices are set")
    if not cost:
        return Card("Unknown", "a price is missing")
    if year := option.overspent_year:
        return Card(cost, f"the funding runs short in {year.year}", is_alarming=True)
    if not option.dearest_year:
        return Card(cost, "")
    if option.scenario.programme.launched or option.scenario.programme.lost:
        return Card(cost, f"still to pay; the most in one year: {amount(option.dearest_year)}")
    return Card(cost, f"the most in one year: {amount(option.dearest_year)}")


def _chance_card(option: Option) -> Card:
    scenario, worst = option.scenario, option.too_few
    if not worst:
        return Card("Unknown", "needs a calendar") if option.plan.rounds_ahead else Card("No launch left", "")
    note = f"fewer than {scenario.required_satellites}; at least once: {percent(worst.at_least_once)}"
    if worst.chance > scenario.risk.accepted_chance:
        return Card(chance_in_words(worst.chance, scenario.risk.accepted_chance), note, is_alarming=True)
    if standing_of(scenario).age_warnings:
        return Card(f"{percent(worst.chance)} or more", "some ages are unknown", is_alarming=True)
    return Card(percent(worst.chance), note)


def chance_in_words(chance: float, accepted_chance: float) -> str:
    """With a further place where one that is too high would otherwise read as the accepted chance."""
    return f"{100 * chance:.2f} %" if round(chance, 3) <= accepted_chance < chance else percent(chance)


def describe_figures(option: Option) -> str:
    sentences = [f"New satellites are on the laser network {percent(option.plan.network_share)} of the time."]
    if option.too_few:
        sentences.append(f"The chance of too few satellites is {percent(option.too_few.chance)} at its highest.")
    sentences.append(f"On average, {option.on_relay:.2f} satellites are on microwave relay, with {RELAY_MEANS}.")
    if option.last_launch:
        sentences.append(f"The last launch is on {option.last_launch}.")
    if (days := option.plan.worst_overrun_days) is not None:
        sentences.append(f"The longest time past design life is {counted(days, 'day')}.")
    return " ".join(sentences)


def figures_against(option: Option, other: Option) -> str:
    """Those that differ, with the first option's first."""
    ours, theirs = (figures_in_short(each) | {"a4": f"{each.on_relay:.2f}"} for each in (option, other))
    clauses = {
        "network_share": "on the laser network {} of the time against {}",
        "worst_chance_too_few": "chance of too few {} against {}",
        "a4": "{} satellites on microwave relay against {}",
        "worst_overrun_days": "longest past design life {} against {}",
    }
    differing = [key for key in clauses if key in ours and key in theirs and ours[key] != theirs[key]]
    return "; ".join(clauses[key].format(ours[key], theirs[key]) for key in differing) or "no figure differs"


def describe_new_figures(change: Difference) -> str:
    then, now = figures_in_short(change.before), figures_in_short(change.after)
    changed = [key for key in now if key in then and then[key] != now[key]]
    sentences = [f"{FIGURE_NAMES[key]}: from {then[key]} to {now[key]}." for key in changed]
    return " ".join(sentences) or "The four figures are as before."


def describe_difference(change: Difference) -> str:
    """What has become of the launches ahead."""
    if not (ahead := len(change.after.plan.rounds_ahead)):
        return ""
    sentences = []
    if change.next_launch_before:
        sentences.append(f"Before, {change.next_launch_before} was to fly next.")
    if change.changed_launches:
        sentences.append(f"Changed: {change.changed_launches} of the {counted(ahead, 'launch', 'launches')} ahead.")
    else:
        sentences.append("The order ahead is unchanged.")
    if later := [days for days in change.days_later if days > 0]:
        launches = counted(len(later), "launch is", "launches are")
        sentences.append(f"{launches} now later, by up to {counted(max(later), 'day')}.")
    return " ".join(sentences)
