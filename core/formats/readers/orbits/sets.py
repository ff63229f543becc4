"""What each orbit format gives: element sets that are not yet checked."""

import re
import unicodedata
from collections.abc import Callable
from datetime import date
from typing import Any, NamedTuple

from ..dates import parse_moment

SGP4_XP = "these are SGP4-XP elements (type 4), which SGP4 would propagate wrongly. Bring SGP4 elements."


class ElementSet(NamedTuple):
    place: str
    name: str
    norad_id: str
    """As far as it can be told, so that even a faulty set can be picked or passed over."""
    read: Callable[[], dict[str, Any]]
    """Gives the fields of a `Satellite` but its name, or raises an InputError that lacks only the file's name."""


def plain_number(text: str) -> str:
    return re.sub(r"\s*\[.*\]$", "", unicodedata.normalize("NFKC", text[:100])).replace(",", ".").replace("−", "-")


def full_year(two_digits: int) -> int:
    """As in a TLE, whose years start with the first satellite's."""
    return two_digits + (1900 if two_digits >= 57 else 2000)


def parse_launch_date(text: str, where: str) -> date | None:
    return parse_moment(text, "launch date", where).date() if text else None
