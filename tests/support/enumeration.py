"""Every order of a small constellation."""

import random
from datetime import date
from functools import cache
from itertools import combinations

import numpy as np

from core.subnetwork import StateGraphs, solve_states
from core.visibility import load_visibility
from tests.reference.calendar import is_legal, launch_dates


def orders_ahead(scenario):
    """Those that begin with what has flown, whatever its sizes."""
    names = [each.name for each in scenario.satellites]
    flown = tuple(tuple(sorted(map(names.index, launch))) for launch in scenario.programme.launched)
    return [flown + rest for rest in all_orders(scenario, sorted(set(range(len(names))).difference(*flown)))]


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


def legal_orders(scenario):
    dates = launch_dates(scenario)
    return [order for order in orders_ahead(scenario) if is_legal(scenario, order, dates)]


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
