"""A planner's own order from a file, held against the scenario's calendar."""

from datetime import date
from itertools import groupby
from typing import NamedTuple

from ..base import listed, message
from ..programme import USUAL_TURNAROUND, Order, calendar_of
from ..scenario import Scenario
from .readers.periods import readings_of_column
from .readers.sequences import order_from_table, rows_in_order
from .readers.tables import Mapped


class OwnOrder(NamedTuple):
    order: Order
    notes: tuple[str, ...]
    other_dates: dict[int, date]
    """By round: the days that the file gives, where they are not the scenario's."""


def own_order_from_table(table: Mapped, scenario: Scenario) -> OwnOrder:
    """Rows that were only moved or removed bring no new day."""
    (order, notes), days = order_from_table(table, scenario), _days_ahead(table, scenario)
    calendar = calendar_of(scenario).dates
    if set(calendar).issuperset(days.values()):
        return OwnOrder(order, notes, {})
    other = {number: day for number, day in days.items() if number > len(calendar) or calendar[number - 1] != day}
    rounds = listed([message("round {number} on {day}", number=number, day=day) for number, day in other.items()], 3)
    unused = message(
        "The order is scored on the scenario's calendar, and not on these dates of the file: {rounds}.", rounds=rounds
    )
    return OwnOrder(order, (*notes, unused), other)


def _days_ahead(table: Mapped, scenario: Scenario) -> dict[int, date]:
    """By round. A period gives its first day that can be used, unless it holds the planned one."""
    launches = groupby(rows_in_order(table, scenario, []), lambda each: each[0])
    texts = (next(rows)[1].date for _, rows in launches)
    cells = {number: text for number, text in enumerate(texts, start=1) if readings_of_column([text])}
    if len(readings := set(map(tuple, readings_of_column([*cells.values()])))) != 1:
        return {}
    planned, days = dict(enumerate(calendar_of(scenario).dates, start=1)), dict[int, date]()
    for number, period in zip(cells, readings.pop(), strict=True):
        after_the_last = days.get(number - 1, date.min) + USUAL_TURNAROUND
        is_kept = number in planned and period.holds(planned[number]) and planned[number] >= after_the_last
        days[number] = planned[number] if is_kept else min(max(period.first.date(), after_the_last), period.last.date())
    return {number: day for number, day in days.items() if number > len(scenario.programme.launched)}
