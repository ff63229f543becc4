"""Which launches the programme allows next: only those after which the rest can still be met."""

from collections.abc import Sequence

import numpy as np

from ..base import InputError, Ints, Mask, counted, listed, message
from ..scenario import Scenario
from .constraints import Constraint, constraints_of
from .feasibility import Plane, some_order_fits
from .launches import Candidates, Group, Order, after, candidate_launches, filtered, launch_groups
from .standing import standing_of
from .supply import Quota, quotas_of

MOST_NAMED_CONSTRAINTS, MOST_NAMED_FIXED = 12, 3


class Timetable:
    """Each satellite's earliest and latest round, and the deliveries. Every round launches one plane's satellites."""

    def __init__(
        self, groups: Sequence[Group], flown: Order, constraints: Sequence[Constraint], quotas: Sequence[Quota] = ()
    ) -> None:
        """`quotas` has one for each delivery line."""
        self.groups, self.quotas = groups, quotas
        self.rounds = sum(group.launches for group in groups)
        satellites = sum(len(group.members) for group in groups)
        self.earliest, self.latest = np.ones(satellites, dtype=int), np.full(satellites, self.rounds)
        for number, launch in enumerate(flown, start=1):
            self.earliest[list(launch)] = self.latest[list(launch)] = number
        for constraint in constraints:
            for satellite, earliest, latest in constraint.windows:
                self.earliest[satellite] = max(self.earliest[satellite], earliest)
                self.latest[satellite] = min(self.latest[satellite], latest)
        self.is_free = not (flown or constraints)
        """Deliveries alone lead to no dead end: the calendar waits until some launch has a full load."""
        self._has_flown = after(np.zeros(satellites, dtype=bool), *flown)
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
        """Refuses impossible constraints, naming some that conflict."""
        if (timetable := cls._with(scenario, constraints_of(scenario))).can_finish(standing_of(scenario).replaced):
            return timetable
        flown = len(scenario.programme.launched)
        launches = counted(timetable.rounds - flown, "launch", "launches")
        conflict = listed(cls.conflict_in(scenario), MOST_NAMED_CONSTRAINTS, "; ")
        if flown:
            raise InputError(
                message(
                    "No order of the {launches} left, from round {number} on, meets all of this: {conflict}.",
                    launches=launches,
                    number=flown + 1,
                    conflict=conflict,
                )
            )
        raise InputError(
            message("No order of the {launches} meets all of this: {conflict}.", launches=launches, conflict=conflict)
        )

    @classmethod
    def conflict_in(cls, scenario: Scenario) -> list[str]:
        """Of an impossible scenario: some constraints that conflict, and of which none can be left out."""
        constraints, standing = constraints_of(scenario), standing_of(scenario)
        for constraint in constraints[::-1]:
            rest = [each for each in constraints if each is not constraint]
            if not cls._with(scenario, rest).can_finish(standing.replaced):
                constraints = rest
        conflict = [each.description for each in constraints]
        if sum(each.is_pin for each in constraints) > MOST_NAMED_FIXED:  # They would hide the cause.
            conflict = [
                *(each.description for each in constraints if not each.is_pin),
                message("the launches that you have fixed"),
            ]
        if cls(launch_groups(scenario), standing.flown, constraints).can_finish(standing.replaced):
            conflict.append(message("no satellite can fly before it is delivered"))
        return conflict

    @classmethod
    def is_possible(cls, scenario: Scenario) -> bool:
        return cls._with(scenario, constraints_of(scenario)).can_finish(standing_of(scenario).replaced)

    @classmethod
    def _with(cls, scenario: Scenario, constraints: list[Constraint]) -> "Timetable":
        standing = standing_of(scenario)
        return cls(launch_groups(scenario), standing.flown, constraints, quotas_of(scenario, standing.calendar.dates))

    def _windows_left(self, group: Group, launched: Mask, first_round: int) -> list[tuple[int, int]]:
        """The (latest, earliest) rounds of the group's unlaunched satellites, the most urgent first."""
        return sorted((self.latest.item(i), max(self.earliest.item(i), first_round)) for i in group.left(launched))

    def next_round(self, launched: Mask) -> int:
        return 1 + sum(group.launches_for(len(group.members) - len(group.left(launched))) for group in self.groups)

    def in_time(self, launched: Mask) -> Candidates:
        """Launches that this round's own constraints and deliveries allow. Some may lead to a dead end."""
        candidates = candidate_launches(self.groups, launched)
        if self.is_free and not self.quotas:
            return candidates
        number = self.next_round(launched)
        is_ready = self.earliest <= number
        is_due = ~launched & (self.latest <= number)

        def fit_this_round(launches: Ints) -> Mask:
            fits = is_ready[launches].all(axis=1) & (is_due[launches].sum(axis=1) == is_due.sum())
            for quota in self.quotas:
                in_hand = quota.most_by_round[number] - launched[quota.members].sum()
                fits &= quota.members[launches].sum(axis=1) <= in_hand
            return np.asarray(fits)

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
        """Exact. Flown rounds that `launched` still lacks come first."""
        if self.is_free:
            return True
        launched = launched | self._has_flown
        key = np.sort(self._kind[launched]).tobytes()
        if key not in self._verdicts:
            first = self.next_round(launched)
            planes = [
                Plane(group.launch_size, windows, group.line if self.quotas else None)
                for group in self.groups
                if (windows := self._windows_left(group, launched, first))
            ]
            in_hand = [(quota.most_by_round - launched[quota.members].sum()).tolist() for quota in self.quotas]
            self._verdicts[key] = some_order_fits(planes, range(first, self.rounds + 1), in_hand)
        return self._verdicts[key]
