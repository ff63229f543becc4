"""A designer's table of Keplerian elements. They are taken as SGP4 mean elements, as a Walker pattern's are."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from ...base import InputError
from ...scenario.constellation import EARTH_GM_KM3_S2, EARTH_RADIUS_KM
from ..quantities import parse_angle, parse_length_m
from ..results import unguarded
from ..units import Unit, normalised, split_unit, words_of
from .sets import ElementSet, parse_launch_date, parse_moment, plain_number

SPELLINGS = {
    "name": "name objectname satellite satellitename sat satname spacecraft id 名称 卫星 卫星名称",
    "norad_id": "norad noradid noradcatid",
    "epoch": "epoch epochutc 历元",
    "plane": "plane 轨道面",
    "launch_date": "launchdate launched 发射日期",
    "axis": "a sma semimajoraxis semimajor 半长轴 轨道半长轴",
    "altitude": "altitude alt height h 高度 轨道高度",
    "perigee": "perigee perigeealtitude perigeealt perigeeheight hp 近地点高度",
    "apogee": "apogee apogeealtitude apogeealt apogeeheight ha 远地点高度",
    "mean_motion": "meanmotion meanmotionrevday n",
    "eccentricity": "e ecc eccentricity 偏心率",
    "inclination": "i inc incl inclination 倾角 轨道倾角",
    "node": "raan raofascnode rightascension rightascensionofascendingnode rightascensionoftheascendingnode 升交点赤经",
    "arg_perigee": """argp aop argper argperi argperigee argofperigee argofpericenter argumentofperigee
        argumentofperiapsis w ω 近地点幅角 近地点角距""",
    "mean_anomaly": "ma m meananomaly meananom 平近点角",
    "true_anomaly": "ta nu ν trueanomaly trueanom 真近点角",
    "arg_latitude": "u arglat argumentoflatitude 纬度幅角",
    "bstar": "bstar",
}
LENGTHS = ("axis", "altitude", "perigee", "apogee")
ANGLES = ("inclination", "node", "arg_perigee", "mean_anomaly", "true_anomaly", "arg_latitude")
NEEDED = {
    "a semi-major axis, an altitude or a mean motion": ("axis", "altitude", "perigee", "mean_motion"),
    "an inclination": ("inclination",),
    "a right ascension of the node (raan)": ("node",),
    "a mean or true anomaly": ("mean_anomaly", "true_anomaly", "arg_latitude"),
}
# No orbit that can be planned is this large in kilometres.
SURELY_METRES = 1_000_000
_ROLE_OF = {word: role for role, words in SPELLINGS.items() for word in words.split()}


class Column(NamedTuple):
    heading: str
    unit: Unit
    unknown_unit: str


def kepler_columns(cells: Sequence[str]) -> dict[str, Column]:
    """By role. Empty unless the cells head a table of elements."""
    columns: dict[str, Column] = {}
    for cell in cells[:200]:
        # Capitals tell the node from the perigee, and "M" alone is no metre.
        spelled = re.sub(r"^#?\s*M0?(?![A-Za-z])", "ma", cell.replace("Ω", "raan"))
        text, unit = split_unit(normalised(spelled))
        if role := _ROLE_OF.get("".join(words_of(re.sub(r"[(\[].*?[)\]]", " ", text)))):
            remarks = [word for each in re.findall(r"[(\[](.*?)[)\]]", text) for word in words_of(each)]
            unknown = [word for word in remarks if word not in (*_ROLE_OF, "utc", "rev", "revs", "per", "day", "d")]
            if role not in columns or "name" in text:
                columns[role] = Column(cell, unit, " ".join(unknown))
    return columns if sum(any(role in columns for role in roles) for roles in NEEDED.values()) > 2 else {}


def check_columns(columns: Mapping[str, Column], name: str) -> None:
    for what, roles in NEEDED.items():
        if not any(role in columns for role in roles):
            raise InputError(f"{name}: the table of elements lacks {what}.")
    for role, (heading, unit, unknown) in columns.items():
        kind = "length" if role in LENGTHS else "angle" if role in ANGLES else ""
        if (kind or role == "mean_motion") and (unknown or unit.kind not in ("", kind)):
            raise InputError(
                f'{name}: the unit of "{heading:.60}" is not known here. '
                "Use km or m, deg or rad, and revolutions a day."
            )


def kepler_set(
    place: str, row: Mapping[str, str], columns: Mapping[str, Column], made_up_id: int, epoch_utc: datetime | None
) -> ElementSet:
    """`made_up_id` and `epoch_utc` serve where the row has none."""
    cells = {role: cell for role, column in columns.items() if (cell := row.get(column.heading, ""))}
    norad_id = cells.get("norad_id", str(made_up_id))

    def number(role: str, default: float | None = None) -> float:
        """In kilometres or degrees."""
        if role not in cells and default is not None:
            return default
        cell, unit = cells.get(role, ""), columns[role].unit if role in columns else Unit()
        try:
            if role in LENGTHS:
                mark = "," if any(re.fullmatch(r"\d+,(\d{1,2}|\d{4,})", each) for each in cells.values()) else "."
                value = parse_length_m(cell, unit.size if unit.kind else 1000, mark) / 1000
                value /= 1000 if not unit.kind and value > SURELY_METRES else 1
            else:
                value = parse_angle(cell, unit)[0] if role in ANGLES else float(plain_number(cell))
        except ValueError:
            value = math.nan
        if not abs(value) < 1e12:
            raise InputError(f'{element_set.where}: the {role.replace("_", " ")} "{cell:.60}" is not a number.')
        return value

    def read() -> dict[str, Any]:
        where = element_set.where
        if "epoch" not in cells and (epoch_utc is None or "epoch" in columns):
            raise InputError(f"{where}: the epoch is missing.")
        mean_motion_rev_day, eccentricity = _size_and_shape(number, cells, where)
        arg_perigee_deg = number("arg_perigee", 0)
        if "mean_anomaly" in cells or not cells.keys() & {"true_anomaly", "arg_latitude"}:
            mean_anomaly_deg = number("mean_anomaly")
        else:
            true_deg = number("true_anomaly") if "true_anomaly" in cells else number("arg_latitude") - arg_perigee_deg
            mean_anomaly_deg = _mean_anomaly_deg(true_deg, eccentricity)
        elements = {
            "epoch_utc": parse_moment(cells["epoch"], "epoch", where) if "epoch" in cells else epoch_utc,
            "mean_motion_rev_day": mean_motion_rev_day,
            "eccentricity": eccentricity,
            "inclination_deg": number("inclination"),
            "raan_deg": number("node") % 360,
            "arg_perigee_deg": arg_perigee_deg % 360,
            "mean_anomaly_deg": mean_anomaly_deg % 360,
            "bstar": number("bstar", 0),
        }
        launch_date = parse_launch_date(cells.get("launch_date", ""), where)
        return {"norad_id": norad_id, "plane": cells.get("plane", ""), "launch_date": launch_date, "elements": elements}

    element_set = ElementSet(place, unguarded(cells.get("name", "")), norad_id, read)
    return element_set


def _size_and_shape(number: Callable[..., float], cells: Mapping[str, str], where: str) -> tuple[float, float]:
    """The mean motion in revolutions a day, and the eccentricity. Sizes that are given twice must agree."""
    eccentricity, axes_km = number("eccentricity", 0), {}
    if "perigee" in cells:
        perigee_km, apogee_km = (EARTH_RADIUS_KM + number(role) for role in ("perigee", "apogee"))
        axes_km["perigee and apogee"] = (perigee_km + apogee_km) / 2
        eccentricity = number("eccentricity", (apogee_km - perigee_km) / max(apogee_km + perigee_km, 1))
    if "altitude" in cells:
        axes_km["altitude"] = EARTH_RADIUS_KM + number("altitude")
    if "axis" in cells:
        axes_km["semi-major axis"] = number("axis")
    if "mean_motion" in cells and number("mean_motion") > 1e-3:
        axes_km["mean motion"] = math.cbrt(EARTH_GM_KM3_S2 * (86_400 / math.tau / number("mean_motion")) ** 2)
    given = " and ".join(f"{axis_km:,.0f} km by its {source}" for source, axis_km in axes_km.items())
    if not axes_km or min(axes_km.values()) <= EARTH_RADIUS_KM or max(axes_km.values()) > 1.01 * min(axes_km.values()):
        raise InputError(f"{where}: the orbit needs one radius, above the Earth's surface. It has {given or 'none'}.")
    if not 0 <= eccentricity < 1:
        raise InputError(f"{where}: the eccentricity {eccentricity:g} is outside 0 to 1.")
    return 86_400 / math.tau * math.sqrt(EARTH_GM_KM3_S2 / list(axes_km.values())[-1] ** 3), eccentricity


def _mean_anomaly_deg(true_deg: float, eccentricity: float) -> float:
    true = math.radians(true_deg)
    eccentric = math.atan2(math.sqrt(1 - eccentricity**2) * math.sin(true), eccentricity + math.cos(true))
    return math.degrees(eccentric - eccentricity * math.sin(eccentric))
