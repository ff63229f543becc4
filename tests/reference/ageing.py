"""Survival, and the expected empty slot-days if only old satellites and spares fail."""

import math
from functools import cache

import numpy as np

from .calendar import arrival_day, as_of, failed_names, launch_dates, service_dates


def pool_of(member):
    return member.orbit if member.orbit == "GEO" else (member.orbit, member.plane) if member.plane else member.name


def chance_to_reach(scenario, age_days):
    years, risk = age_days / 365.25, scenario.risk
    deviations = (years - (risk.wearout_mean_years or 15)) / (risk.wearout_sd_years or 3)
    return (1 - risk.random_loss_10y) ** ((years / 10) ** 0.45) * math.erfc(deviations / math.sqrt(2)) / 2


def chances_working(scenario, member, days):
    """Of an old satellite or a spare, at noon of each day from `as_of`."""
    return np.concatenate([np.zeros(arrival_day(scenario, member)), chances_lasting(scenario, member, days)])[:days]


def chances_lasting(scenario, member, days):
    """The same from the day on which it is there."""
    if member.name in failed_names(scenario):
        return np.zeros(days)
    today = as_of(scenario)
    age_days, further = (
        max(0, (today - (member.launch_date or today)).days),
        dict(scenario.risk.degraded).get(member.name, 0),
    )
    noons = [day + 0.5 for day in range(days)]
    lasting = [chance_to_reach(scenario, age_days + noon) * (1 - further) ** (noon / 365.25) for noon in noons]
    return np.array(lasting) / chance_to_reach(scenario, age_days)


def slot_day_counter(scenario):
    """A function from an order to its empty slot-days, and to what the balanced objective counts for them."""
    edges = [0, *(max(0, (day - as_of(scenario)).days) for day in service_dates(scenario, launch_dates(scenario)))]
    working = {
        each.name: chances_working(scenario, each, edges[-1]) for each in (*scenario.satellites, *scenario.spares)
    }
    keeps = scenario.programme.keep_replaced

    @cache
    def of_stretch(number, replaced):
        days, empty = slice(edges[number], edges[number + 1]), 0.0
        waiting = [each for index, each in enumerate(scenario.satellites) if index not in replaced]
        for pool in {pool_of(each) for each in waiting}:
            slots = sum(pool_of(each) == pool for each in waiting)
            old = [
                each
                for each in (*(scenario.satellites if keeps else waiting), *scenario.spares)
                if pool_of(each) == pool
            ]
            # Entry k: on each day, the chance that exactly k of them work.
            by_count = [np.ones(days.stop - days.start)]
            for member in old:
                works = working[member.name][days]
                by_count = [a * (1 - works) + b * works for a, b in zip([*by_count, 0], [0, *by_count], strict=True)]
            empty += sum(max(0, slots - count) * chances.sum() for count, chances in enumerate(by_count))
        own_lost = sum((1 - working[each.name][days]).sum() for each in waiting)
        return np.array([empty, empty + 0.1 * (own_lost - empty) if keeps else empty])

    return lambda order: tuple(sum(of_stretch(n, frozenset(sum(order[:n], ()))) for n in range(len(order))))
