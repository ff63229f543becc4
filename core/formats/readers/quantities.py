"""Numbers and angles as people write them. A fault is a ValueError with a template, for `field` and `cell`."""

import math
import re
import unicodedata
from decimal import Decimal

from ...base import message
from .text import without_footnotes
from .units import Unit

NO_UNIT = Unit()
MAX_CHARACTERS = 60
NO_ANGLE = message('{field} "{cell:.60}" is not an angle.')
NO_LENGTH = message('{field} "{cell:.60}" is not a length.')
TOO_MANY_MINUTES = message(
    '{field} "{cell:.60}" has 60 or more minutes or seconds. If it is decimal degrees, correct the heading.'
)
METRES = {"m": 1.0, "km": 1000.0, "ft": 0.3048}
EMPTY_MARKS = {"", "-", "--", "---", "–", "—", "——", "/", "…", "...", "n/a", "n.a.", "na", "nan", "null", "none", "?"}
NO_VALUE = EMPTY_MARKS | {"tbd", "tba", "tbc", "unknown", "待定", "未定", "未知", "不详", "无", "暂无"}
HEMISPHERES = {
    "N": "north|北纬|北|n",
    "S": "south|南纬|南|s",
    "E": "east|东经|东|e",
    "W": "west|西经|西|w",
}
_PART = r"\d+(?:\.\d*)?|\.\d+"
_DECIMAL = re.compile(rf"[-+]?(?:{_PART})(?:[eE][-+]?\d+)?")
_SEXAGESIMAL = re.compile(
    rf"""([-+]?)\s*({_PART})\s*(?:°|degrees|deg|d|度|:|-(?=\d)|(?<=\s)|$)\s*
    (?:({_PART})\s*(?:'|min|m|分|:|-(?=\d)|(?<=\s)|$)\s*(?:({_PART})\s*(?:"|''|sec|s|秒)?)?)?""",
    re.VERBOSE,
)
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "º": "°", "˚": "°", "′": "'", "’": "'", "″": '"', "”": '"'})


def parse_angle(cell: str, unit: Unit = NO_UNIT) -> tuple[float, str]:
    """Degrees, from decimals or degrees-minutes-seconds; and the hemisphere letter, if one is given.

    `unit` is that of a bare number.
    """
    text, hemisphere = _split_hemisphere(_normalised(cell).replace(",", "."))
    if _DECIMAL.fullmatch(text):
        value_deg = _in_degrees(text, unit)
    elif parts := _SEXAGESIMAL.fullmatch(text):
        given = [part for part in parts.groups()[1:] if part]
        if any(float(part) >= 60 for part in given[1:]) or not all(part.isdigit() for part in given[:-1]):
            raise ValueError(message('{field} "{cell:.60}" is not valid degrees, minutes and seconds.'))
        value_deg = sum(float(part) / 60**place for place, part in enumerate(given)) * (-1 if parts[1] == "-" else 1)
    else:
        raise ValueError(NO_ANGLE)
    if hemisphere and text.startswith("-"):
        raise ValueError(message('{field} "{cell:.60}" has both a minus sign and a hemisphere.'))
    return (-value_deg if hemisphere in ("S", "W") else value_deg), hemisphere


def _in_degrees(number: str, unit: Unit) -> float:
    """A packed angle is 3430 or 34.30 for 34°30', as its unit has a point or not."""
    if unit.kind not in ("dm", "dms"):
        return float(number) * unit.size
    places = 2 if unit.kind == "dm" else 4
    if not abs(float(number)) < 10**9:
        raise ValueError(NO_ANGLE)
    whole, rest = divmod(abs(Decimal(number)).scaleb(places if is_dotted(unit) else 0), 10**places)
    minutes, seconds = (rest, Decimal(0)) if unit.kind == "dm" else divmod(rest, 100)
    if minutes >= 60 or seconds >= 60:
        raise ValueError(TOO_MANY_MINUTES)
    return math.copysign(float(whole + minutes / 60 + seconds / 3600), float(number))


def is_dotted(unit: Unit) -> bool:
    return "d.m" in unit.text


def parse_length_m(cell: str, unit_m: float, decimal_mark: str) -> float:
    """The cell's own unit outranks the column's. "1,234" is read by the file's decimal mark."""
    parts = re.fullmatch(r"(.*?)\s*(km|m|ft|米)?", _normalised(cell), re.IGNORECASE)
    assert parts
    text = re.sub(r"(?<=\d)[ '](?=\d{3}\b)", "", parts[1])  # 1 234 or 1'234
    own_unit = (parts[2] or "").lower().replace("米", "m")
    for group_mark, point in (",.", ".,"):
        grouped = re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}([{group_mark}]\d{{3}})+([{point}]\d+)?", text)
        if grouped and (grouped[2] or text.count(group_mark) > 1 or decimal_mark == point):
            text = text.replace(group_mark, "")
            break
    if not _DECIMAL.fullmatch(text := text.replace(",", ".")):
        raise ValueError(NO_LENGTH)
    return float(text) * METRES.get(own_unit, unit_m)


def magnitude(cell: str) -> float | None:
    """The cell as an angle or a length in no particular unit; None if it is neither."""
    try:
        return parse_angle(cell)[0]
    except ValueError:
        try:
            return parse_length_m(cell, 1, ".")
        except ValueError:
            return None


def hemisphere_named(cell: str) -> str:
    """The letter for a cell that is nothing but a hemisphere."""
    return next((letter for letter, words in HEMISPHERES.items() if re.fullmatch(words, cell, re.IGNORECASE)), "")


def hemisphere_of(cell: str) -> str:
    """The letter for an angle that has one."""
    return _split_hemisphere(_normalised(cell))[1]


def _normalised(cell: str) -> str:
    # No quantity is this long, and the patterns are slow on long text.
    if len(cell) > MAX_CHARACTERS:
        return "?"
    return unicodedata.normalize("NFKC", without_footnotes(cell).translate(_LOOKALIKES)).strip().removeprefix("'")


def _split_hemisphere(text: str) -> tuple[str, str]:
    # The "s" of "18d13m48s" means seconds.
    if not re.search(r"\d\s*m\s*[\d.]+\s*s$", text):
        for letter, words in HEMISPHERES.items():
            if found := re.fullmatch(
                rf"(?:{words})\s*([-+\d.].*)|(.*\d[^a-z]*|.*\d[dms] ?)(?:{words})", text, re.IGNORECASE
            ):
                return (found[1] or found[2] or "").strip(), letter
    return text, ""
