"""Spending by year, and the funding curve. Nothing here plans or simulates."""

from collections.abc import Sequence
from datetime import date

from ..advice import describe_cost, describe_lost_rockets, funding_findings
from ..base import InputError, Row, amount, joined, message, percent, sentences
from ..options import Option, Proposal, common_end, share_of_cost, yearly_amount
from .options import notes_on, option_columns
from .results import Study
from .slack import refuse_without_dates_ahead

SPENDING_COLUMNS = ("year", "launches", "spending", "funding", "balance")


def spending_study(ours: Option, end: date | None = None) -> Study:
    refuse_without_prices(ours)
    end_date, rows = (
        common_end([ours], end),
        [{key: getattr(each, key) for key in SPENDING_COLUMNS} for each in ours.years],
    )
    said = [describe_cost(ours, end_date), describe_lost_rockets(ours, end_date)]
    said += [each.text for each in funding_findings(ours)]
    if ours.scenario.money.funding and not ours.overspent_year:
        said.append(message("The funding covers all that is still to be paid."))
    if any(each.spending > each.still_to_pay for each in ours.years):
        said.append(message("The spending includes what has been paid already."))
    return Study(tuple(rows), sentences(*said), notes_on(ours, {}))


def refuse_without_prices(ours: Option) -> None:
    refuse_without_dates_ahead(ours)
    if unpriced := ours.scenario.unpriced:
        raise InputError(
            message("money: this study needs all prices, but there is none for {items}.", items=joined(unpriced))
        )


def funding_study(ours: Option, curve: Sequence[Proposal], end: date | None = None) -> Study:
    options = tuple(each.option for each in curve)
    end_date, rows = common_end(options, end), []
    for each in curve:
        row: Row = {"funding_per_year": yearly_amount(each)}
        rows.append(row | option_columns(ours, each, end_date))
    by_title = {funding_in_words(ours, each): each for each in curve}
    return Study(tuple(rows), _least_that_is_safe(ours, curve), notes_on(ours, by_title), options=options)


def funding_in_words(ours: Option, point: Proposal) -> str:
    """At our assumed prices, it is a share of the plan's cost."""
    if ours.scenario.money.has_prices:
        return message("{amount} a year", amount=amount(yearly_amount(point), ours.scenario.money.unit))
    share = share_of_cost(ours, yearly_amount(point))
    return message("{share} of the cost a year", share=percent(share))


def _least_that_is_safe(ours: Option, curve: Sequence[Proposal]) -> str:
    first_year = curve[0].option.scenario.money.funding[-1][0]
    if not (least := next((each for each in curve if each.option.is_safe), None)):
        return message("No even funding from {year} makes the plan safe, so it needs more than money.", year=first_year)
    funding = funding_in_words(ours, least)
    said = [
        message(
            "The least even funding that we found safe is {funding}, from {year}.", funding=funding, year=first_year
        )
    ]
    if any(each.year == first_year and each.spending > each.still_to_pay for each in least.option.years):
        said.append(message("It also pays for what has been launched in {year} already.", year=first_year))
    if not ours.scenario.money.has_prices:
        said.append(message("The prices are our assumption."))
    return sentences(*said)
