"""CCSDS Orbit Mean-elements Messages, in JSON, XML, KVN and tables."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ....base import InputError, Remark, listed
from ...writers.tables import unguarded
from ..dates import parse_moment
from ..documents import is_json, is_xml, parse_json, parse_xml
from ..text import named_place, tidy
from .sets import SGP4_XP, ElementSet, parse_launch_date, plain_number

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
REQUIRED = ("NORAD_CAT_ID", "EPOCH", *(key for key in ELEMENT_KEYS if key != "BSTAR"))
SGP4_CONVENTIONS = {
    "MEAN_ELEMENT_THEORY": ("SGP4", "SGP/SGP4", "SGP", "SDP4"),
    "REF_FRAME": ("TEME",),
    "TIME_SYSTEM": ("UTC",),
}
# With those that Space-Track adds.
STANDARD_KEYS = re.compile(
    "|".join((*REQUIRED, *SGP4_CONVENTIONS, "BSTAR", "COMMENT", "ORIGINATOR", "PERIOD", "FILE", "SITE", "GM"))
    + r"|(CCSDS|OBJECT|CENTER|CREATION|EPHEMERIS|CLASSIFICATION|ELEMENT|REV|MEAN_MOTION|RCS|COUNTRY|GP|TLE)_\w+"
    + r"|(LAUNCH|DECAY)_DATE|SEMI_?MAJOR_AXIS|(APO|PERI)APSIS"
)


def is_omm_header(cells: Sequence[str]) -> bool:
    return {"EPOCH", "MEAN_MOTION", "NORAD_CAT_ID"} <= set(map(_key, cells))


def omm_table_notes(headers: Sequence[str]) -> list[str]:
    """The standard names its columns, so only one that it does not know can be a missing one in disguise."""
    keys = {_key(heading): heading for heading in headers if heading}
    unknown = [f'"{heading:.60}"' for key, heading in keys.items() if not STANDARD_KEYS.fullmatch(key)]
    missing = [key for key in ("OBJECT_NAME", "BSTAR", "LAUNCH_DATE") if key not in keys]
    notes: list[str] = [Remark("Read as a table of OMM, by the standard's headings.")]
    not_used = f"Not used: {listed(unknown, 12)}."
    if unknown and missing:
        notes.append(f"{not_used} There is no {' or '.join(missing)}: if one of them is that, correct its heading.")
    elif unknown:
        notes.append(Remark(not_used))
    return notes


def omm_set(place: str, raw: Mapping[str, str]) -> ElementSet:
    message = {_key(key): tidy(value) for key, value in raw.items() if tidy(value)}
    norad_id = re.sub(r"\.0+$", "", plain_number(message.get("NORAD_CAT_ID", ""))).lstrip("0")
    name = unguarded(message.get("OBJECT_NAME", ""))
    where = named_place(place, name)

    def read() -> dict[str, Any]:
        if message.get("EPHEMERIS_TYPE") in ("4", "4.0") or "XP" in message.get("MEAN_ELEMENT_THEORY", "").upper():
            raise InputError(f"{where}: {SGP4_XP}")
        for key, allowed in SGP4_CONVENTIONS.items():
            if message.get(key, allowed[0]).upper() not in allowed:
                raise InputError(f"{where}: {key} is {message[key]:.60}, but only {allowed[0]} can be propagated.")
        if missing := [key for key in REQUIRED if key not in message]:
            raise InputError(f"{where}: {', '.join(missing)} is missing.")
        if "DECAY_DATE" in message:
            raise InputError(f"{where}: the orbit decayed on {message['DECAY_DATE']:.60}.")
        elements: dict[str, Any] = {
            ours: plain_number(message[key]) for key, ours in ELEMENT_KEYS.items() if key in message
        }
        elements["epoch_utc"] = parse_moment(message["EPOCH"], "epoch", where)
        launch_date = parse_launch_date(message.get("LAUNCH_DATE", ""), where)
        return {"norad_id": norad_id, "launch_date": launch_date, "elements": elements}

    return ElementSet(place, name, norad_id, read)


def _key(heading: str) -> str:
    return re.sub(r"\W+", "_", tidy(heading).lstrip("# ")).upper().removeprefix("USER_DEFINED_")


def omm_messages(text: str, name: str) -> Iterator[tuple[str, Message]]:
    """Each with its place. None if the text is not XML, JSON or KVN."""
    if is_xml(text):
        for number, segment in enumerate(parse_xml(text, name).iter("segment"), start=1):
            # Space-Track gives the launch date as <USER_DEFINED parameter="LAUNCH_DATE">.
            yield f"message {number}", {each.get("parameter", each.tag): each.text or "" for each in segment.iter()}
    elif is_json(text):
        document = parse_json(text, name)
        if isinstance(document, dict):
            document = next((each for each in document.values() if isinstance(each, list)), [document])
        for number, entry in enumerate(document if isinstance(document, list) else [], start=1):
            fields = entry.items() if isinstance(entry, dict) else ()
            yield f"entry {number}", {key: str(value) for key, value in fields if value is not None}
    elif re.search(r"(?im)^[^\S\n]*(MEAN_MOTION|CCSDS_OMM_VERS|MEAN_ELEMENT_THEORY)\s*=", text):
        yield from _kvn_messages(text)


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
