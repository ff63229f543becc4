"""The unit that a column heading states."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

# Each spelling's kind, and its size in metres or degrees.
UNITS = {
    "deg degs degree degrees dd ddd ° 度 十进制度 град градусы degrés grados graus": ("angle", 1.0),
    "rad radian radians 弧度 рад": ("angle", 57.29577951308232),
    "arcmin": ("angle", 1 / 60),
    "arcsec": ("angle", 1 / 3600),
    "gon": ("angle", 0.9),
    "m meter meters metre metres 米 masl м mètres metros": ("length", 1.0),
    "km kilometer kilometers kilometre kilometres 千米 公里 км": ("length", 1000.0),
    "decimetres decimeters 分米": ("length", 0.1),
    "cm 厘米": ("length", 0.01),
    "mm 毫米": ("length", 0.001),
    "ft feet foot 英尺": ("length", 0.3048),
}
# Degrees, minutes and perhaps seconds in one number. A point after the degrees is part of the unit.
PACKED = re.compile(
    r"(?<![a-z])(d{2,3}[.° ]?mm['.]?(?P<seconds>ss)?(\.[ms]+|m+)?|d[ .:-]?m[ .:-]?(?P<s>s)|ddm|dm)(?![a-z])"
    r"|(?<![纬经])度[.、]?分[.、]?(?P<zh>秒)?"
)
# Chinese, Japanese and Korean.
UNSPACED = r"\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af"
BRACKETED = re.compile(r"[(\[](.*?)[)\]]")
# A factor before a unit: 0.01, 1e-7, 10^-3 or 1000.
SCALE = re.compile(r"(?<![a-z\d.])(0\.0{0,8}1|1e-?\d|10\^-?\d|10{1,3}) ?(?=[a-z°\u4e00-\u9fff])")
_SIZE_OF = {word: meaning for words, meaning in UNITS.items() for word in words.split()}


class Unit(NamedTuple):
    kind: str = ""
    """Empty, "length", "angle", or "dm" or "dms" for a packed angle."""
    size: float = 1.0
    text: str = ""


def normalised(heading: str) -> str:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", heading[:200]))
    return spaced.casefold().replace("【", "[").replace("】", "]")


def words_of(text: str) -> list[str]:
    return re.findall(rf"[^\W\d_{UNSPACED}]+|\d+|°|[{UNSPACED}]+", text)


def split_unit(text: str) -> tuple[str, Unit]:
    """Normalised text without its unit, and the unit."""
    if packed := PACKED.search(text):
        kind = "dms" if packed["seconds"] or packed["s"] or packed["zh"] else "dm"
        return text.replace(packed[0], " ", 1), Unit(kind, text=packed[0])
    text = re.sub(r"(?<![a-z])d{2,3}\.d+", "dd", text)
    for word in re.finditer(rf"[^\W\d_{UNSPACED}]+|°|[{UNSPACED}]+", text):
        if word[0] in _SIZE_OF:
            kind, size = _SIZE_OF[word[0]]
            scale = next((each for each in SCALE.finditer(text) if each.end() == word.start()), None)
            start = scale.start() if scale else word.start()
            factor = float(scale[1].replace("10^", "1e")) if scale else 1
            return f"{text[:start]} {text[word.end() :]}", Unit(kind, size * factor, text[start : word.end()])
    return text, Unit()


def is_unit_row(cells: tuple[str, ...]) -> bool:
    """A row of units under the header, or the rule that underlines it."""
    rests, units = zip(*(split_unit(normalised(cell)) for cell in cells or ("",)), strict=True)
    has_units = any(unit.kind for unit in units) and not re.search(r"\d", "".join(rests))
    return has_units or not "".join(cells).strip("()[]-=: ")


def are_units(cells: Sequence[str]) -> bool:
    """Whether all are units, and some are neither metres nor degrees."""
    meanings = [_SIZE_OF.get(cell.casefold()) for cell in cells]
    return all(meanings) and any(size != 1 for _, size in filter(None, meanings))
