"""SINEX: the approximate places in SITE/ID, and the exact ones in SOLUTION/ESTIMATE."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ....base import message
from ..sinex_blocks import sinex_block, sinex_notes
from ..tables import Record, SourceTable, table_of
from ..text import refusal, within
from .fields import check_count

_ANGLE = r"(-?\d{1,3}) *(?<!\d)(-?\d{1,2}) *(-?\d{0,2}\.\d*)"
# For a line whose spacing was changed on its way. Some networks add a number after the height.
LOOSE_SITE = re.compile(rf"(?<![\d.]){_ANGLE} *{_ANGLE} *(-?\d*\.\d*)(?: \S+)?$")
# Degrees, minutes and seconds of longitude and of latitude; the height. A sign may stand in the gap before each.
SITE_COLUMNS = (43, 47, 50, 55, 59, 62, 67, 75)
# Its groups: axis, site code, point code, unit, value.
ESTIMATE = re.compile(r"\d+ STA([XYZ]) (\S+) (\S+) \S+ \S+ (\S+) \S+ (\S+)")


def is_sinex(text: str) -> bool:
    return bool(re.match(r"\s*%=SNX", text) or re.search(r"(?m)^\+SITE/ID", text))


def sinex_table(text: str, name: str) -> SourceTable:
    """A site's exact position, where the file has it, takes the place of its approximate one."""
    sites: dict[tuple[str, ...], tuple[str, Record]] = {}
    for number, line in sinex_block(text, "SITE/ID"):
        parts = _place_in(line)
        key = tuple(line.split()[:2])  # The site's code, and its point's.
        if not parts or len(key) < 2:
            cause = message("a site needs its longitude, latitude and height in columns 45 to 75.")
            raise refusal(within(name, f"line {number}"), cause)
        angles: Record = {"longitude": _degrees(*parts[:3]), "latitude": _degrees(*parts[3:6])}
        sites.setdefault(key, (f"line {number}", {"code": key[0], **angles, "height (m)": parts[6]}))
    for number, line in sinex_block(text, "SOLUTION/ESTIMATE"):
        # Of several solutions for a site, the last is the newest.
        if estimate := ESTIMATE.match(" ".join(line.split())):
            axis, code, point, unit, value = estimate.groups()
            _, record = sites.setdefault((code, point), (f"line {number}", {"code": code}))
            record[f"{axis.lower()} ({unit})"] = value.replace("D", "E")
    for _, record in sites.values():
        if all(f"{axis} (m)" in record for axis in "xyz"):
            record |= dict.fromkeys(("longitude", "latitude", "height (m)"), "")
    check_count(len(sites), name)
    return table_of(name, "SINEX", dict(sites.values()), sinex_notes(text))


def _place_in(line: str) -> Sequence[str] | None:
    parts = [line[start:end].strip() for start, end in pairwise(SITE_COLUMNS)]
    shapes = [r"-?\d{1,3}", r"-?\d{1,2}", r"-?\d{0,2}\.\d*"] * 2 + [r"-?\d*\.\d*"]
    if all(map(re.fullmatch, shapes, parts)) and not line[SITE_COLUMNS[-1] :][:1].strip():
        return parts
    loose = LOOSE_SITE.search(" ".join(line.split())[-70:])
    return loose.groups() if loose else None


def _degrees(*parts: str) -> str:
    """The sign may stand on any part, as in "-0 30 0.0" and "0 -30 0.0"."""
    size_deg = sum(float("0" + part.lstrip("-")) / 60**place for place, part in enumerate(parts))
    return f"{-size_deg if '-' in ''.join(parts) else size_deg:.8f}"
