"""What each orbit format gives: element sets that are not yet checked."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any, NamedTuple

from ....base import message

SGP4_XP = message("these are SGP4-XP elements (type 4), which SGP4 would propagate wrongly. Bring SGP4 elements.")


class ElementSet(NamedTuple):
    place: str
    name: str
    norad_id: str
    """As far as it can be told, so that even a faulty set can be picked or passed over."""
    read: Callable[[], dict[str, Any]]
    """Gives the fields of a `Satellite` but its name, or raises an InputError that lacks only the file's name."""
    designator: str = ""
    """The year of the launch and its number in that year, as in "2011-060"."""


def plain_number(text: str) -> str:
    return re.sub(r"\s*\[.*\]$", "", unicodedata.normalize("NFKC", text[:100])).replace(",", ".").replace("−", "-")
