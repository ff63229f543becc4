import numpy as np
import pytest

from core import InputError, plan
from core.planning.known_scores import KnownScores
from core.planning.scoring import Scorer
from core.planning.search import choose_launch
from core.programme import Group, after, candidate_launches
from tests.support.graphs import drawn_graphs, random_graphs
from tests.support.scenarios import names_of, only, random_subset

pytestmark = pytest.mark.usefixtures("orbits_in_memory")


@pytest.mark.parametrize("seed", range(12))
def test_priority_search_equals_exhaustive_search_on_random_graphs(seed):
    scorer = Scorer(KnownScores(random_graphs(seed, states=2, terminals=2 + seed % 3)))
    groups = [Group("threes", (0, 2, 4, 6), 3), Group("pairs", (1, 3, 5), 2), Group("singles", (7, 8), 1)]
    launched = np.zeros(9, dtype=bool)
    while candidates := candidate_launches(groups, launched):
        choice = choose_launch(scorer, launched, candidates)
        everything = choose_launch(scorer, launched, candidates, exhaustive=True)
        assert choice.launch == everything.launch
        assert choice.evaluated <= everything.evaluated == everything.admissible
        launched = after(launched, choice.launch)


def test_exhaustive_search_gives_the_default_plan(default_plan):
    exhaustive = plan(default_plan.scenario, exhaustive=True)
    assert exhaustive.rounds == default_plan.rounds
    assert exhaustive.search.evaluated == 455


@pytest.mark.parametrize("seed", range(3))
def test_the_published_algorithm_sends_every_state_to_cbc_and_agrees(bds3, seed):
    scenario = random_subset(bds3, seed)
    fast, published = plan(scenario), plan(scenario, engine="ilp")
    assert published.rounds == fast.rounds
    assert published.search.evaluated == fast.search.evaluated
    assert (published.search.states_by_proof, published.search.states_by_cbc) == (0, fast.search.evaluated * 8)


def test_ties_go_to_the_lowest_norad_ids():
    graphs = drawn_graphs(3, [], [(0, 0), (1, 0), (2, 0)])
    assert choose_launch(
        Scorer(KnownScores(graphs)), np.zeros(3, dtype=bool), {1: np.array([[2], [0], [1]])}
    ).launch == (0,)


def test_the_remainder_of_a_plane_flies_together(one_day):
    result = plan(one_day.changed(classes={"MEO": {"launch_size": 3}}))
    for plane in "ABC":
        assert [len(each.launch) for each in result.rounds if each.satellites[0].plane == plane] == [3, 3, 2]


def test_a_single_satellite_is_a_plan(one_day):
    assert names_of(plan(only(one_day, "G3"))) == ["G3"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"stations": [{"name": "Far", "latitude_deg": 0, "longitude_deg": -60}]}, "no station keeps a feeder"),
        ({"stations": []}, "there is no ground station"),
        ({"classes": {"GEO": {"feeder": False}, "IGSO": {"feeder": False}}}, "no satellite carries a feeder"),
        ({"links": {"thresholds": [[1, 7]]}}, "the thresholds ask for more"),
    ],
)
def test_without_a_way_to_the_ground_the_plan_finishes_with_a_warning(one_day, change, cause):
    result = plan(one_day.changed(**change))
    assert (len(result.rounds), result.connected_satellite_rounds) == (18, 0)
    assert result.warnings[0].startswith(f"No laser network can form: {cause}")


def test_too_many_candidates_are_refused_before_any_work(bds3, empty_home):
    one_plane = [each.model_copy(update={"plane": "A"}) for each in bds3.satellites]
    with pytest.raises(InputError, match="limit of 200,000"):
        plan(bds3.changed(satellites=one_plane, classes={"MEO": {"launch_size": 12}}))
    assert not empty_home.exists()
