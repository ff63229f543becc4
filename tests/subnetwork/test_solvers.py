import platform
import random

import pulp
import pytest

from core import InputError, plan
from core.base import silent
from core.programme.feasibility import Plane, _ilp_finds_an_order
from core.subnetwork import solve_problems, solve_states, solver_name, solvers, solving, violations
from tests.support.graphs import everyone, random_graphs
from tests.support.scenarios import only

BUNDLED = pulp.PULP_CBC_CMD.pulp_cbc_path


@pytest.fixture(autouse=True)
def fresh_choice():
    solvers._first_that_runs.cache_clear()
    yield
    solvers._first_that_runs.cache_clear()


@pytest.fixture
def foreign_cbc(tmp_path, monkeypatch):
    """PuLP's CBC is for another processor, and the PATH is the folder returned."""
    (foreign := tmp_path / "foreign").write_bytes(b"\xcf\xfa\xed\xfe not for this machine")
    foreign.chmod(0o755)
    monkeypatch.setattr(pulp.PULP_CBC_CMD, "pulp_cbc_path", str(foreign))
    monkeypatch.setenv("PATH", str(tmp_path))
    return tmp_path


@pytest.mark.parametrize("terminals", [2, 3, None])
def test_highs_and_cbc_agree_on_optima_and_dense_topologies(monkeypatch, terminals):
    graphs = [random_graphs(seed, 8, 2, terminals) for seed in range(8)]
    problems = [each.problem(everyone(each), state) for each in graphs for state in range(2)]
    found = {}
    for name in ("cbc", "highs"):
        monkeypatch.setenv("LAUNCHORDER_SOLVER", name)
        values = [problem.value_of(each) for problem, each in zip(problems, solve_problems(problems), strict=True)]
        dense = solve_problems(problems, dense_at=values)
        assert all(each.proven and not violations(problem, each) for problem, each in zip(problems, dense, strict=True))
        found[solver_name()] = values, [len(each.laser_links) for each in dense]
    assert found["CBC"] == found["HiGHS"]
    assert any(found["CBC"][1])


def test_where_pulps_cbc_does_not_run_highs_plans_and_is_named(foreign_cbc, one_day):
    scenario = only(one_day, "G1", "M1", "M2", time={"laser_state_s": 21_600})
    result = plan(scenario, engine="ilp")
    assert result.rounds == plan(scenario).rounds
    assert result.search.describe().endswith("8 by HiGHS.")


@pytest.mark.skipif(platform.system() == "Windows", reason="needs symbolic links")
def test_a_cbc_on_the_path_comes_before_highs(foreign_cbc):
    (foreign_cbc / "cbc").symlink_to(BUNDLED)
    assert solvers.choose_solver() == ("CBC", str(foreign_cbc / "cbc"))
    graphs = random_graphs(1)
    assert solve_states(graphs, everyone(graphs), "ilp").value == solve_states(graphs, everyone(graphs)).value


def test_without_any_solver_only_work_that_needs_one_is_refused(foreign_cbc, monkeypatch, one_day):
    monkeypatch.setattr(solvers, "find_spec", lambda name: None)
    assert plan(one_day).search.states_by_cbc == 0
    assert "none is installed" in solver_name()
    with pytest.raises(InputError, match="pip install highspy"):
        plan(one_day, engine="ilp")


def test_an_unknown_solver_is_refused(monkeypatch, one_day):
    monkeypatch.setenv("LAUNCHORDER_SOLVER", "gurobi")
    with pytest.raises(InputError, match="Choose cbc or highs"):
        plan(one_day)


@pytest.mark.usefixtures("each_solver")
@pytest.mark.parametrize("seats", [2, 3])
def test_a_timetable_is_found_feasible_or_not(seats):
    three_satellites_in_one_round = [Plane(seats, [(1, 1)] * 3)]
    assert _ilp_finds_an_order(three_satellites_in_one_round, range(1, 2)) == (seats == 3)


def test_highs_that_is_stopped_before_any_solution_has_none(monkeypatch):
    """Few subsets of such weights meet three sums at once, so the first node finds none."""
    monkeypatch.setenv("LAUNCHORDER_SOLVER", "highs")
    lp, rng = pulp.LpProblem(), random.Random(1)
    chosen = [lp.add_variable(f"x{n}", cat="Binary") for n in range(30)]
    lp += pulp.lpSum(chosen)
    for _ in range(3):
        weights = [rng.randrange(100) for _ in chosen]
        lp += pulp.lpDot(weights, chosen) == sum(weights) // 2
    solving._run([lambda solve: solve(lp)], "", silent, most_nodes=-1)
    assert (lp.sol_status, solving._has_solution(lp)) == (pulp.LpSolutionIntegerFeasible, False)
