"""What a table of Keplerian elements declares, and which heading means what."""

import re
from typing import NamedTuple

from ....base import message, message_in
from ..periods import are_dates
from ..spellings import meanings
from ..tables import MAX_COLUMNS, Columns, Field, Kind, Mapped, SourceTable, all_within, are_labels, has_numbers
from ..text import refusal
from ..units import BRACKETED, Unit, normalised, split_unit, words_of
from .omm import is_omm_header

FIELDS = {
    "name": Field(message_in("field", "Name"), message_in("default", "the id"), are_labels),
    "norad_id": Field(
        message("NORAD id"),
        message("a made-up one"),
        lambda cells: are_labels(cells) and all_within(1, 10**9, whole=True)(cells),
    ),
    "epoch": Field(message_in("field", "Epoch"), is_date=True),
    "epoch_year": Field(message("Year of the epoch")),
    "epoch_day": Field(message("Day of that year")),
    "epoch_time": Field(message("Time of the epoch")),
    "plane": Field(
        message_in("field", "Plane"),
        message("one inferred from the nodes"),
        lambda cells: all(re.fullmatch(r"[\w -]{1,12}", each) for each in cells) and not are_dates(cells),
    ),
    "launch_date": Field(message("Launch date"), message_in("default", "none"), are_dates, is_date=True),
    "slot": Field(message_in("field", "Slot")),
    "axis": Field(message("Semi-major axis")),
    "altitude": Field(message_in("field", "Altitude")),
    "perigee": Field(message("Perigee altitude")),
    "apogee": Field(message("Apogee altitude")),
    "mean_motion": Field(message("Mean motion")),
    "eccentricity": Field(
        message("Eccentricity"), "0", all_within(0, 0.999), unless=("perigee", "apogee"), fills_blanks=True
    ),
    "inclination": Field(message("Inclination")),
    "node": Field(message("Ascending node")),
    "arg_perigee": Field(message("Argument of perigee"), "0°", all_within(-360, 360), fills_blanks=True),
    "mean_anomaly": Field(message("Mean anomaly")),
    "true_anomaly": Field(message("True anomaly")),
    "arg_latitude": Field(message("Argument of latitude")),
    "bstar": Field(message("Drag term (B*)"), "0", all_within(-0.1, 0.1)),
}
ARG_PERIGEE = re.compile(
    r"arg(ument)?per(i|igee|iapsis|iapse|icenter|icentre)?|peri(gee|apsis|center|centre)arg(ument)?"
)
GMAT_HEADING = re.compile(r"\w+(\.\w+)*\.[A-Z]{2}\w*")  # Sat.Earth.SMA
LEADING_M = re.compile(r"^#?\s*[Mm]0?(?![A-Za-z])")  # M or M0, the mean anomaly.
NUMBER_OR_MOMENT = re.compile(r"[-+\d.,:TeE]{2,}|\d")  # But not "e" alone.
EPOCH_FIELDS = ("epoch", "epoch_year", "epoch_day")
FILLER = {"of", "the", "orbit", "orbital", "initial", "0", "utc", "utcg"}
PER_DAY = re.compile(r"rev(olution)?s?[ _/]*(per)?[ _/]*d(ay)?(?![a-z])")
# Alone, this is the node to some and the perigee to others.
OMEGA = "omega"
LENGTHS = ("axis", "altitude", "perigee", "apogee")
ANGLES = ("inclination", "node", "arg_perigee", "mean_anomaly", "true_anomaly", "arg_latitude")
UNIT_KINDS = dict.fromkeys(LENGTHS, "length") | dict.fromkeys(ANGLES, "angle")
NEEDED = {
    message("a semi-major axis, an altitude or a mean motion"): ("axis", "altitude", "perigee", "mean_motion"),
    message("an inclination"): ("inclination",),
    message("a right ascension of the node (raan)"): ("node",),
    message("a mean or true anomaly"): ("mean_anomaly", "true_anomaly", "arg_latitude"),
}
_FIELD_OF = meanings("satellites", "elements") | {OMEGA: OMEGA}


class Heading(NamedTuple):
    field: str | None
    unit: Unit
    unknown_unit: str


