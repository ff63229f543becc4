"""GeoJSON and KML, whose points are longitude, latitude and perhaps height, whatever their properties say."""

from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

from ....base import counted, message
from ..quantities import magnitude
from ..tables import Record, SourceTable, table_of
from .fields import check_count
from .headers import read_heading
from .json_lists import flat_record

POINT = {"longitude": "point longitude", "latitude": "point latitude", "altitude": "point height (m)"}


def is_geojson(entries: list[Any]) -> bool:
    return any(
        isinstance(entry, dict) and isinstance(shape := entry.get("geometry"), dict) and "type" in shape
        for entry in entries
    )


def geojson_table(features: list[Any], name: str) -> SourceTable:
    records = {}
    for number, feature in enumerate(features, start=1):
        match feature:
            case {"geometry": {"type": "Point", "coordinates": point}} | {
                "geometry": {"type": "MultiPoint", "coordinates": [point]}
            } if isinstance(point, list):
                own_id: Record = {"id": str(feature["id"])} if isinstance(feature.get("id"), str) else {}
                properties = own_id | flat_record(feature.get("properties") or {})
                records[message("feature {number}", number=number)] = _with_point(
                    properties, [str(part) for part in point]
                )
    return _table(name, "GeoJSON", records, len(features), counted(len(features) - len(records), "feature"))


def kml_table(root: Element, name: str) -> SourceTable:
    placemarks, records = list(root.iter("Placemark")), {}
    for number, placemark in enumerate(placemarks, start=1):
        points = placemark.findall(".//Point/coordinates")
        if len(points) == 1:
            record: Record = {"name": placemark.findtext("name", "")}
            data = {each.get("name", ""): each.findtext("value", "") for each in placemark.iter("Data")}
            data |= {each.get("name", ""): each.text or "" for each in placemark.iter("SimpleData")}
            record |= {key: cell for key, cell in data.items() if not record.get(key)}
            records[message("placemark {number}", number=number)] = _with_point(
                record, (points[0].text or "").split(",")
            )
    return _table(name, "KML", records, len(placemarks), counted(len(placemarks) - len(records), "placemark"))


def _with_point(properties: Record, coordinates: list[str]) -> Record:
    return properties | dict(zip(POINT.values(), [*coordinates, "", "", ""], strict=False))


def _table(name: str, form: str, records: dict[str, Record], entries: int, others: str) -> SourceTable:
    skipped = message("Skipped for not being a single point: {others}.", others=others)
    check_count(len(records), name)
    table = table_of(name, form, records, (skipped,) if entries > len(records) else ())
    geometry = {role: table.headers.index(heading) for role, heading in POINT.items()}
    # Tools write a height of 0 for none, and a property may then hold the real one.
    heights = table.values(geometry["altitude"])
    has_height_property = any(read_heading(each).role in ("altitude", "elevation") for each in table.headers)
    if not heights or (has_height_property and not any(map(magnitude, heights))):
        del geometry["altitude"]
    return replace(table, geometry=geometry)
