"""Whole scenarios drawn at random, and their empty slot-days worked out apart from the product's."""

import math
import random
from datetime import date, timedelta
from functools import cache

import numpy as np

from .enumeration import all_orders, dates_of
from .scenarios import random_subset, stations_at


def pool_key(member):
    return member.orbit if member.orbit == "GEO" else (member.orbit, member.plane) if member.plane else member.name


def random_fleet(bds3, seed):
    """Seven satellites, with flown rounds, failures, spares, limits, a calendar and stations all drawn together."""
    rng = random.Random(seed)
    launch_size = rng.choice([1, 2, 2, 3])
    scenario = random_subset(bds3, seed, meos=4 if launch_size == 1 else 5).changed(
        classes={"MEO": {"launch_size": launch_size}, "GEO": {"launch_size": rng.choice([1, 1, 2])}},
        stations=stations_at(*((rng.uniform(-30, 45), rng.uniform(60, 150)) for _ in range(rng.randint(1, 3)))),
    )
    names, pooled = [each.name for each in scenario.satellites], [s for s in scenario.satellites if s.orbit != "IGSO"]
    spares = [
        {"name": f"S{n}", "orbit": mate.orbit, "plane": mate.plane, "launch_date": rng.choice([None, date(2019, 1, 1)])}
        for n, mate in enumerate(rng.choices(pooled, k=rng.choice([0, 1, 2, 4])))
    ]
    failed = rng.sample(names + [each["name"] for each in spares], rng.choice([0, 0, 1, 2]))
    risk = {
        "out_of_service": failed,
        "wearout_mean_years": rng.choice([None, 12]),
        "required_satellites": len(names) - 1,
    }
    scenario = scenario.changed(spares=spares, risk=risk)

    some_order = [[names[index] for index in launch] for launch in rng.choice(all_orders(scenario))]
    rounds, flown = len(some_order), rng.choice([0, 0, 1, 2])
    days = sorted(rng.sample(range(900), rng.randint(max(flown, 1), rounds)))
    dates = [date(2027, 6, 1) + timedelta(each) for each in days]
    pinned_round = rng.randint(1, rounds)
    return scenario.with_programme(
        objective="balanced",
        service_weight=rng.choice([0.5, 3, 30]),
        launched=some_order[:flown],
        launch_dates=dates,
        interval_days=rng.choice([60, 200]),
        as_of=rng.choice([None, dates[max(flown - 1, 0)] + timedelta(rng.randrange(60))]),
        pinned={pinned_round: some_order[pinned_round - 1]} if rng.random() < 0.3 else {},
        deadline_round={
            name: rng.randint(min(flown + 2, rounds), rounds) for name in rng.sample(names, rng.randint(0, 2))
        },
        earliest_round={name: rng.randint(1, rounds - 1) for name in rng.sample(names, rng.randint(0, 1))},
        max_overrun_days=rng.choice([None, None, None, 700]),
    )


def slot_day_counter(scenario):
    """A function from an order to its empty slot-days from ageing, summed day by day over whole distributions."""
    rounds = len(all_orders(scenario)[0])
    dates, as_of = dates_of(scenario, rounds)
    edges = [0, *(max(0, (day - as_of).days) for day in dates)]

    def survival(age_days):
        years, mean = age_days / 365.25, scenario.risk.wearout_mean_years or 15
        return 0.92 ** ((years / 10) ** 0.45) * math.erfc((years - mean) / 3 / math.sqrt(2)) / 2

    def chances_working(member):
        age = (as_of - (member.launch_date or as_of)).days
        chances = np.array([survival(age + day + 0.5) / survival(age) for day in range(edges[-1])])
        return chances * (member.name not in scenario.risk.out_of_service)

    working = {each.name: chances_working(each) for each in scenario.fleet}

    @cache
    def of_stretch(number, replaced):
        days, total = slice(edges[number], edges[number + 1]), 0.0
        waiting = [each for index, each in enumerate(scenario.satellites) if index not in replaced]
        for pool in {pool_key(each) for each in waiting}:
            slots = [each for each in waiting if pool_key(each) == pool]
            by_count = [np.ones(days.stop - days.start)]
            for member in slots + [each for each in scenario.spares if pool_key(each) == pool]:
                works = working[member.name][days]
                by_count = [a * (1 - works) + b * works for a, b in zip([*by_count, 0], [0, *by_count], strict=True)]
            total += sum(max(0, len(slots) - count) * chances.sum() for count, chances in enumerate(by_count))
        return total

    return lambda order: sum(of_stretch(n, frozenset(sum(order[:n], ()))) for n in range(len(order)))
