"""The solver's check of a plan: one state of every round, solved afresh as the paper's ILP, with no hint from us.

The state is the one with the round's smallest network, where the limits bind hardest.
"""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ..base import Progress, silent
from ..programme import laser_sets
from ..subnetwork import SOLVER_NODES, StateProblem, Subnetwork, has_solver, solve_problems, solver_name
from ..subnetwork.problem import Value
from .known_scores import known_scores
from .results import Plan, Round

# The visible links of all states that are solved. The default scenario has about 2,500, which take a second.
MOST_LINKS = 6_000
# With fewer than three terminals, the solver takes far longer over a link.
FEW_TERMINALS_FACTOR = 4


class Agreement(Enum):
    AGREES = auto()
    UNDECIDED = auto()
    """The solver reached its limit, and had found nothing better."""
    IMPROVES = auto()
    """It found a better network where the plan had not claimed the best."""
    DISAGREES = auto()


class RoundCheck(NamedTuple):
    number: int
    state: int
    planned: Value
    solved: Value
    agreement: Agreement


@dataclass(frozen=True)
class SolverCheck:
    solver: str | None
    """None if no solver runs on this machine."""
    rounds: int
    checked: tuple[RoundCheck, ...]
    """Rounds that are too large are left out."""

    def where(self, agreement: Agreement) -> list[RoundCheck]:
        return [each for each in self.checked if each.agreement is agreement]

    @property
    def disagrees(self) -> bool:
        return bool(self.where(Agreement.DISAGREES))


def check_with_solver(plan: Plan, progress: Progress = silent) -> SolverCheck:
    if not has_solver():
        return SolverCheck(None, len(plan.rounds), ())
    graphs = known_scores(plan.scenario, progress).graphs
    links_left = MOST_LINKS // (FEW_TERMINALS_FACTOR if plan.scenario.has_few_terminals else 1)
    cases = []
    for launch_round, lasers in zip(plan.rounds, laser_sets(graphs.satellites, plan.order), strict=True):
        state = int(launch_round.members.sum(axis=1).argmin())
        problem = graphs.problem(lasers, state).without_spare_stations()
        links = len(problem.laser_links) + len(problem.feeder_links)
        if links <= links_left:
            links_left -= links
            cases.append((launch_round, state, problem))
    solutions = solve_problems([problem for _, _, problem in cases], progress, most_nodes=SOLVER_NODES)
    checked = (_compared(*case, solution) for case, solution in zip(cases, solutions, strict=True))
    return SolverCheck(solver_name(), len(plan.rounds), tuple(checked))


def _compared(launch_round: Round, state: int, problem: StateProblem, solution: Subnetwork) -> RoundCheck:
    members = tuple(launch_round.members[state].nonzero()[0].tolist())
    planned, solved = problem.value_of(Subnetwork(members)), problem.value_of(solution)
    if solved > planned:
        agreement = Agreement.IMPROVES if state in launch_round.open_states else Agreement.DISAGREES
    elif not solution.proven:
        agreement = Agreement.UNDECIDED
    else:
        agreement = Agreement.AGREES if solved == planned else Agreement.DISAGREES
    return RoundCheck(launch_round.number, state, planned, solved, agreement)
