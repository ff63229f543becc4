"""The best plan with a given launch in a given round. All such searches of a scenario share their scores."""

from collections.abc import Collection
from dataclasses import replace

from ..base import Progress, silent
from ..programme import Launch, Order, Timetable, pins_in_force, standing_of, with_fixed
from ..scenario import Scenario
from ..subnetwork import Effort
from .greedy import round_by_round_orders
from .horizon import SequenceSearch
from .known_scores import known_scores
from .results import Plan
from .scored_orders import scored_plan
from .scoring import Scorer


class WhatIf:
    """Every plan keeps the scenario's own limits. Where they allow none, the answer is None."""

    def __init__(
        self, scenario: Scenario, progress: Progress = silent, effort_share: float = 1, budget: Effort | None = None
    ) -> None:
        """Each search gets `effort_share` of a plan's effort."""
        self._scenario, self._effort_share = scenario, effort_share
        self._scorer = Scorer(known_scores(scenario, progress), progress=progress)
        self._search = SequenceSearch(scenario, self._scorer, budget)

    def best(self) -> Plan:
        return self._best_within(Timetable.of(self._scenario))

    def reaches(self, value: float) -> bool:
        return self._search.reaches(Timetable.of(self._scenario), value)

    def with_launch(self, number: int, launch: Launch) -> Plan | None:
        pins = pins_in_force(self._scenario)
        if (
            pins.setdefault(number, launch) != launch
            or sum(not set(launch).isdisjoint(each) for each in pins.values()) > 1
        ):
            return None
        return self.within(with_fixed(self._scenario, pins))

    def with_next_launch_from(self, satellites: Collection[int]) -> Plan | None:
        """The search chooses which of them fly next."""
        scenario, standing = self._scenario, standing_of(self._scenario)
        earliest = {scenario.index_of(name, "earliest_round"): each for name, each in scenario.programme.earliest_round}
        for index in range(len(scenario.satellites)):
            if index not in satellites and not standing.replaced[index]:
                earliest[index] = max(earliest.get(index, 1), len(standing.flown) + 2)
        by_name = {scenario.satellites[index].name: number for index, number in earliest.items()}
        return self.within(scenario.with_programme(earliest_round=by_name))

    def within(self, limited: Scenario) -> Plan | None:
        """`limited` differs from the scenario only in its limits."""
        return self._best_within(Timetable.of(limited)) if Timetable.is_possible(limited) else None

    def _best_within(self, timetable: Timetable) -> Plan:
        def rivals() -> list[Order]:
            return round_by_round_orders(self._scorer, timetable, self._scenario.programme)

        found = self._search.best(timetable, rivals, break_ties=False, effort_share=self._effort_share)
        return replace(scored_plan(self._scenario, self._scorer, found.order), gap=found.gap)
