"""Which launches the programme allows next: only those after which the rest can still be met."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base import InputError, Ints, Mask, counted, listed
from ..scenario import Scenario
from ..subnetwork import is_feasible
from .constraints import Constraint, constraints_of, facts_of
from .launches import Candidates, Group, after, candidate_launches, filtered, launch_groups, nothing_launched

MOST_NAMED_CONSTRAINTS = 12


class Plane(NamedTuple):
    """One with satellites still to fly."""

    launch_size: int
    windows: list[tuple[int, int]]
    """Their (latest, earliest) rounds, the most urgent first."""


class Timetable:
    """Each satellite's earliest and latest round. Every round launches one plane's satellites."""

    def __init__(self, groups: Sequence[Group], constraints: Sequence[Constraint] = ()) -> None:
        self.groups = groups
        self.rounds = sum(group.launches for group in groups)
        satellites = sum(len(group.members) for group in groups)
        self.earliest, self.latest = np.ones(satellites, dtype=int), np.full(satellites, self.rounds)
        for constraint in constraints:
            for satellite, earliest, latest in constraint.windows:
                self.earliest[satellite] = max(self.earliest[satellite], earliest)
                self.latest[satellite] = min(self.latest[satellite], latest)
        self.is_free = not constraints
        # Satellites of one plane with the same window are interchangeable here.
        kinds: dict[tuple[int, int, int], int] = {}
        self._kind = np.zeros(satellites, dtype=int)
        for number, group in enumerate(groups):
            for each in group.members:
                kind = number, self.earliest[each], self.latest[each]
                self._kind[each] = kinds.setdefault(kind, len(kinds))
        self._verdicts: dict[bytes, bool] = {}

    @classmethod
    def of(cls, scenario: Scenario) -> "Timetable":
        """Refuses impossible constraints, naming some that conflict and of which none can be left out."""
        groups, start = launch_groups(scenario), nothing_launched(scenario)
        facts, constraints = facts_of(scenario), constraints_of(scenario)
        if (timetable := cls(groups, facts + constraints)).can_finish(start):
            return timetable
        for constraint in constraints[::-1]:
            rest = [each for each in constraints if each is not constraint]
            if not cls(groups, facts + rest).can_finish(start):
                constraints = rest
        conflict = listed([each.description for each in constraints], MOST_NAMED_CONSTRAINTS, "; ")
        launches = counted(timetable.rounds - len(facts), "launch", "launches")
        scope = f"{launches} left, from round {len(facts) + 1} on," if facts else launches
        raise InputError(f"No order of the {scope} meets all of this: {conflict}.")

    @classmethod
    def is_possible(cls, scenario: Scenario) -> bool:
        timetable = cls(launch_groups(scenario), facts_of(scenario) + constraints_of(scenario))
        return timetable.can_finish(nothing_launched(scenario))

    def _windows_left(self, group: Group, launched: Mask, first_round: int) -> list[tuple[int, int]]:
        """The (latest, earliest) rounds of the group's unlaunched satellites, the most urgent first."""
        return sorted((self.latest.item(i), max(self.earliest.item(i), first_round)) for i in group.left(launched))

    def next_round(self, launched: Mask) -> int:
        launches_left = sum(math.ceil(len(group.left(launched)) / group.launch_size) for group in self.groups)
        return self.rounds - launches_left + 1

    def in_time(self, launched: Mask) -> Candidates:
        """Launches that this round's own constraints allow. Some may lead to a dead end."""
        candidates = candidate_launches(self.groups, launched)
        if self.is_free:
            return candidates
        number = self.next_round(launched)
        is_ready = self.earliest <= number
        is_due = ~launched & (self.latest <= number)

        def fit_this_round(launches: Ints) -> Mask:
            takes_all_due = is_due[launches].sum(axis=1) == is_due.sum()
            return np.asarray(is_ready[launches].all(axis=1) & takes_all_due)

        return filtered(candidates, fit_this_round)

    def allowed(self, launched: Mask) -> Candidates:
        """Those of `in_time` after which the rest can still be met."""

        def leave_a_way(launches: Ints) -> Mask:
            # Launches of the same kinds of satellite share a verdict, so one example of each is tried.
            kinds = np.sort(self._kind[launches], axis=1)
            _, examples, example_of = np.unique(kinds, axis=0, return_index=True, return_inverse=True)
            verdicts = np.array([self.can_finish(after(launched, launches[each])) for each in examples], dtype=bool)
            return verdicts[example_of.ravel()]

        return self.in_time(launched) if self.is_free else filtered(self.in_time(launched), leave_a_way)

    def can_finish(self, launched: Mask) -> bool:
        """Exact: a quick no by counting, a quick yes by trying, and otherwise an ILP."""
        if self.is_free:
            return True
        key = np.sort(self._kind[launched]).tobytes()
        if key not in self._verdicts:
            first = self.next_round(launched)
            planes = [Plane(group.launch_size, self._windows_left(group, launched, first)) for group in self.groups]
            waiting = [plane for plane in planes if plane.windows]
            rounds = range(first, self.rounds + 1)
            self._verdicts[key] = _rounds_suffice(waiting) and (
                _most_urgent_first_works(waiting, rounds) or _ilp_finds_an_order(waiting, rounds)
            )
        return self._verdicts[key]


def _rounds_suffice(waiting: list[Plane]) -> bool:
    """No stretch of rounds is asked for more launches than it has."""
    for start in {earliest for _, windows in waiting for _, earliest in windows}:
        deadlines = []
        for size, windows in waiting:
            latest_rounds = [latest for latest, earliest in windows if earliest >= start]
            # At best they fly in this order, and each launch is due when its first satellite is.
            deadlines += latest_rounds[::size]
        if any(deadline < number for number, deadline in enumerate(sorted(deadlines), start)):
            return False
    return True


def _most_urgent_first_works(waiting: list[Plane], rounds: range) -> bool:
    """With deadlines alone this always finds an order if there is one."""
    planes = [Plane(size, list(windows)) for size, windows in waiting]
    for number in rounds:
        options = []
        for size, windows in planes:
            ready = [(latest, earliest) for latest, earliest in windows if earliest <= number][:size]
            if ready and len(ready) == min(size, len(windows)):
                options.append((ready, windows))
        if not options:
            return False
        ready, windows = min(options)
        deadline, _ = ready[0]
        if deadline < number:
            return False
        for window in ready:
            windows.remove(window)
    return True


def _ilp_finds_an_order(waiting: list[Plane], rounds: range) -> bool:
    """Each round has one launch: a full one, or the last of a plane with what remains of it.

    Each satellite is shared out among the rounds of its window, and no full launch follows its plane's last.
    """
    from pulp import LpProblem, lpSum

    lp = LpProblem("timetable")
    rockets: dict[int, list[object]] = {number: [] for number in rounds}
    for plane, (size, windows) in enumerate(waiting):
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
    for launches in rockets.values():
        lp.addConstraint(lpSum(launches) == 1)
    verdict = is_feasible(lp)
    if verdict is None:
        raise InputError(
            "The solver could not decide in time whether the programme's constraints can be met. Remove some."
        )
    return verdict
