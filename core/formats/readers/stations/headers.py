"""What a column heading means."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..spellings import OTHER_SCRIPT, meanings, spellings
from ..text import without_footnotes
from ..units import BRACKETED, Unit, normalised, split_unit, words_of

# With or without "lat" or "lon". The cells tell which of the two a column is for.
HEMISPHERE = re.compile(
    r"(lat(itude)?|lon(g|gitude)?|纬度|经度)?(ns|ew|northsouth|eastwest|hem|hemi|hemisphere|南北|东西|半球)(indicator|半球|纬|经)?"
    r"|(gps)?(lat(itude)?|lon(g|gitude)?|纬度|经度)(dir|direction|ref|方向)"
)
# Chinese has no spaces, so a longer heading is known by its ending. These rank after all exact spellings.
ENDINGS = {"latitude": "纬度", "longitude": "经度", "altitude": "(海拔|拔海)(高度)?|高程", "name": "[站台点]名称?"}
LOOSE_RANK = 100
NUMERIC = re.compile(r"[-+\d.,]*")
_DATUMS = "geo geodetic geographic geographische wgs 84 ecef itrf msl amsl asl ellipsoidal ellipsoid"
FILLER = set(f"station site ground gs decimal dec in {_DATUMS}".split()) | meanings("sides").keys()
# In brackets, these say nothing about the unit.
HARMLESS = FILLER | {"above", "mean", "sea", "level", "positive", "negative", "pos", "neg", "to", "is", "optional"}
HARMLESS |= {"单位", "cgcs", "2000", "0", "90", "180", "360", "b", "l", "h", "x", "y", "z", "十进制"}
# As in "W negative" or "+E/-W", where west is named but east is still what counts.
NEGATIVE_SIDE = re.compile(r"neg|-[sw]\b|\b[sw] ?-")

_ROLE_OF = {word: (role, rank) for role, words in spellings("stations").items() for rank, word in enumerate(words)}


class Heading(NamedTuple):
    role: str = ""
    rank: int = 0
    unit: Unit = Unit()
    unknown_unit: str = ""
    counts_south_or_west: bool = False


@lru_cache(1024)
def read_heading(cell: str) -> Heading:
    if "›" in cell:  # A part of something else, such as an antenna's height.
        return Heading()
    text, unit = split_unit(normalised(without_footnotes(cell)))
    for spelling, plain in {"北纬": "纬度 ", "东经": "经度 ", "南纬": "纬度 south ", "西经": "经度 west "}.items():
        text = text.replace(spelling, plain)
    text = re.sub(r"\b([сювз])\. ?([шд])\b", r"\1\2", text)  # Russian's "ю. ш." is one word.
    all_words, words = words_of(text), words_of(BRACKETED.sub(" ", text))
    role, rank = _role_of(words, all_words, unit)
    if not role:
        return Heading(unit=unit)
    bracketed = BRACKETED.findall(text)
    unknown = [
        each.strip()
        for each in bracketed
        if any(word not in HARMLESS and word not in _ROLE_OF for word in words_of(each))
    ]
    flipped = {meanings("sides").get(word) for word in all_words} - {None} == {"south_or_west"}
    return Heading(role, rank, unit, " ".join(unknown), flipped and not NEGATIVE_SIDE.search(text))


def _role_of(words: list[str], all_words: list[str], unit: Unit) -> tuple[str, int]:
    """`words` are those outside brackets."""
    whole = "".join(all_words)
    # "Latitude (N/S)" holds latitudes, so brackets do not count here.
    if not unit.kind and HEMISPHERE.fullmatch("".join(words)):
        return "hemisphere", 0
    if _ROLE_OF.get(whole, ("",))[0] in ("minutes", "seconds"):
        return _ROLE_OF[whole]
    meant = [word for word in words if word not in FILLER]
    chinese = "".join(
        re.sub("^(地面站|测控站|测站|台站|站点|大地|观测场)(?=.)", "", word) for word in meant if not word.isascii()
    )
    latin = "".join(word for word in meant if not OTHER_SCRIPT.search(word))
    for key in ("".join(words), "".join(meant), chinese, latin, "station" if "station" in words[-1:] else ""):
        if found := _ROLE_OF.get(key) or _ROLE_OF.get(re.sub("^(station|site)", "", key)):
            return found
    for role, ending in ENDINGS.items():
        if re.search(f"({ending})$", chinese):
            return role, LOOSE_RANK
    return "", 0


def read_headings(cells: tuple[str, ...]) -> list[Heading]:
    """Surveyors' B and L are latitude and longitude, but only as a pair, and where no other column is."""
    headings = [read_heading(cell) for cell in cells]
    letters = ["".join(words_of(split_unit(normalised(cell))[0])) if len(cell) < 20 else "" for cell in cells]
    if {"b", "l"} <= set(letters) and not any(each.role in ("latitude", "longitude") for each in headings):
        for letter, role in (("b", "latitude"), ("l", "longitude")):
            headings[letters.index(letter)] = headings[letters.index(letter)]._replace(role=role)
    return headings


def is_header(cells: tuple[str, ...]) -> bool:
    # Most cells that are asked about are numbers, which are quicker to rule out.
    roles = {each.role for each in read_headings(tuple(cell for cell in cells if not NUMERIC.fullmatch(cell)))}
    return {"latitude", "longitude"} <= roles or {"x", "y"} <= roles or {"name", "position"} <= roles
