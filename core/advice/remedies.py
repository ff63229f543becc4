"""What would lower the chance of too few. A remedy is an option, and its figure is the one seen after adopting it.

Each kind of change has candidates, from the mildest to the boldest. None postpones a launch, or lies in the past.
The mildest that is enough is picked with the order kept, which is quick. Only that one is planned anew.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from ..base import Policy, Progress, counted, listed, percent, silent
from ..options import BALANCED, Evaluator, Option, plan_choices
from ..planning import baselines_of
from ..programme import Order, Timetable, breaches_of, first_of_month, standing_of, with_next_launch, with_order
from ..reliability import MONTHS_AHEAD, Forecast, WorstChance, forecast_of, intervals_days, own_interval_days
from ..scenario import MOST_DELIVERIES_A_YEAR, Scenario
from ..subnetwork import Effort
from .concerns import LIKELY_SLIP, period_of, too_few_findings
from .findings import Concern, Finding, Remedy
from .sentences import IN_A_SENTENCE

TASK = "Seeking what lowers the chance"
DELIVERY_FACTORS = (1.25, 1.5, 2)
# No launch can be brought forward to the next few weeks. The figure is our assumption.
LEAST_NOTICE = timedelta(days=60)


def too_few_with_remedies(
    ours: Option,
    forecast: Forecast | None,
    policy: Policy = "keep",
    progress: Progress = silent,
    *,
    is_planned: bool,
    today: date | None,
    budget: Effort | None = None,
) -> tuple[Finding, ...]:
    """If the order `is_planned`, it is the scenario's own plan, and each remedy is planned anew. Else it is kept."""
    findings = list(too_few_findings(ours.scenario, forecast))
    if forecast and forecast.avoidable and findings and findings[-1].concern is Concern.TOO_FEW_LIKELY:
        progress(TASK, 0, 0)
        trial = _Trial(ours, policy, forecast.avoidable, is_planned, Evaluator(progress, budget=budget))
        findings[-1] = _with_remedies(findings[-1], trial, trial.remedies(today), period_of(forecast))
    return tuple(findings)


def describe_remedy(remedy: Remedy) -> str:
    """What to do and the chance that it gives, with no full stop."""
    if not remedy.worst:
        return remedy.action
    slip_chance = remedy.option.forecast.slip_chance if remedy.option.forecast else 0
    drawback = f", with a {percent(slip_chance)} chance that a launch slips past a limit"
    return f"{remedy.action}: {percent(remedy.worst.chance)}{drawback if slip_chance >= LIKELY_SLIP else ''}"


def _with_remedies(finding: Finding, trial: "_Trial", remedies: list[Remedy], period: str) -> Finding:
    in_print, remarks = [finding.in_print], []
    if remedies:
        when = ", each for the time after it has brought enough again" if period else ""
        in_print.append(f"These changes lower the worst chance{when}.")
        in_print += [f"{describe_remedy(each)}." for each in remedies]
    else:
        remarks.append("No change to the programme that we tried lowers the chance clearly.")
    if remedies and not any(trial.is_enough(each.worst) for each in remedies):
        remarks.append("No such change brings it down to the accepted chance.")
    # Reacting is a policy, which cannot be adopted, and so no remedy.
    reacting = _avoidable_chance(trial.ours.scenario, trial.ours.order, "react") if trial.policy == "keep" else None
    if reacting and trial.helps(reacting):
        remarks.append(
            "You can also react to failures, by always launching next what fills most empty slots. "
            f"The worst chance{period} is then {percent(reacting.chance)}."
        )
    return finding._replace(remedies=tuple(remedies), in_print=" ".join(in_print), remark=" ".join(remarks))


