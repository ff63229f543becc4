"""The paper's strategy: each round, or each batch of rounds, takes what is best right after it."""

from collections import defaultdict
from functools import cache

import numpy as np

from ..base import Mask, message
from ..programme import Candidates, Launch, Order, Timetable, after, each_launch, filtered
from ..scenario import Programme
from .known_scores import Score
from .scoring import Scorer
from .search import Choice, choose_launch

TASK = message("Choosing launches")


def search_round_by_round(
    scorer: Scorer, timetable: Timetable, *, batch: int = 1, flown: int = 0, exhaustive: bool = False
) -> tuple[Order, list[Choice]]:
    """The first `flown` rounds are history, so batches begin after them."""
    launched = np.zeros(scorer.graphs.satellites, dtype=bool)
    order: Order = ()
    choices = []
    while len(order) < timetable.rounds:
        scorer.progress(TASK, len(order), timetable.rounds)
        launches = 1 if len(order) < flown else min(batch, timetable.rounds - len(order))
        candidates = timetable.allowed(launched) if launches == 1 else batches(timetable, launched, launches)
        choice = choose_launch(scorer, launched, candidates, exhaustive=exhaustive)
        order += (choice.launch,) if launches == 1 else _best_split(scorer, timetable, launched, choice.launch)
        launched = after(launched, choice.launch)
        choices.append(choice)
    scorer.progress(TASK, len(order), timetable.rounds)
    return order, choices


def round_by_round_orders(scorer: Scorer, timetable: Timetable, programme: Programme) -> list[Order]:
    """What a whole-sequence plan must not be worse than: launch by launch, and in the programme's batches."""
    return [
        search_round_by_round(scorer, timetable, batch=batch, flown=len(programme.launched))[0]
        for batch in sorted({1, programme.batch})
    ]


def batches(timetable: Timetable, launched: Mask, launches: int) -> Candidates:
    """Each set of satellites that this many allowed launches in a row could carry."""
    sets: set[Launch] = {()}
    for _ in range(launches):
        sets = {
            tuple(sorted(so_far + launch))
            for so_far in sets
            for launch in each_launch(timetable.allowed(after(launched, so_far)))
        }
    by_size = defaultdict(list)
    for satellites in sorted(sets):
        by_size[len(satellites)].append(satellites)
    return {size: np.array(by_size[size]) for size in sorted(by_size, reverse=True)}


def _best_split(scorer: Scorer, timetable: Timetable, launched: Mask, batch: Launch) -> Order:
    """The batch as physical launches, in the order whose networks along the way score most in sum."""

    @cache
    def best_for(left: Launch) -> tuple[Score, Order] | None:
        if not left:
            return Score(0, 0), ()
        so_far = after(launched, tuple(each for each in batch if each not in left))
        in_batch = filtered(timetable.allowed(so_far), lambda each: np.asarray(np.isin(each, left).all(axis=1)))
        best = None
        for launch in sorted(each_launch(in_batch)):
            if rest := best_for(tuple(each for each in left if each not in launch)):
                later_score, later_launches = rest
                lasers = after(so_far, launch)
                score = scorer.bound(lasers) if scorer.is_spent else scorer.score(lasers)
                total = score.plus(later_score)
                if best is None or total > best[0]:
                    best = total, (launch, *later_launches)
        return best

    best = best_for(batch)
    assert best, "a batch is made of allowed launches"
    return best[1]
