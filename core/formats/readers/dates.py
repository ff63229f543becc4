"""Dates as people write them. One such as 01/02/2026 has two meanings, and is never guessed."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time

from ...base import InputError

DAY_FORMS = (
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y-%j", "%Y年%m月%d日"),
    *("%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y", "%m-%d-%Y"),
    *("%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%b %d, %Y", "%B %d, %Y", "%b %d %Y", "%B %d %Y"),
)
SHORT_YEARS = ("%d.%m.%y", "%d/%m/%y", "%m/%d/%y", "%d-%b-%y")
# Too coarse for an epoch, but enough to put launches in order.
ROUGH_FORMS = ("%Y-%m", "%Y/%m", "%m/%Y", "%b %Y", "%B %Y", "%b-%y", "%Y年%m月", "%Y", *SHORT_YEARS)
ISO = "ISO 8601"


def meanings_of(text: str, forms: Sequence[str] = DAY_FORMS) -> dict[str, datetime]:
    """By each form that fits."""
    plain = re.sub(r"\s*UTCG?$", "", unicodedata.normalize("NFKC", text[:100]).strip().removeprefix("'"))
    with suppress(ValueError):
        return {ISO: datetime.fromisoformat(plain)}
    day, clock = re.split(r"[T ,]*(?=(?<![\d:])\d\d?:\d\d|$)", plain, maxsplit=1)
    meanings = {}
    for form in forms:
        with suppress(ValueError):
            hour = time.fromisoformat(re.sub(r"^(?=\d:)", "0", clock) or "00")
            meanings[form] = datetime.combine(datetime.strptime(day, form), hour)
    return meanings


def parse_moment(text: str, what: str, where: str) -> datetime:
    meanings = set(meanings_of(text).values())
    if len(meanings) != 1:
        raise InputError(f'{where}: the {what} "{text:.60}" is unclear. Write it as 2026-08-22T12:00:00.')
    return meanings.pop()


def are_dates(cells: Sequence[str]) -> bool:
    return 2 * sum(bool(meanings_of(cell, DAY_FORMS + ROUGH_FORMS)) for cell in cells) > len(cells)


def readings_of_column(cells: Sequence[str]) -> list[list[datetime]]:
    """Each way to read all the cells as dates. One day above 12 settles day and month for the whole column."""
    meanings = [meanings_of(_quarter_as_month(cell), DAY_FORMS + ROUGH_FORMS) for cell in cells]
    readings = []
    for wrong_start in ("%m", "%d"):
        kept = [
            [moment for form, moment in each.items() if not re.match(f"{wrong_start}.%[md]", form)] for each in meanings
        ]
        if all(kept):
            readings.append([each[0].replace(tzinfo=None) for each in kept])
    return readings


def _quarter_as_month(text: str) -> str:
    found = re.fullmatch(r"Q(?P<q>[1-4])[ /-]?(?P<y>\d{4})", text) or re.fullmatch(
        r"(?P<y>\d{4})[ /-]?Q(?P<q>[1-4])", text
    )
    return f"{found['y']}-{3 * int(found['q']) - 2}" if found else text
