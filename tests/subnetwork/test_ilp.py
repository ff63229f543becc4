"""Each constraint forbids something that the rest of the model would allow."""

import tempfile
import threading
from dataclasses import replace

import numpy as np
import pytest
from pulp import LpSolutionOptimal

from core import load_scenario
from core.subnetwork import StateGraphs, StateProblem, ilp, solve_problems, solvers, violations
from core.subnetwork.solvers import choose_solver
from core.visibility import load_visibility
from tests.support.files import CASES

pytestmark = pytest.mark.usefixtures("each_solver")

# Satellites 0 and 1 see both stations; 0, 1 and 2 see each other; 3 sees nobody.
PROBLEM = StateProblem(
    terminals={0: 1, 1: 2, 2: 2, 3: 2},
    satellite_feeder_limit={0: 1, 1: 1, 2: 0, 3: 0},
    station_feeder_limit={0: 1, 1: 2},
    support={0: 1, 1: 2, 2: 3, 3: 4},
    laser_links=((0, 1), (0, 2), (1, 2)),
    feeder_links=((0, 0), (0, 1), (1, 0), (1, 1)),
    thresholds=((3, 2),),
)

FORBIDDEN = {
    "end_s0_of": {"y_s0_s2": 1, "z_s0": 0},
    "end_s2_of": {"y_s0_s2": 1, "z_s2": 0},
    "terminals_": {"y_s0_s1": 1, "y_s0_s2": 1},
    "feeders_s": {"y_s0_g0": 1, "y_s0_g1": 1},
    "feeders_g": {"y_s0_g0": 1, "y_s1_g0": 1},
    "one_root": {"rho_g0": 1, "rho_g1": 1},
    "root_selected_": {"rho_g0": 1, "z_g0": 0},
    "capacity_": {"z_s2": 1, "y_s0_s2": 0, "y_s1_s2": 0},
    "source_": {"rho_g0": 0, "s_g0": 1},
    "flow_s": {"z_s3": 1},
    "flow_g": {"z_g0": 1, "z_g1": 1, "z_s0": 0, "z_s1": 0},
    "threshold_off_": {"b_0": 1, "z_s2": 0},
    "threshold_on_": {"b_0": 0, "z_s0": 1, "z_s1": 1, "z_s2": 1},
    "threshold_links_": {"z_s0": 1, "z_s1": 1, "z_s2": 1, "y_s1_g0": 0, "y_s1_g1": 0},
}


def is_feasible(fixed, without, folder):
    class PartialModel(ilp.StateModel):
        def require(self, constraint, name):
            if not name.startswith(without):
                super().require(constraint, name)

    model = PartialModel(PROBLEM)
    for add_constraints in ilp.CONSTRAINTS:
        add_constraints(model)
    model.lp.setObjective(model.size)
    variables = model.lp.variablesDict()
    for name, value in fixed.items():
        model.lp.addConstraint(variables[name] == value)
    model.lp.solve(choose_solver().for_pulp(folder, threading.Event()))
    return model.lp.sol_status == LpSolutionOptimal


@pytest.mark.parametrize("constraint", FORBIDDEN)
def test_the_constraint_alone_forbids_its_case(constraint, tmp_path):
    assert not is_feasible(FORBIDDEN[constraint], (), tmp_path)
    assert is_feasible(FORBIDDEN[constraint], (constraint,), tmp_path)


def test_the_total_source_matters_once_conservation_no_longer_implies_it(tmp_path):
    dry_source = {"s_g0": 0, "s_g1": 0}
    assert not is_feasible(dry_source, ("flow_g",), tmp_path)
    assert is_feasible(dry_source, ("flow_g", "total_source"), tmp_path)


def test_size_outranks_any_support():
    # Two parts that nothing joins: satellites 0 and 2, or satellite 1 with far more support.
    problem = replace(PROBLEM, laser_links=((0, 2),), feeder_links=((0, 0), (1, 1)), support={0: 0, 1: 999, 2: 0, 3: 0})
    assert solve_problems([problem])[0].satellites == (0, 2)


def test_support_decides_between_equal_sizes():
    problem = replace(PROBLEM, feeder_links=((0, 0),))
    (best,) = solve_problems([problem])
    assert best.satellites == (0, 2)
    assert violations(problem, best) == []


@pytest.mark.parametrize(("most_nodes", "time_limit_s"), [(0, 60), (3, 60), (None, 0.001), (None, 0.3)])
def test_a_solution_cut_short_by_a_limit_is_valid_and_not_called_proven(monkeypatch, most_nodes, time_limit_s):
    monkeypatch.setattr(solvers, "TIME_LIMIT_S", time_limit_s)
    graphs = StateGraphs.of(load_visibility(load_scenario(CASES / "scenarios" / "node-limit.toml")))
    hard = graphs.problem(np.arange(30) % 2 == 0, state=0)
    (found,) = solve_problems([hard], most_nodes=most_nodes)
    assert (found.proven, violations(hard, found)) == (False, [])


def test_dropping_spare_stations_keeps_the_optimum():
    crowd = replace(
        PROBLEM,
        station_feeder_limit=dict.fromkeys(range(40), 1),
        feeder_links=tuple((satellite, station) for satellite in (0, 1) for station in range(40)),
    )
    assert len(crowd.without_spare_stations().station_feeder_limit) == 2
    assert solve_problems([crowd])[0].satellites == (0, 1, 2)


def test_a_temporary_folder_with_a_space_in_its_name_does_not_stop_the_solver(tmp_path, monkeypatch):
    (tmp_path / "my files").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "my files"))
    assert solve_problems([PROBLEM])[0].satellites == (0, 1, 2)
