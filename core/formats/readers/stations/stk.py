"""STK facilities, places and targets. Their "Ecf" values are geodetic, in degrees and metres."""

import re

from ....base import message, sentences
from ..tables import Record, SourceTable, table_of
from ..text import CUT_OFF, refusal, within

OBJECT = re.compile(r"(?im)^[ \t]*BEGIN[ \t]+(?:Facility|Place|Target)[ \t]*$")
OBJECT_END = re.compile(r"(?im)^[ \t]*END[ \t]+(?:Facility|Place|Target)")
KEYS = {
    "name": "Name",
    "latitude": "EcfLatitude",
    "longitude": "EcfLongitude",
    "altitude (m)": "EcfAltitude",
    "min elevation": r"ElevationAngle[ \t]+Min",
}


def is_stk(text: str) -> bool:
    return bool(OBJECT.search(text))


def stk_table(text: str, name: str) -> SourceTable:
    records: dict[str, Record] = {}
    for number, block in enumerate(OBJECT.split(text)[1:], start=1):
        place = message("object {number}", number=number)
        if (body := _value("CentralBody", block) or "Earth") != "Earth":
            raise refusal(within(name, place), message("it stands on {body:.40}, not on the Earth.", body=body))
        records[place] = {heading: _value(key, block) for heading, key in KEYS.items()}
    notes = () if OBJECT_END.search(block) else (sentences(message("The last object has no END line."), CUT_OFF),)
    return table_of(name, message("STK facility"), records, notes)


def _value(key: str, block: str) -> str:
    found = re.search(rf"(?im)^[ \t]*{key}[ \t]+(\S+)", block)
    return found[1] if found else ""
