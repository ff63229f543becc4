"""Whether the satellites that are left fit the rounds that are left, within their windows and the deliveries."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ..base import InputError, message
from ..subnetwork import is_feasible

InHand = Sequence[Sequence[int]]
"""[line][round]: how many more of a delivery line's satellites may have flown by that round."""


class Plane(NamedTuple):
    """One with satellites still to fly."""

    launch_size: int
    windows: list[tuple[int, int]]
    """Their (latest, earliest) rounds, the most urgent first."""
    line: int | None = None


def some_order_fits(waiting: list[Plane], rounds: range, in_hand: InHand) -> bool:
    """Exact: a quick no by counting, a quick yes by trying, and otherwise an ILP."""
    if not _rounds_suffice(waiting) or (in_hand and not _rounds_suffice(_by_delivery(waiting, rounds, in_hand))):
        return False
    return _most_urgent_first_works(waiting, rounds, in_hand) or _ilp_finds_an_order(waiting, rounds, in_hand)


def _by_delivery(waiting: list[Plane], rounds: range, in_hand: InHand) -> list[Plane]:
    """Each launch with a window that it must keep in any order.

    A line's j-th launch cannot fly before its j smallest loads are delivered, nor after its j-th most urgent launch
    is due.
    """
    windows = [(latest, rounds.start) for size, own, line in waiting if line is None for latest, _ in own[::size]]
    for number, delivered in enumerate(in_hand):
        planes = [plane for plane in waiting if plane.line == number]
        deadlines = sorted(latest for size, own, _ in planes for latest, _ in own[::size])
        loads = sorted(min(size, left) for size, own, _ in planes for left in range(len(own), 0, -size))
        for latest, satellites in zip(deadlines, accumulate(loads), strict=True):
            windows.append((latest, next((r for r in rounds if delivered[r] >= satellites), rounds.stop)))
    return [Plane(1, sorted(windows))]


def _rounds_suffice(waiting: list[Plane]) -> bool:
    """No stretch of rounds is asked for more launches than it has."""
    for start in {earliest for plane in waiting for _, earliest in plane.windows}:
        deadlines = []
        for size, windows, _ in waiting:
            latest_rounds = [latest for latest, earliest in windows if earliest >= start]
            # At best they fly in this order, and each launch is due when its first satellite is.
            deadlines += latest_rounds[::size]
        if any(deadline < number for number, deadline in enumerate(sorted(deadlines), start)):
            return False
    return True


def _most_urgent_first_works(waiting: list[Plane], rounds: range, in_hand: InHand) -> bool:
    """With deadlines alone this always finds an order if there is one."""
    planes = [plane._replace(windows=list(plane.windows)) for plane in waiting]
    used = [0] * len(in_hand)
    for number in rounds:
        options = []
        for size, windows, line in planes:
            ready = [(latest, earliest) for latest, earliest in windows if earliest <= number][:size]
            is_delivered = line is None or used[line] + len(ready) <= in_hand[line][number]
            if ready and len(ready) == min(size, len(windows)) and is_delivered:
                options.append((ready, windows, line))
        if not options:
            return False
        ready, windows, line = min(options, key=lambda option: option[:2])
        deadline, _ = ready[0]
        if deadline < number:
            return False
        for window in ready:
            windows.remove(window)
        if line is not None:
            used[line] += len(ready)
    return True


def _ilp_finds_an_order(waiting: list[Plane], rounds: range, in_hand: InHand = ()) -> bool:
    """Each round has one launch: a full one, or the last of a plane with what remains of it.

    Each satellite is shared out among the rounds of its window, and no full launch follows its plane's last.
    By no round has a line launched more than it has in hand.
    """
    from pulp import LpProblem, lpSum

    lp = LpProblem("timetable")
    rockets: dict[int, list[object]] = {number: [] for number in rounds}
    loads: dict[int | None, list[tuple[int, object]]] = defaultdict(list)
    for plane, (size, windows, line) in enumerate(waiting):
        # Shares need not be whole: with whole launches, a whole assignment exists whenever any does.
        shares = [
            {r: lp.add_variable(f"share_{plane}_{place}_{r}", 0) for r in range(earliest, latest + 1)}
            for place, (latest, earliest) in enumerate(windows)
        ]
        full = {r: lp.add_variable(f"full_{plane}_{r}", cat="Binary") for r in rounds}
        last = {r: lp.add_variable(f"last_{plane}_{r}", cat="Binary") for r in rounds}
        remainder = len(windows) % size
        lp.addConstraint(lpSum(last.values()) == int(remainder > 0))
        for share in shares:
            lp.addConstraint(lpSum(share.values()) == 1)
        for r in rounds:
            lp.addConstraint(lpSum(share.get(r, 0) for share in shares) == size * full[r] + remainder * last[r])
            lp.addConstraint(full[r] + lpSum(last[before] for before in rounds if before <= r) <= 1)
            rockets[r] += [full[r], last[r]]
            loads[line].append((r, size * full[r] + remainder * last[r]))
    for launches in rockets.values():
        lp.addConstraint(lpSum(launches) == 1)
    for line, delivered in enumerate(in_hand):
        for r in rounds if loads[line] else ():
            lp.addConstraint(lpSum(load for number, load in loads[line] if number <= r) <= delivered[r])
    verdict = is_feasible(lp)
    if verdict is None:
        raise InputError(
            message("The solver could not decide in time whether the programme's constraints can be met. Remove some.")
        )
    return verdict
