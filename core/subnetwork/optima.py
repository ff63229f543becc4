"""The optimum of one laser set in every state: by proof where possible, else by CBC."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..base import Ints, Mask, Progress, silent
from .bound import Bound, bound_states
from .graphs import StateGraphs
from .problem import Subnetwork
from .witness import Witnesses, find_witnesses

Engine = Literal["auto", "ilp"]


@dataclass(frozen=True, eq=False)
class Optima:
    lasers: Mask  # (n,)
    members: Mask  # (k, n)
    support: Ints  # (k,)
    witnesses: Witnesses | None
    by_cbc: dict[int, Subnetwork]

    @property
    def value(self) -> tuple[int, int]:
        """Size and support, each summed over the states."""
        return int(self.members.sum()), int(self.support.sum())

    @property
    def unproven_states(self) -> int:
        return sum(not subnetwork.proven for subnetwork in self.by_cbc.values())

    def subnetwork(self, state: int) -> Subnetwork:
        if self.witnesses and state not in self.by_cbc:
            return self.witnesses.subnetwork(state)
        return self.by_cbc[state]


def solve_states(
    graphs: StateGraphs,
    lasers: Mask,
    engine: Engine = "auto",
    progress: Progress = silent,
    bound: Bound | None = None,
    earlier: Optima | None = None,
) -> Optima:
    """The engine "ilp" sends every state to CBC.

    The set's `bound`, and the `earlier` optima of a subset, save work and change no value.
    """
    if engine == "ilp":
        witnesses, open_states = None, list(range(graphs.states))
        members, support = np.zeros((graphs.states, graphs.satellites), dtype=bool), graphs.support(lasers)
    else:
        bound = bound or bound_states(graphs, lasers)
        witnesses = find_witnesses(graphs, bound.target, earlier.witnesses if earlier else None)
        open_states = np.flatnonzero(~witnesses.found).tolist()
        members, support = bound.target.copy(), bound.support
    by_cbc = {}
    if open_states:
        from .cbc import solve_with_cbc  # Most plans never need PuLP, which is slow to import.

        problems = [graphs.problem(lasers, state) for state in open_states]
        if witnesses:
            sizes = members[open_states].sum(axis=1).tolist()
            problems = [replace(each, size_bound=size) for each, size in zip(problems, sizes, strict=True)]
        by_cbc = dict(zip(open_states, solve_with_cbc(problems, progress), strict=True))
    for state, subnetwork in by_cbc.items():
        members[state] = np.isin(np.arange(graphs.satellites), subnetwork.satellites)
    return Optima(lasers, members, (support * members).sum(axis=1, dtype=np.int64), witnesses, by_cbc)
