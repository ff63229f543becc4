"""Runs state models through CBC, one process per core."""

import os
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from pathlib import Path

from pulp import COIN_CMD, PULP_CBC_CMD, LpProblem, LpSolutionIntegerFeasible, LpSolutionOptimal, LpStatusInfeasible

from ..base import Progress, silent, usable_cores
from ..storage import scratch_folder
from .ilp import dense_model, subnetwork_model
from .problem import StateProblem, Subnetwork

TIME_LIMIT_S = 60


def solver_folder() -> AbstractContextManager[Path]:
    """PuLP splits its command line at spaces, so the solver's files need a path without any."""
    choices = [tempfile.gettempdir(), os.environ.get("PUBLIC", "/tmp")]
    return scratch_folder(Path(next((each for each in choices if " " not in each), choices[0])))


def bundled_cbc(folder: Path) -> COIN_CMD:
    """The CBC that ships with PuLP, silent, with no optimality gap, and with its files in `folder`."""
    solver = COIN_CMD(path=PULP_CBC_CMD.pulp_cbc_path, msg=False, timeLimit=TIME_LIMIT_S, gapRel=0)
    solver.tmpDir = str(folder)
    return solver


def solve_with_cbc(
    problems: Sequence[StateProblem],
    progress: Progress = silent,
    dense_at: Sequence[tuple[int, int]] | None = None,
) -> list[Subnetwork]:
    """Solve each problem; with `dense_at`, its DTopo-ILP at that size and support.

    However the call ends, no solver process or file outlives it.
    """

    def solve(number: int) -> Subnetwork:
        problem = problems[number].without_spare_stations()
        if not (problem.terminals and problem.station_feeder_limit):
            return Subnetwork()  # Nothing to select, or no station to be the root.
        model = dense_model(problem, *dense_at[number]) if dense_at else subnetwork_model(problem)
        model.lp.solve(bundled_cbc(folder))
        # After a time limit `status` still says "Optimal"; only `sol_status` tells.
        if model.lp.sol_status not in (LpSolutionOptimal, LpSolutionIntegerFeasible):
            return Subnetwork(proven=False)
        return model.solution(proven=model.lp.sol_status == LpSolutionOptimal)

    solutions: list[Subnetwork] = []
    with solver_folder() as folder:
        pool = ThreadPoolExecutor(usable_cores())
        try:
            for solution in pool.map(solve, range(len(problems))):
                solutions.append(solution)
                progress("Solving states with CBC", len(solutions), len(problems))
        finally:
            pool.shutdown(cancel_futures=True)
    return solutions


def is_feasible(lp: LpProblem) -> bool | None:
    """Whether any solution exists; None if time ran out first."""
    with solver_folder() as folder:
        lp.solve(bundled_cbc(folder))
    if lp.sol_status in (LpSolutionOptimal, LpSolutionIntegerFeasible):
        return True
    return False if lp.status == LpStatusInfeasible else None
