"""SINEX: the approximate places in SITE/ID, and the exact ones in SOLUTION/ESTIMATE."""

import re
from collections.abc import Iterator

from ...base import InputError
from .table import Record, SourceTable, table_of

_ANGLE = r"(-?\d{1,3}) +(-?\d{1,2}) *(-?\d{0,2}\.\d*)"
SITE = re.compile(rf"(?<![\d.]){_ANGLE} *{_ANGLE} *(-?\d*\.\d*)$")
ESTIMATE = re.compile(r"\d+ STA([XYZ]) (\S+) (\S+) \S+ \S+ (\S+) \S+ (\S+)")


def is_sinex(text: str) -> bool:
    return bool(re.match(r"\s*%=SNX", text) or re.search(r"(?m)^\+SITE/ID", text))


def sinex_table(text: str, name: str) -> SourceTable:
    sites: dict[tuple[str, ...], tuple[str, Record]] = {}
    for number, line in _block(text, "SITE/ID"):
        if not (place := SITE.search(line[-60:])) or len(key := tuple(line.split()[:2])) < 2:
            raise InputError(f"{name}, line {number}: a site needs its longitude, latitude and height at the end.")
        angles: Record = {"longitude": _degrees(*place.groups()[:3]), "latitude": _degrees(*place.groups()[3:6])}
        sites.setdefault(key, (f"line {number}", {"code": key[0], **angles, "height (m)": place[7]}))
    for number, line in _block(text, "SOLUTION/ESTIMATE"):
        if estimate := ESTIMATE.match(line):  # Of several solutions for a site, the last is the newest.
            axis, code, point, unit, value = estimate.groups()
            _, record = sites.setdefault((code, point), (f"line {number}", {"code": code}))
            record[f"{axis.lower()} ({unit})"] = value.replace("D", "E")
    return table_of(name, "SINEX", dict(sites.values()))


def _block(text: str, title: str) -> Iterator[tuple[int, str]]:
    """Its data lines, with single spaces."""
    is_inside = False
    for number, line in enumerate(text.split("\n"), start=1):
        if line.startswith(("+", "-", "%")):
            is_inside = line.startswith(f"+{title}")
        elif is_inside and line.strip() and not line.startswith("*"):
            yield number, " ".join(line.split())


def _degrees(*parts: str) -> str:
    """The sign may stand on any part, as in "-0 30 0.0" and "0 -30 0.0"."""
    size_deg = sum(float("0" + part.lstrip("-")) / 60**place for place, part in enumerate(parts))
    return f"{-size_deg if '-' in ''.join(parts) else size_deg:.8f}"
