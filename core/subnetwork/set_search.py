"""One state solved exactly, by the search that suits its terminals.

Where the thresholds cap its size, the question is whom to leave out. Connected sets of that size are
then listed by falling support, and the first that can be spanned is the optimum.
"""

import heapq
from collections.abc import Iterator
from itertools import islice

from .bitsets import bits_of
from .effort import Effort
from .pair_search import search_pairs, thresholds_never_bind
from .path_search import search_paths
from .problem import StateProblem, Subnetwork, Value, links_asked
from .tree_search import search_trees

MOST_SPANNED_SETS, MOST_SPLITS = 12, 2_000
SET_EFFORT, SPLIT_EFFORT = 150, 40


def search_state(problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> Subnetwork:
    """The best subnetwork, or an empty one if none beats `to_beat`. Not `proven` if the effort ran out.

    `bound` cannot be passed.
    """
    terminals = set(problem.terminals.values())
    if terminals == {1} and thresholds_never_bind(problem):
        return search_pairs(problem, bound, to_beat, effort)
    search = search_paths if terminals == {2} else search_trees
    asked_of_one_more = links_asked(problem.thresholds, bound[0] + 1)
    is_capped = search is search_trees or asked_of_one_more > links_asked(problem.thresholds, bound[0])
    if is_capped and bound[0] < len(problem.terminals):
        for members in islice(_connected_sets(problem, bound[0], effort), MOST_SPANNED_SETS):
            # Every set with more support has failed.
            value = problem.value_of(Subnetwork(members))
            if value > bound:
                continue
            if (bound := value) <= to_beat:
                return Subnetwork()
            effort.spend(SET_EFFORT)
            spanned = search(problem.among(members), bound, (bound[0], bound[1] - 1), effort)
            if spanned.satellites:
                return spanned
            if not spanned.proven:
                break
    return search(problem, bound, to_beat, effort)


def _connected_sets(problem: StateProblem, size: int, effort: Effort) -> Iterator[tuple[int, ...]]:
    """Those with enough feeders, joined by lasers or stations whatever their limits; at least the best few.

    A queue entry stands for all sets that take some satellites and bar others, at the support of the
    best of them, connected or not. If that one is not, any that is takes a neighbour of its smallest
    piece, or none of that piece.
    """
    ranked = sorted(problem.terminals, key=lambda each: -problem.support[each])
    neighbours, feeders = _neighbours(problem, ranked)
    most_links = max(1, *problem.satellite_feeder_limit.values())
    feeders_needed = -(-max(1, links_asked(problem.thresholds, size)) // most_links)
    queue: list[tuple[int, int, int, int]] = []

    def push(taken: int, barred: int) -> None:
        members = taken
        for pool, wanted in ((feeders, feeders_needed), ((1 << len(ranked)) - 1, size)):
            for node in islice(bits_of(pool & ~members & ~barred), max(0, wanted - (members & pool).bit_count())):
                members |= 1 << node
        if members.bit_count() == size and (members & feeders).bit_count() >= feeders_needed and not taken & barred:
            support = sum(problem.support[ranked[node]] for node in bits_of(members))
            heapq.heappush(queue, (-support, members, taken, barred))

    push(0, 0)
    for _ in range(MOST_SPLITS):
        effort.spend(SPLIT_EFFORT)
        if not queue or effort.is_spent:
            return
        _, members, taken, barred = heapq.heappop(queue)
        piece, around = min(_pieces(members, neighbours), key=lambda each: each[0].bit_count())
        if piece == members:
            yield tuple(sorted(ranked[node] for node in bits_of(members)))
            for node in bits_of(members & ~taken):
                push(taken, barred | 1 << node)
                taken |= 1 << node
        else:
            for node in bits_of(around & ~barred):
                push(taken | 1 << node, barred)
                barred |= 1 << node
            push(taken, barred | piece)


def _neighbours(problem: StateProblem, ranked: list[int]) -> tuple[list[int], int]:
    """As bits, by rank: each satellite's neighbours, and the satellites in view of a station."""
    node_of = {satellite: node for node, satellite in enumerate(ranked)}
    neighbours, seen_by, feeders = [0] * len(ranked), dict.fromkeys(problem.station_feeder_limit, 0), 0
    for one, other in problem.laser_links:
        neighbours[node_of[one]] |= 1 << node_of[other]
        neighbours[node_of[other]] |= 1 << node_of[one]
    for satellite, station in problem.feeder_links:
        seen_by[station] |= 1 << node_of[satellite]
    for station, seen in seen_by.items():
        feeders |= seen if problem.station_feeder_limit[station] else 0
        for node in bits_of(seen) if problem.station_feeder_limit[station] > 1 else ():
            neighbours[node] |= seen
    return neighbours, feeders


def _pieces(members: int, neighbours: list[int]) -> Iterator[tuple[int, int]]:
    """Each connected piece, and its neighbours outside."""
    while members:
        piece, fresh, around = 0, members & -members, 0
        while fresh:
            piece |= fresh
            for node in bits_of(fresh):
                around |= neighbours[node]
            fresh = around & members & ~piece
        yield piece, around & ~piece
        members &= ~piece
