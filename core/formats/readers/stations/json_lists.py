"""JSON: a list of stations, an object that wraps one, an object by name, or an object by column."""

from collections import defaultdict
from itertools import zip_longest
from typing import Any

from ..documents import MAX_DEPTH, entries_of
from ..tables import NESTED, Record, SourceTable, table_of
from .fields import SIDES, check_count
from .headers import is_header, read_heading

# Objects under these keys describe the station itself, and not its antenna or its owner.
OWN_PARTS = {"station", "site", "location", "position", "coordinates", "properties", "attributes"}
GEODETIC, EARTH_FIXED = ("latitude", "longitude", "height"), ("x", "y", "z")
TRIPLES = {"llh": GEODETIC, "lla": GEODETIC, "xyz": EARTH_FIXED, "ecef": EARTH_FIXED}


def json_table(entries: list[Any], name: str) -> SourceTable:
    check_count(len(entries), name)
    records = _with_common_keys([flat_record(each) for each in entries])
    return table_of(name, "JSON", {f"entry {number}": each for number, each in enumerate(records, start=1)})


def _with_common_keys(records: list[Record]) -> list[Record]:
    """One list may say "lat" and another "latitude". Keys of one meaning that never meet in an entry become one."""
    keys_by_meaning = defaultdict(list)
    for key in dict.fromkeys(key for record in records for key in record):
        if (heading := read_heading(str(key))).role:
            keys_by_meaning[heading._replace(rank=0)].append(key)
    common: dict[str | int, str | int] = {}
    for keys in keys_by_meaning.values():
        if all(len(record.keys() & keys) < 2 for record in records):
            common |= dict.fromkeys(keys, keys[0])
    return [{common.get(key, key): cell for key, cell in record.items()} for record in records]


def json_entries(document: Any, notes: list[str]) -> list[Any]:
    """One entry for each station, whatever the document's shape."""
    return entries_of(document, _entries_in, _is_station, notes)


def _is_station(entry: Any) -> bool:
    return isinstance(entry, dict) and ("geometry" in entry or _locates(flat_record(entry)))


def _entries_in(document: Any) -> list[Any] | None:
    if isinstance(document, list):
        return _under_header(document)
    if not isinstance(document, dict):
        return None
    if document.get("type") == "Point":
        return [{"geometry": document}]
    if "geometry" in document:
        return [document]
    values = list(document.values())
    if is_header(tuple(document)):
        is_by_column = all(isinstance(each, list | dict) for each in values)
        if not is_by_column:
            return [document]
        columns = [list(each.values()) if isinstance(each, dict) else each for each in values]
        return [dict(zip(document, row, strict=True)) for row in zip_longest(*columns)]
    if all(map(_is_one_station, values)):  # {"Sanya": {"lat": 18.2, "lon": 109.0}}
        return [entry if _has_role(entry, "name") else {"name": key} | entry for key, entry in document.items()]
    if all(map(_is_list_of_numbers, values)):  # {"Sanya": [18.2, 109.0]}
        return [[name, *entry] for name, entry in document.items()]
    return None


def flat_record(entry: Any, depth: int = 0) -> Record:
    """A nested object's keys stand alone only if it describes the station, and no outer key has their role."""
    if not isinstance(entry, dict | list):
        return {}
    items = list(entry.items() if isinstance(entry, dict) else enumerate(entry))
    record: Record = {}
    for key, value in items:
        if isinstance(value, list) and len(value) == 3 and str(key).casefold() in TRIPLES:
            record |= dict(zip(TRIPLES[str(key).casefold()], map(_text, value), strict=True))
        elif isinstance(value, list) and read_heading(str(key)).role in SIDES:  # Degrees, minutes and seconds.
            record[key] = " ".join(map(_text, value))
        elif not isinstance(value, dict):
            record[key] = _text(value)
    for key, value in items:
        if isinstance(value, dict) and depth < MAX_DEPTH:
            inner, outer = flat_record(value, depth + 1), dict(record)
            is_own = str(key).casefold() in OWN_PARTS or _locates(inner)
            for inner_key, cell in inner.items():
                role = read_heading(str(inner_key)).role
                stands_alone = is_own and inner_key not in outer and not (role and _has_role(outer, role))
                record[inner_key if stands_alone else f"{key}{NESTED}{inner_key}"] = cell
    return record


def _under_header(entries: list[Any]) -> list[Any]:
    """Lists of which the first is a header become objects. Anything else stays as it is."""
    if entries and all(isinstance(row, list) for row in entries):
        header = tuple(map(str, entries[0]))
        if is_header(header):
            return [dict(zip(header, row, strict=False)) for row in entries[1:]]
    return entries


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return "" if value is None else str(value)


def _locates(record: Record) -> bool:
    return is_header(tuple(map(str, record)))


def _is_list_of_numbers(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(part, int | float) for part in value)


def _is_one_station(value: Any) -> bool:
    return isinstance(value, dict) and _locates(flat_record(value)) and not _is_by_name(value)


def _is_by_name(entry: dict[str, Any]) -> bool:
    """It holds several stations, and is not one itself."""
    inner = [each for each in entry.values() if isinstance(each, dict)]
    return len(inner) == len(entry) > 1 and all(_locates(flat_record(each)) for each in inner)


def _has_role(record: dict[Any, Any], role: str) -> bool:
    """Of names, only the best spelling counts: an id or a city leaves room for a name."""
    headings = (read_heading(str(key)) for key, value in record.items() if not isinstance(value, dict))
    return any(each.role == role and (role != "name" or each.rank == 0) for each in headings)
