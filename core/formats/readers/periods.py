"""A planned date is a day or a period: a month, a quarter, a half, a year, a window, or all from a day on."""

import re
from calendar import month_abbr, month_name, monthrange
from collections.abc import Sequence
from datetime import date, datetime, time
from itertools import accumulate
from typing import NamedTuple

from .dates import DAY_FORMS, SHORT_YEARS, full_year, meanings_of, serial_as_date
from .spellings import meanings

YEAR = re.compile(r"(?<!\d)(19|20|21)\d\d(?!\d)年?")
ROUGHLY = re.compile(r"(?i)^(about|approx\.?|ca?\.|by|~|约|预计|不晚于) ?|(左右|[以之]?前|\?| ?\(?(tb[cd]|暂定)\)?)$")
NOT_BEFORE = re.compile(r"(?i)(?:net|not before|not? earlier than|after|不早于|最早|≥|>=?) ?(.+)|(.+?)[以之]?后")
# A bare hyphen is also part of a date, so it comes last.
BETWEEN = (r" (?:to|-) | ?[–—~至到] ?", r"(?<=\d{4}-\d\d-\d\d)/", r"(?<=[^\W\d])-|(?<=[QH]\d)-|(?<=\d{4})[-/](?=\d{4})")
SHARED = re.compile(r"(?<![\w./-])(\d\d?)日? ?(?:[-–—~至到]|to) ?(\d\d?)(?![\d./-])", re.ASCII)
THIRDS = {"early|上旬|初": (1, 10), "mid|中旬|中": (11, 20), "late|end|下旬|底|末": (21, 31)}
MONTHS = {str(name).casefold(): at for at in range(1, 13) for name in (at, month_abbr[at], month_name[at])}
# The forms that start with one of these can be mistaken for each other.
RIVAL_STARTS = (r"%d.%m", r"%m.%d", r"%y.%m")
# No launch order is about earlier years, which helps to tell the year from the day in 28/03/05.
FIRST_LIKELY_YEAR = 2020
SAMPLED_CELLS = 200


class Period(NamedTuple):
    """A single moment has the same two ends. One that is open ends at `datetime.max`."""

    first: datetime
    last: datetime

    @property
    def middle(self) -> date | None:
        """Of a year, 1 July; of a month, the 15th. An open period has none."""
        if self.last == datetime.max:
            return None
        middle, days = (self.first + (self.last - self.first) / 2).date(), (self.last - self.first).days
        return middle.replace(day=1) if days > 360 else middle.replace(day=15) if days > 26 else middle

    def encloses_a_start(self, other: "Period") -> bool:
        return other != self and self.first <= other.first <= self.last

    def holds(self, day: date) -> bool:
        return self.first.date() <= day <= self.last.date()


def period_of(text: str) -> Period | None:
    """None for a plain day, and for text that is no date."""
    rough = ROUGHLY.sub("", text[:100]).strip()
    if (found := NOT_BEFORE.fullmatch(rough)) and (inner := _closed(found[1] or found[2])):
        return Period(inner.first, datetime.max)
    return None if _days_in(text) else _closed(rough) or _window(rough)


def is_january_or_october(text: str) -> bool:
    """A spreadsheet takes 2018.10 for a number, and drops its zero."""
    return bool(re.fullmatch(r"\d{4}[.,]1", text))


def are_dates(cells: Sequence[str]) -> bool:
    """Most are. Cells without a digit, such as "TBD", have no say."""
    with_digits = [cell for cell in cells[:SAMPLED_CELLS] if re.search(r"\d", cell)]
    return 2 * sum(bool(_days_in(cell) or period_of(cell)) for cell in with_digits) > len(with_digits)


def readings_of_column(cells: Sequence[str]) -> list[list[Period]]:
    """Each way to read all the cells as dates. One day above 12 settles day and month for the whole column."""
    by_cell = []
    for cell in cells:
        days = {form: Period(moment, moment) for form, moment in _days_in(serial_as_date(cell)).items()}
        by_cell.append({"": period} if (period := period_of(cell)) else days)
    readings = []
    for start in RIVAL_STARTS:
        ruled_out = re.compile("|".join(other for other in RIVAL_STARTS if other != start))
        kept = [[period for form, period in each.items() if not ruled_out.match(form)] for each in by_cell]
        if all(kept):
            readings.append([each[0] for each in kept])
    likely = [each for each in readings if all(period.first.year >= FIRST_LIKELY_YEAR for period in each)]
    return likely or readings


def can_be_in_order(periods: Sequence[Period]) -> bool:
    """Whether each has a moment that is no earlier than the one before."""
    earliest = accumulate((each.first for each in periods), max)
    return all(moment <= each.last for moment, each in zip(earliest, periods, strict=True))


def _days_in(text: str) -> dict[str, datetime]:
    return meanings_of(text, DAY_FORMS + SHORT_YEARS)


def _closed(text: str) -> Period | None:
    """A day with one meaning, or a part of one year."""
    if len(days := set(_days_in(text).values())) == 1:
        return Period(min(days), datetime.combine(min(days), time.max))
    if short := re.fullmatch(r"([A-Za-z]{3}|[QH]\d|\d[QH])[-' ]+(\d\d)", text):
        text = f"{short[1]} {full_year(int(short[2]))}"
    if not (found := YEAR.search(text := re.sub(r"^(\d{4})(\d\d)$", r"\1-\2", text))):
        return None
    year, rest = int(found[0][:4]), re.sub(r"\b(of|the|in)\b|[\W_]", "", YEAR.sub(" ", text.casefold(), 1))
    if months := "1-10" if is_january_or_october(text) else meanings("periods").get(rest or "year"):
        first, last = map(int, months.split("-"))
        return _days_of(year, first, 1, last, 31)
    for words, (first, last) in ({"": (1, 31)} | THIRDS).items():
        name = re.sub(f"^({words})|({words})$", "", rest).removesuffix("份").removesuffix("月")
        month = MONTHS.get(meanings("months").get(name, name).casefold().removeprefix("0"))
        # Digits on both sides of a mark, as in 2028-1-2, are no month.
        if month and len(re.findall(r"\d+", text)) <= 2:
            return _days_of(year, month, first, month, last)
    return None


def _window(text: str) -> Period | None:
    """Its ends may share words, as in "March to May 2028" or "5-10 March 2028"."""
    splits = [
        [SHARED.sub(end, text) for end in (r"\1", r"\2")],
        *(re.split(each, text, maxsplit=1) for each in BETWEEN),
    ]
    for ends in splits:
        if (year := YEAR.search(text)) and len(ends) == 2:
            first, last = (_closed(each if YEAR.search(each) else f"{year[0]} {each}") for each in ends)
            if first and last and first.first <= last.last:
                return Period(first.first, last.last)
    return None


def _days_of(year: int, first_month: int, first_day: int, last_month: int, last_day: int) -> Period:
    last = date(year, last_month, min(last_day, monthrange(year, last_month)[1]))
    return Period(datetime(year, first_month, first_day), datetime.combine(last, time.max))
