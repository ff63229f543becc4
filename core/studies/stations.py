"""What each station is worth: by losing one, and by adding one.

Variants are ranked by their own whole-sequence plans. The satellites on microwave relay, which tell
ties apart, are counted for the current order, so that a station can only lower them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice

from ..advice import describe_coverage
from ..base import InputError, Row, listed, message, percent, sentences
from ..options import Obstacle, Option, Ranking, main_cause, rank
from ..programme import order_is_fixed, without_own_order
from ..scenario import Scenario, Station
from ..scenario.stations import with_distinct_names
from .jobs import Outcome, Results, Runner
from .results import Study, collect_warnings
from .site_choice import best_cover

NONE_PLANNED = message("No variant could be planned.")
# That a planner can adopt from one study.
MOST_OPTIONS = 20


def station_loss_study(current: Option, runner: Runner) -> Study:
    if not (stations := current.scenario.stations):
        raise InputError(message("The scenario has no station to lose."))
    variants = {
        lost.name: _with_stations(current.scenario, *stations[:place], *stations[place + 1 :])
        for place, lost in enumerate(stations)
    }
    results = runner.planned_and_kept(variants, current.order)
    rows = tuple(_row(name, results, current) for name in variants)
    notes = {message("Without {station}", station=name): runner.notes_of(*each) for name, each in results.done.items()}
    with_all = {message("With all stations"): (*current.plan.input_notes, *current.plan.score_notes)}
    warnings = collect_warnings(with_all | notes)
    if not results.done:
        return Study(rows, NONE_PLANNED, warnings)
    all_kept = (each.kept for each in results.done.values())
    worst = min(all_kept, key=lambda each: (round(each.plan.network_share, 3), -each.on_relay))
    others = (each.planned for name, each in results.done.items() if name != worst.name)
    options = (results.done[worst.name].planned, *islice(others, MOST_OPTIONS - 1))
    summary = _loss_summary(current, worst, results.done)
    headline = message("The worst station to lose is {station}.", station=worst.name)
    return Study(rows, summary, warnings, headline, options)


def sites_study(current: Option, sites: Sequence[Station], together: int, runner: Runner) -> Study:
    """Each site on its own, best first; then one row for the best few together."""
    if not sites or together < 1:
        raise InputError(
            message("The sites study needs a list of candidate sites (--sites FILE), and at least one to choose.")
        )
    scenario, existing = current.scenario, current.scenario.stations
    with_all = scenario.changed(stations=with_distinct_names([*existing, *sites]))
    candidates = with_all.stations[len(existing) :]

    def tried(*sets: Sequence[Station]) -> Results[Outcome]:
        variants = {" + ".join(site.name for site in each): _with_stations(scenario, *existing, *each) for each in sets}
        return runner.planned_and_kept(variants, current.order)

    alone = tried(*([site] for site in candidates))
    ranked, outcomes = _best_first(alone.done), dict(alone.done)
    rows = [_row(name, alone, current, sites_added=1, proven_best=None) for name in (*ranked, *alone.errors)]
    summary, headline = _sites_summary(current, alone.done) if ranked else (NONE_PLANNED, "")
    if (together := min(together, len(ranked))) > 1:
        cover = best_cover(current.plan, with_all, together, runner.progress)
        # Two sets are tried: the best cover of the satellites out of sight, and the best sites on their own.
        joint = tried(cover.sites, [site for site in candidates if site.name in ranked[:together]])
        name, is_proven = next(iter(_best_first(joint.done) or joint.errors)), False
        if best := joint.done.get(name):
            outcomes[name] = best
            is_proven = cover.proves_best(best.kept.plan.connected_satellite_rounds, best.kept.on_relay)
            of_the_set = _set_summary(best.kept, alone.done[ranked[0]].kept, together, is_proven=is_proven)
            summary = sentences(summary, of_the_set)
        rows.append(_row(name, joint, current, sites_added=together, proven_best=is_proven))
    notes = collect_warnings({name: runner.notes_of(*each) for name, each in outcomes.items()})
    offered = [*ranked[:MOST_OPTIONS], *(name for name in outcomes if name not in ranked)]
    options = tuple(outcomes[name].planned for name in offered)
    return Study(tuple(rows), summary, (*_twin_warnings(existing, candidates), *notes), headline, options)


def _with_stations(scenario: Scenario, *stations: Station) -> Scenario:
    """They are valid already, and a copy shares them. An order of the planner's own could not be planned anew."""
    return without_own_order(scenario).model_copy(update={"stations": stations})


def _ranking(outcomes: Mapping[str, Outcome]) -> Ranking:
    return rank([replace(each.planned, on_relay=each.kept.on_relay) for each in outcomes.values()])


