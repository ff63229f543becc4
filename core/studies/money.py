"""Spending by year, and the funding curve. Nothing here plans or simulates."""

from collections.abc import Sequence
from datetime import date

from ..advice import describe_cost, describe_lost_rockets, funding_findings
from ..base import InputError, Row, amount, joined, percent
from ..options import Option, Proposal, common_end, yearly_amount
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
    sentences = [describe_cost(ours, end_date), describe_lost_rockets(ours, end_date)]
    sentences += [each.text for each in funding_findings(ours)]
    if ours.scenario.money.funding and not ours.overspent_year:
        sentences.append("The funding covers all that is still to be paid.")
    if any(each.spending > each.still_to_pay for each in ours.years):
        sentences.append("The spending includes what has been paid already.")
    return Study(tuple(rows), " ".join(filter(None, sentences)), notes_on(ours, {}))


def refuse_without_prices(ours: Option) -> None:
    refuse_without_dates_ahead(ours)
    if unpriced := ours.scenario.unpriced:
        raise InputError(f"money: this study needs all prices, but there is none for {joined(unpriced)}.")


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
        return f"{amount(yearly_amount(point), ours.scenario.money.unit)} a year"
    return f"{percent(yearly_amount(point) / (ours.cost(common_end([ours])) or 1))} of the cost a year"


def _least_that_is_safe(ours: Option, curve: Sequence[Proposal]) -> str:
    first_year = curve[0].option.scenario.money.funding[-1][0]
    if not (least := next((each for each in curve if each.option.is_safe), None)):
        return f"No even funding from {first_year} makes the plan safe, so it needs more than money."
    sentences = [f"The least even funding that we found safe is {funding_in_words(ours, least)}, from {first_year}."]
    if any(each.year == first_year and each.spending > each.still_to_pay for each in least.option.years):
        sentences.append(f"It also pays for what has been launched in {first_year} already.")
    if not ours.scenario.money.has_prices:
        sentences.append("The prices are our assumption.")
    return " ".join(sentences)
