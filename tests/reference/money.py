"""What is paid in each year, and what is left of the funding."""

from collections import Counter

from .calendar import as_of


def payments(scenario, order, dates):
    """Each is its year, its amount, and whether it is still to be paid."""
    money, today, flown = scenario.money, as_of(scenario), len(scenario.programme.launched)
    price = {each.name: dict(money.satellites)[each.orbit] for each in scenario.fleet}
    for number, (launch, day) in enumerate(zip(order, dates, strict=True)):
        yield day.year, money.rocket + sum(price[scenario.satellites[index].name] for index in launch), number >= flown
    for lost in scenario.programme.lost:
        yield lost.launch_date.year, sum(price[name] for name in lost.satellites), False
    for day in {each.launch_date for each in scenario.programme.lost} - set(dates[:flown]):
        yield day.year, money.rocket, False
    dated = [each for each in scenario.spares if each.launch_date]
    for spare in dated:
        yield spare.launch_date.year, price[spare.name], spare.launch_date > today
    for day in {each.launch_date for each in dated}:
        yield day.year, money.rocket, day > today
    for year, amount in money.other_costs:
        yield year, amount, year >= today.year


def overspent_years(scenario, order, dates):
    """Those in which something is still to be paid, and the funding has run out."""
    funding, charged, paying = dict(scenario.money.funding), Counter(), set()
    for year, amount, is_ahead in payments(scenario, order, dates):
        charged[year] += amount if is_ahead or year >= min(funding) else 0
        paying |= {year} if is_ahead and amount else set()
    left, yearly, years = 0, 0, []
    for year in range(min([*funding, *paying]), max(paying) + 1):
        yearly = funding.get(year, yearly)
        left += yearly - charged[year]
        years += [year] if left < -1e-6 and year in paying else []
    return years
