"""JSON, GeoJSON and KML as flat records."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from ...base import counted
from .headers import is_header

Record = dict[str | int, str]
"""Cells by heading, or by position where they have none."""

POINT_HEADINGS = ("longitude", "latitude", "altitude (m)")
MAX_DEPTH = 6


class Features(NamedTuple):
    form: str
    records: dict[str, Record]
    """By their place in the file."""
    notes: tuple[str, ...] = ()


def json_features(document: Any) -> Features:
    entries = _entries(document)
    if not any(isinstance(entry, dict) and "geometry" in entry for entry in entries):
        return Features("JSON", {f"entry {number}": dict(_flat(each)) for number, each in enumerate(entries, 1)})
    records = {}
    for number, feature in enumerate(entries, start=1):
        match feature:
            case {"geometry": {"type": "Point", "coordinates": point}} | {
                "geometry": {"type": "MultiPoint", "coordinates": [point]}
            } if isinstance(point, list):
                properties = dict(_flat(feature.get("properties") or {}))
                records[f"feature {number}"] = properties | _point([str(part) for part in point])
    return Features("GeoJSON", records, _skipped(len(entries) - len(records), "feature"))


def kml_features(root: Element) -> Features:
    placemarks, records = list(root.iter("Placemark")), {}
    for number, placemark in enumerate(placemarks, start=1):
        points = placemark.findall(".//Point/coordinates")
        if len(points) == 1:
            record: Record = {"name": placemark.findtext("name", "")}
            record |= {each.get("name", ""): each.findtext("value", "") for each in placemark.iter("Data")}
            record |= {each.get("name", ""): each.text or "" for each in placemark.iter("SimpleData")}
            records[f"placemark {number}"] = record | _point((points[0].text or "").split(","))
    return Features("KML", records, _skipped(len(placemarks) - len(records), "placemark"))


def _point(coordinates: list[str]) -> Record:
    """Both formats fix the order: longitude, latitude, height."""
    return dict(zip(POINT_HEADINGS, coordinates, strict=False))


def _skipped(count: int, noun: str) -> tuple[str, ...]:
    return (f"Skipped for not being a single point: {counted(count, noun)}.",) if count else ()


def _entries(document: Any, depth: int = 0) -> list[Any]:
    """The stations of a list, of an object that wraps one, of an object by name, or of one by column."""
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
    if all(isinstance(each, dict) and is_header(tuple(map(str, dict(_flat(each))))) for each in values):
        return [{"name": name} | entry for name, entry in document.items()]
    if all(isinstance(each, list) and all(isinstance(part, int | float) for part in each) for each in values):
        return [[name, *entry] for name, entry in document.items()]
    wrapped = (_entries(each, depth + 1) for each in values)
    return max((each for each in wrapped if each and isinstance(each[0], dict | list)), key=len, default=[])


def _flat(entry: Any, depth: int = 0) -> Iterator[tuple[str | int, str]]:
    """Nested objects give up their keys; an outer key outranks an inner one."""
    items = list(entry.items() if isinstance(entry, dict) else enumerate(entry) if isinstance(entry, list) else ())
    for _, value in items:
        if isinstance(value, dict) and depth < MAX_DEPTH:
            yield from _flat(value, depth + 1)
    for key, value in items:
        if not isinstance(value, dict):
            yield key, "" if value is None else ", ".join(map(str, value)) if isinstance(value, list) else str(value)
