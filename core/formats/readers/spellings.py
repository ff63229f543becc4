"""The words that headings use, in the languages of the field. They are in `headings.toml`."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from .text import without_footnotes

# Cyrillic, Chinese, Japanese and Korean.
OTHER_SCRIPT = re.compile("[\u0400-\u04ff\u3040-\u9fff\uac00-\ud7af]+")


@cache
def _headings() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("headings.toml").read_text("utf-8"))


@cache
def spellings(*tables: str) -> dict[str, list[str]]:
    """By field, from these tables of the file. The preferred word comes first."""
    by_field: dict[str, list[str]] = {}
    for table in tables:
        for field, words in _headings()[table].items():
            by_field.setdefault(field, []).extend(words.split())
    return by_field


@cache
def meanings(*tables: str) -> dict[str, str]:
    """The other way round: each word's field."""
    return {word: field for field, words in spellings(*tables).items() for word in words}


def as_one_word(heading: str) -> str:
    """As the file spells it: "Launch date (UTC)" is "launchdate"."""
    return re.sub(
        r"[\W_]|utc$", "", re.sub(r"\(.*?\)|\[.*?\]", "", without_footnotes(heading[:100])).casefold().strip()
    )


@lru_cache(4096)
def words_for(heading: str) -> tuple[str, ...]:
    """The whole heading first; then each language of one such as "发射日期 Launch date" or "Satellit / Satellite"."""
    parts = heading[:100].split("/")
    if other_script := OTHER_SCRIPT.findall(heading[:100]):
        parts += [" ".join(other_script), re.sub(r"^\W+|\W+$", "", OTHER_SCRIPT.sub("", heading[:100]))]
    return tuple(map(as_one_word, [heading, *parts]))
