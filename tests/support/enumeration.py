"""Every order of a small constellation, and the programme's rules, written apart from the planner's."""

import random
from datetime import date, timedelta
from functools import cache
from itertools import combinations

import numpy as np

from core.subnetwork import StateGraphs, solve_states
from core.visibility import load_visibility


def all_orders(scenario, left=None):
    left = range(len(scenario.satellites)) if left is None else left
    planes = {}
    for index in left:
        planes.setdefault((scenario.satellites[index].orbit, scenario.satellites[index].plane), []).append(index)
    if not planes:
        return [()]
    return [
        (launch, *rest)
        for (orbit, _), members in planes.items()
        for launch in combinations(members, min(len(members), scenario.classes.of(orbit).launch_size))
        for rest in all_orders(scenario, [index for index in left if index not in launch])
    ]


def dates_of(scenario, rounds):
    """Of a programme with a calendar of its own, and the day from which it looks ahead."""
    programme, flown = scenario.programme, len(scenario.programme.launched)
    dates = list(programme.launch_dates or [programme.first_launch])
    while len(dates) < rounds:
        dates.append(dates[-1] + timedelta(programme.interval_days))
    as_of = programme.as_of or max([scenario.start_utc.date(), *dates[:flown]])
    return dates[:flown] + [max(day, as_of) for day in dates[flown:]], as_of


def obeys(scenario, order):
    programme, flown = scenario.programme, len(scenario.programme.launched)
    names = [{scenario.satellites[index].name for index in launch} for launch in order]
    if names[:flown] != list(map(set, programme.launched)):
        return False
    # Nothing binds what has flown.
    round_of = {name: number for number, launch in enumerate(names, start=1) for name in launch if number > flown}

    def overruns_days():
        dates, _ = dates_of(scenario, len(order))
        for each in scenario.satellites:
            if each.name in round_of and each.name not in scenario.risk.out_of_service:
                end_of_life = each.launch_date.replace(year=each.launch_date.year + 10)
                yield (dates[round_of[each.name] - 1] - end_of_life).days

    return (
        all(names[n - 1] == set(pin) for n, pin in programme.pinned if n > flown and set(pin) <= set(round_of))
        and all(round_of.get(name, number) <= number for name, number in programme.deadline_round)
        and all(round_of.get(name, number) >= number for name, number in programme.earliest_round)
        and (programme.max_overrun_days is None or max(overruns_days(), default=0) <= programme.max_overrun_days)
    )


def with_random_programme(scenario, seed):
    rng, orders = random.Random(seed), all_orders(scenario)
    rounds, names = len(orders[0]), [each.name for each in scenario.satellites]

    def some_launch(number):
        return [names[index] for index in rng.choice(orders)[number - 1]]

    return scenario.with_programme(
        launched=[some_launch(1)] * (rng.random() < 0.2),
        pinned={number: some_launch(number) for number in rng.sample(range(1, rounds + 1), rng.choice([0, 0, 1]))},
        deadline_round={name: rng.randint(2, rounds) for name in rng.sample(names, rng.randint(0, 3))},
        earliest_round={name: rng.randint(1, rounds - 1) for name in rng.sample(names, rng.randint(0, 3))},
        max_overrun_days=rng.choice([None, None, 300, 500]),
        first_launch=date(2028, 1, 1),
        interval_days=150,
    )


def set_scores(scenario):
    """A function from some launches to their laser set's (size, support)."""
    graphs = StateGraphs.of(load_visibility(scenario))
    solve = cache(lambda members: solve_states(graphs, np.isin(np.arange(graphs.satellites), list(members))).value)
    return lambda launches: solve(frozenset(index for launch in launches for index in launch))


def total(score, order, first=1):
    """Size and support, summed over the rounds from `first` on."""
    return tuple(map(sum, zip(*(score(order[:number]) for number in range(first, len(order) + 1)), strict=True)))
