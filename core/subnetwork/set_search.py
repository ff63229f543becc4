"""One state solved exactly, by the search that suits its terminals.

Where the thresholds cap its size, the question is whom to leave out. Connected sets of that size are
then listed by falling support, and the first that can be spanned is the optimum.
"""

import heapq
from collections.abc import Iterator
from itertools import islice
from math import ceil
from typing import NamedTuple

from .bitsets import bits_of, lowest_bits, spread_one
from .effort import Effort
from .pair_search import search_pairs, thresholds_never_bind
from .path_search import search_paths
from .problem import StateProblem, Subnetwork, Value, links_asked
from .ranked import RankedState
from .tree_search import search_trees

MOST_SPANNED_SETS, MOST_SPLITS = 12, 2_000
SET_EFFORT, SPLIT_EFFORT = 150, 40


class _Branch(NamedTuple):
    """All sets of nodes that hold `taken` and avoid `barred`. `best` has the most support, connected or not."""

    best: int
    taken: int
    barred: int


def search_state(problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> Subnetwork:
    """The best subnetwork, or an empty one if none beats `to_beat`. Not `proven` if the effort ran out.

    `bound` cannot be passed.
    """
    terminals = set(problem.terminals.values())
    if terminals == {1} and thresholds_never_bind(problem):
        return search_pairs(problem, bound, to_beat, effort)
    search = search_paths if terminals == {2} else search_trees
    most_size, _ = bound
    one_more_asks_more = links_asked(problem.thresholds, most_size + 1) > links_asked(problem.thresholds, most_size)
    is_worth_listing = search is search_trees or one_more_asks_more
    if is_worth_listing and most_size < len(problem.terminals):
        for members in islice(_connected_sets(problem, most_size, effort), MOST_SPANNED_SETS):
            support = sum(problem.support[each] for each in members)
            if (most_size, support) > bound:
                continue
            bound = most_size, support  # Every set with more support has failed.
            if bound <= to_beat:
                return Subnetwork()
            effort.spend(SET_EFFORT)
            just_below = most_size, support - 1
            spanned = search(problem.among(members), bound, just_below, effort)
            if spanned.satellites:
                return spanned
            if not spanned.proven:
                break
    return search(problem, bound, to_beat, effort)


def _connected_sets(problem: StateProblem, size: int, effort: Effort) -> Iterator[tuple[int, ...]]:
    """Those with enough feeders, joined by lasers or stations whatever their limits; at least the best few.

    Invariant: each such set that is not yet listed lies in one branch of the queue. So when the best set of the
    leading branch is connected, it is the next by support.
    """
    state = RankedState(problem)
    neighbours = _neighbours_by_laser_or_station(state)
    feeders_needed = ceil(problem.links_needed(size) / max(1, *problem.satellite_feeder_limit.values()))
    queue: list[tuple[int, _Branch]] = []

    def add_branch(taken: int, barred: int) -> None:
        if taken & barred:
            return
        best = _topped_up(taken, state.feeders & ~barred, feeders_needed)
        best = _topped_up(best, state.everyone & ~barred, size)
        if best.bit_count() == size and (best & state.feeders).bit_count() >= feeders_needed:
            most_support_first = -state.support_of(best)
            heapq.heappush(queue, (most_support_first, _Branch(best, taken, barred)))

    add_branch(taken=0, barred=0)
    for _ in range(MOST_SPLITS):
        effort.spend(SPLIT_EFFORT)
        if not queue or effort.is_spent:
            return
        _, (best, taken, barred) = heapq.heappop(queue)
        smallest = min(_pieces(best, neighbours), key=int.bit_count)
        if smallest == best:
            yield tuple(sorted(state.satellites[node] for node in bits_of(best)))
            # Every other set lacks one of its nodes: a branch for each that could be the first.
            for node in bits_of(best & ~taken):
                add_branch(taken, barred | (1 << node))
                taken |= 1 << node
        else:
            # A connected set takes a neighbour of the piece, or has none of the piece.
            for node in bits_of(state.everyone & ~smallest & ~barred):
                if neighbours[node] & smallest:
                    add_branch(taken | (1 << node), barred)
                    barred |= 1 << node
            add_branch(taken, barred | smallest)


def _topped_up(members: int, pool: int, count: int) -> int:
    """`members` and the most supportive others of `pool`, until it holds `count` of the pool, or all."""
    missing = max(0, count - (members & pool).bit_count())
    return members | lowest_bits(pool & ~members, missing)


def _neighbours_by_laser_or_station(state: RankedState) -> list[int]:
    neighbours = list(state.neighbours)
    for nodes in state.joining_stations().values():
        for node in bits_of(nodes):
            neighbours[node] |= nodes
    return neighbours


def _pieces(members: int, neighbours: list[int]) -> Iterator[int]:
    """The connected pieces of a set."""
    while members:
        piece = spread_one(neighbours, lowest_bits(members, 1), members)
        yield piece
        members &= ~piece
