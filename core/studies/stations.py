"""What each station is worth: by losing one, and by adding one.

Variants are ranked by their own whole-sequence plans. The satellites on microwave relay, which tell
ties apart, are counted for the current order, so that a station can only lower them.
"""

from collections.abc import Mapping, Sequence

from ..advice import NETWORK_TIE, Entry, best_of, left_out_by, main_cause, worst_of
from ..base import InputError, Row, listed, percent
from ..planning import Plan
from ..scenario import Station
from ..scenario.stations import with_distinct_names
from ..visibility import coverage_of
from .jobs import Figures, Job, Outcome, Runner
from .results import Study, collect_warnings, warnings_of
from .site_choice import best_cover

NONE_PLANNED = "No variant could be planned."


def station_loss_study(current: Plan, runner: Runner) -> Study:
    scenario, now = current.scenario, Figures.of(current)
    if not scenario.stations:
        raise InputError("The scenario has no station to lose.")
    jobs = {lost.name: _job(current)._replace(without_station=place) for place, lost in enumerate(scenario.stations)}
    outcomes = runner.run(scenario, jobs)
    rows = tuple(_row(name, outcome, now) for name, outcome in outcomes.items())
    summary = _loss_summary(current, outcomes) if _entries(outcomes) else NONE_PLANNED
    warnings = {f"Without {name}": each.warnings for name, each in outcomes.items()}
    present = {"With all stations": (*current.input_notes, *current.score_notes)}
    headline = f"The worst station to lose is {_worst_to_lose(outcomes)}." if _entries(outcomes) else ""
    return Study(rows, summary, collect_warnings(present | warnings), headline)


def sites_study(current: Plan, sites: Sequence[Station], together: int, runner: Runner) -> Study:
    """Each site on its own, best first; then one row for the best few together."""
    existing, now = current.scenario.stations, Figures.of(current)
    if not sites or together < 1:
        raise InputError("The sites study needs a list of candidate sites (--sites FILE), and at least one to choose.")
    with_all = current.scenario.changed(stations=with_distinct_names([*existing, *sites]))
    site_named = {site.name: site for site in with_all.stations[len(existing) :]}
    jobs = {name: _job(current, site) for name, site in site_named.items()}
    outcomes = runner.run(current.scenario, jobs)
    ranked, entries = _best_first(outcomes), _entries(outcomes)
    failed = [name for name in outcomes if name not in ranked]
    rows = [_row(name, outcomes[name], now, sites_added=1, proven_best=None) for name in (*ranked, *failed)]
    summary = _sites_summary(now, outcomes) if entries else NONE_PLANNED
    best = best_of(entries).ends if entries else ()
    headline = f"The best new site is {best[0].name}." if best else ""
    if entries and not any(_gains_on(outcomes[name], now) for name in ranked):
        summary, headline = f"{_present(now)} No site on its own changes that.", "No new site helps on its own."

    together = min(together, len(ranked))
    if together > 1:
        cover = best_cover(current, with_all, together, runner.progress)
        # Two sets are tried: the best cover of the satellites out of sight, and the best sites on their own.
        sets = [cover.sites, [site for name, site in site_named.items() if name in ranked[:together]]]
        jobs = {" + ".join(site.name for site in each): _job(current, *each) for each in sets}
        joint = runner.run(current.scenario, jobs)
        name = next(iter(_best_first(joint) or joint))
        outcomes[name], kept = joint[name], joint[name].kept
        is_proven = kept is not None and cover.proves_best(kept.satellite_rounds, kept.mean_a4)
        rows.append(_row(name, joint[name], now, sites_added=together, proven_best=is_proven))
        best_alone = outcomes[ranked[0]].kept
        if kept and best_alone and not _gains_on(joint[name]._replace(planned=None), best_alone):
            summary += f" For the current order, no set of {together} was found that brings more than one site does."
        elif kept:
            standing = "proven best" if is_proven else "the best found, not proven best"
            summary += f" For the current order, {name} together give this: {_figures(kept)}. That set is {standing}."
    warnings = (*_twin_warnings(existing, [*site_named.values()]), *warnings_of(outcomes))
    return Study(tuple(rows), summary, warnings, headline)


def _job(current: Plan, *added: Station) -> Job:
    return Job(with_stations=added, strategy=current.scenario.strategy, keep=current.order)


def _entries(outcomes: Mapping[str, Outcome]) -> list[Entry]:
    return [
        Entry(name, each.planned.result, each.kept.mean_a4)
        for name, each in outcomes.items()
        if each.planned and each.kept
    ]


