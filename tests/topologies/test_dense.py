from itertools import combinations

import numpy as np
import pytest

from core.subnetwork import Subnetwork, solve_problems, solve_states, solving, violations
from core.topologies import LIGHT_KM_S, dense_topologies, ranges_by_state
from core.topologies.most_links import largest_link_set, most_laser_links
from tests.support.graphs import drawn_graphs, everyone, random_graphs, scattered


@pytest.mark.parametrize("terminals", [1, 2, 3, 4, None])
def test_the_dense_topology_has_as_many_links_as_cbcs(terminals):
    links_seen = 0
    for seed in range(15):
        graphs = random_graphs(seed + 50 * (terminals or 0), 6 if terminals == 1 else 8, 4, terminals)
        optima = solve_states(graphs, everyone(graphs))
        problems = [graphs.problem(optima.lasers, state) for state in range(graphs.states)]
        values = [problem.value_of(optima.subnetwork(state)) for state, problem in enumerate(problems)]
        ours, theirs = (
            dense_topologies(graphs, optima, scattered(graphs, seed)),
            solve_problems(problems, dense_at=values),
        )
        for state, problem in enumerate(problems):
            assert violations(problem, ours[state]) == []
            assert problem.value_of(ours[state]) == values[state]
            assert len(ours[state].laser_links) == len(theirs[state].laser_links), (seed, state)
            assert most_laser_links(graphs, optima)[state] >= len(theirs[state].laser_links)
            links_seen += len(ours[state].laser_links)
    assert links_seen > (30 if terminals == 1 else 100)


def test_no_more_feeder_links_are_used_than_the_thresholds_ask():
    ground = [(0, 0), (1, 0), (2, 1)]
    graphs = drawn_graphs(6, combinations(range(6), 2), ground, thresholds=((1, 1), (5, 2)))
    (topology,) = dense_topologies(graphs, solve_states(graphs, everyone(graphs)), scattered(graphs))
    assert (len(topology.feeder_links), len(topology.laser_links)) == (2, 9)


def test_delay_is_light_time_along_the_shortest_selected_path():
    # In light-seconds: the station at the origin, 0 one above it, and 0, 1, 2 a 3-4-5 triangle.
    graphs = drawn_graphs(3, [(0, 1), (0, 2), (1, 2)], [(0, 0)])
    satellite_km = np.array([[[0, 0, 1], [3, 0, 1], [3, 4, 1]]]) * LIGHT_KM_S
    ranges = ranges_by_state(graphs, satellite_km, np.zeros((1, 3)))(0)
    chain = Subnetwork((0, 1, 2), ((0, 1), (1, 2)), ((0, 0),))
    triangle = Subnetwork((0, 1, 2), ((0, 1), (0, 2), (1, 2)), ((0, 0),))
    assert ranges.delays_s(chain) == pytest.approx({0: 1, 1: 4, 2: 8})
    assert ranges.delays_s(triangle) == pytest.approx({0: 1, 1: 4, 2: 6})


def test_odd_components_are_seen_without_the_solver(monkeypatch):
    """Two blocks of five, joined by a station: each has a terminal left over."""
    graphs = drawn_graphs(
        10, [pair for block in (range(5), range(5, 10)) for pair in combinations(block, 2)], [(0, 0), (5, 0)]
    )
    optima = solve_states(graphs, everyone(graphs))
    monkeypatch.setattr(solving, "_run", None)
    (topology,) = dense_topologies(graphs, optima, scattered(graphs))
    assert (most_laser_links(graphs, optima)[0], len(topology.laser_links), topology.proven) == (15, 14, True)


@pytest.mark.parametrize("seed", range(20))
def test_the_largest_link_set_is_as_large_as_any(seed):
    graphs = random_graphs(seed, satellites=6, states=1)
    problem = graphs.problem(everyone(graphs), 0)

    def fits(links):
        return all(sum(each in link for link in links) <= limit for each, limit in problem.terminals.items())

    links = largest_link_set(problem)
    assert fits(links)
    assert not any(map(fits, combinations(problem.laser_links, len(links) + 1)))
