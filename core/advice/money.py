"""Money in words. At our assumed prices, a sentence gives only percentages, and says that the prices are assumed."""

import math
from collections.abc import Iterator
from datetime import date

from ..base import amount, joined, percent
from ..options import Option, Proposal, cost_beside
from ..programme import cost_ahead, funding_missing, launch_cost, standing_of
from .findings import Concern, Finding

# By whether the prices are the planner's own, and whether it costs more.
EXTRA_COST = {
    (True, True): "It costs {change} more",
    (True, False): "It costs {change} less",
    (False, True): "At our assumed prices, it costs {change} more",
    (False, False): "At our assumed prices, it costs {change} less",
}


def funding_findings(option: Option) -> Iterator[Finding]:
    if not (year := option.overspent_year):
        return
    money, worst, details = option.scenario.money, max(option.years, key=lambda each: each.overspending), []
    if year.year < money.funding[0][0]:
        details.append(f"The funding begins only in {money.funding[0][0]}.")
    if missing := funding_missing(standing_of(option.scenario), option.order):
        details.append(f"The funding never pays for the whole programme: {amount(missing, money.unit)} is missing.")
    elif worst != year:
        details.append(f"The gap is largest in {worst.year}, at {amount(worst.overspending, money.unit)}.")
    fact = f"By the end of {year.year}, the plan spends {amount(year.overspending, money.unit)} more than its funding."
    yield Finding(Concern.OVERSPENDS, fact, " ".join(details))


def price_findings(option: Option) -> Iterator[Finding]:
    scenario = option.scenario
    unpriced = scenario.unpriced
    if scenario.programme.keep_replaced and scenario.prices.keeping_per_year is None:
        unpriced = [*unpriced, "keeping a satellite"]
    if unpriced:
        yield Finding(Concern.PRICE_MISSING, f"The cost is unknown, because there is no price for {joined(unpriced)}.")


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
        return "Its cost is unknown"
    if share == 0:
        return "The total cost stays the same"
    money, is_more = ours.scenario.money, after > before
    change = amount(abs(after - before), money.unit) if money.has_prices else percent(abs(share or 0))
    sentence = EXTRA_COST[money.has_prices, is_more].format(change=change)
    # What kept satellites cost depends on the end date, which can be later here than for a plan by itself.
    is_kept = ours.scenario.programme.keep_replaced or other.option.scenario.programme.keep_replaced
    return f"{sentence} (up to {end})" if is_kept else sentence


def describe_cost(option: Option, end: date | None) -> str:
    """Of a plan by itself. Empty where its cost is unknown, or nothing is left to pay."""
    scenario, cost = option.scenario, option.cost(end)
    if not (cost and option.years):
        return f"It costs {amount(cost, scenario.money.unit)}." if cost and scenario.money.has_prices else ""
    dearest, unit = max(option.years, key=lambda each: each.still_to_pay), scenario.money.unit
    if not scenario.money.has_prices:
        share = percent(dearest.still_to_pay / cost)
        return f"At our assumed prices, the most expensive year is {dearest.year}, with {share} of the cost."
    sentences = [
        f"It costs {amount(cost, unit)}.",
        f"The most expensive year is {dearest.year}, with {amount(dearest.still_to_pay, unit)}.",
    ]
    if scenario.programme.launched or scenario.programme.lost:
        sentences.append("Both leave out what is already paid, which the spending by year includes.")
    if scenario.programme.keep_replaced:
        keeping = cost - (cost_ahead(standing_of(scenario), option.order) or 0)
        sentences.append(f"Of the cost, {amount(keeping, unit)} is for keeping satellites up to {end}.")
    return " ".join(sentences)


def describe_lost_rockets(option: Option, end: date | None) -> str:
    """Each launch is tried until it succeeds. Empty where that has no finite cost that we know."""
    scenario, chance, cost = option.scenario, option.scenario.risk.launch_failure, option.cost(end)
    of_launches = sum(launch_cost(scenario, each.launch) or 0 for each in option.plan.rounds_ahead)
    if not (cost and of_launches and 0 < chance < 1):
        return ""
    expected = of_launches * chance / (1 - chance)
    figure = amount(expected, scenario.money.unit) if scenario.money.has_prices else percent(expected / cost)
    return f"Launches that fail are expected to add {figure}, which is not in the cost."
