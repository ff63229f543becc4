"""The optimum of one laser set in every state: by a witness where possible, else by search, else by the solver.

Invariant: each state has a valid subnetwork, and a bound that none can pass. A state is *open* until
the one is proven best. With limited effort some may stay open.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..base import Engine, Mask, Progress, message, silent
from .bound import Bound, bound_states
from .effort import Effort
from .graphs import StateGraphs
from .problem import StateProblem, Subnetwork, Value
from .set_search import search_state
from .single_terminals import CoreWitnesses
from .solving import solve_problems
from .witness import Witnesses, find_witnesses

TASK = message("Searching the hard states")
# What a state's search may spend, try by try. With more than two terminals the solver does better than the last.
SEARCH_EFFORTS = (4_000, 30_000, 300_000, 3_000_000)
# The price of a call to the solver, and the branch-and-bound nodes that it gets for that.
SOLVER_EFFORT, SOLVER_NODES = 1_000_000, 200


@dataclass(frozen=True, eq=False)
class Optima:
    bound: Bound
    witnesses: Witnesses | CoreWitnesses | None
    by_search: dict[int, Subnetwork]
    by_solver: dict[int, Subnetwork] = field(default_factory=dict)
    effort_tried: dict[int, int] = field(default_factory=dict)
    """By state: what its last search was allowed."""

    @property
    def lasers(self) -> Mask:
        return self.bound.lasers

    @cached_property
    def members(self) -> Mask:
        """(k, n)"""
        members = self.bound.target.copy()
        for state, subnetwork in (self.by_search | self.by_solver).items():
            members[state] = False
            members[state, list(subnetwork.satellites)] = True
        return members

    @property
    def value(self) -> Value:
        """Summed over the states."""
        return self.bound.value_of(self.members)

    @property
    def most_value(self) -> Value:
        """The same, with the open states at their bounds."""
        members = self.members.copy()
        members[self.open_states] = self.bound.target[self.open_states]
        return self.bound.value_of(members)

    @cached_property
    def open_states(self) -> list[int]:
        return [state for state, each in (self.by_search | self.by_solver).items() if not each.proven]

    @property
    def unproven_states(self) -> int:
        return len(self.open_states)

    @property
    def unproven_sizes(self) -> int:
        """The open states in which not only the support is in doubt."""
        states = self.open_states
        return int((self.members[states].sum(axis=1) < self.bound.target[states].sum(axis=1)).sum())

    def subnetwork(self, state: int) -> Subnetwork:
        if self.witnesses and self.witnesses.found[state]:
            return self.witnesses.subnetwork(state)
        return self.by_solver.get(state) or self.by_search[state]


def solve_states(
    graphs: StateGraphs,
    lasers: Mask,
    engine: Engine = "auto",
    progress: Progress = silent,
    bound: Bound | None = None,
    earlier: Optima | None = None,
    effort: Effort | None = None,
) -> Optima:
    """The engine "ilp" sends every state to the solver. Without an `effort`, only the solver's time is limited.

    The set's `bound`, and the `earlier` optima of a subset, save work and change no value.
    """
    bound = bound or bound_states(graphs, lasers)
    if engine == "ilp":
        problems = [graphs.problem(lasers, state) for state in range(graphs.states)]
        return Optima(bound, None, {}, dict(enumerate(solve_problems(problems, progress))))
    trees = earlier.witnesses if earlier and isinstance(earlier.witnesses, Witnesses) else None
    witnesses = bound.witnesses or find_witnesses(graphs, bound.target, trees, effort)
    partial = {state: witnesses.valid_part(state) for state in np.flatnonzero(~witnesses.found).tolist()}
    return settle_open_states(graphs, Optima(bound, witnesses, partial), effort, progress)


def settle_open_states(graphs: StateGraphs, optima: Optima, effort: Effort | None, progress: Progress) -> Optima:
    """As many as the effort allows, the easy ones first."""
    if not optima.open_states:
        return optima
    efforts = SEARCH_EFFORTS if graphs.terminals.max() <= 2 else SEARCH_EFFORTS[:-1]
    # With no allowance to share out, the small tries would only be repeated.
    for allowed in efforts if effort else efforts[-1:]:
        optima = _searched(graphs, optima, allowed, effort, progress)
    states = affordable_by_solver([state for state in optima.open_states if state not in optima.by_solver], effort)
    problems = [_problem(graphs, optima.bound, state) for state in states]
    solved = solve_problems(problems, progress, most_nodes=SOLVER_NODES if effort else None)
    by_solver = {
        state: _better(problem, optima.by_search[state], found)
        for state, problem, found in zip(states, problems, solved, strict=True)
    }
    return replace(optima, by_solver=optima.by_solver | by_solver) if states else optima


def affordable_by_solver(states: list[int], effort: Effort | None) -> list[int]:
    """The first states, as many as the effort pays for. It is charged for them."""
    if effort:
        states = states[: max(0, effort.left // SOLVER_EFFORT)]
        effort.spend(SOLVER_EFFORT * len(states))
    return states


def _searched(graphs: StateGraphs, optima: Optima, allowed: int, effort: Effort | None, progress: Progress) -> Optima:
    states = [state for state in optima.open_states if state not in optima.by_solver]
    if not states:
        return optima
    by_search, tried = dict(optima.by_search), dict(optima.effort_tried)
    for done, state in enumerate(states, start=1):
        own = effort.part(allowed) if effort else Effort(allowed)
        if own.left <= 2 * tried.get(state, 0):  # A search begins anew, so it needs far more than last time.
            continue
        tried[state] = own.left
        problem = _problem(graphs, optima.bound, state)
        own.spend(250 + 2 * len(problem.laser_links))  # For setting the search up.
        found = search_state(problem, optima.bound.in_state(state), problem.value_of(by_search[state]), own)
        by_search[state] = _better(problem, by_search[state], found)
        progress(TASK, done, len(states))
    progress(TASK, len(states), len(states))
    return replace(optima, by_search=by_search, effort_tried=tried)


def _problem(graphs: StateGraphs, bound: Bound, state: int) -> StateProblem:
    return replace(graphs.problem(bound.lasers, state), size_bound=bound.in_state(state)[0])


def _better(problem: StateProblem, known: Subnetwork, found: Subnetwork) -> Subnetwork:
    """If the search that gave `found` ran to its end, nothing beats either."""
    return replace(max(found, known, key=problem.value_of), proven=found.proven)
