"""JSON and XML, parsed safely, with errors that name the line."""

import json
import re
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from ...base import InputError


def is_json(text: str) -> bool:
    """It opens an object, or a list that is empty or holds more than numbers. TOML's [[table]] is neither."""
    return bool(re.match(r"""\s*(?!\[\[[A-Za-z_][\w.]*\]\]\s*\n)(\{|\[\s*[{\["\]])""", _without_comments(text)))


def is_xml(text: str) -> bool:
    return bool(
        re.match(r"\s*<(\?xml|!|(\w+:)?(kml|ndm|omm|Document)\b)", text)
        or (re.match(r"\s*<\w", text) and text.rstrip().endswith(">"))
    )


def parse_json(text: str, name: str) -> Any:
    """One value, or a list of them where several follow each other (JSON Lines)."""
    text, values, position = _without_comments(text), [], 0
    try:
        while start := re.compile(r"\S").search(text, position):
            value, position = json.JSONDecoder(object_pairs_hook=_distinct_keys).raw_decode(text, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: not valid JSON ({error.msg}).") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name}: not usable JSON ({error}).") from None
    return values[0] if len(values) == 1 else values


def parse_xml(text: str, name: str) -> Element:
    """The root, with namespaces taken off all tags. Entity declarations are refused, not expanded."""
    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*\?>", "", text))
    except DefusedXmlException:
        raise InputError(f"{name}: XML that declares entities is not accepted.") from None
    except ParseError as error:
        raise InputError(f"{name}: not valid XML ({error}).") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _without_comments(text: str) -> str:
    return re.sub(r"(?m)^[ \t]*//.*$", "", text)


def _distinct_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in pairs:
        if key in values:
            raise ValueError(f'the key "{key}" occurs twice in one object')
        values[key] = value
    return values
