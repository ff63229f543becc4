"""JSON: a list of stations, an object that wraps one, an object by name, or an object by column."""

from itertools import zip_longest
from typing import Any

from ..tables.source import NESTED, Record, SourceTable, table_of
from .fields import check_count
from .headers import is_header, read_heading

MAX_DEPTH = 6
# Objects under these keys describe the station itself, and not its antenna or its owner.
OWN_PARTS = {"station", "site", "location", "position", "coordinates", "properties", "attributes"}
TRIPLES = dict.fromkeys(("llh", "lla"), ("latitude", "longitude", "height")) | dict.fromkeys(
    ("xyz", "ecef"), ("x", "y", "z")
)


def json_table(entries: list[Any], name: str) -> SourceTable:
    check_count(len(entries), name)
    return table_of(name, "JSON", {f"entry {number}": flat_record(each) for number, each in enumerate(entries, 1)})


def json_entries(document: Any, depth: int = 0) -> list[Any]:
    if isinstance(document, list):
        if document and all(isinstance(row, list) for row in document) and is_header(tuple(map(str, document[0]))):
            return [dict(zip(map(str, document[0]), row, strict=False)) for row in document[1:]]
        return document
    if not isinstance(document, dict) or depth > MAX_DEPTH:
        return []
    if document.get("type") == "Point":
        return [{"geometry": document}]
    if "geometry" in document:
        return [document]
    if is_header(tuple(document)):
        if all(isinstance(column, list | dict) for column in document.values()):
            columns = [list(each.values()) if isinstance(each, dict) else each for each in document.values()]
            return [dict(zip(document, row, strict=True)) for row in zip_longest(*columns)]
        return [document]
    values = list(document.values())
    if all(isinstance(each, dict) and _locates(flat_record(each)) and not _is_by_name(each) for each in values):
        return [entry if _has_role(entry, "name", rank=0) else {"name": key} | entry for key, entry in document.items()]
    if all(isinstance(each, list) and all(isinstance(part, int | float) for part in each) for each in values):
        return [[name, *entry] for name, entry in document.items()]
    wrapped = (json_entries(each, depth + 1) for each in values)
    return max((each for each in wrapped if each and isinstance(each[0], dict | list)), key=len, default=[])


def flat_record(entry: Any, depth: int = 0) -> Record:
    """A nested object's keys stand alone only if it describes the station, and no outer key has their role."""
    items = list(entry.items() if isinstance(entry, dict) else enumerate(entry) if isinstance(entry, list) else ())
    record: Record = {}
    for key, value in items:
        if isinstance(value, list) and len(value) == 3 and str(key).casefold() in TRIPLES:
            record |= dict(zip(TRIPLES[str(key).casefold()], map(_text, value), strict=True))
        elif not isinstance(value, dict):
            record[key] = _text(value)
    for key, value in items:
        if isinstance(value, dict) and depth < MAX_DEPTH:
            inner, outer = flat_record(value, depth + 1), dict(record)
            is_own = str(key).casefold() in OWN_PARTS or _locates(inner)
            for inner_key, cell in inner.items():
                role = read_heading(str(inner_key)).role
                stands_alone = (
                    is_own
                    and inner_key not in outer
                    and not (role and _has_role(outer, role, rank=0 if role == "name" else None))
                )
                record[inner_key if stands_alone else f"{key}{NESTED}{inner_key}"] = cell
    return record


def _text(value: Any) -> str:
    return "" if value is None else ", ".join(map(str, value)) if isinstance(value, list) else str(value)


def _locates(record: Record) -> bool:
    return is_header(tuple(map(str, record)))


def _is_by_name(entry: dict[str, Any]) -> bool:
    """It holds several stations, and is not one itself."""
    inner = [each for each in entry.values() if isinstance(each, dict)]
    return len(inner) == len(entry) > 1 and all(_locates(flat_record(each)) for each in inner)


def _has_role(record: dict[Any, Any], role: str, rank: int | None) -> bool:
    headings = (read_heading(str(key)) for key, value in record.items() if not isinstance(value, dict))
    return any(each.role == role and rank in (None, each.rank) for each in headings)
