"""The whole-sequence strategy: most connected satellite-rounds, then most support.

A beam search over laser sets runs on upper bounds alone. Then the best path through the sets that
it kept is solved exactly, again and again, until an exact path leads. Any order either stays among
the kept sets or leaves them at a dropped one, so the best of both kinds is a valid upper bound.
"""

from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..base import Mask
from ..programme import Launch, Order, Timetable, after, candidate_launches, count_of, laser_sets
from ..subnetwork import Outlook
from .ceiling import Ceiling
from .scoring import Score, Scorer
from .search import outlook_contenders

# Effort is counted, not timed, so that every machine finds the same sequence.
BEAM_EFFORT = 40_000_000
WIDEST_BEAM = 128
MOST_SOLVED_PATHS = 25


@dataclass(eq=False)
class Node:
    """A laser set. `score` is an upper bound until it is solved; `total` is that of the best way here."""

    lasers: Mask
    cell: int
    score: Score
    total: Score
    parents: list[tuple["Node", Launch]] = field(default_factory=list)


class Step(NamedTuple):
    """Sorts the most promising first."""

    minus_promise: int
    minus_support: int
    parent: int
    launch: Launch
    score: Score


class Outcome(NamedTuple):
    order: Order
    gap: int
    """No order's size, summed over rounds and states, is larger by more than this."""


def search_whole_sequence(scorer: Scorer, timetable: Timetable, seeds: list[Order]) -> Outcome:
    """Never worse than the best of `seeds`, which must obey the timetable."""
    ceiling = Ceiling(scorer.graphs, timetable)
    root = Node(np.zeros(scorer.graphs.satellites, dtype=bool), 0, Score(0, 0), Score(0, 0))
    best_total, best_order = max((_exact_total(scorer, seed), seed) for seed in seeds)

    width, layers, dropped_bound = beam_width(scorer, timetable, root.lasers), [[root]], 0
    for number in range(1, timetable.rounds + 1):
        scorer.progress("Searching whole sequences", number - 1, timetable.rounds)
        seeded = {after(root.lasers, *seed[:number]).tobytes() for seed in seeds}
        steps = [
            step for step in _steps(scorer, timetable, ceiling, layers[-1]) if -step.minus_promise >= best_total.size
        ]
        layer, dropped = _next_layer(timetable, ceiling, layers[-1], steps, width, seeded)
        layers.append(layer)
        dropped_bound = max(dropped_bound, dropped)
    scorer.progress("Searching whole sequences", timetable.rounds, timetable.rounds)

    promise, order = _best_path(scorer, layers)
    for _ in range(MOST_SOLVED_PATHS):
        if promise <= best_total:
            break
        if (total := _exact_total(scorer, order)) > best_total:
            best_total, best_order = total, order
        promise, order = _best_path(scorer, layers)
    # A state that CBC left unproven may be worth more than its score, which then bounds nothing.
    upper_bound = int(ceiling.future[0]) if scorer.states_unproven else max(promise.size, dropped_bound)
    return Outcome(best_order, upper_bound - best_total.size)


def beam_width(scorer: Scorer, timetable: Timetable, nothing: Mask) -> int:
    graphs = scorer.graphs
    per_set = graphs.states * (count_of(candidate_launches(timetable.groups, nothing)) + graphs.satellites**2 // 16)
    return int(np.clip(BEAM_EFFORT // (timetable.rounds * per_set), 1, WIDEST_BEAM))


def _steps(scorer: Scorer, timetable: Timetable, ceiling: Ceiling, layer: list[Node]) -> list[Step]:
    steps = []
    future, cell_step = ceiling.future, ceiling.step.tolist()
    for number, node in enumerate(layer):
        outlook = Outlook(scorer.graphs, node.lasers)
        for launches in timetable.in_time(node.lasers).values():
            for (minus_size, minus_support, launch, _), _ in outlook_contenders(outlook, launches):
                promise = node.total.size - minus_size + future.item(node.cell + cell_step[launch[0]])
                score = Score(-minus_size, -minus_support)
                steps.append(Step(-promise, minus_support - node.total.support, number, launch, score))
    return sorted(steps)


def _next_layer(
    timetable: Timetable, ceiling: Ceiling, layer: list[Node], steps: list[Step], width: int, seeded: set[bytes]
) -> tuple[list[Node], int]:
    """The sets kept, and the most that a dropped one promised (-1 if none was dropped)."""
    kept: dict[bytes, Node] = {}
    dropped = -1
    for step in steps:
        parent = layer[step.parent]
        lasers = after(parent.lasers, step.launch)
        key = lasers.tobytes()
        if key not in kept:
            has_room = len(kept) < width or key in seeded
            if (dropped >= 0 and not has_room) or not timetable.can_finish(lasers):
                continue
            if not has_room:
                dropped = -step.minus_promise
                continue
            cell = parent.cell + int(ceiling.step[step.launch[0]])
            kept[key] = Node(lasers, cell, step.score, parent.total.plus(step.score))
        kept[key].parents.append((parent, step.launch))
    return list(kept.values()), dropped


def _best_path(scorer: Scorer, layers: list[list[Node]]) -> tuple[Score, Order]:
    """With exact scores where they are known by now, and bounds elsewhere."""
    paths: dict[Node, tuple[Score, Order]] = {layers[0][0]: (Score(0, 0), ())}
    for node in (node for layer in layers[1:] for node in layer):
        parent, launch = max(node.parents, key=lambda edge: paths[edge[0]][0])
        total, order = paths[parent]
        paths[node] = total.plus(scorer.known(node.lasers) or node.score), (*order, launch)
    return paths[layers[-1][0]]


def _exact_total(scorer: Scorer, order: Order) -> Score:
    return reduce(Score.plus, map(scorer.score, laser_sets(scorer.graphs.satellites, order)))
