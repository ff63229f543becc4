"""The dense topology: a state's optimum with as many laser links as possible.

The pattern is that of the optimum itself: an upper bound, a witness that meets it, and CBC's
DTopo-ILP where there is none.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..base import Ints, Progress, silent
from .bitsets import pack, popcount
from .graphs import StateGraphs
from .matching import match_feeders
from .mesh import Mesh
from .optima import Optima
from .problem import Link, StateProblem, Subnetwork, violations
from .ranges import StateRanges


def dense_topologies(
    graphs: StateGraphs, optima: Optima, ranges: Callable[[int], StateRanges], progress: Progress = silent
) -> list[Subnetwork]:
    """One per state, each with the size and support that `optima` has there."""
    bounds = most_laser_links(graphs, optima).tolist()
    topologies = [_densest_found(graphs, optima, k, ranges(k), bound) for k, bound in enumerate(bounds)]
    open_states = [k for k, bound in enumerate(bounds) if len(topologies[k].laser_links) < bound]
    if open_states:
        from .cbc import solve_with_cbc  # PuLP is slow to import, and often not needed.

        problems = [graphs.problem(optima.lasers, state) for state in open_states]
        values = [(int(optima.members[state].sum()), int(optima.support[state])) for state in open_states]
        for state, problem, solved in zip(
            open_states, problems, solve_with_cbc(problems, progress, values), strict=True
        ):
            # On a tie the witness stays: it has the shorter paths.
            denser = len(solved.laser_links) > len(topologies[state].laser_links)
            best = _without_spare_feeders(problem, solved) if denser else topologies[state]
            topologies[state] = replace(best, proven=solved.proven)
    return topologies


def most_laser_links(graphs: StateGraphs, optima: Optima) -> Ints:
    """Per state: floor(sum of min(terminals, visible neighbours) / 2), over any optimal set of satellites."""
    size = optima.members.sum(axis=1)
    # Where the optimum leaves out some that reach the ground, an equal one might take them in.
    pool = graphs.reaching_ground(optima.lasers)
    ends = np.minimum(popcount(graphs.laser_bits & pack(pool)[:, None, :]), graphs.terminals)
    ends = np.sort(np.minimum(ends, size[:, None] - 1) * pool, axis=1)[:, ::-1]
    most: Ints = ends.sum(axis=1, where=np.arange(graphs.satellites) < size[:, None]) // 2
    return most


def _densest_found(graphs: StateGraphs, optima: Optima, state: int, ranges: StateRanges, bound: int) -> Subnetwork:
    members = optima.members[state].nonzero()[0].tolist()
    if not members:
        return Subnetwork()
    best: Subnetwork | None = None
    attempts = ((start, keep) for start in _backbones(graphs, optima, state, members, ranges) for keep in (True, False))
    for (mesh, feeder_links), keep_backbone in attempts:
        mesh.fill(bound, keep_backbone=keep_backbone)
        if (not best or mesh.link_count > len(best.laser_links)) and mesh.is_connected(feeder_links):
            best = Subnetwork(tuple(members), mesh.links, feeder_links)
            if mesh.link_count == bound:
                break
    assert best, "the optimum's own links are always connected"
    if len(best.feeder_links) > graphs.links_needed[len(members)]:
        return _without_spare_feeders(graphs.problem(optima.lasers, state), best)
    return best


def _backbones(
    graphs: StateGraphs, optima: Optima, state: int, members: list[int], ranges: StateRanges
) -> Iterator[tuple[Mesh, tuple[Link, ...]]]:
    """Shortest paths from the fewest and shortest feeder links; failing that, the optimum's own links."""
    terminals = graphs.terminals.tolist()
    in_view = {satellite: stations for satellite, stations in ranges.stations.items() if satellite in members}
    matching = sorted(match_feeders(in_view, *graphs.feeder_limits), key=ranges.feeder_s.__getitem__)
    feeder_links = tuple(matching[: graphs.links_needed[len(members)]])
    mesh = Mesh(members, terminals, ranges)
    mesh.grow_shortest_paths(feeder_links)
    yield mesh, feeder_links

    own = optima.subnetwork(state)
    mesh = Mesh(members, terminals, ranges)
    mesh.add_backbone(own.laser_links)
    yield mesh, own.feeder_links


def _without_spare_feeders(problem: StateProblem, subnetwork: Subnetwork) -> Subnetwork:
    for link in subnetwork.feeder_links[::-1]:
        leaner = replace(subnetwork, feeder_links=tuple(each for each in subnetwork.feeder_links if each != link))
        if not violations(problem, leaner):
            subnetwork = leaner
    return subnetwork
