"""What a column heading means, in English or Chinese."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

# Within a role, earlier spellings win. "elevation" is settled later: it may be a height or a mask.
SPELLINGS = {
    "name": """name 名称 站名 名字 名 station site gateway 站 测站 站点 地面站 测控站 location locationcomment
        city place 地点 label code id 编号""",
    "latitude": "latitude lat 纬度 breite breitengrad latitud",
    "longitude": "longitude lon long lng 经度 länge laenge längengrad longitud",
    "altitude": """altitude alt height h hae hgt heightabovesealevel heightaboveellipsoid höhe hoehe
        高程 海拔 海拔高度 高度 高""",
    "mask": """minelevation minimumelevation minelev minel elevationmin elmin elevationmask elevmask elmask mask
        maskangle minelevationangle minimumelevationangle elevationmaskangle elevationangle horizonmask
        elevationcutoff cutoff cutoffangle 最低仰角 最小仰角 仰角 截止角 截止高度角 高度截止角 截止仰角 遮蔽角""",
    "links": """maxlinks maximumlinks links linklimit maxlink feederlinks maxfeederlinks
        最大链路数 链路数 链路上限""",
    "elevation": "elevation elev el",
    "x": "x",
    "y": "y",
    "z": "z",
    "position": "coordinates coords position latlon latlong latlng 坐标",
    "minutes": "min minutes latmin lonmin latitudemin longitudemin latminutes lonminutes longmin 分 纬度分 经度分",
    "seconds": "sec seconds latsec lonsec latitudesec longitudesec latseconds lonseconds longsec 秒 纬度秒 经度秒",
}
UNITS = {
    "deg": "deg degs degree degrees dd dms ° 度",
    "rad": "rad radian radians 弧度",
    "m": "m meter meters metre metres 米",
    "km": "km kilometer kilometers kilometre kilometres 千米 公里",
    "ft": "ft feet foot",
}
FILLER = {"station", "site", "ground", "gs", "geodetic", "wgs", "84", "decimal", "in", "ecef", "itrf", "msl", "asl"}
FILLER |= {"ellipsoidal", "ellipsoid", "n", "e", "north", "east", "s", "w", "south", "west"}

_ROLE_OF = {word: (role, rank) for role, words in SPELLINGS.items() for rank, word in enumerate(words.split())}
_UNIT_OF = {word: unit for unit, words in UNITS.items() for word in words.split()}


class Heading(NamedTuple):
    role: str = ""
    rank: int = 0
    unit: str = ""
    counts_south_or_west: bool = False


@lru_cache(1024)
def read_heading(cell: str) -> Heading:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", cell[:200])).casefold()
    for spelling, plain in {"北纬": "纬度", "东经": "经度", "南纬": "纬度 south ", "西经": "经度 west "}.items():
        text = text.replace(spelling, plain)
    all_words, words = _words(text), _words(re.sub(r"[(\[].*?[)\]]", " ", text))
    unit = next((_UNIT_OF[word] for word in all_words if word in _UNIT_OF), "")
    bare = [word for word in words if word not in _UNIT_OF]
    meant = [word for word in bare if word not in FILLER]
    chinese = [re.sub("^(地面站|测控站|测站|站点|大地)", "", word) for word in meant if not word.isascii()]
    for key in (
        "".join(words),
        "".join(bare),
        "".join(meant),
        "".join(chinese),
        "station" if "station" in bare[-1:] else "",
    ):
        if found := _ROLE_OF.get(key) or _ROLE_OF.get(re.sub("^(station|site)", "", key)):
            sides = set(all_words)
            flipped = bool(sides & {"s", "w", "south", "west"}) and not sides & {"n", "e", "north", "east"}
            return Heading(*found, unit, flipped and not re.search("neg|-[sw]\\b|\\b[sw] ?-", text))
    return Heading(unit=unit)


def is_header(cells: tuple[str, ...]) -> bool:
    roles = {read_heading(cell).role for cell in cells}
    return {"latitude", "longitude"} <= roles or {"x", "y"} <= roles or {"name", "position"} <= roles


def is_unit_row(cells: tuple[str, ...]) -> bool:
    """A row of units under the header, or the rule that underlines it."""
    words = [cell.casefold().strip("()[]-=: ") for cell in cells]
    return not any(words) or (any(word in _UNIT_OF for word in words) and not re.search(r"\d", "".join(words)))


def _words(text: str) -> list[str]:
    return re.findall(r"[a-zà-ÿ]+|\d+|°|[\u4e00-\u9fff]+", text)
