"""Money in words. At our assumed prices, a sentence gives only percentages, and says that the prices are assumed."""

import math
from collections.abc import Iterator
from datetime import date

from ..base import amount, joined, message, percent, together
from ..options import Option, Proposal, cost_beside
from ..programme import cost_ahead, funding_missing, launch_costs_ahead, standing_of
from .findings import Concern, Finding

# By whether the prices are the planner's own, and whether it costs more.
EXTRA_COST = {
    (True, True): message("It costs {change} more"),
    (True, False): message("It costs {change} less"),
    (False, True): message("At our assumed prices, it costs {change} more"),
    (False, False): message("At our assumed prices, it costs {change} less"),
}


def funding_findings(option: Option) -> Iterator[Finding]:
    if not (year := option.overspent_year):
        return
    money, worst, details = option.scenario.money, max(option.years, key=lambda each: each.overspending), []
    if year.year < money.funding[0][0]:
        details.append(message("The funding begins only in {year}.", year=money.funding[0][0]))
    if missing := funding_missing(standing_of(option.scenario), option.order):
        gap = amount(missing, money.unit)
        details.append(message("The funding never pays for the whole programme: {amount} is missing.", amount=gap))
    elif worst != year:
        gap = amount(worst.overspending, money.unit)
        details.append(message("The gap is largest in {year}, at {amount}.", year=worst.year, amount=gap))
    gap = amount(year.overspending, money.unit)
    fact = message("By the end of {year}, the plan spends {amount} more than its funding.", year=year.year, amount=gap)
    yield Finding(Concern.OVERSPENDS, fact, together(details))


def price_findings(option: Option) -> Iterator[Finding]:
    scenario = option.scenario
    unpriced = scenario.unpriced
    if scenario.programme.keep_replaced and scenario.prices.keeping_per_year is None:
        unpriced = [*unpriced, message("keeping a satellite")]
    if unpriced:
        fact = message("The cost is unknown, because there is no price for {items}.", items=joined(unpriced))
        yield Finding(Concern.PRICE_MISSING, fact)


def extra_share(ours: Option, other: Proposal, end: date | None) -> float | None:
    """Of our cost. None where either cost is unknown, or ours is 0 and the other is not."""
    before, after = ours.cost(end), cost_beside(ours, other, end)
    if before is None or after is None:
        return None
    if math.isclose(before, after):
        return 0
    return after / before - 1 if before else None


def describe_extra_cost(ours: Option, other: Proposal, end: date | None) -> str:
    """With no full stop."""
    before, after, share = ours.cost(end), cost_beside(ours, other, end), extra_share(ours, other, end)
    if before is None or after is None:
        return message("Its cost is unknown")
    if share == 0:
        return message("The total cost stays the same")
    money, is_more = ours.scenario.money, after > before
    change = amount(abs(after - before), money.unit) if money.has_prices else percent(abs(share or 0))
    sentence = EXTRA_COST[money.has_prices, is_more].format(change=change)
    # What kept satellites cost depends on the end date, which can be later here than for a plan by itself.
    is_kept = ours.scenario.programme.keep_replaced or other.option.scenario.programme.keep_replaced
    return message("{sentence} (up to {end})", sentence=sentence, end=end) if is_kept else sentence


def describe_cost(option: Option, end: date | None) -> str:
    """Of a plan by itself. Empty where its cost is unknown, or nothing is left to pay."""
    scenario, unit = option.scenario, option.scenario.money.unit
    if not (cost := option.cost(end)):
        return ""
    total = message("It costs {amount}.", amount=amount(cost, unit))
    if not option.years:
        return total if scenario.money.has_prices else ""
    dearest = max(option.years, key=lambda each: each.still_to_pay)
    if not scenario.money.has_prices:
        return message(
            "At our assumed prices, the most expensive year is {year}, with {share} of the cost.",
            year=dearest.year,
            share=percent(dearest.still_to_pay / cost),
        )
    most = amount(dearest.still_to_pay, unit)
    said = [total, message("The most expensive year is {year}, with {amount}.", year=dearest.year, amount=most)]
    if scenario.programme.launched or scenario.programme.lost:
        said = [
            message("It still costs {amount}.", amount=amount(cost, unit)),
            message("The largest part of that, {amount}, falls in {year}.", amount=most, year=dearest.year),
            message("The spending by year also includes what is already paid."),
        ]
    if scenario.programme.keep_replaced:
        keeping = amount(cost - (cost_ahead(standing_of(scenario), option.order) or 0), unit)
        said.append(message("Of the cost, {amount} is for keeping satellites up to {end}.", amount=keeping, end=end))
    return together(said)


def describe_lost_rockets(option: Option, end: date | None) -> str:
    """Each launch is tried until it succeeds. Empty where that has no finite cost that we know."""
    scenario, chance, cost = option.scenario, option.scenario.risk.launch_failure, option.cost(end)
    of_launches = sum(launch_costs_ahead(standing_of(scenario), option.order))
    if not (cost and of_launches and 0 < chance < 1):
        return ""
    expected = of_launches * chance / (1 - chance)
    figure = amount(expected, scenario.money.unit) if scenario.money.has_prices else percent(expected / cost)
    return message("Launches that fail are expected to add {amount}, which is not in the cost.", amount=figure)
