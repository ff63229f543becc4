"""The optimum of one laser set in every state: by proof where possible, else by the solver."""

from dataclasses import dataclass, replace

import numpy as np

from ..base import Engine, Ints, Mask, Progress, silent
from .bound import Bound, bound_states
from .graphs import StateGraphs
from .problem import Subnetwork
from .set_search import search_state
from .single_terminals import CoreWitnesses
from .solving import solve_problems
from .witness import Witnesses, find_witnesses


@dataclass(frozen=True, eq=False)
class Optima:
    lasers: Mask  # (n,)
    members: Mask  # (k, n)
    support: Ints  # (k,)
    witnesses: Witnesses | CoreWitnesses | None
    by_search: dict[int, Subnetwork]
    by_solver: dict[int, Subnetwork]

    @property
    def value(self) -> tuple[int, int]:
        """Size and support, each summed over the states."""
        return int(self.members.sum()), int(self.support.sum())

    @property
    def unproven_states(self) -> int:
        return sum(not subnetwork.proven for subnetwork in self.by_solver.values())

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
) -> Optima:
    """The engine "ilp" sends every state to the solver.

    The set's `bound`, and the `earlier` optima of a subset, save work and change no value.
    """
    witnesses, by_search = None, {}
    if engine == "ilp":
        members, support = np.zeros((graphs.states, graphs.satellites), dtype=bool), graphs.support(lasers)
        problems = {state: graphs.problem(lasers, state) for state in range(graphs.states)}
    else:
        bound = bound or bound_states(graphs, lasers)
        trees = earlier.witnesses if earlier and isinstance(earlier.witnesses, Witnesses) else None
        witnesses = bound.witnesses or find_witnesses(graphs, bound.target, trees)
        members, support, problems = bound.target.copy(), bound.support, {}
        open_states = np.flatnonzero(~witnesses.found).tolist()
        for state in open_states:
            problem, size = graphs.problem(lasers, state), int(members[state].sum())
            by_search[state] = search_state(problem, (size, int(support[state] @ members[state])))
            if not by_search[state].proven:
                problems[state] = replace(problem, size_bound=size)
            progress("Searching the hard states", len(by_search), len(open_states))
    by_solver = dict(zip(problems, solve_problems(list(problems.values()), progress), strict=True))
    for state, subnetwork in by_solver.items():
        # After a time-out, the search may have found the better network.
        if state in by_search and problems[state].value_of(by_search[state]) > problems[state].value_of(subnetwork):
            by_solver[state] = by_search[state]
    for state, subnetwork in (by_search | by_solver).items():
        members[state] = False
        members[state, list(subnetwork.satellites)] = True
    return Optima(lasers, members, (support * members).sum(axis=1, dtype=np.int64), witnesses, by_search, by_solver)
