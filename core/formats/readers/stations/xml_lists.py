"""XML with an element for each station, whose values are its attributes or its children."""

from typing import Any
from xml.etree.ElementTree import Element

from ..documents import MAX_DEPTH
from ..tables import SourceTable, table_of
from .fields import check_count
from .headers import read_heading
from .json_lists import flat_record


def xml_table(root: Element, name: str) -> SourceTable:
    """A station is the largest element that holds one latitude; in a file without any, one x."""
    stations = _holding_one(root, "latitude") or _holding_one(root, "x")
    check_count(len(stations), name)
    # Where every station has a tag of its own, as in <Kashi> and <Sanya>, the tags are their names.
    tags_are_names = len(stations) > 1 and len({each.tag for each in stations}) == len(stations)
    records = {}
    for number, station in enumerate(stations, 1):
        record = flat_record(_as_object(station))
        if tags_are_names:
            record.setdefault("label", station.tag)
        records[f"<{station.tag:.40}> {number}"] = record
    return table_of(name, "XML", records)


def _holding_one(root: Element, role: str) -> list[Element]:
    """The largest elements with just one value of that role in them, in the file's order."""
    own = {element: sum(read_heading(key).role == role for key in _values(element)) for element in root.iter()}
    within: dict[Element, int] = {}
    for element in reversed(own):  # Children before their parents.
        within[element] = min(own[element], 1) + sum(within[child] for child in element)
    found, waiting = [], [root]
    while waiting:
        element = waiting.pop()
        # A wrapper round the only station is not the station.
        is_wrapper = not own[element] and len(element) == 1 and len(element[0]) + len(element[0].attrib) > 1
        if within[element] == 1 and not is_wrapper:
            found.append(element)
        elif within[element]:
            waiting += reversed(element)
    return found


def _values(element: Element) -> dict[str, str]:
    """Its attributes, and its children that are plain values."""
    values = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
    for child in element:
        text = (child.text or "").strip() or child.get("value")
        if not len(child) and text is not None:
            unit = child.get("unit") or child.get("units") or child.get("uom")
            key = child.get("name", child.tag) if child.tag.casefold() in ("param", "property", "field") else child.tag
            values.setdefault(f"{key} ({unit})" if unit else key, text)
    return values


def _as_object(element: Element, depth: int = 0) -> dict[str, Any]:
    """As JSON would hold it. A station's own text, as in <site lat="…">Kashi</site>, is its label."""
    result: dict[str, Any] = {}
    if depth == 0 and not len(element) and element.text:
        result["label"] = element.text
    if depth < MAX_DEPTH:
        for child in element:
            is_plain_value = not len(child) and ((child.text or "").strip() or "value" in child.attrib)
            if not is_plain_value:
                result[child.tag] = _as_object(child, depth + 1)
    return result | _values(element)
