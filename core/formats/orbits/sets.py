"""What each orbit format gives: element sets that are not yet checked."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, time
from typing import Any, NamedTuple

from ...base import InputError

DATE_FORMS = (
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y-%j",
    "%Y年%m月%d日",
    "%d.%m.%Y",
    "%d/%m/%Y",
    "%m/%d/%Y",
    "%d %b %Y",
    "%d %B %Y",
    "%d-%b-%Y",
    "%b %d, %Y",
    "%B %d, %Y",
)
SGP4_XP = "these are SGP4-XP elements (type 4), which SGP4 would propagate wrongly. Bring SGP4 elements."


class ElementSet(NamedTuple):
    place: str
    name: str
    norad_id: str
    """As far as it can be told, so that even a faulty set can be picked or passed over."""
    read: Callable[[], dict[str, Any]]
    """Gives the fields of a `Satellite` but its name, or raises an InputError that lacks only the file's name."""

    @property
    def where(self) -> str:
        return self.place + (f' ("{self.name:.60}")' if self.name else "")


def plain_number(text: str) -> str:
    return re.sub(r"\s*\[.*\]$", "", unicodedata.normalize("NFKC", text[:100])).replace(",", ".").replace("−", "-")


def parse_moment(text: str, what: str, where: str) -> datetime:
    """Refuses a date such as 01/02/2026, which has two meanings."""
    plain = text[:100].removesuffix("UTC").removesuffix("UTCG").strip()
    with suppress(ValueError):
        return datetime.fromisoformat(plain)
    day, clock = re.split(r"[T ,]*(?=(?<![\d:])\d\d?:\d\d|$)", plain, maxsplit=1)
    meanings = set()
    for form in DATE_FORMS:
        with suppress(ValueError):
            meanings.add(
                datetime.combine(
                    datetime.strptime(day, form), time.fromisoformat(re.sub(r"^(?=\d:)", "0", clock) or "00")
                )
            )
    if len(meanings) != 1:
        raise InputError(f'{where}: the {what} "{text:.60}" is unclear. Write it as 2026-08-22T12:00:00.')
    return meanings.pop()


def parse_launch_date(text: str, where: str) -> date | None:
    return parse_moment(text, "launch date", where).date() if text else None
