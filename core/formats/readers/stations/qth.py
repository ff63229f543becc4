"""gpredict's .qth files: one station, north and east positive, in metres."""

import re
from pathlib import PurePath

from ..tables.source import Record, SourceTable, table_of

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
    return table_of(name, "gpredict QTH", records)
