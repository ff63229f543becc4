"""Numbers and dates as they are typed. A table edits them as text, since its own cells drop what they cannot read."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, datetime

import pandas as pd

from core.scenario import FIRST_DAY, LAST_DAY


def day_in(text: str) -> date | None:
    """None if it is empty, or no date."""
    plain = re.sub("[./年月−]", "-", unicodedata.normalize("NFKC", text).strip().removesuffix("日"))
    with suppress(ValueError):
        if FIRST_DAY <= (day := datetime.strptime(plain, "%Y-%m-%d").date()) <= LAST_DAY:
            return day
    return None


def as_text(column: "pd.Series[float]") -> list[str]:
    if pd.api.types.is_datetime64_any_dtype(column):
        return ["" if pd.isna(each) else f"{each:%Y-%m-%d}" for each in column]
    return [number_as_text(each) for each in column]


def number_as_text(number: float | None) -> str:
    return "" if number is None or pd.isna(number) else repr(float(number)).removesuffix(".0")


def number_in(text: str) -> float | None:
    """Raises ValueError for text that is neither empty nor a number."""
    plain = unicodedata.normalize("NFKC", text).replace("−", "-").strip()
    return float(re.sub("(?i)nan", "?", plain)) if plain else None


def cell_from(text: str, *, is_date: bool) -> pd.Timestamp | float | None:
    """Raises ValueError for text that is neither empty nor of its kind."""
    if not (is_date and text.strip()):
        return number_in(text)
    if not (day := day_in(text)):
        raise ValueError(text)
    return pd.Timestamp(day)
