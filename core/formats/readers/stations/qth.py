"""gpredict's .qth files: one station, north and east positive, in metres."""

import re
from pathlib import PurePath

from ....base import message, sentences
from ..tables import Record, SourceTable, table_of
from ..text import CUT_OFF, ends_in_mid_line

KEYS = ("LOCATION", "LAT", "LON", "ALT")
SECTION = re.compile(r"(?im)^[ \t]*\[QTH\]")


def is_qth(text: str) -> bool:
    return bool(SECTION.search(text))


def qth_table(text: str, name: str) -> SourceTable:
    records: dict[str, Record] = {}
    for number, section in enumerate(SECTION.split(text)[1:], start=1):
        values = {
            key.strip().upper(): value.strip()
            for key, _, value in (line.partition("=") for line in section.split("\n"))
        }
        values["LOCATION"] = values.get("LOCATION") or PurePath(name).stem
        records[f"[QTH] {number}"] = {key: values.get(key, "") for key in KEYS}
    is_cut = ends_in_mid_line(text) or "ALT" not in values
    notes = (
        (sentences(message("The last station has no ALT, or the file ends in the middle of a line."), CUT_OFF),)
        if is_cut
        else ()
    )
    return table_of(name, "gpredict QTH", records, notes)
