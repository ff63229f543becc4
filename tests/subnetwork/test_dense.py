from itertools import combinations

import numpy as np
import pytest

from core.subnetwork import Subnetwork, dense_topologies, solve_states, violations
from core.subnetwork.cbc import solve_with_cbc
from core.subnetwork.dense import most_laser_links
from core.subnetwork.ranges import LIGHT_KM_S, ranges_by_state
from tests.support.graphs import drawn_graphs, everyone, random_graphs


def scattered(graphs, seed=0):
    rng = np.random.default_rng(seed)
    satellite_km = rng.normal(0, 20_000, (graphs.states, graphs.satellites, 3))
    return ranges_by_state(graphs, satellite_km, rng.normal(0, 4_000, (len(graphs.station_limit), 3)))


@pytest.mark.parametrize("terminals", [2, 3, 4, None])
def test_the_dense_topology_has_as_many_links_as_cbcs(terminals):
    links_seen = 0
    for seed in range(15):
        graphs = random_graphs(seed + 50 * (terminals or 0), 8, 4, terminals)
        optima = solve_states(graphs, everyone(graphs))
        problems = [graphs.problem(optima.lasers, state) for state in range(graphs.states)]
        values = [problem.value_of(optima.subnetwork(state)) for state, problem in enumerate(problems)]
        ours, theirs = (
            dense_topologies(graphs, optima, scattered(graphs, seed)),
            solve_with_cbc(problems, dense_at=values),
        )
        for state, problem in enumerate(problems):
            assert violations(problem, ours[state]) == []
            assert problem.value_of(ours[state]) == values[state]
            assert len(ours[state].laser_links) == len(theirs[state].laser_links), (seed, state)
            assert most_laser_links(graphs, optima)[state] >= len(theirs[state].laser_links)
            links_seen += len(ours[state].laser_links)
    assert links_seen > 100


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
