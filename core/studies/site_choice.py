"""The few candidate sites that together leave the fewest satellites on microwave relay.

More stations never shrink a subnetwork. So no set of sites connects more than all of them do, and
none leaves fewer A4 satellites than if every laser that could reach the ground with all of them did.
Under that assumption the choice is a weighted cover, which is searched in full where that is affordable.
A set that meets both bounds when scored exactly is the best.
"""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints, Mask, Progress
from ..planning import Plan
from ..programme import laser_sets, still_failed
from ..scenario import Scenario, Station
from ..subnetwork import StateGraphs, bound_states
from ..visibility import Visibility, load_visibility

MAX_SEARCH_VALUES = 4_000_000_000
ROUNDING = 1e-9


class Cover(NamedTuple):
    sites: list[Station]
    most_connected: float
    fewest_a4: float
    """Bounds for any set of as many sites."""

    def proves_best(self, connected: float, a4: float) -> bool:
        return connected >= self.most_connected - ROUNDING and a4 <= self.fewest_a4 + ROUNDING


def best_cover(current: Plan, with_all: Scenario, count: int, progress: Progress) -> Cover:
    """`with_all` lists the current stations, then the candidates."""
    visibility = load_visibility(with_all, progress)
    graphs, existing = StateGraphs.of(visibility), len(current.scenario.stations)
    sets = laser_sets(graphs.satellites, current.order)
    most_connected = sum(bound_states(graphs, lasers).value[0] for lasers in sets) / graphs.states
    outside = np.sum([~graphs.reaching_ground(lasers) & ~still_failed(with_all, lasers) for lasers in sets], axis=0)
    rounds_outside = np.repeat(outside, with_all.time.microwave_per_laser_state, axis=0)
    unseen, weights = _patterns(visibility, existing, rounds_outside)

    sites = len(unseen)
    if math.comb(sites, count - 1) * (unseen.size + 10_000) <= MAX_SEARCH_VALUES:
        least, chosen = min(_completed(unseen, weights, first) for first in combinations(range(sites), count - 1))
    else:
        least, chosen = float(weights @ unseen.min(axis=0)), ()
        for _ in range(count):
            _, chosen = _completed(unseen, weights, chosen)
    stations = [with_all.stations[existing + site] for site in chosen]
    return Cover(stations, most_connected, least / len(rounds_outside) / len(sets))


def _patterns(visibility: Visibility, existing: int, rounds_outside: Ints) -> tuple[Floats, Floats]:
    """The ways in which an A4 satellite can be out of the candidates' sight (sites, m), and how often (m,)."""
    stations = len(visibility.scenario.stations)
    packed, weights = [], []
    for satellite, rounds in enumerate(rounds_outside.T):
        in_view: Mask = visibility.stations_in_view(satellite)
        at_stake = (rounds > 0) & ~in_view[:, :existing].any(axis=1)
        packed.append(np.packbits(in_view[at_stake, existing:], axis=1))
        weights.append(rounds[at_stake])
    patterns, pattern_of = np.unique(np.concatenate(packed), axis=0, return_inverse=True)
    unseen = 1.0 - np.unpackbits(patterns, axis=1, count=stations - existing).T
    return unseen, np.bincount(pattern_of.ravel(), np.concatenate(weights), len(patterns)).astype(float)


def _completed(unseen: Floats, weights: Floats, chosen: tuple[int, ...]) -> tuple[float, tuple[int, ...]]:
    """These sites and the best one more, with the weight that they leave unseen."""
    left = unseen @ (weights * unseen[list(chosen)].prod(axis=0))
    left[list(chosen)] = np.inf
    return float(left.min()), tuple(sorted((*chosen, int(left.argmin()))))