@dataclass(frozen=True)
class _Trial:
    ours: Option
    policy: Policy
    worst: WorstChance
    is_planned: bool
    evaluator: Evaluator

    def remedies(self, today: date | None) -> list[Remedy]:
        scenario = self.ours.scenario
        intervals = _shorter_intervals(scenario, self.ours.order, today)
        tried = [
            self.another_order(),
            self.mildest("Keep replaced satellites as spares", _keeping_replaced(scenario)),
            self.mildest("Start earlier, on {start}", _earlier_starts(scenario, today)),
            self.mildest("Launch {pace} from {start}", intervals),
            self.mildest("Deliver faster ({deliveries})", _faster_deliveries(scenario)),
        ]
        found = [each for each in tried if each]
        if intervals and not any(self.is_enough(each.worst) for each in found):
            both = self.mildest("Start on {start} and launch {pace}", _earlier_starts(intervals[-1], today))
            if both and both.worst and all(both.worst.chance < each.worst.chance for each in found if each.worst):
                found.append(both)
        return found

    def is_enough(self, worst: WorstChance | None) -> bool:
        return worst is not None and worst.chance <= self.ours.scenario.risk.accepted_chance

    def helps(self, worst: WorstChance) -> bool:
        """By more than the sampling error, or down to the accepted chance."""
        return self.is_enough(worst) or worst.chance < self.worst.chance - self.worst.error

    def another_order(self) -> Remedy | None:
        """The balanced plan if that helps, and else the safest legal baseline."""
        scenario = self.ours.scenario
        if not (self.is_planned and self.ours.name == BALANCED) and self.evaluator.affords(1, like=self.ours):
            balanced = self.evaluator.planned(plan_choices(scenario)[BALANCED])
            if remedy := self._remedy(f"Take {IN_A_SENTENCE[BALANCED]}", balanced):
                return remedy
        baselines, helpful = baselines_of(scenario), {}
        for name, order in baselines.items():
            worst = None if breaches_of(scenario, order) else _avoidable_chance(scenario, order, self.policy)
            if worst and self.helps(worst):
                helpful[name] = worst.chance
        if not helpful:
            return None
        name = min(helpful, key=helpful.__getitem__)
        option = self.evaluator.kept(with_order(scenario, baselines[name]), baselines[name], name)
        return self._remedy(f"Take {IN_A_SENTENCE[name]}", option)

    def mildest(self, action: str, candidates: Iterable[Scenario]) -> Remedy | None:
        """The smallest change that is enough. If none is, the largest."""
        order, allowed = self.ours.order, [each for each in candidates if self._allows(each)]
        if not allowed:
            return None
        place = bisect_left(
            allowed[:-1], True, key=lambda each: self.is_enough(_avoidable_chance(each, order, self.policy))
        )
        action = _filled_in(action, allowed[place])
        if self.is_planned and self.evaluator.affords(1, like=self.ours):
            return self._remedy(action, self.evaluator.planned(allowed[place]))
        kept = self.evaluator.kept(allowed[place], order, self.ours.name)
        return self._remedy(f"{action}, with the order kept", kept)

    def _allows(self, candidate: Scenario) -> bool:
        pairs = zip(standing_of(candidate).dates_ahead, standing_of(self.ours.scenario).dates_ahead, strict=True)
        if any(new_day > old_day for new_day, old_day in pairs):
            return False
        if self.is_planned:
            return Timetable.is_possible(candidate)
        return breaches_of(candidate, self.ours.order) in (None, self.ours.plan.breaches)

    def _remedy(self, action: str, option: Option) -> Remedy | None:
        worst = _avoidable_chance(option.scenario, option.order, self.policy)
        return Remedy(action, option, worst) if worst and self.helps(worst) else None


def _filled_in(action: str, scenario: Scenario) -> str:
    standing, pace = standing_of(scenario), f"every {counted(scenario.programme.interval_days or 0, 'day')}"
    if standing.calendar.dates != standing.calendar.planned:
        pace += " (or as soon after as one can fly)"
    lines = [f"{line.per_year:.3g} a year for {line.label}" for line in scenario.deliveries]
    return action.format(start=standing.dates_ahead[0], pace=pace, deliveries=listed(lines, 3))


def _avoidable_chance(scenario: Scenario, order: Order, policy: Policy) -> WorstChance | None:
    forecast = forecast_of(scenario, order, policy)
    return forecast.avoidable if forecast else None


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
