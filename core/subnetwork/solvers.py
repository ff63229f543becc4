"""Which solver runs on this machine: PuLP's CBC, else a CBC on the PATH, else HiGHS.

PuLP is imported late here: it is slow to import, and most plans never need it.
"""

import os
import shutil
import subprocess
import threading
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from ..base import InputError, message, sentences

TIME_LIMIT_S = 60
VARIABLE = "LAUNCHORDER_SOLVER"


class Solver(NamedTuple):
    name: str
    program: str | None = None
    """None for HiGHS, which is a library."""

    def for_pulp(self, folder: Path, stop: threading.Event, most_nodes: int | None = None) -> Any:
        """Silent, on one core and with no optimality gap. CBC keeps its files in `folder`; HiGHS heeds `stop`."""
        import pulp

        if self.program:
            solver = pulp.COIN_CMD(path=self.program, msg=False, timeLimit=TIME_LIMIT_S, gapRel=0, maxNodes=most_nodes)
            solver.tmpDir = str(folder)
            return solver

        def interrupt(_kind: int, _message: str, status: Any, reply: Any, _own: Any) -> None:
            # Not by HiGHS's own `mip_max_nodes`, since PuLP 3.3.2 fails on the status that this ends with.
            has_branched_enough = most_nodes is not None and status.mip_node_count > most_nodes
            reply.user_interrupt = stop.is_set() or has_branched_enough

        return pulp.HiGHS(
            msg=False,
            timeLimit=TIME_LIMIT_S,
            gapRel=0,
            threads=1,
            callbackTuple=(interrupt, None),
            callbacksToActivate=[pulp.HiGHS.hscb.HighsCallbackType.kCallbackMipInterrupt],
        )


def choose_solver() -> Solver:
    wanted = _wanted()
    if solver := _first_that_runs(wanted):
        return solver
    remedies = {
        "cbc": message("Put a cbc program on the PATH"),
        "highs": message("Install HiGHS with: pip install highspy"),
    }
    if wanted:
        fact = message(
            "{variable} asks for {solver}, which does not run on this machine.", variable=VARIABLE, solver=wanted
        )
        raise InputError(sentences(fact, remedies[wanted]))
    raise InputError(sentences(message("No solver runs on this machine."), remedies["highs"]))


def has_solver() -> bool:
    return _first_that_runs(_wanted()) is not None


def solver_name() -> str:
    """For summaries. A machine without a solver can still do all work that needs none."""
    solver = _first_that_runs(_wanted())
    return solver.name if solver else message("a solver (none is installed)")


def preferred_solver_name() -> str:
    """For work that needed no solver. Finding out which one runs would take longer than a plan."""
    return "HiGHS" if _wanted() == "highs" else "CBC"


def _wanted() -> str:
    wanted = os.environ.get(VARIABLE, "").strip().lower()
    if wanted not in ("", "cbc", "highs"):
        raise InputError(
            message(
                '{variable} is "{value}". Choose cbc or highs, or leave it unset.',
                variable=VARIABLE,
                value=os.environ[VARIABLE],
            )
        )
    return wanted


@cache
def _first_that_runs(wanted: str) -> Solver | None:
    from pulp import PULP_CBC_CMD

    for program in () if wanted == "highs" else (PULP_CBC_CMD.pulp_cbc_path, shutil.which("cbc")):
        if program and _runs(program):
            return Solver("CBC", program)
    return Solver("HiGHS") if wanted != "cbc" and find_spec("highspy") else None


def _runs(program: str) -> bool:
    """A program for another processor exists and looks executable, so only trying it tells."""
    try:
        subprocess.run([program, "-quit"], stdin=subprocess.DEVNULL, capture_output=True, check=True, timeout=30)
    except (OSError, subprocess.SubprocessError):
        return False
    return True
