"""The options that we propose for a plan, and the one that we recommend."""

import math
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ..base import Progress, silent
from ..planning import baselines_of
from ..programme import breaches_of, with_order
from ..scenario import Money, Scenario
from .additions import faster_deliveries, more_spares
from .calendars import latest_safe, least_change, steady
from .choices import BALANCED, plan_choices
from .evaluator import Evaluator
from .funding import more_funding
from .option import Option, common_end
from .ranking import cheapest_safe, nearest_to_safe
from .slack import Slack, furthest_out_of_reach, slack_of
from .trials import Kind, Proposal, Trials

CALENDARS = (Kind.LEAST_CHANGE, Kind.STEADY, Kind.LATEST_SAFE)
# They fly the plan's launches and no others. Unless satellites are kept, nothing is cheaper at any prices.
SAME_COST = (Kind.AS_PLANNED, *CALENDARS, Kind.ORDER, Kind.FUNDING)


class Proposals(NamedTuple):
    """Without funding, nothing here depends on a price. So new prices need only `with_money`."""

    tried: tuple[Proposal, ...]
    """The plan as it is comes first."""
    late_launches: int
    """Of the plan."""
    obstacle: Slack | None
    """Where other dates are not enough: the launch that stays furthest from its latest safe date."""

    @classmethod
    def alone(cls, ours: Option) -> "Proposals":
        return cls((Proposal(Kind.AS_PLANNED, ours),), late_launches=0, obstacle=None)

    @property
    def ours(self) -> Option:
        return self.tried[0].option

    @property
    def end(self) -> date | None:
        return common_end(each.option for each in self.tried)

    def with_money(self, money: Money) -> "Proposals":
        return self._replace(tried=tuple(each.with_money(money) for each in self.tried))

    def recommended(self, end: date | None) -> Proposal:
        """The cheapest that is safe. If none is, the nearest."""
        options = [each.option for each in self.tried]
        costs = [cost_beside(self.ours, each, end) for each in self.tried]
        best = cheapest_safe(options, costs) or nearest_to_safe(options)
        return next(each for each in self.tried if each.option is best)


def proposals_for(
    ours: Option, today: date | None, progress: Progress = silent, *, for_a_table: bool = True
) -> Proposals:
    """The plan and its three calendars, safe or not; and the other kinds where they help.

    If they are not `for_a_table`, they end where no later one could be recommended.
    """
    tried = []
    for each in _one_by_one(Trials(ours, today, progress)):
        tried.append(each.for_a_table() if for_a_table else each)
        is_cheapest = each.kind in SAME_COST and not ours.scenario.programme.keep_replaced
        if each.option.is_safe and is_cheapest and not for_a_table:
            break
    slack = slack_of(ours.scenario, ours.order, today)
    return Proposals(tuple(tried), sum(each.is_too_late for each in slack), _obstacle(tried, today))


def as_proposal(scenario: Scenario, progress: Progress = silent) -> Proposal:
    """To stand in a table beside ours."""
    return Proposal(Kind.LIBRARY, Evaluator(progress).planned(scenario)).for_a_table()


def chance_beside(ours: Option, other: Option) -> float | None:
    """The other's worst chance of too few. If ours has too few today, it is for the time after ours has enough."""
    if not (other.too_few and ours.forecast):
        return None
    return other.too_few.after(ours.enough_from) if ours.forecast.shortage else other.too_few.chance


def cost_beside(ours: Option, other: Proposal, end: date | None) -> float | None:
    """None where it is in another unit than ours, or needs what we cannot price and its other costs do not name."""
    scenario, theirs = ours.scenario, other.option.scenario
    is_named = other.kind is Kind.LIBRARY and theirs.money.other_costs != scenario.money.other_costs
    if theirs.prices.unit != scenario.prices.unit or (_needs_more(theirs, scenario) and not is_named):
        return None
    return other.option.cost(end)


