"""The scores of laser sets within one piece of work, and what each costs of its effort."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ..base import Engine, Mask, Progress, silent
from ..subnetwork import Effort, Optima, settle_open_states, solve_states
from .known_scores import KnownScores, Score

# One set may spend this part of the effort that is left, so that some always remains for the next.
SETS_TO_LAST = 12


class Scorer:
    """Exact, unless it has an `effort`. A score is then that of valid networks, and `bound` says what it could be."""

    def __init__(
        self, known: KnownScores, engine: Engine = "auto", progress: Progress = silent, effort: Effort | None = None
    ) -> None:
        """An `effort` that is given here is for the hard states alone. One that is set later pays for all work."""
        self.known, self.engine, self.progress, self.effort = known, engine, progress, effort
        self.graphs = graphs = known.graphs
        self.states_by_proof = self.states_by_solver = 0
        self.set_effort = 300 + graphs.states * graphs.satellites * min(graphs.satellites, 60) // 400
        """Of bounding one set. Finding its witnesses costs three times that."""
        if graphs.terminals.max() == 1:
            self.set_effort *= 4  # Every state is then capped.
        if effort:
            self.set_effort = 0
        self._scores: dict[bytes, Score] = {}
        self._bounded: set[bytes] = set()
        self._packed_members: dict[bytes, NDArray[np.uint8]] = {}
        self._open: dict[bytes, Optima] = {}
        self._last_bounded: bytes | None = None
        self._last_optima: Optima | None = None

    @property
    def is_spent(self) -> bool:
        return self.effort is not None and self.effort.is_spent

    @property
    def states_unproven(self) -> int:
        """In all sets that have been scored."""
        return sum(optima.unproven_states for optima in self._open.values())

    def bound(self, lasers: Mask) -> Score:
        """No less than the score, and as close to it as is known."""
        if optima := self._open.get(lasers.tobytes()):
            return Score(*optima.most_value)
        return self._scores.get(lasers.tobytes()) or self.state_bound(lasers)

    def state_bound(self, lasers: Mask) -> Score:
        """No less than the score, and the same whatever has been solved."""
        if (key := lasers.tobytes()) not in self._bounded:
            self._bounded.add(key)
            self._pay_for_bound(key)
        return self.known.bound(lasers)

    def score(self, lasers: Mask) -> Score:
        key = lasers.tobytes()
        if key not in self._scores:
            self._score_anew(lasers)
        elif key in self._open and self.effort and not self.is_spent:
            self._keep(settle_open_states(self.graphs, self._open[key], self._share(SETS_TO_LAST), self.progress))
        return self._scores[key]

    def open_among(self, sets: Iterable[Mask]) -> list[Optima]:
        return [self._open[lasers.tobytes()] for lasers in sets if lasers.tobytes() in self._open]

    def solve(self, lasers: Mask) -> Optima:
        self._pay_for_witnesses(lasers)
        bound, share = self.known.bound_by_state(lasers), self._share(SETS_TO_LAST)
        optima = solve_states(self.graphs, lasers, self.engine, self.progress, bound, self._last_optima, share)
        self._last_optima = optima
        self._keep(optima)
        return optima

    def settle(self, sets: Iterable[Mask]) -> None:
        """Go on with the open states of these scored sets. Each gets its share, and what the easier ones leave."""
        fewest_first = sorted(self.open_among(sets), key=lambda each: each.unproven_states)
        for place, optima in enumerate(fewest_first):
            share = self._share(len(fewest_first) - place)
            self._keep(settle_open_states(self.graphs, optima, share, self.progress))

    def spend(self, amount: int) -> None:
        if self.effort:
            self.effort.spend(amount)

    def members(self, lasers: Mask) -> Mask:
        """(k, n): who is in the subnetwork of a set that has been scored."""
        return np.unpackbits(self._packed_members[lasers.tobytes()], axis=1, count=len(lasers)).view(bool)

    def _score_anew(self, lasers: Mask) -> None:
        if self.engine == "ilp" or (members := self.known.sure_members(lasers)) is None:
            self.solve(lasers)
            return
        self._pay_for_witnesses(lasers)
        self.states_by_proof += self.graphs.states
        self._scores[lasers.tobytes()], self._packed_members[lasers.tobytes()] = self.known.bound(lasers), members

    def _share(self, among: int) -> Effort | None:
        return self.effort.part(self.effort.left // among) if self.effort else None

    def _keep(self, optima: Optima) -> None:
        key = optima.lasers.tobytes()
        if before := self._open.pop(key, None):
            self.states_by_proof -= self._proven_without_solver(before)
            self.states_by_solver -= len(before.by_solver)
        self.states_by_proof += self._proven_without_solver(optima)
        self.states_by_solver += len(optima.by_solver)
        self._scores[key] = Score(*optima.value)
        self._packed_members[key] = np.packbits(optima.members, axis=1)
        if optima.open_states:
            self._open[key] = optima

    def _proven_without_solver(self, optima: Optima) -> int:
        return self.graphs.states - len({*optima.by_solver, *optima.open_states})

    def _pay_for_bound(self, key: bytes) -> None:
        if key != self._last_bounded:
            self.spend(self.set_effort)
        self._last_bounded = key

    def _pay_for_witnesses(self, lasers: Mask) -> None:
        self._pay_for_bound(lasers.tobytes())
        self.spend(3 * self.set_effort)
