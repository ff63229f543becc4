"""One round of the paper's Algorithm 1: screening, comparison classes, ranking, early termination."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask
from ..programme import Candidates, Launch, after, count_of, each_launch, filtered
from ..subnetwork import Outlook, StateGraphs
from .known_scores import Score, chunks_of
from .scoring import Scorer


class Certainty(Enum):
    """Where a contender's score comes from, from the quickest and loosest bound to the exact value."""

    OUTLOOK = auto()
    STATE_BOUND = auto()
    EXACT = auto()


class Contender(NamedTuple):
    launch: Launch
    size: int
    support: int
    certainty: Certainty


def rank(contender: Contender) -> tuple[int, int, Launch]:
    """The key that sorts best first, and among equals by lowest NORAD ids."""
    return -contender.size, -contender.support, contender.launch


@dataclass(frozen=True)
class Choice:
    launch: Launch
    candidates: int
    admissible: int
    evaluated: int


def passes_screening(graphs: StateGraphs, launched: Mask, launches: Ints) -> Mask:
    """Whether each laser set could carry the feeder links that the thresholds ask of its size."""
    links = graphs.feeder_limit[launched].sum() + graphs.feeder_limit[launches].sum(axis=1)
    passes: Mask = links >= graphs.rules.links_asked[launched.sum() + launches.shape[1]]
    return passes


def screened(graphs: StateGraphs, launched: Mask, candidates: Candidates) -> Candidates:
    """Screening is only a search filter: where it would leave nothing, all candidates stay."""
    return filtered(candidates, lambda launches: passes_screening(graphs, launched, launches)) or candidates


def choose_launch(scorer: Scorer, launched: Mask, candidates: Candidates, *, exhaustive: bool = False) -> Choice:
    admissible = screened(scorer.graphs, launched, candidates)
    if exhaustive:
        evaluated = [_exact(scorer, launched, launch) for launch in each_launch(admissible)]
    else:
        evaluated = _priority_search(scorer, launched, admissible)
    if scorer.engine == "ilp":
        evaluated = [_exact(scorer, launched, contender.launch) for contender in evaluated]
    launch, _ = next(best_first(scorer, launched, evaluated))
    return Choice(launch, count_of(candidates), count_of(admissible), len(evaluated))


def best_first(scorer: Scorer, launched: Mask, contenders: list[Contender]) -> Iterator[tuple[Launch, Score]]:
    """The launches in order of exact score. Only a launch whose bound leads the rest is ever solved.

    Once the scorer's effort is spent, they come in the order of their bounds.
    """
    queue = [(rank(contender), contender) for contender in contenders]
    heapq.heapify(queue)
    while queue:
        _, leader = heapq.heappop(queue)
        if leader.certainty is Certainty.EXACT or scorer.is_spent:
            yield leader.launch, Score(leader.size, leader.support)
        else:
            tighten = _exact if leader.certainty is Certainty.STATE_BOUND else _bounded_by_state
            tightened = tighten(scorer, launched, leader.launch)
            heapq.heappush(queue, (rank(tightened), tightened))


def outlook_contenders(outlook: Outlook, launches: Ints) -> Iterator[tuple[Contender, bool]]:
    """Each launch at its quick bound, and whether it is high-priority: all lasers reach the ground."""
    for chunk in chunks_of(launches, outlook.graphs.states):
        prospects = outlook.prospects(chunk)
        columns = (chunk, prospects.size, prospects.support, prospects.all_reach_ground)
        for launch, size, support, high_priority in zip(*(column.tolist() for column in columns), strict=True):
            yield Contender(tuple(launch), size, support, Certainty.OUTLOOK), high_priority


def _priority_search(scorer: Scorer, launched: Mask, admissible: Candidates) -> list[Contender]:
    """The paper's evaluated set: classes from the largest down, until a launch connects every laser."""
    outlook = Outlook(scorer.graphs, launched)
    evaluated: list[Contender] = []
    for size, launches in admissible.items():
        full_size = (int(launched.sum()) + size) * scorer.graphs.states
        # By falling support, then by NORAD ids: `lexsort` takes its last key first.
        ranked = launches[np.lexsort((*launches.T[::-1], -outlook.full_support(launches)))]
        low_priority: list[Contender] = []
        for contender, high_priority in outlook_contenders(outlook, ranked):
            (evaluated if high_priority else low_priority).append(contender)
            if high_priority and _attains(scorer, launched, contender, full_size):
                return evaluated
        evaluated += low_priority
    return evaluated


def _attains(scorer: Scorer, launched: Mask, contender: Contender, size: int) -> bool:
    """Whether the launch reaches this size. Bounds are asked first; with no effort left, the outlook is believed."""
    if scorer.engine == "auto" and contender.size < size:
        return False
    if scorer.is_spent:
        return True
    lasers = after(launched, contender.launch)
    return (scorer.engine == "ilp" or scorer.bound(lasers).size == size) and scorer.score(lasers).size == size


def _bounded_by_state(scorer: Scorer, launched: Mask, launch: Launch) -> Contender:
    size, support = scorer.bound(after(launched, launch))
    return Contender(launch, size, support, Certainty.STATE_BOUND)


def _exact(scorer: Scorer, launched: Mask, launch: Launch) -> Contender:
    size, support = scorer.score(after(launched, launch))
    return Contender(launch, size, support, Certainty.EXACT)
