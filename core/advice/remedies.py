"""What would lower the chance of too few. A remedy is a scenario, and its figure is the one seen after adopting it.

Each kind of change has candidates, from the mildest to the boldest. None postpones a launch, or lies in the past.
The mildest that is enough is picked with the order kept, which is quick. Only that one is planned anew.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from ..base import Policy, Progress, silent
from ..planning import plan
from ..programme import Order, Timetable, breaches_of, first_of_month, standing_of, with_next_launch, with_order
from ..reliability import MONTHS_AHEAD, WorstChance, chance_of_a_missed_deadline, intervals_days, own_interval_days
from ..scenario import MOST_DELIVERIES_A_YEAR, Scenario
from .choices import BALANCED, plan_choices, plan_name
from .findings import Change, Remedy, TooFewLikely
from .scorecard import Scorecard, remembered_scorecard
from .too_few import avoidable_chance

TASK = "Seeking what lowers the chance"
DELIVERY_FACTORS = (1.25, 1.5, 2)
# No launch can be brought forward to the next few weeks. The figure is our assumption.
LEAST_NOTICE = timedelta(days=60)


def with_remedies(
    finding: TooFewLikely,
    scenario: Scenario,
    order: Order,
    policy: Policy = "keep",
    rivals: Sequence[Scorecard] = (),
    progress: Progress = silent,
    *,
    is_planned: bool,
    today: date | None,
) -> TooFewLikely:
    """Only what lowers the chance by more than its sampling error, or to the accepted one.

    If the order `is_planned`, it is the scenario's own plan, and each remedy is planned anew. Any other order is kept.
    """
    if not finding.ahead:
        return finding
    progress(TASK, 0, 0)
    trial = _Trial(scenario, order, policy, finding.ahead, is_planned, progress)
    starts, intervals = _earlier_starts(scenario, today), _shorter_intervals(scenario, order, today)
    tried = [
        trial.another_order(rivals),
        trial.mildest(Change.KEEP_REPLACED, _keeping_replaced(scenario)),
        trial.mildest(Change.EARLIER_START, starts),
        trial.mildest(Change.SHORTER_INTERVAL, intervals),
        trial.mildest(Change.FASTER_DELIVERIES, _faster_deliveries(scenario)),
    ]
    found = [each for each in tried if each]
    if intervals and not any(trial.is_enough(each.worst) for each in found):
        both = trial.mildest(Change.EARLIER_AND_FASTER, _earlier_starts(intervals[-1], today))
        if both and all(both.worst.chance < each.worst.chance for each in found):
            found.append(both)
    reacting = avoidable_chance(scenario, order, "react") if policy == "keep" else None
    return replace(
        finding,
        remedies=tuple(found),
        reacting=reacting if reacting and trial.helps(reacting) else None,
    )


@dataclass(frozen=True)
class _Trial:
    scenario: Scenario
    order: Order
    policy: Policy
    worst: WorstChance
    is_planned: bool
    progress: Progress

    def is_enough(self, worst: WorstChance | None) -> bool:
        return worst is not None and worst.chance <= self.scenario.risk.accepted_chance

    def helps(self, worst: WorstChance) -> bool:
        return self.is_enough(worst) or worst.chance < self.worst.chance - self.worst.error

    def another_order(self, rivals: Sequence[Scorecard]) -> Remedy | None:
        """The balanced plan if that helps, and else the safest rival."""
        choices = plan_choices(self.scenario)
        if not (self.is_planned and plan_name(self.scenario) == BALANCED):
            balanced = remembered_scorecard(BALANCED, choices[BALANCED], self.progress).plan
            if remedy := self._remedy(Change.ANOTHER_ORDER, choices[BALANCED], balanced.order, BALANCED):
                return remedy
        remedies = (
            self._remedy(
                Change.ANOTHER_ORDER,
                choices.get(each.name) or with_order(self.scenario, each.plan.order),
                each.plan.order,
                each.name,
            )
            for each in rivals
            if each.is_legal and len(each.plan.order) == len(self.order)
        )
        return min(filter(None, remedies), key=lambda each: each.worst.chance, default=None)

    def mildest(self, change: Change, candidates: Iterable[Scenario]) -> Remedy | None:
        """The boldest, if none is enough."""
        allowed = [each for each in candidates if self._allows(each)]
        if not allowed:
            return None
        place = bisect_left(
            allowed[:-1], True, key=lambda each: self.is_enough(avoidable_chance(each, self.order, self.policy))
        )
        chosen = allowed[place]
        order = plan(chosen, exact=False, progress=self.progress).order if self.is_planned else self.order
        return self._remedy(change, chosen, order)

    def _allows(self, candidate: Scenario) -> bool:
        pairs = zip(standing_of(candidate).dates_ahead, standing_of(self.scenario).dates_ahead, strict=True)
        if any(new_day > old_day for new_day, old_day in pairs):
            return False
        if self.is_planned:
            return Timetable.is_possible(candidate)
        return breaches_of(candidate, self.order) in (None, breaches_of(self.scenario, self.order))

    def _remedy(self, change: Change, scenario: Scenario, order: Order, order_name: str = "") -> Remedy | None:
        worst = avoidable_chance(scenario, order, self.policy)
        if not (worst and self.helps(worst)):
            return None
        return Remedy(change, scenario, worst, chance_of_a_missed_deadline(scenario, order), order_name)


def _keeping_replaced(scenario: Scenario) -> list[Scenario]:
    return [] if scenario.programme.keep_replaced else [scenario.with_programme(keep_replaced=True)]


def _earlier_starts(scenario: Scenario, today: date | None) -> Iterator[Scenario]:
    """On the first of a month, with the spacing kept. Only months in which a launch can really fly."""
    standing = standing_of(scenario)
    now = max(standing.as_of, today + LEAST_NOTICE if today else date.min)
    for ahead in range(MONTHS_AHEAD, 0, -1):
        if (month := first_of_month(now, ahead)) < standing.dates_ahead[0]:
            earlier = with_next_launch(scenario, month, standing.even_interval_days)
            if standing_of(earlier).dates_ahead[0] == month:
                yield earlier


def _shorter_intervals(scenario: Scenario, order: Order, today: date | None) -> list[Scenario]:
    """From the planned start. A single launch has no interval."""
    standing, own_days = standing_of(scenario), own_interval_days(scenario)
    start = standing.dates_ahead[0]
    if own_days is None or len(order) <= len(standing.flown) + 1 or start < (today or date.min):
        return []
    return [with_next_launch(scenario, start, days) for days in reversed(intervals_days(scenario)) if days < own_days]


def _faster_deliveries(scenario: Scenario) -> Iterator[Scenario]:
    """They can help where launches wait for them, or where they hold back a launch that fills a slot."""
    for factor in DELIVERY_FACTORS if scenario.deliveries else ():
        lines = [
            line.model_copy(update={"per_year": min(factor * line.per_year, MOST_DELIVERIES_A_YEAR)})
            for line in scenario.deliveries
        ]
        yield scenario.changed(deliveries=lines)
