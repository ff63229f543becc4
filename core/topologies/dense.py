"""The dense topology: a state's optimum with as many laser links as possible.

The pattern is that of the optimum itself: an upper bound, a witness that meets it, and the solver's
DTopo-ILP where there is none.
"""

from collections.abc import Callable, Container, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from ..base import Progress, message, silent
from ..subnetwork import (
    SOLVER_NODES,
    Effort,
    Link,
    Optima,
    StateGraphs,
    StateProblem,
    Subnetwork,
    affordable_by_solver,
    solve_problems,
    violations,
)
from ..subnetwork.matching import match_feeders
from ..subnetwork.problem import links_asked
from .mesh import Mesh
from .most_links import MOST_MATCHED_LINKS, largest_link_set, most_laser_links, rival_sets
from .ranges import StateRanges

TASK = message("Laying laser links")
MOST_SWAPS = 30


def dense_topologies(
    graphs: StateGraphs,
    optima: Optima,
    ranges: Callable[[int], StateRanges],
    progress: Progress = silent,
    effort: Effort | None = None,
) -> list[Subnetwork]:
    """One per state, each with the size and support that `optima` has there."""
    topologies, pools = [], graphs.reaching_ground(optima.lasers)
    for state, bound in enumerate(most_laser_links(graphs, optima).tolist()):
        topology = _densest_found(graphs, optima, state, ranges(state), bound)
        if len(topology.laser_links) < bound:
            pool = np.flatnonzero(pools[state]).tolist()
            problem = graphs.problem(optima.lasers, state)
            topology = _with_better_members(problem, pool, topology, ranges(state), bound)
            if len(topology.laser_links) < bound:
                topology = _by_matching(problem, pool, topology, ranges(state))
        topologies.append(topology)
        progress(TASK, state + 1, graphs.states)

    unproven = affordable_by_solver([state for state, each in enumerate(topologies) if not each.proven], effort)
    problems = [graphs.problem(optima.lasers, state) for state in unproven]
    values = [problem.value_of(topologies[state]) for state, problem in zip(unproven, problems, strict=True)]
    solutions = solve_problems(problems, progress, dense_at=values, most_nodes=SOLVER_NODES if effort else None)
    for state, problem, solved in zip(unproven, problems, solutions, strict=True):
        # On a tie the witness stays: it has the shorter paths.
        denser = len(solved.laser_links) > len(topologies[state].laser_links)
        best = _without_spare_feeders(problem, solved) if denser else topologies[state]
        topologies[state] = replace(best, proven=solved.proven)
    return topologies


def _with_better_members(
    problem: StateProblem, pool: list[int], found: Subnetwork, ranges: StateRanges, bound: int
) -> Subnetwork:
    """In a capped network some may see too few of the others. Swap those out, or their neighbours in, for equals."""
    for swapped in islice(_sets_one_swap_away(problem, pool, set(found.satellites), ranges), MOST_SWAPS):
        feeder_links = _most_feeder_links(problem, swapped, ranges)
        mesh = Mesh(swapped, problem.terminals, ranges)
        mesh.grow_shortest_paths(feeder_links)
        mesh.fill(bound, keep_backbone=False)
        denser = Subnetwork(tuple(swapped), mesh.links, feeder_links)
        if mesh.link_count > len(found.laser_links) and not violations(problem, denser):
            return _with_better_members(problem, pool, _without_spare_feeders(problem, denser), ranges, bound)
    return found


def _sets_one_swap_away(
    problem: StateProblem, pool: list[int], members: set[int], ranges: StateRanges
) -> Iterator[list[int]]:
    """With the same support. A member is *starved* if it sees fewer members than it has terminals."""

    def members_seen(satellite: int) -> int:
        return len(members.intersection(ranges.neighbours[satellite]))

    starved = {each for each in members if members_seen(each) < problem.terminals[each]}
    seen_by_starved = {other for each in starved for other in ranges.neighbours[each]}
    outsiders = sorted(set(pool) - members, key=members_seen, reverse=True)
    for leaving in (*sorted(starved), *sorted(members - starved - seen_by_starved)):
        for joining in outsiders:
            may_help = leaving in starved or joining in seen_by_starved
            if may_help and problem.support[joining] == problem.support[leaving]:
                yield sorted((members - {leaving}) | {joining})


