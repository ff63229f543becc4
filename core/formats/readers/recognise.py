"""Formats that are not the one asked for, so that a refusal can name the true cause and a remedy."""

import re
from typing import Literal

from ...base import message
from .text import refusal

Wanted = Literal["stations", "orbits", "sequence", "fleet"]

REMEDIES: dict[Wanted, str] = {
    "stations": message("Bring a table of name, latitude and longitude, or a GeoJSON, KML or SINEX file."),
    "orbits": message("Bring TLE or OMM, as CelesTrak has them, or a table of Keplerian elements."),
    "sequence": message('Bring a table with the columns "round" and "satellites".'),
    "fleet": message(
        "Bring a table of NORAD ids or names with launch dates, CelesTrak's SATCAT, or the IGS's metadata."
    ),
}
SHAPEFILE = message("this is a shapefile, or part of one. A GIS can export it as GeoJSON or CSV.")
BY_FIRST_BYTES = {
    rb"\x00\x00\x27\x0a": SHAPEFILE,
    rb"(?s)\x03.[\x01-\x0c][\x01-\x1f]...\x00": SHAPEFILE,
    rb"(?s)PK\x03\x04.*\.shp(PK|UT|\x0a|\x75)": SHAPEFILE,
    rb"(?s)PK\x03\x04.*word/document\.xml": message("this is a Word document. Copy its table into a spreadsheet."),
    rb"SQLite format 3": message("this is a database or GeoPackage. Export its table as CSV or GeoJSON."),
    rb"%PDF-": message("this is a PDF document. Copy its table into a spreadsheet."),
    rb"\x1f[\x8b\x9d]|7z\xbc\xaf|Rar!\x1a|BZh\d1AY": message("this is a compressed file. Unpack it first."),
}
# The pattern in the first lines, what the file is, and the reader that takes it, if any.
BY_TEXT: list[tuple[str, str, Wanted | None]] = [
    (
        r"RINEX VERSION / TYPE",
        message("this is a RINEX file, which holds observations or broadcast messages by PRN."),
        None,
    ),
    (
        r"\A#[a-d][PV ]\d{4}",
        message("this is an SP3 file, which has positions for a day, but no elements or NORAD ids."),
        None,
    ),
    (
        r"almanac for PRN|^Time of Applicability",
        message("this is a YUMA almanac, which has PRNs but no NORAD ids, and no full date."),
        None,
    ),
    (
        r"\A *\d+ +[A-Za-z][\w.-]* *\n *\d+ +\d+ *\n\s*\d+ *\n",
        message("this is a SEM almanac, which has PRNs but no NORAD ids, and no full date."),
        None,
    ),
    (r"CCSDS_OEM_VERS", message("this is a CCSDS OEM, which has positions over a span, but no elements."), None),
    (
        r"^[ \t]*BEGIN[ \t]+Ephemeris",
        message("this is an STK ephemeris, which has positions over a span, but no elements."),
        None,
    ),
    (
        r"\A\s*<(!doctype )?html",
        message("this is a web page. Save the data itself, or copy its table into a spreadsheet."),
        None,
    ),
    (
        r"\A\s*%=(?!SNX)[A-Z]{3} ",
        message("this is a relative of SINEX, such as a bias or troposphere file, and no list of sites."),
        None,
    ),
    (
        r"\A\s*%=SNX[\s\S]*^\+SATELLITE/IDENTIFIER",
        message(
            "this is a SINEX file that lists satellites, and so a fleet list "
            "(--fleet, or Fleet list on the Scenario page)."
        ),
        "fleet",
    ),
    (r"\A\s*%=SNX", message("this is a SINEX file, which lists stations."), "stations"),
    (r"^[ \t]*BEGIN[ \t]+Facility", message("this is an STK facility, which is a station."), "stations"),
    (r"^1 [A-Z\d ]\d{4}[UCS] .{50,}\n2 |MEAN_MOTION", message("this is an orbit file (TLE or OMM)."), "orbits"),
    (
        r"OPS_STATUS_CODE",
        message(
            "this is a catalogue of satellites without their elements, and so a fleet list "
            "(--fleet, or Fleet list on the Scenario page)."
        ),
        "fleet",
    ),
]
# Formats of settings, each by the shape that most of its lines have.
BY_LINES = {
    "YAML": r"\s*(- +)?[^\s,;:|][^,;:|\t]{0,60}:( .*)?|\s*- +\S.*|---",
    message("TOML or INI"): r"\s*[\w.\"-]+\s*=.*|\s*\[+[^,\]]+\]+",
}
EXAMINED_CHARACTERS = 20_000


def refuse_foreign_bytes(content: bytes, name: str, wanted: Wanted) -> None:
    for pattern, what in BY_FIRST_BYTES.items():
        # In an archive, the names of its files come at the end.
        if re.match(pattern, content[:8] + content[8:][-2_000:] if content.startswith(b"PK") else content[:16]):
            raise refusal(name, what, REMEDIES[wanted])


def refuse_foreign_text(text: str, name: str, wanted: Wanted) -> None:
    examined = text if text.lstrip().startswith("%=SNX") else text[:EXAMINED_CHARACTERS]  # Its comments can be long.
    for pattern, what, reader in BY_TEXT:
        if re.search(pattern, examined, re.MULTILINE | re.IGNORECASE):
            has_status = (reader, wanted) == ("orbits", "fleet") and "status" in examined.casefold()
            if reader == wanted or has_status:
                return
            raise refusal(name, what, REMEDIES[wanted])


def refuse_settings(text: str, name: str, wanted: Wanted) -> None:
    """For text that is in no known format, before it is tried as a table."""
    lines = [line for line in text[:EXAMINED_CHARACTERS].split("\n") if line.strip() and line.lstrip()[0] not in "#;"]
    for what, pattern in BY_LINES.items():
        fitting = [line for line in lines if re.fullmatch(pattern, line.rstrip())]
        # "Sanya: 18.23 109.02" is a row of a table, for all that it looks like YAML.
        rows = [line for line in fitting if re.fullmatch(r"\S[^:]*:( +[-+]?[\d.]+,?){2,}", line.rstrip())]
        if len(fitting) - len(rows) >= max(2, 0.8 * len(lines)):
            raise refusal(name, message("this looks like {what}, which is not read here.", what=what), REMEDIES[wanted])
