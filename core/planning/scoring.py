"""Exact scores of laser sets, remembered and counted."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base import Engine, Mask, Progress, silent
from ..subnetwork import Bound, Optima, StateGraphs, bound_states, solve_states


class Score(NamedTuple):
    """Sums over all states. Whole numbers, compared as a pair, so that size always outranks support."""

    size: int
    support: int

    def plus(self, other: "Score") -> "Score":
        return Score(self.size + other.size, self.support + other.support)


class Scorer:
    def __init__(self, graphs: StateGraphs, engine: Engine = "auto", progress: Progress = silent) -> None:
        self.graphs, self.engine, self.progress = graphs, engine, progress
        self.states_by_proof = self.states_by_solver = self.states_unproven = 0
        self._scores: dict[bytes, Score] = {}
        self._bounds: dict[bytes, Score] = {}
        self._packed_members: dict[bytes, NDArray[np.uint8]] = {}
        self._last_bound: Bound | None = None
        self._last_optima: Optima | None = None

    def known(self, lasers: Mask) -> Score | None:
        return self._scores.get(lasers.tobytes())

    def bound(self, lasers: Mask) -> Score:
        """No less than the score, and the score itself where that is known."""
        return self.known(lasers) or self.state_bound(lasers)

    def state_bound(self, lasers: Mask) -> Score:
        """No less than the score, and the same whatever has been solved."""
        if (key := lasers.tobytes()) not in self._bounds:
            self._bounds[key] = Score(*self._bound_of(lasers).value)
        return self._bounds[key]

    def score(self, lasers: Mask) -> Score:
        return self.known(lasers) or Score(*self.solve(lasers).value)

    def solve(self, lasers: Mask) -> Optima:
        bound = self._bound_of(lasers) if self.engine == "auto" else None
        optima = solve_states(self.graphs, lasers, self.engine, self.progress, bound, self._last_optima)
        self._last_optima = optima
        self.states_by_proof += self.graphs.states - len(optima.by_solver)
        self.states_by_solver += len(optima.by_solver)
        self.states_unproven += optima.unproven_states
        self._scores[lasers.tobytes()] = Score(*optima.value)
        self._packed_members[lasers.tobytes()] = np.packbits(optima.members, axis=1)
        return optima

    def members(self, lasers: Mask) -> Mask:
        """(k, n): who is in the subnetwork of a set that has been scored."""
        return np.unpackbits(self._packed_members[lasers.tobytes()], axis=1, count=len(lasers)).view(bool)

    def _bound_of(self, lasers: Mask) -> Bound:
        if self._last_bound is None or (self._last_bound.lasers != lasers).any():
            self._last_bound = bound_states(self.graphs, lasers)
        return self._last_bound
