"""Two- and three-line element sets.

Fields are found by their shape, not their column, so that lines whose spacing was changed by a web
page or a mail program still read. The checksum, which ignores spaces, guards the digits.
"""

import re
from collections import deque
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from sgp4.alpha5 import from_alpha5

from ....base import Remark, message, sentences
from ..dates import full_year
from ..text import CUT_OFF, refusal, tidy
from .sets import SGP4_XP, ElementSet

_NUMBER = r"(?P<id>[A-HJ-NP-Z]\d{4}|\d{1,5})"
FIRST_LINE = re.compile(
    rf"1 {_NUMBER}[A-Z]? (?:\S+ )??(?P<year>\d\d)(?P<day>[ \d]{{1,3}}\.\d+) \S+ \S+ "
    r"(?P<sign>[-+]?)(?P<drag>\d{1,5})(?P<exponent>[-+ ]\d) (?:(?P<type>\d) )?\d+"
)
SECOND_LINE = re.compile(
    rf"2 {_NUMBER} (?P<inclination_deg>\d*\.\d+) (?P<raan_deg>\d*\.\d+) (?P<eccentricity>\d{{7}}) "
    r"(?P<arg_perigee_deg>\d*\.\d+) (?P<mean_anomaly_deg>\d*\.\d+) (?P<mean_motion_rev_day>\d*\.\d{8}) ?\d+"
)
ELEMENT_LINE = re.compile(r"[12] [A-Z\d]\d{0,4}[A-Z]? .{35,}")
CUT_LINE = re.compile(r"1 [A-Z\d]\d{4}[A-Z]( |$)|2 [A-Z\d]\d{4} +\d+\.")
DESIGNATOR = re.compile(r"1 \S+ (\d\d)(\d{3})[A-Z]{1,3} ")


def is_tle(text: str) -> bool:
    return any(ELEMENT_LINE.fullmatch(tidy(line)) for line in text[:20_000].split("\n"))


def tle_sets(text: str, notes: list[str]) -> Iterator[ElementSet]:
    tidied = ((number, tidy(line)) for number, line in enumerate(text.split("\n"), start=1))
    lines = deque((number, line) for number, line in tidied if line and not line.startswith("#"))
    titles: list[tuple[int, str]] = []
    while lines:
        number, line = first = lines.popleft()
        if not (ELEMENT_LINE.fullmatch(line) or CUT_LINE.match(line)):
            titles.append(first)
            continue
        if line.startswith("1 ") and lines and lines[0][1].startswith("2 "):
            second = lines.popleft()
        else:  # An empty line, numbered as the one that should have been the second.
            second = (lines[0][0] if lines else number + 1, "")
        notes += [
            Remark(message("{line} has no element set, and was skipped.", line=_quoted(each)))
            for each in titles[:-1][:3]
        ]
        yield tle_set(f"line {number}", titles[-1][1].removeprefix("0 ") if titles else "", first, second)
        titles = []
    if titles:
        notes.append(sentences(message("{line} has no element set after it.", line=_quoted(titles[0])), CUT_OFF))


def tle_set(place: str, title: str, first: tuple[int, str], second: tuple[int, str]) -> ElementSet:
    """Each line comes with its number."""
    catalogued, launched = re.match(rf". {_NUMBER}", first[1]), DESIGNATOR.match(first[1])
    norad_id = str(from_alpha5(catalogued["id"])) if catalogued else ""
    designator = f"{full_year(int(launched[1]))}-{launched[2]}" if launched else ""
    return ElementSet(place, title, norad_id, partial(_read_set, first, second), designator)


def _quoted(line: tuple[int, str]) -> str:
    return message('Line {number} ("{text:.40}")', number=line[0], text=line[1])


def _read_set(first_line: tuple[int, str], second_line: tuple[int, str]) -> dict[str, Any]:
    first = _fields(FIRST_LINE, first_line[1], f"line {first_line[0]}", 1)
    second = _fields(SECOND_LINE, second_line[1], f"line {second_line[0]}", 2)
    norad_id = from_alpha5(first["id"])
    if norad_id != from_alpha5(second.pop("id")):
        raise refusal(f"line {second_line[0]}", message("its catalogue number is not that of the line before."))
    if first["type"] == "4":
        raise refusal(f"line {first_line[0]}", SGP4_XP)
    year = full_year(int(first["year"]))
    elements = second | {
        "epoch_utc": datetime(year, 1, 1) + timedelta(days=float(first["day"].replace(" ", "")) - 1),
        "eccentricity": f"0.{second['eccentricity']}",
        "bstar": f"{first['sign']}0.{first['drag']:0>5}e{first['exponent'].strip()}",
    }
    return {"norad_id": norad_id, "elements": elements}


def _fields(pattern: re.Pattern[str], line: str, place: str, kind: int) -> dict[str, Any]:
    if not line.startswith(f"{kind} "):
        raise refusal(place, message("line {kind} of an element set is missing here.", kind=kind))
    if not ELEMENT_LINE.fullmatch(line):
        raise refusal(place, message("the line is too short for an element set."), CUT_OFF)
    checksum = (sum(map(int, re.findall("[0-9]", line[:-1]))) + line.count("-")) % 10
    if line[-1] != str(checksum):
        cause = message(
            "bad checksum (the line ends in {last}, its digits give {checksum}).", last=line[-1], checksum=checksum
        )
        raise refusal(place, cause)
    if not (fields := pattern.fullmatch(line)):
        raise refusal(place, message('not a valid line {kind} of an element set ("{line:.69}").', kind=kind, line=line))
    return fields.groupdict()
