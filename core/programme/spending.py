"""What a programme pays in each year, and whether its funding covers that.

Funding is there on 1 January, and what is not spent carries over. There is none before the first entry.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..scenario import LAST_DAY, Satellite, Scenario, Spare
from .launches import Launch, Order
from .lifetimes import YEAR_DAYS
from .standing import Standing
from .survival import Survival

# Sums in another order differ by rounding. A balance within this share of the spending so far counts as 0.
ROUNDING = 1e-9
KEEPING_STEPS = 200


class Payment(NamedTuple):
    year: int
    amount: float
    is_ahead: bool
    """Whether it is still to be paid on `as_of`."""
    is_launch: bool = False
    """Of the calendar, or lost. A spare's launch is outside the calendar."""


class Year(NamedTuple):
    year: int
    launches: int
    spending: float
    still_to_pay: float
    funding: float | None
    balance: float | None
    """At its end. Both are None without any funding."""

    @property
    def overspending(self) -> float:
        """By its end. What has been paid is a fact, and breaks nothing by itself."""
        return max(0, -(self.balance or 0)) if self.still_to_pay else 0


def launch_cost(scenario: Scenario, launch: Launch) -> float | None:
    """None where a price is missing."""
    return _price_of(scenario, [scenario.satellites[index] for index in launch])


def launch_costs_ahead(standing: Standing, order: Order) -> list[float]:
    """One without a price counts as 0."""
    return [launch_cost(standing.scenario, each) or 0 for each in order[len(standing.flown) :]]


def cost_ahead(standing: Standing, order: Order) -> float | None:
    """Of the launches, the planned spares and the other costs, from `as_of`. None where a price is missing."""
    if standing.scenario.unpriced:
        return None
    of_launches = sum(launch_costs_ahead(standing, order))
    return of_launches + sum(each.amount for each in _fixed_payments(standing) if each.is_ahead)


def paid_since(earlier: Standing, standing: Standing, end: date | None) -> float:
    """At the present prices, with the satellites that have been kept meanwhile, up to `end`. Both are of one fleet."""
    scenario = standing.scenario
    repriced = earlier.scenario.model_copy(update={"money": scenario.money, "spares": scenario.spares})
    paid_then, paid_now = (
        sum(payment.amount for payment in _fixed_payments(each) if not payment.is_ahead)
        for each in (replace(earlier, scenario=repriced), standing)
    )
    kept_days, last_day = 0, min(standing.as_of, end or standing.as_of)
    for launch, day in zip(standing.flown, standing.dates_flown, strict=True):
        kept_days += standing.is_old_and_working[list(launch)].sum() * max(0, (last_day - max(day, earlier.as_of)).days)
    return paid_now - paid_then + (scenario.prices.keeping_per_year or 0) * float(kept_days) / YEAR_DAYS


def spending_by_year(standing: Standing, order: Order, dates_ahead: Sequence[date] | None = None) -> list[Year]:
    """From the first year with funding or with something still to pay. Empty without a calendar or without a price."""
    scenario, money = standing.scenario, standing.scenario.money
    if scenario.unpriced or not standing.calendar.dates:
        return []
    ahead = zip(launch_costs_ahead(standing, order), dates_ahead or standing.dates_ahead, strict=False)
    of_launches = [Payment(day.year, cost, True, is_launch=True) for cost, day in ahead]
    payments = [*_fixed_payments(standing), *of_launches]
    paying_years = [each.year for each in payments if each.is_ahead]
    if not paying_years:
        return []
    return _years_of(scenario, payments, range(min([*paying_years, *dict(money.funding)]), max(paying_years) + 1))


def funded_days(standing: Standing, order: Order) -> list[date] | None:
    """The first day on which each launch ahead can be paid. None without funding, or if it never pays for them all."""
    if not standing.scenario.money.funding:
        return None
    years, costs = _without_launches(standing), launch_costs_ahead(standing, order)
    if not _covers(years[-1].balance or 0, sum(costs)):
        return None
    # No launch may take what a later spare or other cost will need.
    free = list(accumulate((each.balance or 0 for each in reversed(years)), min))[::-1]
    needs = accumulate(costs)
    first_years = (
        next(each.year for each, left in zip(years, free, strict=True) if _covers(left, need)) for need in needs
    )
    return [date(year, 1, 1) for year in first_years]