def _needs_more(theirs: Scenario, ours: Scenario) -> bool:
    """Another station, other links or a faster factory."""
    rates = {orbit: line.per_year for line in theirs.deliveries for orbit in line.orbits}
    is_faster = any(rates.get(orbit, math.inf) > line.per_year for line in ours.deliveries for orbit in line.orbits)
    return is_faster or theirs.links != ours.links or not set(theirs.stations) <= set(ours.stations)


def _one_by_one(trials: Trials) -> Iterator[Proposal]:
    """In the order of `Kind`. Each is made only when it is asked for."""
    ours, scenario = trials.ours, trials.ours.scenario
    yield Proposal(Kind.AS_PLANNED, ours)
    if not ours.forecast:
        return
    yield (mildest := trials.calendar(least_change, Proposal(Kind.LEAST_CHANGE, ours)))
    yield trials.calendar(steady, Proposal(Kind.STEADY, ours))
    # A plan that overspends cannot be flown, so the others are set against the one that fits.
    yardstick = mildest.option if ours.overspent_year else ours
    yield from _if_it_helps(_another_order(trials, yardstick), yardstick)
    yield trials.calendar(latest_safe, Proposal(Kind.LATEST_SAFE, ours))
    if scenario.money.funding and not mildest.option.is_safe:
        funded = more_funding(trials)
        if _has_more_funding(funded.option.scenario.money, scenario.money):
            yield from _if_it_helps(funded, yardstick, mildest.option)
    if not scenario.programme.keep_replaced:
        keeping = trials.planned(Kind.KEEP_REPLACED, scenario.with_programme(keep_replaced=True), ours.order)
        yield from _if_it_helps(trials.fitted(keeping), yardstick)
    yield from _if_it_helps(more_spares(trials), yardstick)
    if scenario.deliveries and not mildest.option.is_safe:
        yield from _if_it_helps(faster_deliveries(trials), yardstick, mildest.option)


def _has_more_funding(theirs: Money, ours: Money) -> bool:
    return theirs.funding[-1][1] > ours.funding[-1][1]


def _another_order(trials: Trials, yardstick: Option) -> Proposal | None:
    """The balanced plan if that helps, and else the safest legal baseline."""
    ours, scenario = trials.ours, trials.ours.scenario
    if ours.name != BALANCED and trials.can_plan:
        balanced = trials.planned(Kind.ORDER, plan_choices(scenario)[BALANCED], ours.order)
        if _helps(balanced.option, yardstick):
            return balanced
    helpful = []
    for name, order in baselines_of(scenario).items():
        if not breaches_of(scenario, order) and _helps(trials.sketch(scenario, order), yardstick):
            helpful.append(trials.evaluator.kept(with_order(scenario, order), order, name))
    return Proposal(Kind.ORDER, nearest_to_safe(helpful)) if helpful else None


def _if_it_helps(proposal: Proposal | None, *yardsticks: Option) -> list[Proposal]:
    return [proposal] if proposal and all(_helps(proposal.option, each) for each in yardsticks) else []


def _helps(option: Option, ours: Option) -> bool:
    """Whether it is nearer to safe, or has a clearly lower chance in the same period. None may prolong a shortage."""
    if option.enough_from > ours.enough_from or (option.overspent_year and not ours.overspent_year):
        return False
    worst, chance = ours.forecast and ours.forecast.avoidable, chance_beside(ours, option)
    is_lower = bool(worst and chance is not None and chance < worst.chance - worst.error)
    return is_lower or nearest_to_safe([ours, option]) is option


def _obstacle(tried: Sequence[Proposal], today: date | None) -> Slack | None:
    if any(each.option.is_safe for each in tried if each.kind in (Kind.AS_PLANNED, *CALENDARS)):
        return None
    # The plan's own comes first, so that its slack names the same launch. The least change may have to show it.
    obstacles = (furthest_out_of_reach(slack_of(each.option.scenario, each.option.order, today)) for each in tried[:2])
    return next(filter(None, obstacles), None)