def _by_matching(problem: StateProblem, pool: list[int], found: Subnetwork, ranges: StateRanges) -> Subnetwork:
    """The densest network that matchings give, `proven` if no optimal set of satellites can hold more links."""
    own = problem.among(found.satellites)
    if len(own.laser_links) > MOST_MATCHED_LINKS:
        return replace(found, proven=False)
    most = largest_link_set(own, found.laser_links)
    best = _connected(problem, found, most, ranges) if len(most) > len(found.laser_links) else found
    if len(best.laser_links) < len(most):
        return replace(best, proven=False)
    rivals = rival_sets({each: problem.support[each] for each in pool}, *problem.value_of(found))
    if rivals is None:
        return replace(best, proven=False)
    others = (set(each) for each in rivals if set(each) != set(found.satellites))
    may_be_beaten = any(_may_hold_more(problem, members, len(most), ranges) for members in others)
    return replace(best, proven=not may_be_beaten)


def _may_hold_more(problem: StateProblem, members: set[int], links: int, ranges: StateRanges) -> bool:
    """The quick tests come first: enough link ends, and enough feeder links for a network of that size."""
    ends = sum(min(problem.terminals[each], len(members.intersection(ranges.neighbours[each]))) for each in members)
    if ends // 2 <= links:
        return False
    if len(_most_feeder_links(problem, members, ranges)) < links_asked(problem.thresholds, len(members)):
        return False
    return len(largest_link_set(problem.among(sorted(members)))) > links


def _connected(problem: StateProblem, found: Subnetwork, links: list[Link], ranges: StateRanges) -> Subnetwork:
    """`found` with these laser links instead, if they can be rewired into one piece; otherwise as it is."""
    mesh = Mesh(found.satellites, problem.terminals, ranges)
    mesh.add_backbone(links)
    # The spare feeder links may be what joins the pieces.
    all_feeders = _most_feeder_links(problem, found.satellites, ranges)
    for feeder_links in (found.feeder_links, all_feeders):
        if mesh.join_pieces(feeder_links):
            return _without_spare_feeders(problem, Subnetwork(found.satellites, mesh.links, feeder_links))
    return found


def _densest_found(graphs: StateGraphs, optima: Optima, state: int, ranges: StateRanges, bound: int) -> Subnetwork:
    members = optima.members[state].nonzero()[0].tolist()
    if not members:
        return Subnetwork()
    best: Subnetwork | None = None
    # Each mesh is filled twice: with its backbone fixed, and then with that free to move, which may split it.
    backbones = _backbones(graphs, optima, state, members, ranges)
    attempts = ((backbone, keep) for backbone in backbones for keep in (True, False))
    for (mesh, feeder_links), keep_backbone in attempts:
        mesh.fill(bound, keep_backbone=keep_backbone)
        if (not best or mesh.link_count > len(best.laser_links)) and mesh.is_connected(feeder_links):
            best = Subnetwork(tuple(members), mesh.links, feeder_links)
            if mesh.link_count == bound:
                break
    assert best, "the optimum's own links are always connected"
    if len(best.feeder_links) > graphs.rules.links_needed[len(members)]:
        return _without_spare_feeders(graphs.problem(optima.lasers, state), best)
    return best


def _backbones(
    graphs: StateGraphs, optima: Optima, state: int, members: list[int], ranges: StateRanges
) -> Iterator[tuple[Mesh, tuple[Link, ...]]]:
    """Shortest paths from the fewest and shortest feeder links; failing that, the optimum's own links."""
    terminals = graphs.terminals.tolist()
    in_view = {satellite: stations for satellite, stations in ranges.stations.items() if satellite in members}
    matching = sorted(match_feeders(in_view, *graphs.feeder_links.limits), key=ranges.feeder_s.__getitem__)
    feeder_links = tuple(matching[: graphs.rules.links_needed[len(members)]])
    mesh = Mesh(members, terminals, ranges)
    mesh.grow_shortest_paths(feeder_links)
    yield mesh, feeder_links

    own = optima.subnetwork(state)
    mesh = Mesh(members, terminals, ranges)
    mesh.add_backbone(own.laser_links)
    yield mesh, own.feeder_links


def _most_feeder_links(problem: StateProblem, members: Container[int], ranges: StateRanges) -> tuple[Link, ...]:
    in_view = {each: stations for each, stations in ranges.stations.items() if each in members}
    return tuple(match_feeders(in_view, problem.satellite_feeder_limit, problem.station_feeder_limit))


def _without_spare_feeders(problem: StateProblem, subnetwork: Subnetwork) -> Subnetwork:
    for link in subnetwork.feeder_links[::-1]:
        leaner = replace(subnetwork, feeder_links=tuple(each for each in subnetwork.feeder_links if each != link))
        if not violations(problem, leaner):
            subnetwork = leaner
    return subnetwork
