"""How much funding a safe plan needs.

The latest safe dates pay last, so the least funding is what just pays for them. All amounts follow from the prices by
sums and ratios, and are rounded up only after the dates are chosen. So the unit of money changes no date.
"""

import math
from datetime import date

from ..base import Progress, amount_that_suffices, silent
from ..programme import spending_by_year, standing_of
from ..scenario import Money
from .calendars import least_change
from .option import Option, common_end
from .slack import slack_of
from .trials import Kind, Proposal, Trials

# Of the even amount that pays for the plan as it is.
CURVE_SHARES = (0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2)
MOST_RAISES = 3


def more_funding(trials: Trials) -> Proposal:
    """The least amount that is safe on top of each year's funding. If none is, what the nearest calendar needs."""
    free = _without_funding(trials)
    money, first_year = trials.ours.scenario.money, _first_year(trials.ours, free.option)
    return _rounded_up(_least_on_top(trials, money, first_year, free), money)


def funding_curve(ours: Option, today: date | None, progress: Progress = silent) -> tuple[Proposal, ...]:
    """The least-change calendar for each of some even yearly amounts, the smallest first. It needs all prices."""
    trials = Trials(ours, today, progress)
    free = _without_funding(trials)
    first_year = _first_year(ours, free.option)
    past = [entry for entry in ours.scenario.money.funding if entry[0] < first_year]
    unfunded = ours.scenario.prices.model_copy(update={"funding": (*past, (first_year, 0.0))})
    least, as_planned = _least_on_top(trials, unfunded, first_year, free), _lacking(ours, unfunded, first_year)
    points = {round(yearly_amount(least) / (as_planned or 1), 6): least}
    for share in CURVE_SHARES if as_planned else ():
        if share not in points:
            points[share] = _funded(trials, _topped_up(unfunded, first_year, share * as_planned))
    return tuple(_rounded_up(points[share], unfunded).for_a_table() for share in sorted(points))


def yearly_amount(point: Proposal) -> float:
    """Of a point of the curve."""
    return point.option.scenario.money.funding[-1][1]


def share_of_cost(ours: Option, amount: float) -> float:
    """At our assumed prices, amounts are only given so."""
    return amount / (ours.cost(common_end([ours])) or 1)


def _without_funding(trials: Trials) -> Proposal:
    """The least change, if money were no limit."""
    prices = trials.ours.scenario.money.model_copy(update={"funding": ()})
    return _funded(trials, prices)


def _funded(trials: Trials, money: Money) -> Proposal:
    return trials.calendar(least_change, Proposal(Kind.FUNDING, trials.ours.with_money(money)))


def _first_year(ours: Option, free: Option) -> int:
    """Whose funding can still be changed, and is of use."""
    paying = [each.year for each in (*ours.years, *free.years) if each.still_to_pay]
    years = [*dict(ours.scenario.money.funding), *paying]
    return max(standing_of(ours.scenario).as_of.year, min(years, default=ours.dates_ahead[0].year))


def _least_on_top(trials: Trials, money: Money, first_year: int, free: Proposal) -> Proposal:
    """The order is planned anew on the dates that an amount allows, and may then need more than the last one did."""
    enough, tried, like = _lacking(free.option, money, first_year), -math.inf, free.option
    for _ in range(MOST_RAISES if free.option.is_safe else 0):
        latest = [each.latest_safe or each.day for each in slack_of(like.scenario, like.order, trials.today)]
        extra = _lacking(like, money, first_year, latest)
        if not tried < extra < enough:
            break
        proposal, tried = _funded(trials, _topped_up(money, first_year, extra)), extra
        if proposal.option.is_safe:
            return proposal
        like = proposal.option
    return free.with_money(_topped_up(money, first_year, enough))


def _rounded_up(proposal: Proposal, before: Money) -> Proposal:
    """So that the amounts that are adopted are those that a sentence gives."""
    money = proposal.option.scenario.money
    funding = tuple(
        (year, each if each == before.funding_in(year) else amount_that_suffices(each)) for year, each in money.funding
    )
    return proposal.with_money(money.model_copy(update={"funding": funding}))


def _lacking(option: Option, money: Money, first_year: int, dates_ahead: list[date] | None = None) -> float:
    """The least amount, on top of each year's from the first, with which the option never overspends on these dates."""
    standing = standing_of(option.scenario.with_money(_topped_up(money, first_year, 0)))
    overspent = (each for each in spending_by_year(standing, option.order, dates_ahead) if each.overspending)
    return max((each.overspending / max(each.year - first_year + 1, 1) for each in overspent), default=0.0)


def _topped_up(money: Money, first_year: int, extra: float) -> Money:
    years = sorted({first_year, *dict(money.funding)})
    funding = tuple((year, money.funding_in(year) + (extra if year >= first_year else 0)) for year in years)
    return money.model_copy(update={"funding": funding})