def funding_missing(standing: Standing, order: Order) -> float:
    """What all the funding leaves unpaid by the last year that can be planned."""
    need = sum(launch_costs_ahead(standing, order))
    left = _without_launches(standing)[-1].balance or 0
    return 0 if _covers(left, need) else need - left


def kept_years(standing: Standing, order: Order, end: date) -> float:
    """The expected years for which replaced satellites work as spares, from `as_of` to `end`."""
    end_day = (end - standing.as_of).days
    if not standing.keeps_replaced or end_day <= 0:
        return 0
    survival, days = Survival(standing.mortality, end_day), 0.0
    for launch, service_day in zip(order, np.clip(standing.service_days, 0, end_day), strict=False):
        step_days = (end_day - service_day) / KEEPING_STEPS
        chances_lost = survival.chances_lost(service_day + step_days * (np.arange(KEEPING_STEPS) + 0.5))
        days += step_days * (1 - chances_lost[list(launch)]).sum()
    return float(days / YEAR_DAYS)


def _covers(amount: float, need: float) -> bool:
    return amount >= need * (1 - ROUNDING)


def _without_launches(standing: Standing) -> list[Year]:
    """Up to the last year that can be planned, with none of the launches ahead."""
    first_year = min([standing.as_of.year, *dict(standing.scenario.money.funding)])
    return _years_of(standing.scenario, list(_fixed_payments(standing)), range(first_year, LAST_DAY.year + 1))


def _years_of(scenario: Scenario, payments: Sequence[Payment], years: range) -> list[Year]:
    money, by_year, rows = scenario.money, defaultdict(list), []
    for payment in payments:
        by_year[payment.year].append(payment)
    funded = charged = 0.0
    for year in years:
        spending = sum((each.amount for each in by_year[year]), 0.0)
        still_to_pay = sum((each.amount for each in by_year[year] if each.is_ahead), 0.0)
        funding = balance = None
        if money.funding:
            funding = money.funding_in(year)
            funded += funding
            charged += spending if year >= money.funding[0][0] else still_to_pay
            balance = funded - charged if abs(funded - charged) > 2 * ROUNDING * charged else 0.0
        rows.append(Year(year, sum(each.is_launch for each in by_year[year]), spending, still_to_pay, funding, balance))
    return rows


def _fixed_payments(standing: Standing) -> Iterator[Payment]:
    """All that no order or calendar changes: flown and lost launches, spares, and other costs."""
    scenario, on_day = standing.scenario, defaultdict[date, list[Satellite | Spare]](list)
    for launch, day in zip(standing.flown, standing.dates_flown, strict=True):
        yield Payment(day.year, launch_cost(scenario, launch) or 0, is_ahead=False, is_launch=True)
    for lost in scenario.programme.lost:
        on_day[lost.launch_date] += [scenario.satellites[scenario.index_of(name, "lost")] for name in lost.satellites]
    for day, satellites in on_day.items():
        has_own_rocket = day not in standing.dates_flown
        yield Payment(day.year, _price_of(scenario, satellites, has_own_rocket) or 0, False, is_launch=has_own_rocket)
    for day in sorted({each.launch_date for each in scenario.spares if each.launch_date}):
        spares = [each for each in scenario.spares if each.launch_date == day]
        yield Payment(day.year, _price_of(scenario, spares) or 0, is_ahead=day > standing.as_of)
    for year, amount in scenario.money.other_costs:
        yield Payment(year, amount, is_ahead=year >= standing.as_of.year)


def _price_of(scenario: Scenario, satellites: Sequence[Satellite | Spare], rockets: int = 1) -> float | None:
    rocket, by_class = scenario.prices.rocket, dict(scenario.prices.satellites)
    if rocket is None or any(each.orbit not in by_class for each in satellites):
        return None
    return rockets * rocket + sum(by_class[each.orbit] for each in satellites)
