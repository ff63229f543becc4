"""How one option differs from another. Satellites are matched by NORAD id, since rounds can get new numbers."""

from collections.abc import Sequence
from typing import NamedTuple

from ..planning import Round
from .option import Option


class Difference(NamedTuple):
    before: Option
    after: Option
    pairs: tuple[tuple[Round, Round], ...]
    """The launches still to fly, in their turn: each as it was, and as it is."""
    moved: frozenset[int]
    """The satellites that are still to fly, and in another turn than they were. They are indices of `after`."""
    same_rounds: tuple[int, ...]
    """Those that have the same launch in both, flown or not."""

    @property
    def changed_launches(self) -> int:
        """Of those still to fly."""
        return len(self.after.plan.rounds_ahead) - sum(_ids(then) == _ids(now) for then, now in self.pairs)

    @property
    def next_launch_before(self) -> str | None:
        """None unless another launch was next."""
        if not self.pairs or _ids(self.pairs[0][0]) == _ids(self.pairs[0][1]):
            return None
        return self.before.scenario.names(self.pairs[0][0].launch)

    @property
    def days_later(self) -> list[int]:
        """For each turn. It is below 0 where the date is earlier."""
        dates = ((then.launch_date, now.launch_date) for then, now in self.pairs)
        return [(now - then).days for then, now in dates if then and now]


def difference(before: Option, after: Option) -> Difference:
    ahead = after.plan.rounds_ahead
    to_fly = frozenset().union(*map(_ids, ahead))
    # A launch that has flown since has left the queue, even if one of its satellites was lost and must fly again.
    queue_before = [each for each in before.plan.rounds_ahead if _ids(each) <= to_fly]
    turn_before = {norad_id: turn for turn, each in enumerate(queue_before) for norad_id in _ids(each)}
    moved = frozenset(
        index
        for turn, each in enumerate(ahead)
        for index, satellite in zip(each.launch, each.satellites, strict=True)
        if turn_before.get(satellite.norad_id) != turn
    )
    by_round = zip(before.plan.rounds, after.plan.rounds, strict=False)
    same_rounds = tuple(now.number for then, now in by_round if _ids(then) == _ids(now))
    return Difference(before, after, tuple(zip(queue_before, ahead, strict=False)), moved, same_rounds)


def agreed_rounds(options: Sequence[Option]) -> list[int]:
    """Those still to fly in which all of them have the same launch."""
    agreed = set.intersection(*(set(difference(options[0], each).same_rounds) for each in options))
    flown = max(len(each.scenario.programme.launched) for each in options)
    return sorted(number for number in agreed if number > flown)


def _ids(launch: Round) -> frozenset[int]:
    return frozenset(each.norad_id for each in launch.satellites)