def _best_first(outcomes: Mapping[str, Outcome]) -> list[str]:
    """A search that was cut short, or went round by round, can do worse than the current order. That then counts."""
    best_known = {name: Outcome(_higher_scoring(each), each.kept) for name, each in outcomes.items()}
    return [each.name for each in _ranking(best_known).options] if outcomes else []


def _higher_scoring(outcome: Outcome) -> Option:
    return max(outcome, key=lambda each: each.plan.objective_value)


def _loss_summary(current: Option, worst: Option, outcomes: Mapping[str, Outcome]) -> str:
    """First with the order kept, and then planned anew. No sentence mixes the two."""
    if not worst.scenario.stations:
        cut_off = message(
            "Without {station}, the only station, no satellite reaches the ground at all.", station=worst.name
        )
        return sentences(_present(current), cut_off)
    then, now = describe_coverage(worst), describe_coverage(current)
    said = [
        _present(current),
        _about(worst, message("With the order kept, the worst to lose is {name}: {figures}.")),
        message("The stations then cover {then} of the Earth, against {now} now.", then=then, now=now),
    ]
    if cause := main_cause(worst.left_out, current.left_out):
        said.append(message("The laser network shrinks mainly because {cause}.", cause=cause.value))
    ranking = _ranking(outcomes)
    *others, last = (outcomes[each.name].planned for each in ranking.options)
    could_pass_another = last.plan.gap and others and (last.plan.upper_bound or 0) > others[-1].plan.objective_value
    if obstacle := ranking.obstacle or (could_pass_another and Obstacle.UNPROVEN):
        said += [message("Each was also planned anew."), obstacle.value]
    else:
        said.append(_about(last, message("Planned anew, the worst to lose is {name}: {figures}.")))
    return sentences(*said)


def _sites_summary(current: Option, outcomes: Mapping[str, Outcome]) -> tuple[str, str]:
    """With the headline."""
    # Against the planner's own order, a new plan would gain without any new site.
    is_own = order_is_fixed(current.scenario)
    contenders = ((each.kept if is_own else _higher_scoring(each), each.kept.on_relay) for each in outcomes.values())
    if not any(_gains(option, on_relay, current) for option, on_relay in contenders):
        summary = sentences(_present(current), message("No site on its own changes that."))
        return summary, message("No new site helps on its own.")
    if obstacle := (ranking := _ranking(outcomes)).obstacle:
        return sentences(_present(current), obstacle.value), ""
    planned, kept = outcomes[ranking.options[0].name]
    said = [_present(current), _about(kept, message("The best single site is {name}. With the order kept, {figures}."))]
    if _figures(planned) != _figures(kept):
        said.append(_about(planned, message("Planned anew, {figures}.")))
    return sentences(*said), message("The best new site is {site}.", site=kept.name)


def _set_summary(kept: Option, best_alone: Option, together: int, *, is_proven: bool) -> str:
    if not _gains(kept, kept.on_relay, best_alone):
        return message(
            "For the current order, no set of {number} was found that brings more than one site does.", number=together
        )
    result = _about(kept, message("For the current order, {name} together give this: {figures}."))
    if is_proven:
        return sentences(result, message("That set is proven best."))
    return sentences(result, message("That set is the best found, not proven best."))


def _present(current: Option) -> str:
    return _about(current, message("With the present stations, {figures}."))


def _about(option: Option, sentence: str) -> str:
    return sentence.format(name=option.name, figures=_figures(option))


def _figures(option: Option) -> str:
    return message(
        "new satellites are on the laser network {share} of the time, "
        "and {on_relay:.2f} satellites are on microwave relay",
        share=percent(option.plan.network_share),
        on_relay=option.on_relay,
    )


def _gains(option: Option, on_relay: float, other: Option) -> bool:
    """By as much as a table would show."""
    more_score = option.plan.objective_value - other.plan.objective_value
    return round(more_score, 2) > 0 or round(other.on_relay - on_relay, 2) > 0


def _twin_warnings(existing: Sequence[Station], sites: Sequence[Station]) -> list[str]:
    places = {(each.latitude_deg, each.longitude_deg) for each in existing}
    twins = [site.name for site in sites if (site.latitude_deg, site.longitude_deg) in places]
    warning = message("Counted as a second station where there is one already: {sites}.", sites=listed(twins, 5))
    return [warning] if twins else []


def _row(name: str, results: Results[Outcome], current: Option, **more: int | None) -> Row:
    first = (
        "variant",
        "connected_satellite_rounds",
        "connected_change",
        "replanned_satellite_rounds",
        "a4",
        "a4_change",
    )
    later = ("error", "connected_satellite_years", "objective_value", "network_share", "network_share_change")
    return results.row(name, (*first, *more, *later), lambda each: each.row(current)) | more
