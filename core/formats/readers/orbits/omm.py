"""CCSDS Orbit Mean-elements Messages, in JSON, XML, KVN and tables; and tables that hold TLE lines."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from ....base import InputError, Remark, listed, message, sentences, together
from ...writers.tables import unguarded
from ..dates import parse_launch_date, parse_moment, settled
from ..documents import is_xml, parse_xml
from ..spellings import as_one_word, meanings
from ..tables import SourceTable
from ..text import CUT_OFF, ends_in_mid_line, named_place, place_in_words, quoted, refusal, tidy, within
from .sets import SGP4_XP, ElementSet, plain_number
from .tle import tle_set

Omm = dict[str, str]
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
    + r"|(LAUNCH|DECAY)_DATE|SEMI_?MAJOR_AXIS|(APO|PERI)APSIS|PLANE|SLOT|LINE_?[12]|TLE_?[12]?"
)
KEY_OF_FIELD = {"name": "OBJECT_NAME", "launch_date": "LAUNCH_DATE", "plane": "PLANE", "slot": "SLOT"}
TLE_KEYS = {
    *("TLE", "LINES", "TLE_LINES"),
    *(f"{word}{line}" for word in ("LINE", "LINE_", "TLE", "TLE_", "TLE_LINE", "TLE_LINE_") for line in "12"),
}
BOTH_LINES = re.compile(r"(?<!\S)(1 [A-Z\d]\d{0,4}[A-Z] .+?)(?: \+)? (2 [A-Z\d]\d{0,4} \d+\.\d+ .+)")


def is_omm_header(cells: Sequence[str]) -> bool:
    """Or that of a table with both lines of a TLE in each row."""
    keys = set(map(_key, cells))
    return {"EPOCH", "MEAN_MOTION", "NORAD_CAT_ID"} <= keys or bool(keys & TLE_KEYS)


def omm_table_notes(source: SourceTable) -> list[str]:
    """The standard names its columns, so only one that it does not know can be a missing one in disguise."""
    keys = {_key(heading): heading for heading in source.headers if heading}
    unknown = [quoted(heading) for key, heading in keys.items() if not STANDARD_KEYS.fullmatch(key)]
    optional = ("OBJECT_NAME", "LAUNCH_DATE", *(() if keys.keys() & TLE_KEYS else ("BSTAR",)))
    missing = [key for key in optional if key not in keys]
    notes: list[str] = (
        [] if source.form == "JSON" else [Remark(message("Read as a table of OMM, by the standard's headings."))]
    )
    not_used = message("Not used: {items}.", items=listed(unknown, 12))
    if unknown and missing:
        hint = message(
            "There is no {keys}: if one of them is that, correct its heading.", keys=together(missing, " or ")
        )
        notes.append(sentences(not_used, hint))
    elif unknown:
        notes.append(Remark(not_used))
    return notes


def omm_sets(raw: Mapping[str, Mapping[str, str]]) -> list[ElementSet]:
    """From the messages by their places. Together they settle the order of day and month."""
    messages = [{_key(key): tidy(value) for key, value in each.items() if tidy(value)} for each in raw.values()]
    for key in ("EPOCH", "LAUNCH_DATE"):
        dated = [each for each in messages if key in each]
        for omm, text in zip(dated, settled([each[key] for each in dated]), strict=True):
            omm[key] = text
    return [
        _omm_set(place, omm) if "MEAN_MOTION" in omm or not omm.keys() & TLE_KEYS else _tle_in(place, omm)
        for place, omm in zip(raw, messages, strict=True)
    ]


def _tle_in(place: str, omm: Omm) -> ElementSet:
    text = " ".join(omm[key] for key in sorted(omm.keys() & TLE_KEYS))
    lines = BOTH_LINES.search(text)
    name = unguarded(omm.get("OBJECT_NAME") or (text[: lines.start()].strip(" +") if lines else ""))
    inner = tle_set(place, name, (1, lines[1] if lines else ""), (2, lines[2] if lines else ""))

    def read() -> dict[str, Any]:
        try:
            return inner.read() | _facts(omm, place)
        except InputError as fault:
            raise InputError(within(named_place(place, name), str(fault))) from None

    return inner._replace(read=read)


def _facts(omm: Omm, where: str) -> dict[str, Any]:
    launch_date = parse_launch_date(omm.get("LAUNCH_DATE", ""), where)
    return {"launch_date": launch_date, "plane": omm.get("PLANE", ""), "slot": omm.get("SLOT", "")}


def _omm_set(place: str, omm: Omm) -> ElementSet:
    norad_id = re.sub(r"\.0+$", "", plain_number(omm.get("NORAD_CAT_ID", ""))).lstrip("0")
    name = unguarded(omm.get("OBJECT_NAME", ""))
    where = named_place(place, name)

    def read() -> dict[str, Any]:
        if omm.get("EPHEMERIS_TYPE") in ("4", "4.0") or "XP" in omm.get("MEAN_ELEMENT_THEORY", "").upper():
            raise refusal(where, SGP4_XP)
        for key, allowed in SGP4_CONVENTIONS.items():
            if omm.get(key, allowed[0]).upper() not in allowed:
                cause = message(
                    "{key} is {value:.60}, but only {allowed} can be propagated.",
                    key=key,
                    value=omm[key],
                    allowed=allowed[0],
                )
                raise refusal(where, cause)
        if missing := [key for key in REQUIRED if key not in omm]:
            raise refusal(where, message("{missing} is missing.", missing=together(missing, ", ")))
        if "DECAY_DATE" in omm:
            raise refusal(where, message("the orbit decayed on {day:.60}.", day=omm["DECAY_DATE"]))
        elements: dict[str, Any] = {ours: plain_number(omm[key]) for key, ours in ELEMENT_KEYS.items() if key in omm}
        elements["epoch_utc"] = parse_moment(omm["EPOCH"], where)
        return {"norad_id": norad_id, "elements": elements} | _facts(omm, where)

    launched = re.match(r"\d{4}-\d{3}", omm.get("OBJECT_ID", ""))
    return ElementSet(place, name, norad_id, read, launched[0] if launched else "")


@lru_cache(1024)
def _key(heading: str) -> str:
    """The standard's key. What it does not settle, such as a plane, may be headed as in any table of satellites."""
    key = re.sub(r"\W+", "_", tidy(heading).lstrip("# ")).upper().removeprefix("USER_DEFINED_")
    return KEY_OF_FIELD.get(meanings("satellites").get(as_one_word(key), ""), key)


