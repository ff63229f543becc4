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

from ..base import Floats, Ints, Progress
from ..planning import Plan, known_scores
from ..programme import laser_sets, still_failed
from ..scenario import Scenario, Station
from ..subnetwork import bound_states
from ..visibility import Visibility, load_visibility

MAX_SEARCH_VALUES = 4_000_000_000
# The fixed cost of trying one set, as the number of array values that take as long.
CALL_VALUES = 10_000
ROUNDING = 1e-9


class Cover(NamedTuple):
    sites: list[Station]
    most_connected: float
    fewest_a4: float
    """Bounds for any set of as many sites."""

    def proves_best(self, connected: float, a4: float) -> bool:
        return connected >= self.most_connected - ROUNDING and a4 <= self.fewest_a4 + ROUNDING


class Patterns(NamedTuple):
    """The distinct ways in which an A4 satellite can be out of the candidates' sight."""

    unseen: Floats
    """(sites, patterns): 1 where the site does not see it, and else 0."""
    weights: Floats
    """(patterns,): how often each occurs, over satellites, microwave states and rounds."""


def best_cover(current: Plan, with_all: Scenario, count: int, progress: Progress) -> Cover:
    """`with_all` lists the current stations, then the candidates."""
    visibility = load_visibility(with_all, progress)
    graphs, existing = known_scores(with_all).graphs, len(current.scenario.stations)
    lasers_by_round = laser_sets(graphs.satellites, current.order)
    most_connected = sum(bound_states(graphs, lasers).value[0] for lasers in lasers_by_round) / graphs.states
    # (rounds, laser states, n): the working satellites that are outside the network even with every site.
    is_outside = [~graphs.reaching_ground(lasers) & ~still_failed(with_all, lasers) for lasers in lasers_by_round]
    rounds_outside = np.repeat(np.sum(is_outside, axis=0), with_all.time.microwave_per_laser_state, axis=0)

    least_unseen, chosen = _best_sites(_patterns(visibility, existing, rounds_outside), count)
    stations = [with_all.stations[existing + site] for site in chosen]
    fewest_a4 = least_unseen / len(rounds_outside) / len(lasers_by_round)
    return Cover(stations, most_connected, fewest_a4)


def _patterns(visibility: Visibility, existing: int, rounds_outside: Ints) -> Patterns:
    """`rounds_outside` is (microwave states, n): in how many rounds the satellite is outside the network then."""
    sites = len(visibility.scenario.stations) - existing
    packed_views, rounds_at_stake = [], []
    for satellite, rounds in enumerate(rounds_outside.T):
        in_view = visibility.stations_in_view(satellite)
        at_stake = (rounds > 0) & ~in_view[:, :existing].any(axis=1)
        packed_views.append(np.packbits(in_view[at_stake, existing:], axis=1))
        rounds_at_stake.append(rounds[at_stake])
    distinct, pattern_of = np.unique(np.concatenate(packed_views), axis=0, return_inverse=True)
    seen = np.unpackbits(distinct, axis=1, count=sites).T
    weights = np.bincount(pattern_of.ravel(), weights=np.concatenate(rounds_at_stake), minlength=len(distinct))
    return Patterns(unseen=1.0 - seen, weights=weights.astype(float))


def _best_sites(patterns: Patterns, count: int) -> tuple[float, tuple[int, ...]]:
    """A bound on the weight that any `count` sites leave unseen, and the best set found. A full search meets it."""
    sites = len(patterns.unseen)
    if math.comb(sites, count - 1) * (patterns.unseen.size + CALL_VALUES) <= MAX_SEARCH_VALUES:
        return min(_with_one_more(patterns, others) for others in combinations(range(sites), count - 1))
    chosen: tuple[int, ...] = ()
    for _ in range(count):
        _, chosen = _with_one_more(patterns, chosen)
    unseen_by_all = patterns.unseen.min(axis=0)
    return float(patterns.weights @ unseen_by_all), chosen


def _with_one_more(patterns: Patterns, chosen: tuple[int, ...]) -> tuple[float, tuple[int, ...]]:
    """The weight left unseen by these sites and the best one more; and that set."""
    unseen_so_far = patterns.unseen[list(chosen)].prod(axis=0)
    left_by_site = patterns.unseen @ (patterns.weights * unseen_so_far)
    left_by_site[list(chosen)] = np.inf  # No site is chosen twice.
    best = int(left_by_site.argmin())
    return float(left_by_site[best]), tuple(sorted((*chosen, best)))
