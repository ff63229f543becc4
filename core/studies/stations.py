"""What each station is worth: by losing one, and by adding one."""

from collections.abc import Sequence
from typing import Any

from ..base import InputError, Progress, Row, counted, listed
from ..planning import Plan
from ..scenario import Station, Strategy
from ..scenario.stations import with_distinct_names
from ..work import Executor
from .jobs import Job, Outcome, figure, figures_of, job_for, run_jobs
from .results import Study, collect_warnings
from .site_choice import best_cover


def station_loss_study(current: Plan, strategy: Strategy, executor: Executor, progress: Progress) -> Study:
    stations = current.scenario.stations
    if not stations:
        raise InputError("The scenario has no station to lose.")
    jobs = {
        lost.name: job_for({}, without_station=place, strategy=strategy, keep=current.order)
        for place, lost in enumerate(stations)
    }
    outcomes, now = run_jobs(executor, current.scenario, jobs, progress), figures_of(current)
    rows = tuple(_row(name, outcome, now) for name, outcome in outcomes.items())
    ranked = _best_first(outcomes)
    if not ranked:
        return Study(rows, "No variant could be planned.", collect_warnings(outcomes))
    worst = outcomes[ranked[-1]]
    summary = (
        f"Losing {ranked[-1]} hurts most: the current order goes from {now['connected']:.1f} to "
        f"{worst['kept']['connected']:.1f} connected satellite-rounds ({worst['planned']['connected']:.1f} if "
        f"planned anew), and from {now['a4']:.2f} to {worst['kept']['a4']:.2f} satellites on microwave relay."
    )
    return Study(rows, summary, collect_warnings(outcomes))


def sites_study(
    current: Plan, sites: Sequence[Station], together: int, strategy: Strategy, executor: Executor, progress: Progress
) -> Study:
    """Each site on its own, best first; then one row for the best few together."""
    existing = current.scenario.stations
    if not sites or together < 1:
        raise InputError("The sites study needs a list of candidate sites (--sites FILE), and at least one to choose.")
    with_all = current.scenario.changed(stations=with_distinct_names([*existing, *sites]))
    sites = with_all.stations[len(existing) :]
    outcomes = run_jobs(
        executor, current.scenario, {site.name: _job(current, [site], strategy) for site in sites}, progress
    )
    ranked, now = _best_first(outcomes), figures_of(current)
    failed = [name for name in outcomes if name not in ranked]
    rows = [_row(name, outcomes[name], now, sites_added=1, proven_best=None) for name in (*ranked, *failed)]
    summary, together = "No variant could be planned.", min(together, len(sites))
    if ranked:
        gains = _gains(outcomes[ranked[0]]["kept"], now)
        summary = f"Of {counted(len(sites), 'site')}, {ranked[0]} brings most: {gains}."
    if ranked and together > 1:
        cover = best_cover(current, with_all, together, progress)
        # Two sets are tried: the best cover of the satellites out of sight, and the best sites on their own.
        name, chosen, joint = _better_set(
            current, [cover.sites, _named(sites, ranked[:together])], strategy, executor, progress
        )
        kept = joint.get("kept")
        proven = kept is not None and cover.proves_best(kept["connected"], kept["a4"])
        rows.append(_row(name, joint, now, sites_added=len(chosen), proven_best=proven))
        outcomes[name] = joint
        if kept:
            standing = "proven best" if proven else "the best found, not proven best"
            summary += f" {name} together bring {_gains(kept, now)}. For the current order, that set is {standing}."
    elif all(figure(outcome, "kept", "exact") for outcome in outcomes.values()):
        summary += " All were scored, so for the current order it is proven best."
    return Study(tuple(rows), summary, (*_twin_warnings(existing, sites), *collect_warnings(outcomes)))


def _better_set(
    current: Plan, sets: list[list[Station]], strategy: Strategy, executor: Executor, progress: Progress
) -> tuple[str, list[Station], Outcome]:
    """The set that scores best when added, with its name; the first if all fail."""
    by_name = {" + ".join(each.name for each in chosen): chosen for chosen in sets}
    jobs = {name: _job(current, chosen, strategy) for name, chosen in by_name.items()}
    outcomes = run_jobs(executor, current.scenario, jobs, progress)
    name = (_best_first(outcomes) or list(outcomes))[0]
    return name, by_name[name], outcomes[name]


def _twin_warnings(existing: Sequence[Station], sites: Sequence[Station]) -> list[str]:
    places = {(each.latitude_deg, each.longitude_deg) for each in existing}
    twins = [site.name for site in sites if (site.latitude_deg, site.longitude_deg) in places]
    return [f"Counted as a second station where there is one already: {listed(twins, 5)}."] if twins else []


def _job(current: Plan, added: Sequence[Station], strategy: Strategy) -> Job:
    return job_for({}, with_stations=added, strategy=strategy, keep=current.order)


def _named(sites: Sequence[Station], names: Sequence[str]) -> list[Station]:
    return [site for site in sites if site.name in names]


def _best_first(outcomes: dict[str, Outcome]) -> list[str]:
    """The variants that ran: most connected satellite-rounds, then fewest A4 satellites."""
    kept = {name: outcome["kept"] for name, outcome in outcomes.items() if "kept" in outcome}
    return sorted(kept, key=lambda name: (-round(kept[name]["connected"], 9), kept[name]["a4"]))


def _row(name: str, outcome: Outcome, now: dict[str, Any], **more: int | None) -> Row:
    connected, a4 = figure(outcome, "kept", "connected"), figure(outcome, "kept", "a4")
    return {
        "variant": name,
        "connected_satellite_rounds": connected,
        "connected_change": None if connected is None else connected - now["connected"],
        "replanned_satellite_rounds": figure(outcome, "planned", "connected"),
        "a4": a4,
        "a4_change": None if a4 is None else a4 - now["a4"],
        **more,
        "error": outcome.get("error"),
        "connected_satellite_years": figure(outcome, "kept", "years"),
    }


def _gains(kept: dict[str, Any], now: dict[str, Any]) -> str:
    gain = kept["connected"] - now["connected"]
    relief = f"{now['a4'] - kept['a4']:.2f} fewer satellites on microwave relay (of {now['a4']:.2f})"
    return (
        f"{gain:.2f} more connected satellite-rounds, and {relief}"
        if gain > 0
        else f"{relief}, in a laser network of the same size"
    )
