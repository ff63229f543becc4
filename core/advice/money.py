"""Money in words. At our assumed prices, a sentence gives only percentages, and says that the prices are assumed."""

import math
from collections.abc import Iterator
from datetime import date

from ..base import amount, joined, percent
from ..options import Option, Proposal, cost_beside
from ..programme import funding_missing, launch_cost, standing_of
from .findings import Concern, Finding


def funding_findings(option: Option) -> Iterator[Finding]:
    if not (year := option.overspent_year):
        return
    money, detail = option.scenario.money, ""
    if missing := funding_missing(standing_of(option.scenario), option.order):
        detail = (
            f"On any dates, the funding never pays for the whole programme: {amount(missing, money.unit)} is missing."
        )
    elif year.year < money.funding[0][0]:
        detail = f"The funding begins only in {money.funding[0][0]}."
    fact = (
        f"By the end of {year.year}, the plan spends {amount(-(year.balance or 0), money.unit)} more than its funding."
    )
    yield Finding(Concern.OVERSPENDS, fact, detail)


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
    if ours.scenario.money.has_prices:
        change = amount(abs(after - before), ours.scenario.money.unit)
        return f"It costs {change} more" if after > before else f"It costs {change} less"
    change = percent(abs(share or 0))
    return (
        f"At our assumed prices, it costs {change} more"
        if after > before
        else f"At our assumed prices, it costs {change} less"
    )


def describe_cost(option: Option, end: date | None) -> str:
    """Of a plan by itself. Empty where its cost is unknown, or nothing is left to pay."""
    scenario, cost = option.scenario, option.cost(end)
    if not (cost and option.years):
        return f"It costs {amount(cost, scenario.money.unit)}." if cost and scenario.money.has_prices else ""
    dearest, unit = max(option.years, key=lambda each: each.still_to_pay), scenario.money.unit
    if not scenario.money.has_prices:
        share = percent(dearest.still_to_pay / cost)
        return f"At our assumed prices, the dearest year is {dearest.year}, with {share} of the cost."
    sentences = [
        f"It costs {amount(cost, unit)}. The dearest year is {dearest.year}, with {amount(dearest.still_to_pay, unit)}."
    ]
    if scenario.programme.keep_replaced:
        keeping = cost - sum(each.still_to_pay for each in option.years)
        sentences.append(
            f"Of the cost, {amount(round(keeping / cost, 9) * cost, unit)} is for keeping satellites up to {end}."
        )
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
