from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from core import plan
from core.base import silent
from core.programme import after, laser_sets, nothing_launched
from core.subnetwork import (
    Effort,
    Outlook,
    StateGraphs,
    Subnetwork,
    bound_states,
    optima as optima_module,
    settle_open_states,
    solve_problems,
    solve_states,
    violations,
)
from core.subnetwork.matching import match_feeders
from core.subnetwork.set_search import search_state
from core.subnetwork.tree_search import search_trees
from core.visibility import load_visibility
from tests.support.graphs import drawn_graphs, everyone, random_graphs


@pytest.mark.parametrize("terminals", [1, 2, 3, 4, None])
def test_the_fast_path_equals_cbc_on_random_graphs(terminals):
    seen = Counter()
    for seed in range(20):
        # CBC needs seconds for each state of nine satellites with single terminals.
        graphs = random_graphs(seed + 100 * (terminals or 0), 6 if terminals == 1 else 9, 5, terminals)
        lasers = np.random.default_rng(seed).random(graphs.satellites) < 0.8
        fast, by_ilp = solve_states(graphs, lasers), solve_states(graphs, lasers, "ilp")
        assert bound_states(graphs, lasers).value >= by_ilp.value
        for state in range(graphs.states):
            problem, ours = graphs.problem(lasers, state), fast.subnetwork(state)
            assert violations(problem, ours) == []
            assert problem.value_of(ours) == problem.value_of(by_ilp.subnetwork(state)), (seed, state)
            if state not in fast.by_solver:
                seen["empty" if not ours.satellites else "part" if len(ours.satellites) < lasers.sum() else "all"] += 1
    assert seen["empty"]
    assert seen["part"] >= 10


def test_every_witness_of_the_default_plan_obeys_the_constraints(default_plan):
    graphs = StateGraphs.of(load_visibility(default_plan.scenario))
    optima = None
    for number in range(1, 19):
        lasers = after(nothing_launched(default_plan.scenario), *default_plan.order[:number])
        optima = solve_states(graphs, lasers, earlier=optima)
        assert not any(violations(graphs.problem(lasers, k), optima.subnetwork(k)) for k in range(graphs.states))


def test_a_single_feeder_caps_the_subnetwork_at_nine():
    graphs = drawn_graphs(12, combinations(range(12), 2), [(11, 0)], thresholds=((1, 1), (10, 2)))
    optima = solve_states(graphs, everyone(graphs))
    assert (optima.value[0], optima.by_solver) == (9, {})
    assert optima.members[0, 11]


@pytest.mark.parametrize(("station_links", "size"), [(1, 2), (2, 4)])
def test_a_station_joins_two_feeder_satellites_if_it_holds_two_links(station_links, size):
    graphs = drawn_graphs(4, [(0, 1), (2, 3)], [(0, 0), (2, 0)], station_links=station_links)
    assert solve_states(graphs, everyone(graphs)).value[0] == size


def test_stations_have_no_links_to_each_other():
    graphs = drawn_graphs(5, [(0, 1), (2, 3), (3, 4)], [(0, 0), (2, 1)])
    assert solve_states(graphs, everyone(graphs)).subnetwork(0).satellites == (2, 3, 4)


@pytest.mark.usefixtures("each_solver")
@pytest.mark.parametrize("effort", [1, 60_000])
def test_a_state_that_no_witness_settles_is_searched_and_failing_that_solved(monkeypatch, effort):
    monkeypatch.setattr(optima_module, "SEARCH_EFFORTS", (effort, effort))
    star = drawn_graphs(5, [(0, leaf) for leaf in range(1, 5)], [(0, 0)])
    optima = solve_states(star, everyone(star))
    assert (optima.value[0], list(optima.by_search), len(optima.by_solver)) == (4, [0], effort == 1)