def read_heading(cell: str) -> Heading:
    if GMAT_HEADING.fullmatch(cell):
        cell = cell.rpartition(".")[2].lower()
    # Before the case is lost: capitals tell the node from the perigee. And "m" alone is no metre.
    spelled = re.sub("[Ω\u2126]", "raan", cell).replace("B*", "bstar")
    spelled = LEADING_M.sub("ma", spelled)
    text, unit = split_unit(PER_DAY.sub(" ", normalised(spelled)))
    field = _field_of([word for word in words_of(BRACKETED.sub(" ", text)) if word not in FILLER])
    if field == "perigee" and unit.kind == "angle":
        field = "arg_perigee"
    remarks = [word for each in BRACKETED.findall(text) for word in words_of(each)]
    return Heading(field, unit, " ".join(word for word in remarks if word not in _FIELD_OF and word not in FILLER))


def _field_of(words: list[str]) -> str | None:
    key = "".join(words)
    if ARG_PERIGEE.fullmatch(key):
        return "arg_perigee"
    if field := _FIELD_OF.get(key) or _FIELD_OF.get(key.removeprefix("轨道")):
        return field
    # A symbol may stand beside its name, as in "半长轴 a".
    if len(words) == 2 and _FIELD_OF.get(words[0]) == _FIELD_OF.get(words[1]):
        return _FIELD_OF.get(words[0])
    return None


def kepler_columns(headers: tuple[str, ...]) -> Columns:
    fields = [read_heading(cell).field for cell in headers[:MAX_COLUMNS]]
    columns: dict[str, int] = {}
    for index, field in enumerate(fields):
        if field and field != OMEGA and (field not in columns or "name" in headers[index].casefold()):
            columns[field] = index
    # Omegas fill the angles that are still free, if only one way fits: "Omega" is the node, "omega" the perigee.
    omegas = [index for index, field in enumerate(fields) if field == OMEGA]
    free = [field for field in ("node", "arg_perigee") if field not in columns]
    capitals_first = sorted(omegas, key=lambda index: "O" not in headers[index])
    is_plain = len(omegas) == 1 or len({"O" in headers[index] for index in omegas}) == 2
    if is_plain and len(omegas) == len(free):
        columns |= dict(zip(free, capitals_first, strict=True))
    # Without a unit or an apogee, "perigee" is the angle that the table otherwise lacks.
    is_bare = "perigee" in columns and words_of(normalised(headers[columns["perigee"]])) == ["perigee"]
    if is_bare and columns.keys().isdisjoint(("apogee", "arg_perigee")):
        columns["arg_perigee"] = columns.pop("perigee")
    return columns


def kepler_table(source: SourceTable) -> Mapped:
    columns = dict(kepler_columns(source.headers))
    has_only_time = "epoch_time" in columns and columns.keys().isdisjoint(("epoch", "epoch_day"))
    if has_only_time and are_dates(source.values(columns["epoch_time"])[:20]):  # As in STK's reports.
        columns["epoch"] = columns.pop("epoch_time")
    return Mapped(ELEMENTS, source, columns)


def check_columns(columns: Columns, headers: tuple[str, ...], name: str) -> None:
    for what, fields in NEEDED.items():
        if columns.keys().isdisjoint(fields):
            raise refusal(name, message("the table of elements lacks {what}.", what=what))
    for field, index in columns.items():
        _, unit, unknown = read_heading(headers[index])
        kind = UNIT_KINDS.get(field, "")
        if field == "eccentricity" and re.search(r"%|‰|[1-9]", headers[index]):
            cause = message(
                '"{heading:.60}" has a scale. Give the eccentricity as it is, from 0 to 1.', heading=headers[index]
            )
            raise refusal(name, cause)
        if (kind or field == "mean_motion") and (unknown or unit.kind not in ("", kind)):
            cause = message(
                'the unit of "{heading:.60}" is not known here. Use km or m, deg or rad, and revolutions a day.',
                heading=headers[index],
            )
            raise refusal(name, cause)


def _is_header(cells: tuple[str, ...]) -> bool:
    words = tuple(cell for cell in cells if not NUMBER_OR_MOMENT.fullmatch(cell))
    columns = kepler_columns(words)
    lacking = sum(columns.keys().isdisjoint(fields) for fields in NEEDED.values())
    return is_omm_header(words) or lacking <= 1


def _is_known(heading: str) -> bool:
    return read_heading(heading).field not in (None, OMEGA)


# A whole catalogue may be brought, and a few satellites picked from it.
ELEMENTS = Kind(FIELDS, _is_header, has_numbers, _is_known, most_rows=100_000)
