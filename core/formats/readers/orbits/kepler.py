"""A designer's table of Keplerian elements. They are taken as SGP4 mean elements, as a Walker pattern's are."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from ....base import InputError, Remark, message, sentences, together
from ....scenario.constellation import EARTH_GM_KM3_S2, EARTH_RADIUS_KM
from ...writers.tables import unguarded
from ..dates import full_year, parse_launch_date, parse_moment, zone_in
from ..periods import are_dates
from ..quantities import magnitude, parse_angle, parse_length_m
from ..tables import Mapped
from ..text import named_place, refusal
from ..units import Unit
from .kepler_fields import ANGLES, EPOCH_FIELDS, FIELDS, LENGTHS, read_heading
from .sets import ElementSet, plain_number

# No orbit that can be planned is this large in kilometres.
SURELY_METRES = 1_000_000
AGREEING_ECCENTRICITY = 0.01
BOTH_APSIDES = message("perigee and apogee")
# For each count of days: a moment, and the count's value then.
DAY_COUNTS = {"mjd2000": (datetime(2000, 1, 1), 0), "mjd": (datetime(1858, 11, 17), 0)}
JULIAN_DAYS = (datetime(1858, 11, 17), 2_400_000.5)
TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:[\d.]+)?")
TIME_WITH_ZONE = re.compile(r":\d\d(\.\d+)? ?([-+Z]|UTC|GMT)")
# With three digits after it, a comma could set off thousands.
DECIMAL_COMMA = re.compile(r"\d+,(\d{1,2}|\d{4,})")


def kepler_sets(
    table: Mapped, first_made_up_id: int, epoch_utc: datetime | None, notes: list[str]
) -> Iterator[ElementSet]:
    """`epoch_utc` serves where the table has none."""
    for count, (place, cells) in enumerate(table.records(notes)):
        name, norad_id = unguarded(cells.get("name", "")), cells.get("norad_id", str(first_made_up_id + count))
        read = partial(_read, table, cells, norad_id, epoch_utc, named_place(place, name))
        yield ElementSet(place, name, norad_id, read)


def kepler_notes(table: Mapped, epoch_utc: datetime | None) -> Iterator[str]:
    """What was assumed of the values."""
    source, columns = table.source, table.columns

    def largest(field: str) -> float:
        return max((abs(magnitude(cell) or 0) for cell in source.values(columns[field])), default=0)

    bare = [field for field in columns if not _unit_of(table, field).kind]
    for field in (each for each in bare if each in LENGTHS and largest(each) > SURELY_METRES):
        yield Remark(
            message(
                "{column} is too large for kilometres, and was read in metres.", column=source.label(columns[field])
            )
        )
    angles = [field for field in bare if field in ANGLES]
    could_be_radians = 0 < max(map(largest, angles), default=0) <= math.tau
    has_radians = any(_unit_of(table, field).text.startswith(("rad", "弧度")) for field in ANGLES)
    is_barely_inclined = "inclination" in angles and 0.1 < largest("inclination") <= math.pi
    if could_be_radians and (has_radians or is_barely_inclined):
        yield message('Angles with no unit were read in degrees. If they are radians, add "(rad)" to their headings.')
    if "node" in columns and re.search(r"经度|\blan\b", source.headers[columns["node"]].casefold()):
        yield (
            message(
                "{column} was read as the node's right ascension, which is fixed to the stars. A longitude on "
                "the Earth, such as an IGSO's 118°E, must be converted first.",
                column=source.label(columns["node"]),
            )
        )
    unused = [index for index in range(len(source.headers)) if index not in columns.values()]
    if "epoch" in columns and "epoch_time" not in columns:
        for index in unused:
            if (cells := source.values(index)) and all(map(TIME_OF_DAY.fullmatch, cells)):
                yield message(
                    '{column} was not taken for the time of the epoch. If it is that, head it "time".',
                    column=source.label(index),
                )
    if epoch_utc and columns.keys().isdisjoint(EPOCH_FIELDS):
        dated = [source.label(index) for index in unused if source.values(index) and are_dates(source.values(index))]
        taken = message(
            "The table has no epoch. The start of the window, {epoch_utc:%Y-%m-%d}, was taken.", epoch_utc=epoch_utc
        )
        hint = message('If it is {columns}, head that "epoch".', columns=together(dated[:3], " or "))
        yield sentences(taken, hint if dated else "")


def _unit_of(table: Mapped, field: str) -> Unit:
    return read_heading(table.source.headers[table.columns[field]]).unit if field in table.columns else Unit()


def _read(
    table: Mapped, cells: Mapping[str, str], norad_id: str, epoch_utc: datetime | None, where: str
) -> dict[str, Any]:
    def number(field: str, default: float | None = None) -> float:
        """In kilometres or degrees."""
        if field not in cells and default is not None:
            return default
        cell, unit = cells.get(field, ""), _unit_of(table, field)
        try:
            if field in LENGTHS:
                value = _length_km(cell, unit, cells)
            elif field in ANGLES:
                value, _ = parse_angle(cell, unit)
            else:
                value = float(plain_number(cell))
        except ValueError:
            value = math.nan
        if not abs(value) < 1e12:
            cause = message('the {field} "{cell:.60}" is not a number.', field=FIELDS[field].in_a_sentence, cell=cell)
            raise refusal(where, cause)
        return value

    mean_motion_rev_day, eccentricity = _size_and_shape(number, cells, where)
    arg_perigee_deg = number("arg_perigee", default=0)
    if "mean_anomaly" in cells or not cells.keys() & {"true_anomaly", "arg_latitude"}:
        mean_anomaly_deg = number("mean_anomaly")
    else:
        true_deg = number("true_anomaly") if "true_anomaly" in cells else number("arg_latitude") - arg_perigee_deg
        mean_anomaly_deg = _mean_anomaly_deg(true_deg, eccentricity)
    has_epoch = not table.columns.keys().isdisjoint(EPOCH_FIELDS)
    elements = {
        "epoch_utc": _epoch(table, cells, number, where) if has_epoch or epoch_utc is None else epoch_utc,
        "mean_motion_rev_day": mean_motion_rev_day,
        "eccentricity": eccentricity,
        "inclination_deg": number("inclination"),
        "raan_deg": number("node") % 360,
        "arg_perigee_deg": arg_perigee_deg % 360,
        "mean_anomaly_deg": mean_anomaly_deg % 360,
        "bstar": number("bstar", default=0),
    }
    launch_date = parse_launch_date(cells.get("launch_date", ""), where)
    return {
        "norad_id": norad_id,
        "plane": cells.get("plane", ""),
        "slot": cells.get("slot", ""),
        "launch_date": launch_date,
        "elements": elements,
    }


def _length_km(cell: str, unit: Unit, row: Mapping[str, str]) -> float:
    decimal_mark = "," if any(map(DECIMAL_COMMA.fullmatch, row.values())) else "."
    if unit.kind:
        return parse_length_m(cell, unit.size, decimal_mark) / 1000
    length_km = parse_length_m(cell, 1000, decimal_mark) / 1000
    names_its_unit = cell.rstrip()[-1:].isalpha()
    return length_km / 1000 if length_km > SURELY_METRES and not names_its_unit else length_km


def _epoch(table: Mapped, cells: Mapping[str, str], number: Callable[..., float], where: str) -> datetime:
    """A date; a Julian date where the heading says so; or a year and its day, as in a TLE."""
    try:
        if "epoch" in cells:
            heading = table.source.headers[table.columns["epoch"]].casefold()
            if julian := re.search(r"(?<![a-z])(mjd[ _]?2000|m?jd)", heading):
                moment, count_then = DAY_COUNTS.get(re.sub("[ _]", "", julian[0]), JULIAN_DAYS)
                return moment + timedelta(number("epoch") - count_then)
            text = f"{cells['epoch']} {cells.get('epoch_time', '')}".strip()
            names_its_zone = TIME_WITH_ZONE.search(text)
            headings = " ".join(table.source.headers[table.columns[key]] for key in cells if key.startswith("epoch"))
            return parse_moment(text, where) - zone_in("" if names_its_zone else headings)
        if {"epoch_year", "epoch_day"} <= cells.keys() and 1 <= number("epoch_day") < 367:
            year = round(number("epoch_year"))
            if year < 100:
                year = full_year(year)
            return datetime(year, 1, 1) + timedelta(number("epoch_day") - 1)
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise refusal(where, message("the epoch is out of range.")) from None
    raise refusal(where, message("the epoch is missing. It needs a date, or a year and a day of that year."))


def _size_and_shape(number: Callable[..., float], cells: Mapping[str, str], where: str) -> tuple[float, float]:
    """The mean motion in revolutions a day, and the eccentricity. Sizes that are given twice must agree."""
    apsides_km = {role: EARTH_RADIUS_KM + number(role) for role in ("perigee", "apogee") if role in cells}
    axes_km = {}  # The semi-major axis by each source, with the most trusted last.
    if len(apsides_km) == 2:
        axes_km[BOTH_APSIDES] = sum(apsides_km.values()) / 2
    elif "perigee" in cells and 0 <= number("eccentricity", default=1) < 1:
        axes_km[message("perigee and eccentricity")] = apsides_km["perigee"] / (1 - number("eccentricity"))
    if "altitude" in cells:
        axes_km[FIELDS["altitude"].in_a_sentence] = EARTH_RADIUS_KM + number("altitude")
    if "axis" in cells:
        axes_km[FIELDS["axis"].in_a_sentence] = number("axis")
    if "mean_motion" in cells and number("mean_motion") > 1e-3:
        axes_km[message("mean motion")] = math.cbrt(EARTH_GM_KM3_S2 * (86_400 / math.tau / number("mean_motion")) ** 2)
    if not axes_km:
        raise refusal(where, message("the orbit needs one radius, above the Earth's surface. It has none."))
    if min(axes_km.values()) <= EARTH_RADIUS_KM or max(axes_km.values()) > 1.01 * min(axes_km.values()):
        radii = [message("{km:,.0f} km by its {source}", km=km, source=source) for source, km in axes_km.items()]
        given = together(radii, " and ")
        cause = message("the orbit needs one radius, above the Earth's surface. It has {given}.", given=given)
        raise refusal(where, cause)
    axis_km = list(axes_km.values())[-1]
    by_apsis = {}  # The eccentricity that the apsides imply.
    if len(apsides_km) == 2:
        by_apsis[BOTH_APSIDES] = 1 - apsides_km["perigee"] / axes_km[BOTH_APSIDES]
    elif "perigee" in apsides_km:
        by_apsis[message("perigee")] = 1 - apsides_km["perigee"] / axis_km
    elif "apogee" in apsides_km:
        by_apsis[message("apogee")] = -(1 - apsides_km["apogee"] / axis_km)
    eccentricity = number("eccentricity", default=next(iter(by_apsis.values()), 0))
    for source, implied in by_apsis.items():
        if abs(implied - eccentricity) > AGREEING_ECCENTRICITY:
            cause = message(
                "the eccentricity is {eccentricity:g}, but {implied:.3f} by the {source}.",
                eccentricity=eccentricity,
                implied=implied,
                source=source,
            )
            raise refusal(where, cause)
    if not 0 <= eccentricity < 1:
        raise refusal(where, message("the eccentricity {eccentricity:g} is outside 0 to 1.", eccentricity=eccentricity))
    return 86_400 / math.tau * math.sqrt(EARTH_GM_KM3_S2 / axis_km**3), eccentricity


def _mean_anomaly_deg(true_deg: float, eccentricity: float) -> float:
    true = math.radians(true_deg)
    eccentric = math.atan2(math.sqrt(1 - eccentricity**2) * math.sin(true), eccentricity + math.cos(true))
    return math.degrees(eccentric - eccentricity * math.sin(eccentric))