@pytest.mark.parametrize("terminals", [1, 2, 3, None])
def test_the_searches_equal_cbc_without_the_help_of_any_bound(terminals):
    seen = Counter()
    for seed in range(12):
        # Of twelve satellites, some stay behind to give the others their support.
        graphs = random_graphs(seed + 1_000 * (terminals or 4), 12, 3, terminals)
        lasers = np.arange(12) < (6 if terminals == 1 else 8)
        problems = [graphs.problem(lasers, state) for state in range(graphs.states)]
        for problem, solved in zip(problems, solve_problems(problems), strict=True):
            size, no_bound = len(solved.satellites), sum(problem.support.values())
            found = [search_trees(problem, (12, no_bound), (0, 0), Effort(300_000))]
            found += [
                search_state(problem, (most, no_bound), (0, 0), Effort(300_000)) for most in (size, size + 1) if size
            ]
            for ours in found:
                assert violations(problem, ours) == []
                assert not ours.proven or problem.value_of(ours) == problem.value_of(solved), seed
                seen[ours.proven, 0 < size < lasers.sum()] += 1
    assert seen[True, True] > max(30, 5 * seen[False, True])


@pytest.mark.parametrize("links", [{}, {"feeder_links": 2}, {"station_links": 3, "thresholds": [[1, 1], [5, 4]]}])
def test_single_terminals_in_bds3_need_no_solver_and_equal_the_tree_search(one_day, links):
    result = plan(one_day.with_terminals(1).changed(links=links, time={"laser_state_s": 10_800}))
    graphs = StateGraphs.of(load_visibility(result.scenario))
    assert result.search.states_by_cbc == 0
    for lasers in laser_sets(30, result.order)[:7]:
        optima = solve_states(graphs, lasers)
        for state in range(graphs.states):
            problem, ours = graphs.problem(lasers, state), optima.subnetwork(state)
            better = search_trees(problem, (30, 10**9), problem.value_of(ours), Effort(300_000))
            assert (violations(problem, ours), better.satellites) == ([], ())


@pytest.mark.parametrize("seed", range(60))
def test_the_outlook_bounds_every_launch_and_knows_who_reaches_the_ground(seed):
    graphs = random_graphs(seed, satellites=70 if seed == 0 else 10, states=3)
    launched = np.arange(graphs.satellites) < graphs.satellites - 5
    launches = np.array(list(combinations(np.flatnonzero(~launched), 1 + seed % 3)))
    outlook = Outlook(graphs, launched)
    prospects = outlook.prospects(launches)
    for number, launch in enumerate(launches):
        lasers = after(launched, launch)
        assert (prospects.size[number], prospects.support[number]) >= bound_states(graphs, lasers).value
        partners = [each for each in np.flatnonzero(~lasers) if each not in graphs.failed]
        assert outlook.full_support(launches)[number] == graphs.microwave_counts[:, lasers][:, :, partners].sum()
        reached = lasers & (graphs.feeder_links.usable > 0)
        for _ in lasers:
            reached |= lasers & (graphs.laser & reached[:, None]).any(axis=2)
        assert prospects.all_reach_ground[number] == (reached == lasers).all()


@pytest.mark.parametrize("seed", range(40))
def test_the_feeder_matching_is_as_large_as_any_set_of_links(seed):
    rng = np.random.default_rng(seed)
    in_view = {satellite: np.flatnonzero(rng.random(3) < 0.6).tolist() for satellite in range(4)}
    satellite_limit, station_limit = rng.integers(1, 3, 4).tolist(), rng.integers(0, 4, 3).tolist()

    def fits(links):
        at_satellite, at_station = Counter(a for a, _ in links), Counter(b for _, b in links)
        return all(at_satellite[a] <= satellite_limit[a] and at_station[b] <= station_limit[b] for a, b in links)

    links = match_feeders(in_view, satellite_limit, station_limit)
    visible = [(satellite, station) for satellite in in_view for station in in_view[satellite]]
    assert fits(links)
    assert sorted(links) == sorted(set(links) & set(visible))
    assert not any(map(fits, combinations(visible, len(links) + 1)))


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"laser_links": ((0, 1), (0, 3), (1, 2))}, "a laser link is not visible"),
        ({"laser_links": ((0, 1), (0, 2), (1, 2), (2, 3))}, "too many laser links at a satellite"),
        ({"laser_links": ((0, 1), (2, 3))}, "not one piece that reaches the ground"),
        ({"feeder_links": ((0, 0),)}, "too few feeder links for its size"),
        ({"feeder_links": ((0, 0), (1, 0))}, "too many links at a station"),
        ({"feeder_links": ((0, 0), (0, 1))}, "too many feeder links at a satellite"),
        ({"satellites": (0, 1, 2)}, "a link ends outside the subnetwork"),
    ],
)
def test_the_checker_names_each_broken_rule(change, complaint):
    laser, ground = [(0, 1), (0, 2), (1, 2), (2, 3)], [(0, 0), (0, 1), (1, 0), (1, 1)]
    graphs = drawn_graphs(4, laser, ground, terminals=2, station_links=1, thresholds=((4, 2),))
    problem = graphs.problem(everyone(graphs), 0)
    sound = Subnetwork((0, 1, 2, 3), ((0, 1), (1, 2), (2, 3)), ((0, 0), (1, 1)))
    assert violations(problem, sound) == []
    assert violations(problem, replace(sound, **change)) == [complaint]


