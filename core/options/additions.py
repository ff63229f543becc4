"""The proposals that add to the programme: faster deliveries, and one more launch of spares."""

import math
from bisect import bisect_left
from datetime import date, timedelta

from ..base import distinct_name
from ..programme import Order, earliest_dates, first_day_to_choose, standing_of, with_dates_ahead
from ..scenario import LAST_DAY, MOST_DELIVERIES_A_YEAR, Money, Satellite, Scenario, Spare, pool_of
from ..scenario.limits import MAX_SATELLITES
from .calendars import least_change
from .option import Option
from .trials import Kind, Proposal, Trials

DELIVERY_FACTORS = [percentage / 100 for percentage in range(105, 301, 5)]
MOST_DELIVERY_TRIALS, MOST_POOLS_PLANNED = 5, 4


def faster_deliveries(trials: Trials) -> Proposal:
    """The least increase that is safe with the least change of dates, or else the largest."""
    order = trials.ours.order

    def could_be_safe(factor: float) -> bool:
        faster = _with_deliveries_times(trials, factor)
        earliest = [each.day for each in earliest_dates(standing_of(faster), order, trials.today)]
        return bool(trials.sketch(with_dates_ahead(faster, earliest), order).is_safe)

    first = bisect_left(DELIVERY_FACTORS[:-1], True, key=could_be_safe)
    # The plan that is made anew can be less safe than the order in hand, and then needs a little more.
    for factor in DELIVERY_FACTORS[first : first + MOST_DELIVERY_TRIALS]:
        start = trials.planned(Kind.DELIVERIES, _with_deliveries_times(trials, factor), order)
        proposal = trials.calendar(least_change, start)
        if proposal.option.is_safe or proposal.is_cut_short:
            break
    return proposal


def _with_deliveries_times(trials: Trials, factor: float) -> Scenario:
    ours = trials.ours
    lines = [
        line.model_copy(update={"per_year": min(round(factor * line.per_year, 3), MOST_DELIVERIES_A_YEAR)})
        for line in ours.scenario.deliveries
    ]
    faster = ours.scenario.changed(deliveries=lines)
    # Launches that wait less could come before a limit, or the notice, allows them. Funding has its turn later.
    held = standing_of(with_dates_ahead(faster.with_money(Money()), ours.dates_ahead))
    by_launch = zip(standing_of(faster).dates_ahead, earliest_dates(held, ours.order, trials.today), strict=True)
    dates = tuple(max(day, earliest.day) for day, earliest in by_launch)
    return faster if dates == standing_of(faster).dates_ahead else with_dates_ahead(faster, dates)


def more_spares(trials: Trials) -> Proposal | None:
    """To the pool that the soonest launch helps most, in the last year that helps as much. None without a pool."""
    scenario, days = trials.ours.scenario, _days_for_spares(trials)
    mates = {pool: each for each in scenario.satellites if (pool := pool_of(each))}.values()
    mates_with_room = [each for each in mates if len(scenario.spares) + _launch_size(scenario, each) <= MAX_SATELLITES]
    if not (mates_with_room and days):
        return None

    def with_order_kept(mate: Satellite, day: date = days[0], order: Order = trials.ours.order) -> tuple[date, float]:
        return _risk_of(trials.sketch(_with_spares_beside(scenario, mate, day), order))

    def planned_anew(mate: Satellite, day: date) -> Proposal:
        return trials.planned(Kind.SPARES, _with_spares_beside(scenario, mate, day), trials.ours.order)

    # Spares help most where they let the order put their plane off, so the likeliest pools are planned anew.
    soonest: dict[Satellite, Option] = {}
    for mate in sorted(mates_with_room, key=with_order_kept)[:MOST_POOLS_PLANNED]:
        if trials.can_plan or not soonest:
            soonest[mate] = planned_anew(mate, days[0]).option
    mate = min(soonest, key=lambda each: _risk_of(soonest[each]))
    enough_from, chance = _risk_of(soonest[mate])
    as_good = enough_from, _within_error(trials, chance)
    last = bisect_left(days[1:], True, key=lambda day: with_order_kept(mate, day, soonest[mate].order) > as_good)
    # On a later day the order is planned anew too, and can be riskier.
    for day in dict.fromkeys((days[last], days[0])):
        proposal = planned_anew(mate, day)
        if _risk_of(proposal.option) <= as_good:
            break
    return trials.fitted(proposal)


def _risk_of(option: Option) -> tuple[date, float]:
    """The lower the better: when a shortage today ends, and the worst chance after that."""
    worst = option.forecast and option.forecast.avoidable
    return option.enough_from, worst.chance if worst else 1


def _within_error(trials: Trials, chance: float) -> float:
    """The highest chance that counts as the same. A safe one stays safe."""
    accepted, worst = trials.ours.scenario.risk.accepted_chance, trials.ours.too_few
    highest = chance + math.sqrt(chance * (1 - chance) / worst.runs) if worst else chance
    return min(highest, accepted) if chance <= accepted else highest


def _days_for_spares(trials: Trials) -> list[date]:
    """The first open day of each year in which they could still be of use."""
    standing, last_day = standing_of(trials.ours.scenario), min(trials.ours.dates_ahead[-1], LAST_DAY)
    first_day = max(first_day_to_choose(standing, trials.today)[0], standing.as_of + timedelta(1))
    years = range(first_day.year, last_day.year + 1)
    days = [standing.rules.in_an_open_month(max(first_day, date(year, 1, 1))) for year in years]
    return [day for day in days if day < last_day]


def _launch_size(scenario: Scenario, mate: Satellite) -> int:
    return scenario.classes.of(mate.orbit).launch_size


def _with_spares_beside(scenario: Scenario, mate: Satellite, day: date) -> Scenario:
    """A full launch of them, for the pool of this satellite."""
    spares, plane = list(scenario.spares), "" if mate.orbit == "GEO" else mate.plane
    for number in range(1, _launch_size(scenario, mate) + 1):
        name = distinct_name(f"New spare {number}", [each.name for each in scenario.fleet])
        spares.append(Spare(name=name, orbit=mate.orbit, plane=plane, launch_date=day))
    return scenario.changed(spares=spares)
