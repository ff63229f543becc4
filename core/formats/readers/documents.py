"""JSON and XML, parsed safely, with errors that name the line."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from ...base import Remark, message
from .text import CUT_OFF, listed_as, refusal, within

MAX_DEPTH, SAMPLED_ENTRIES, MOST_NAMED = 6, 5, 8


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
        place = within(name, f"line {error.lineno}")
        if error.msg.startswith("Unterminated") or not text[error.pos :].strip():
            raise refusal(place, message("not valid JSON (it ends too early)."), CUT_OFF) from None
        raise refusal(place, message("not valid JSON ({error}).", error=error.msg)) from None
    except (ValueError, RecursionError) as error:
        raise refusal(name, message("not usable JSON ({error}).", error=error)) from None
    return values[0] if len(values) == 1 else values


def entries_of(
    document: Any, entries_in: Callable[[Any], list[Any] | None], is_wanted: Callable[[Any], bool], notes: list[str]
) -> list[Any]:
    """Those of all lists of the wanted kind; without any, those of the longest list. No list goes unmentioned.

    `entries_in` gives a value's entries, or None if it is no list but may hold some.
    """
    lists = dict(_lists_in(document, entries_in, is_wanted, ()))
    wanted = [path for path, entries in lists.items() if any(map(is_wanted, entries[:SAMPLED_ENTRIES]))]
    read = wanted or sorted(lists, key=lambda path: -len(lists[path]))[:1]

    def named(path: tuple[str, ...]) -> str:
        return message('"{path:.60}" ({entries:,})', path=" › ".join(path), entries=len(lists[path]))

    if len(read) > 1:
        names = listed_as(named, read, MOST_NAMED)
        notes.append(
            message("The file has {count:,} such lists, and all were read: {names}.", count=len(read), names=names)
        )
    if others := sorted(lists.keys() - set(read)):
        note = message("Other lists that were not used: {names}.", names=listed_as(named, others, MOST_NAMED))
        notes.append(Remark(note) if wanted else note)
    return [entry for path in read for entry in lists[path]]


def _lists_in(
    value: Any, entries_in: Callable[[Any], list[Any] | None], is_wanted: Callable[[Any], bool], path: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], list[Any]]]:
    """A list of groups, such as regions, gives way to the wanted lists in them."""

    def inside(parts: Iterable[tuple[Any, Any]]) -> Iterator[tuple[tuple[str, ...], list[Any]]]:
        for key, inner in parts if len(path) < MAX_DEPTH else ():
            yield from _lists_in(inner, entries_in, is_wanted, (*path, str(key)))

    if (entries := entries_in(value)) is None:
        yield from inside(value.items() if isinstance(value, dict) else ())
    elif entries and (not path or isinstance(entries[0], dict | list)):
        sample = entries[:SAMPLED_ENTRIES]
        are_groups = not any(map(is_wanted, sample)) and any(
            is_wanted(each[0]) for _, each in inside(enumerate(sample))
        )
        yield from inside(enumerate(entries, start=1)) if are_groups else [(path, entries)]


def parse_xml(text: str, name: str) -> Element:
    """The root, with namespaces taken off all tags. Entity declarations are refused, not expanded."""
    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*\?>", "", text))
    except DefusedXmlException:
        raise refusal(name, message("XML that declares entities is not accepted.")) from None
    except ParseError as error:
        raise refusal(name, message("not valid XML ({error}).", error=error)) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _without_comments(text: str) -> str:
    return re.sub(r"(?m)^[ \t]*//.*$", "", text)


def _distinct_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in pairs:
        if key in values:
            raise ValueError(message('the key "{key}" occurs twice in one object', key=key))
        values[key] = value
    return values