@pytest.mark.parametrize("seed", range(10))
def test_trees_grown_on_from_the_round_before_are_valid_and_as_good(seed):
    graphs, earlier = random_graphs(seed, satellites=8, states=4, terminals=2 + seed % 3), None
    for launched in range(2, 9, 2):
        lasers = np.arange(8) < launched
        earlier = solve_states(graphs, lasers, earlier=earlier)
        assert earlier.value == solve_states(graphs, lasers).value
        assert not any(violations(graphs.problem(lasers, k), earlier.subnetwork(k)) for k in range(4))


@pytest.mark.parametrize("terminals", [1, 2])
def test_the_searches_of_pairs_and_of_paths_equal_that_of_trees(terminals):
    compared = 0
    for seed in range(100):
        rng, graphs = np.random.default_rng(seed), random_graphs(seed, 13, 2, terminals)
        feeder_limit = rng.choice([0, 1, 1, 1 + seed % 2], 13) * (rng.random(13) < rng.uniform(0.3, 1))
        stations = rng.integers(1, 5)
        graphs = replace(
            graphs,
            laser=graphs.laser & random_graphs(seed + 500, 13, 2).laser if terminals == 2 else graphs.laser,
            feeder_limit=feeder_limit,
            ground=rng.random((2, np.count_nonzero(feeder_limit), stations)) < 0.45,
            station_limit=rng.integers(0, 4, stations),
            thresholds=graphs.thresholds if seed % 3 == 0 else ((1, 1), (7, 2)),
        )
        lasers = np.arange(13) < 9
        bound = bound_states(graphs, lasers)
        for state in range(graphs.states):
            problem = graphs.problem(lasers, state)
            trees = search_trees(problem, (9, 10**6), (0, 0), Effort(10**6))
            for most in ((9, 10**6), bound.in_state(state)) if trees.proven and trees.satellites else ():
                ours = search_state(problem, most, (0, 0), Effort(10**7))
                assert (ours.proven, violations(problem, ours)) == (True, [])
                assert problem.value_of(ours) == problem.value_of(trees), (seed, state)
                compared += 1
    assert compared > 200


@pytest.mark.parametrize("terminals", [1, 2, 3, None])
@pytest.mark.parametrize("allowed", [0, 1_500])
def test_with_little_effort_every_network_is_valid_and_every_bound_holds(terminals, allowed):
    left_open = 0
    for seed in range(12):
        graphs = random_graphs(seed, 9, 6, terminals)
        if terminals == 1:  # More feeders than can be listed as cores.
            graphs = replace(
                graphs, feeder_limit=np.ones(9, dtype=int), ground=graphs.laser[:, :, : len(graphs.station_limit)]
            )
        exact, rough = (solve_states(graphs, everyone(graphs), effort=each) for each in (None, Effort(allowed)))
        assert rough.value <= exact.value <= rough.most_value
        assert not any(violations(graphs.problem(everyone(graphs), k), rough.subnetwork(k)) for k in range(6))
        assert settle_open_states(graphs, rough, None, silent).value == exact.value
        left_open += rough.unproven_states
    assert left_open
