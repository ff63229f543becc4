from dataclasses import replace
from itertools import combinations
from statistics import fmean

import numpy as np
import pytest

from core import InputError, evaluate, links
from core.subnetwork import Subnetwork, solve_states, violations
from core.topologies import LIGHT_KM_S, dense_topologies, network_of
from core.topologies.changes import changes_of, fewest_repointings
from core.topologies.steady import steady_topologies
from tests.support.graphs import everyone, random_graphs, scattered
from tests.support.scenarios import stations_at


def drifting_graphs(seed, satellites, states, terminals):
    """Random graphs in which most links outlast a state, as real ones do."""
    graphs, rng = random_graphs(seed, satellites, states, terminals), np.random.default_rng(seed)
    laser, ground = graphs.laser.copy(), graphs.ground.copy()
    for state in range(1, states):
        kept = np.triu(rng.random(laser.shape[1:]) < 0.7, 1)
        laser[state] = np.where(kept | kept.T, laser[state - 1], laser[state])
        ground[state] = np.where(rng.random(ground.shape[1:]) < 0.7, ground[state - 1], ground[state])
    return replace(graphs, laser=laser, ground=ground)


def both_topologies(graphs, seed):
    ranges = scattered(graphs, seed)
    dense = dense_topologies(graphs, solve_states(graphs, everyone(graphs)), ranges)
    return dense, steady_topologies(graphs, everyone(graphs), dense, ranges)


def assert_as_good(graphs, lasers, steady, dense):
    for state, (ours, papers) in enumerate(zip(steady, dense, strict=True)):
        problem = graphs.problem(lasers, state)
        assert violations(problem, ours) == []
        assert problem.value_of(ours) == problem.value_of(papers)
        assert len(ours.laser_links) == len(papers.laser_links)


def bound_for(graphs, topologies):
    sizes, counts = np.array([(len(each.satellites), len(each.laser_links)) for each in topologies]).T
    return fewest_repointings(graphs, everyone(graphs), sizes, counts)


@pytest.mark.parametrize("terminals", [1, 2, 3, 4, None])
def test_every_steady_state_is_valid_and_as_good_as_the_papers(terminals):
    saved = capped = 0
    for seed in range(20):
        graphs = drifting_graphs(seed, 6 if terminals == 1 else 9, 8, terminals)
        dense, steady = both_topologies(graphs, seed)
        assert_as_good(graphs, everyone(graphs), steady, dense)
        assert bound_for(graphs, steady) <= changes_of(steady).repointings
        saved += changes_of(dense).repointings - changes_of(steady).repointings
        capped += sum(0 < len(each.satellites) < graphs.satellites for each in steady)
    assert saved > 0
    assert capped > 10


@pytest.mark.parametrize(
    ("terminals", "places", "order", "number"),
    [
        (2, [(40, 116)], "oldest-first", 15),
        (4, [(-33, 18), (64, -147)], "recommended", 12),
        (3, [(18, 109)], "historical", 18),
    ],
)
def test_real_orbits_give_valid_steady_states(one_day, terminals, places, order, number):
    satellites = [each.model_copy(update={"laser_terminals": terminals}) for each in one_day.satellites]
    scenario = one_day.changed(satellites=satellites, stations=stations_at(*places))
    steady, dense = (links(scenario, order, round=number, topology=each) for each in ("steady", "shortest"))
    assert_as_good(network_of(scenario).graphs, steady.lasers, steady.topologies, dense.topologies)
    assert steady.fewest_repointings <= steady.changes.repointings < dense.changes.repointings


def every_link_set(problem, model):
    """Of all the topologies that are as good as the model."""
    feeder_sets = [each for count in range(7) for each in combinations(problem.feeder_links, count)]
    for members in combinations(problem.terminals, len(model.satellites)):
        among = [link for link in problem.laser_links if set(link) <= set(members)]
        for chosen in combinations(among, len(model.laser_links)):
            topologies = (Subnetwork(members, chosen, feeders) for feeders in feeder_sets)
            if any(
                problem.value_of(each) == problem.value_of(model) and not violations(problem, each)
                for each in topologies
            ):
                yield frozenset(chosen)


def test_the_bound_never_exceeds_the_least_found_by_enumeration():
    reached = 0
    for seed in range(25):
        graphs = drifting_graphs(seed, 5, 5, 2 + seed % 2)
        dense, steady = both_topologies(graphs, seed)
        least = dict.fromkeys(every_link_set(graphs.problem(everyone(graphs), 0), dense[0]), 0)
        for state in range(1, graphs.states):
            least = {
                now: min(cost + len(now - before) for before, cost in least.items())
                for now in every_link_set(graphs.problem(everyone(graphs), state), dense[state])
            }
        assert bound_for(graphs, dense) <= min(least.values()) <= changes_of(steady).repointings
        reached += 0 < bound_for(graphs, dense) == min(least.values())
    assert reached >= 5


def test_a_satellite_is_cut_off_while_its_only_path_is_re_pointed():
    before = Subnetwork((0, 1, 2, 3), ((0, 1), (1, 2), (2, 3)), ((0, 0),))
    now = Subnetwork((0, 1, 2, 3), ((0, 1), (0, 2), (2, 3)), ((0, 0),))
    handed_over = Subnetwork(now.satellites, now.laser_links, ((0, 1),))
    assert changes_of([before, now]) == (1, 0, 2)
    assert changes_of([before, now, handed_over]) == (1, 1, 3)
    assert changes_of([before]) == (0, 0, None)


def test_the_default_schedule_meets_its_targets(bds3, default_plan):
    rows = evaluate(bds3, default_plan, topology="steady").laser_table()[1:]
    assert sum(row["repointings"] for row in rows) <= 3_000
    assert rows[-1]["repointings"] <= 150
    assert max(row["mean_laser_delay_s"] for row in rows) <= 0.5
    assert max(row["mean_cut_off_at_changes"] for row in rows[4:]) < 0.2


def test_paths_to_the_ground_give_the_reported_delay(one_day):
    schedule = links(one_day, [["G1"], ["M1", "M2"]])
    paths = [
        (topology, schedule.path_to_ground(state, satellite))
        for state, topology in enumerate(schedule.topologies)
        for satellite in topology.satellites
    ]
    assert all((path.satellites[-1], path.station) in topology.feeder_links for topology, path in paths)
    assert min(path.delay_s for _, path in paths) > 35_000 / LIGHT_KM_S
    reported = evaluate(one_day, [["G1"], ["M1", "M2"]], topology="steady").laser_table()[-1]
    assert max(path.delay_s for _, path in paths) == pytest.approx(reported["max_laser_delay_s"], abs=1e-3)
    assert fmean(path.delay_s for _, path in paths) == pytest.approx(reported["mean_laser_delay_s"], abs=0.01)
    assert schedule.path_to_ground(0, int(np.flatnonzero(~schedule.lasers)[0])) is None


def test_a_round_that_does_not_exist_is_refused(one_day):
    with pytest.raises(InputError, match="no round 19: the order has 18 launches"):
        links(one_day, round=19)
