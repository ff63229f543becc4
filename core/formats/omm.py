"""CCSDS Orbit Mean-elements Messages, in JSON, XML, KVN and CSV."""

import re
import unicodedata
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from ..base import InputError
from .documents import is_json, is_xml, parse_json, parse_xml
from .grid import text_grid
from .results import unguarded
from .text import tidy

Message = dict[str, str]
ELEMENT_KEYS = {
    "MEAN_MOTION": "mean_motion_rev_day",
    "ECCENTRICITY": "eccentricity",
    "INCLINATION": "inclination_deg",
    "RA_OF_ASC_NODE": "raan_deg",
    "ARG_OF_PERICENTER": "arg_perigee_deg",
    "MEAN_ANOMALY": "mean_anomaly_deg",
    "BSTAR": "bstar",
}
REQUIRED = ("NORAD_CAT_ID", "EPOCH", *list(ELEMENT_KEYS)[:-1])
SGP4_CONVENTIONS = {
    "MEAN_ELEMENT_THEORY": ("SGP4", "SGP/SGP4", "SGP", "SDP4"),
    "REF_FRAME": ("TEME",),
    "TIME_SYSTEM": ("UTC",),
}


def omm_entries(text: str, name: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each message's place in the file, and its name, NORAD id and elements."""
    for place, raw in _messages(text, name):
        message = {_key(key): tidy(value) for key, value in raw.items() if tidy(value)}
        title = unguarded(message.get("OBJECT_NAME", ""))
        where = f"{name}, {place}" + (f' ("{title}")' if title else "")
        if missing := [key for key in REQUIRED if key not in message]:
            raise InputError(f"{where}: {', '.join(missing)} is missing.")
        for key, allowed in SGP4_CONVENTIONS.items():
            if message.get(key, allowed[0]).upper() not in allowed:
                raise InputError(f"{where}: {key} is {message[key]}, but only {allowed[0]} can be propagated.")
        if "DECAY_DATE" in message:
            raise InputError(f"{where}: the orbit decayed on {message['DECAY_DATE']}.")
        elements: dict[str, Any] = {ours: _number(message[key]) for key, ours in ELEMENT_KEYS.items() if key in message}
        elements["epoch_utc"] = _epoch(message["EPOCH"], where)
        yield place, {"name": title, "norad_id": _number(message["NORAD_CAT_ID"]), "elements": elements}


def _key(heading: str) -> str:
    return re.sub(r"\W+", "_", tidy(heading).lstrip("# ")).upper()


def _number(text: str) -> str:
    return re.sub(r"\s*\[.*\]$", "", unicodedata.normalize("NFKC", text)).replace(",", ".").replace("−", "-")


def _epoch(text: str, where: str) -> datetime:
    try:
        if by_day := re.fullmatch(r"(\d{4}-\d{3})(T.*)", text):
            text = f"{datetime.strptime(by_day[1], '%Y-%j'):%Y-%m-%d}{by_day[2]}"
        return datetime.fromisoformat(text.removesuffix("UTC").strip().replace("/", "-"))
    except ValueError:
        raise InputError(f'{where}: the epoch "{text}" is not of the form 2026-08-22T12:00:00.') from None


def _messages(text: str, name: str) -> Iterator[tuple[str, Message]]:
    if is_xml(text):
        for number, segment in enumerate(parse_xml(text, name).iter("segment"), start=1):
            yield f"message {number}", {each.tag: each.text or "" for each in segment.iter()}
    elif is_json(text):
        document = parse_json(text, name)
        if isinstance(document, dict):
            document = next((each for each in document.values() if isinstance(each, list)), [document])
        for number, entry in enumerate(document if isinstance(document, list) else [], start=1):
            fields = entry.items() if isinstance(entry, dict) else ()
            yield f"entry {number}", {key: str(value) for key, value in fields if value is not None}
    elif re.search(r"(?im)^[^\S\n]*MEAN_MOTION\s*=", text):
        yield from _kvn_messages(text)
    elif re.search("(?i)EPOCH", text):
        header: tuple[str, ...] = ()
        for line in text_grid(text, (), name, split_at_spaces=False).lines:
            if {"EPOCH", "MEAN_MOTION"} <= set(map(_key, line.cells)):
                header = line.cells
            elif header and not line.is_comment:
                if any(line.cells[len(header) :]):
                    raise InputError(f"{name}, row {line.number}: more cells than the header has.")
                yield f"row {line.number}", dict(zip(header, line.cells, strict=False))


def _kvn_messages(text: str) -> Iterator[tuple[str, Message]]:
    """A key that comes again starts the next message."""
    message: Message = {}
    place = ""
    for number, line in enumerate(text.split("\n"), start=1):
        key, equals, value = line.partition("=")
        if equals and not _key(key).startswith("COMMENT") and not tidy(line).startswith("#"):
            if _key(key) in message:
                yield place, message
                message = {}
            place = place if message else f"line {number}"
            message[_key(key)] = value
    yield place, message