def omm_messages(text: str, name: str, notes: list[str]) -> dict[str, Omm]:
    """By place. None if the text is not XML or KVN."""
    if is_xml(text):
        # Space-Track gives the launch date as <USER_DEFINED parameter="LAUNCH_DATE">.
        return {
            message("message {number}", number=number): {
                each.get("parameter", each.tag): each.text or "" for each in segment.iter()
            }
            for number, segment in enumerate(parse_xml(text, name).iter("segment"), start=1)
        }
    if not re.search(r"(?im)^[^\S\n]*(MEAN_MOTION|CCSDS_OMM_VERS|MEAN_ELEMENT_THEORY)\s*=", text):
        return {}
    messages = dict(_kvn_messages(text))
    *earlier, last = messages.values()
    if ends_in_mid_line(text) or len(last) < min(map(len, earlier), default=0):
        notes.append(
            sentences(
                message(
                    "The last message, from {place}, ends early or in the middle of a line.",
                    place=place_in_words(list(messages)[-1]),
                ),
                CUT_OFF,
            )
        )
    return messages


def _kvn_messages(text: str) -> Iterator[tuple[str, Omm]]:
    """A key that comes again starts the next message."""
    omm: Omm = {}
    place = ""
    for number, line in enumerate(text.split("\n"), start=1):
        key, equals, value = line.partition("=")
        if equals and not _key(key).startswith("COMMENT") and not tidy(line).startswith("#"):
            if _key(key) in omm:
                yield place, omm
                omm = {}
            place = place if omm else f"line {number}"
            omm[_key(key)] = value
    yield place, omm
