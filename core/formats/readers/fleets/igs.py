"""The IGS's satellite metadata, a SINEX file. It has no status, and a retired satellite can still have a slot."""

import re
from string import ascii_uppercase

from ....base import message
from ..sinex_blocks import sinex_block, sinex_notes
from ..tables import Record, SourceTable, table_of
from ..text import refusal, within

# The vehicle number, the designator, the NORAD id, the block, and a comment.
IDENTIFIER = re.compile(r"(?P<vehicle>\S+) \S+ (?P<id>\d+) \S+ ?(Launched (?P<day>[^;]*);? ?)?(?P<name>.*)")
# The vehicle number, from when and until when, the plane, and perhaps a slot before the comment.
PLACE = re.compile(r"(?P<vehicle>\S+) (?P<since>\d+:\S+) (?P<until>\d+:\S+) (?P<plane>\w)( (?P<slot>[\w-]{1,6}))?( |$)")


def igs_table(text: str, name: str) -> SourceTable:
    """Each satellite's latest plane and slot count."""
    lines = (" ".join(line.split()) for _, line in sinex_block(text, "SATELLITE/PLANE"))
    places = {
        each["vehicle"]: each for each in sorted(filter(None, map(PLACE.match, lines)), key=lambda each: each["since"])
    }
    records: dict[str, Record] = {}
    for number, line in sinex_block(text, "SATELLITE/IDENTIFIER"):
        if not (given := IDENTIFIER.fullmatch(" ".join(line.split()))):
            cause = message("a satellite needs its vehicle number, designator, NORAD id and block.")
            raise refusal(within(name, f"line {number}"), cause)
        record: Record = {"name": given["name"], "NORAD id": given["id"], "launch date": given["day"] or ""}
        records[f"line {number}"] = record | (_place_of(places[given["vehicle"]]) if given["vehicle"] in places else {})
    return table_of(name, message("IGS satellite metadata"), records, sinex_notes(text))


def _place_of(place: re.Match[str]) -> Record:
    """The file numbers all planes. Their operators use letters, but for GLONASS. G and I are classes of orbit."""
    plane, slot = place["plane"], (place["slot"] or "").replace("-", "")
    if plane in "123456789" and not place["vehicle"].startswith("R"):
        plane = ascii_uppercase[int(plane) - 1]
    is_held = place["until"].startswith("0000") and slot != "REPOS"
    return {"plane": "" if plane in "GI" else plane, "slot": slot if is_held else ""}