def _worst_to_lose(outcomes: Mapping[str, Outcome]) -> str:
    """With the order kept."""
    kept = {name: each.kept for name, each in outcomes.items() if each.kept}
    return min(kept, key=lambda each: (round(kept[each].network_share, 3), -kept[each].mean_a4))


def _loss_summary(current: Plan, outcomes: Mapping[str, Outcome]) -> str:
    """First with the order kept, and then planned anew. No sentence mixes the two."""
    now, name = Figures.of(current), _worst_to_lose(outcomes)
    kept, left_out = outcomes[name].kept, outcomes[name].left_out
    assert kept
    rest = current.scenario.changed(stations=[each for each in current.scenario.stations if each.name != name])
    if not rest.stations:
        return f"{_present(now)} Without {name}, the only station, no satellite reaches the ground at all."
    sentences = [
        _present(now),
        f"With the order kept, the worst to lose is {name}: {_figures(kept)}.",
        f"The stations then cover {100 * coverage_of(rest).share:.0f} % of the Earth, "
        f"against {100 * coverage_of(current.scenario).share:.0f} % now.",
    ]
    if left_out and (cause := main_cause(left_out, left_out_by(current, current.rounds))):
        sentences.append(f"The laser network shrinks mainly because {cause.value}.")
    obstacle, worst, _ = worst_of(_entries(outcomes))
    if obstacle:
        sentences.append(f"Planned anew, there is no verdict: {obstacle.value}.")
    elif planned := outcomes[worst[0].name].planned:
        sentences.append(f"Planned anew, the worst to lose is {worst[0].name}: {_figures(planned)}.")
    return " ".join(sentences)


def _sites_summary(now: Figures, outcomes: Mapping[str, Outcome]) -> str:
    obstacle, best, _ = best_of(_entries(outcomes))
    if obstacle:
        return f"{_present(now)} There is no verdict: {obstacle.value}."
    kept, planned = outcomes[best[0].name].kept, outcomes[best[0].name].planned
    assert kept
    assert planned
    sentences = [_present(now), f"The best single site is {best[0].name}. With the order kept, {_figures(kept)}."]
    if _figures(planned) != _figures(kept):
        sentences.append(f"Planned anew, {_figures(planned)}.")
    return " ".join(sentences)


def _present(now: Figures) -> str:
    return f"With the present stations, {_figures(now)}."


def _figures(figures: Figures) -> str:
    return (
        f"new satellites are on the laser network {percent(figures.network_share)} of the time, "
        f"and {figures.mean_a4:.2f} satellites are on microwave relay"
    )


def _gains_on(outcome: Outcome, other: Figures) -> bool:
    """By as much as a table would show."""
    if not outcome.kept:
        return False
    value = max(each.result.value for each in (outcome.kept, outcome.planned) if each)
    return round(value - other.result.value, 2) > 0 or round(other.mean_a4 - outcome.kept.mean_a4, 2) > 0


def _best_first(outcomes: Mapping[str, Outcome]) -> list[str]:
    """The variants that ran: those that tie for the most first, by fewest A4 satellites, and so on down."""
    values, a4 = {}, {}
    for name, each in outcomes.items():
        if each.planned and each.kept:
            values[name] = max(each.planned.result.value, each.kept.result.value)
            a4[name] = each.kept.mean_a4
    ranked: list[str] = []
    while values:
        least_tied = max(values.values()) - NETWORK_TIE
        tied = [name for name, value in values.items() if value >= least_tied]
        ranked += sorted(tied, key=lambda name: a4[name])
        values = {name: value for name, value in values.items() if value < least_tied}
    return ranked


def _twin_warnings(existing: Sequence[Station], sites: Sequence[Station]) -> list[str]:
    places = {(each.latitude_deg, each.longitude_deg) for each in existing}
    twins = [site.name for site in sites if (site.latitude_deg, site.longitude_deg) in places]
    return [f"Counted as a second station where there is one already: {listed(twins, 5)}."] if twins else []


def _row(name: str, outcome: Outcome, now: Figures, **more: int | None) -> Row:
    kept, planned = outcome.kept, outcome.planned
    return {
        "variant": name,
        "connected_satellite_rounds": kept.satellite_rounds if kept else None,
        "connected_change": kept.satellite_rounds - now.satellite_rounds if kept else None,
        "replanned_satellite_rounds": planned.satellite_rounds if planned else None,
        "a4": kept.mean_a4 if kept else None,
        "a4_change": kept.mean_a4 - now.mean_a4 if kept else None,
        **more,
        "error": outcome.error,
        "connected_satellite_years": kept.satellite_years if kept else None,
        "objective_value": planned.result.value if planned else None,
        "network_share": kept.network_share if kept else None,
        "network_share_change": kept.network_share - now.network_share if kept else None,
    }
