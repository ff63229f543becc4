"""Two- and three-line element sets.

Fields are found by their shape, not their column, so that lines whose spacing was changed by a web
page or a mail program still read. The checksum, which ignores spaces, guards the digits.
"""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from sgp4.alpha5 import from_alpha5

from ..base import InputError
from .text import tidy

_NUMBER = r"(?P<id>[A-HJ-NP-Z]\d{4}|\d{1,5})"
FIRST_LINE = re.compile(
    rf"1 {_NUMBER}[A-Z]? (?:\S+ )??(?P<year>\d\d)(?P<day>[ \d]{{1,3}}\.\d+) \S+ \S+ "
    r"(?P<sign>[-+]?)(?P<drag>\d{1,5})(?P<exponent>[-+ ]\d) (?:\d )?\d+"
)
SECOND_LINE = re.compile(
    rf"2 {_NUMBER} (?P<inclination_deg>\d*\.\d+) (?P<raan_deg>\d*\.\d+) (?P<eccentricity>\d{{7}}) "
    r"(?P<arg_perigee_deg>\d*\.\d+) (?P<mean_anomaly_deg>\d*\.\d+) (?P<mean_motion_rev_day>\d*\.\d{8}) ?\d+"
)
ELEMENT_LINE = re.compile(r"[12] [A-Z\d]\d{0,4}[A-Z]? .{35,}")


def is_tle(text: str) -> bool:
    return any(ELEMENT_LINE.fullmatch(tidy(line)) for line in text[:20_000].split("\n"))


def tle_entries(text: str, name: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each set's place in the file, and its name, NORAD id and elements."""
    tidied = ((number, tidy(line)) for number, line in enumerate(text.split("\n"), start=1))
    lines = ((number, line) for number, line in tidied if line and not line.startswith("#"))
    title = ""
    for number, line in lines:
        if not ELEMENT_LINE.fullmatch(line):
            title = line.removeprefix("0 ")
            continue
        first = _fields(FIRST_LINE, line, f"{name}, line {number}", 1)
        next_number, next_line = next(lines, (number + 1, ""))
        second = _fields(SECOND_LINE, next_line, f"{name}, line {next_number}", 2)
        norad_id = from_alpha5(first["id"])
        if norad_id != from_alpha5(second.pop("id")):
            raise InputError(f"{name}, line {next_number}: its catalogue number is not that of the line before.")
        year = int(first["year"]) + (1900 if int(first["year"]) >= 57 else 2000)
        elements = second | {
            "epoch_utc": datetime(year, 1, 1) + timedelta(days=float(first["day"].replace(" ", "")) - 1),
            "eccentricity": f"0.{second['eccentricity']}",
            "bstar": f"{first['sign']}0.{first['drag']:0>5}e{first['exponent'].strip()}",
        }
        yield f"line {number}", {"name": title, "norad_id": norad_id, "elements": elements}
        title = ""


def _fields(pattern: re.Pattern[str], line: str, place: str, kind: int) -> dict[str, Any]:
    if not line.startswith(f"{kind} "):
        raise InputError(f"{place}: line {kind} of an element set is missing here.")
    checksum = (sum(map(int, re.findall("[0-9]", line[:-1]))) + line.count("-")) % 10
    if line[-1] != str(checksum):
        raise InputError(f"{place}: bad checksum (the line ends in {line[-1]}, its digits give {checksum}).")
    if not (fields := pattern.fullmatch(line)):
        raise InputError(f'{place}: not a valid line {kind} of an element set ("{line:.69}").')
    return fields.groupdict()
