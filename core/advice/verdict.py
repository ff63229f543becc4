"""Which of several scenarios or station lists to choose, and why, in words."""

from collections.abc import Callable
from datetime import date

from ..base import (
    Remark,
    listed,
    message,
    percent,
    plural,
    sentences,
    together,
)
from ..options import Ground, Option, Ranking, main_cause
from ..visibility import coverage_of
from .figures import chance_in_words, describe_figures, figures_against

MOST_DESCRIBED = 4
BY_RISK = {Ground.OVERSPENDS, Ground.LONGER_SHORTAGE, Ground.NOT_SAFE, Ground.HIGHER_CHANCE, Ground.LATE_FINISH}
# Of the new satellites' time.
MUCH_MORE_NETWORK = 0.05
PLANNED_DIFFERENTLY = Remark(
    message(
        "To be ranked, these are planned as whole sequences. The paper's round-by-round plan can have other figures."
    )
)
Naming = Callable[[str], str]
"""From an option's name to what a sentence calls it."""


def verdict_on(ranking: Ranking, called: Naming) -> str:
    if ranking.obstacle:
        return ranking.obstacle.value
    if _is_void(ranking):
        return message("There is no verdict: no laser network forms with any of them.")
    names = [called(each.name) for each in ranking.best]
    if len(names) > 1:
        return message("Choose any of these, which do equally well: {names}.", names=listed(names, MOST_DESCRIBED))
    return message("Choose {name}.", name=names[0])


def describe_choice(ranking: Ranking, end: date | None, called: Naming) -> str:
    """With the figures: a paragraph for the one to choose, and one for each of the nearest others."""
    verdict = verdict_on(ranking, called)
    if not ranking.best or _is_void(ranking):
        return verdict
    best, has_one_calendar = ranking.best[0], len({each.service_dates for each in ranking.options}) == 1
    end = None if has_one_calendar and Ground.FLEET_ON_LASER not in ranking.behind_on.values() else end
    coverage = message("Its stations cover {share} of the Earth.")
    lead = [verdict, message("The figures are for {name}.", name=called(best.name)) if ranking.best[1:] else ""]
    lead += [_safety_of(best, ranking, called), describe_figures(best), _over_the_years(best, end)]
    paragraphs = [sentences(*lead, coverage.format(share=describe_coverage(best)))]
    others = [each for each in ranking.options if each.name in ranking.behind_on]
    for each in others[:MOST_DESCRIBED]:
        figures = message("With its own best order, it has: {figures}.", figures=figures_against(each, best))
        said = [describe_shortfall(each, ranking, called(each.name)), figures, _over_the_years(each, end)]
        if describe_coverage(each) != describe_coverage(best):
            said.append(coverage.format(share=describe_coverage(each)))
        paragraphs.append(together(said))
    if more := len(others[MOST_DESCRIBED:]):
        paragraphs.append(
            plural("The table has {count:,} more alternative.", "The table has {count:,} more alternatives.", more)
        )
    return together(paragraphs, "\n\n")


def describe_shortfall(option: Option, ranking: Ranking, name: str) -> str:
    ground, best = ranking.behind_on[option.name], ranking.options[0]
    said = [ground.value.format(name=name)]
    if ground is Ground.SCORE:
        lead = best.plan.describe_worth(best.plan.objective_value - option.plan.objective_value)
        said += [message("It scores {points} less.", points=lead), best.plan.describe_score()]
    if ground in (Ground.SCORE, Ground.FLEET_ON_LASER, Ground.NO_NETWORK):
        said += _causes(option, best)
    if ground in BY_RISK and option.plan.network_share > best.plan.network_share + MUCH_MORE_NETWORK:
        said.append(message("But its laser network is much better, so weigh the one against the other."))
    return together(said)


def _causes(option: Option, best: Option) -> list[str]:
    """A plan can make up for worse stations by another order, and then pays in empty slots."""
    said = []
    if option.plan.network_share < best.plan.network_share:
        share, best_share = percent(option.plan.network_share), percent(best.plan.network_share)
        if cause := main_cause(option.left_out, best.left_out):
            said.append(message("Its laser network is smaller mainly because {cause}.", cause=cause.value))
        elif share != best_share:
            less = message("Its new satellites are on the laser network {share} of the time, against {best}.")
            said.append(less.format(share=share, best=best_share))
    empty_days, best_days = (round(each.plan.empty_slot_days or 0) for each in (option, best))
    if empty_days > best_days and option.service_dates == best.service_dates:
        longer = message("Its best order leaves slots empty for longer: {days:,} days, against {best:,}.")
        said.append(longer.format(days=empty_days, best=best_days))
    if not said and option.network < best.network:
        said.append(message("With it, satellites join the laser network later."))
    return said


def describe_coverage(option: Option) -> str:
    return message("{figure} %", figure=f"{100 * coverage_of(option.scenario).share:.0f}")


def _is_void(ranking: Ranking) -> bool:
    """Whether neither a network nor a risk tells the options apart."""
    return not any(each.network for each in ranking.options) and BY_RISK.isdisjoint(ranking.behind_on.values())


def _safety_of(best: Option, ranking: Ranking, called: Naming) -> str:
    """No verdict may hide that the one to choose is too risky."""
    if best.is_safe is not False or not best.too_few:
        return ""
    accepted = best.scenario.risk.accepted_chance
    if best.too_few.chance <= accepted:
        return message("But it breaks the programme: {breaches}.", breaches=best.breaks)
    if within := [each for each in ranking.options if each.too_few and each.too_few.chance <= accepted]:
        return message(
            "But its chance of too few, {chance}, is above the accepted {accepted:g} %. These are within it: {names}.",
            chance=chance_in_words(best.too_few.chance, accepted),
            accepted=100 * accepted,
            names=listed([called(each.name) for each in within], MOST_DESCRIBED),
        )
    return message("None of them is within the accepted {accepted:g} % chance of too few.", accepted=100 * accepted)


def _over_the_years(option: Option, end: date | None) -> str:
    said = []
    if (shortage := option.forecast and option.forecast.shortage) and shortage.enough_from:
        said.append(message("It has enough satellites again from {day}.", day=shortage.enough_from))
    if (share := option.fleet_on_laser(end)) is not None:
        fleet = message("Up to {end}, {share} of its fleet is on the laser network, on average.")
        said.append(fleet.format(end=end, share=percent(share)))
    if end and option.forecast and option.likely_finish:
        said.append(message("Its likely finish is {day}.", day=option.likely_finish))
    return together(said)
