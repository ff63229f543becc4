"""Runs integer programmes through the solver, one a core. However a call ends, no solver or file outlives it."""

import os
import tempfile
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from ..base import Progress, message, silent, usable_cores
from ..storage import scratch_folder
from ..work import kill_children, slot_folder, solver_slot
from .problem import StateProblem, Subnetwork
from .solvers import choose_solver

REPORT_INTERVAL_S = 0.25

Result = TypeVar("Result")
Solve = Callable[[Any], None]
"""Solves a PuLP problem in place."""


def solve_problems(
    problems: Sequence[StateProblem],
    progress: Progress = silent,
    dense_at: Sequence[tuple[int, int]] | None = None,
    most_nodes: int | None = None,
) -> list[Subnetwork]:
    """Solve each problem; with `dense_at`, its DTopo-ILP at that size and support.

    `most_nodes` limits the solver's branching. Unlike its time limit, that is alike on every machine.
    """
    values: Sequence[tuple[int, int] | None] = dense_at or [None] * len(problems)
    tasks = [partial(_solve_state, problem, value) for problem, value in zip(problems, values, strict=True)]
    return _run(tasks, message("Solving states with {solver}"), progress, most_nodes) if tasks else []


def is_feasible(lp: Any) -> bool | None:
    """Whether a PuLP problem has any solution; None if time ran out first."""
    from pulp import LpStatusInfeasible

    _run([lambda solve: solve(lp)], message("Checking the programme with {solver}"), silent)
    if _has_solution(lp):
        return True
    return False if lp.status == LpStatusInfeasible else None


def _solve_state(problem: StateProblem, dense_at: tuple[int, int] | None, solve: Solve) -> Subnetwork:
    from pulp import LpSolutionOptimal

    from .ilp import dense_model, subnetwork_model

    problem = problem.without_spare_stations()
    if not (problem.terminals and problem.station_feeder_limit):
        return Subnetwork()  # Nothing to select, or no station to be the root.
    model = dense_model(problem, *dense_at) if dense_at else subnetwork_model(problem)
    solve(model.lp)
    if not _has_solution(model.lp):
        return Subnetwork(proven=False)
    return model.solution(proven=model.lp.sol_status == LpSolutionOptimal)


def _has_solution(lp: Any) -> bool:
    from pulp import LpSolutionIntegerFeasible, LpSolutionOptimal

    # PuLP reports a solution whenever HiGHS was interrupted, as it is at the limit of nodes.
    if (highs := getattr(lp, "solverModel", None)) and not highs.getSolution().value_valid:
        return False
    # After a time limit `status` still says "Optimal"; only `sol_status` tells.
    return lp.sol_status in (LpSolutionOptimal, LpSolutionIntegerFeasible)


def _run(
    tasks: Sequence[Callable[[Solve], Result]], what: str, progress: Progress, most_nodes: int | None = None
) -> list[Result]:
    solver, slots, stop = choose_solver(), slot_folder(), threading.Event()
    title = what.format(solver=solver.name)

    def solve(lp: Any) -> None:
        with solver_slot(slots, stop):
            lp.solve(solver.for_pulp(folder, stop, most_nodes))

    with _solver_folder() as folder, ThreadPoolExecutor(usable_cores()) as pool:
        futures = [pool.submit(task, solve) for task in tasks]
        try:
            for done, future in enumerate(futures):
                # Reporting while it waits lets the callback stop the work, by raising.
                while wait([future], REPORT_INTERVAL_S).not_done:
                    progress(title, done, len(futures))
                future.result()
                progress(title, done + 1, len(futures))
        finally:
            stop.set()
            running = [future for future in futures if not (future.cancel() or future.done())]
            while wait(running, 0.02).not_done:
                kill_children(naming=str(folder))
    return [future.result() for future in futures]


def _solver_folder() -> AbstractContextManager[Path]:
    """PuLP splits its command line at spaces, so the solver's files need a path without any."""
    choices = [tempfile.gettempdir(), os.environ.get("PUBLIC", "/tmp")]
    return scratch_folder(Path(next((each for each in choices if " " not in each), choices[0])))
