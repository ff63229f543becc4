"""Earth-fixed positions of satellites and stations. Nothing here reads the network."""

import math
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from sgp4.api import WGS72, Satrec, SatrecArray, jday

from ..base import Floats, InputError, Ints, message
from ..scenario import Elements, Satellite, Station
from ..scenario.constellation import EARTH_RADIUS_KM

SGP4_EPOCH = datetime(1949, 12, 31)
DAY_MIN = 1440
FLATTENING = 1 / 298.257223563


def sgp4_model(elements: Elements) -> Satrec:
    model = Satrec()
    model.sgp4init(
        WGS72,
        "i",
        0,  # The catalogue number plays no part in propagation, and sgp4 refuses large ones.
        (elements.epoch_utc - SGP4_EPOCH) / timedelta(days=1),
        elements.bstar,
        0.0,
        0.0,
        elements.eccentricity,
        math.radians(elements.arg_perigee_deg),
        math.radians(elements.inclination_deg),
        math.radians(elements.mean_anomaly_deg),
        elements.mean_motion_rev_day * math.tau / DAY_MIN,
        math.radians(elements.raan_deg),
    )
    return model


def inertial_states(satellites: Sequence[Satellite], start_utc: datetime, offsets_s: Floats) -> tuple[Floats, Floats]:
    """TEME positions in km and velocities in km/s, each (times, satellites, 3). Refuses an orbit that has decayed."""
    models = [sgp4_model(satellite.elements) for satellite in satellites]
    codes, teme_km, velocity_km_s = SatrecArray(models).sgp4(*_julian_days(start_utc, offsets_s))
    radius_km = np.sqrt(np.einsum("stx,stx->st", teme_km, teme_km))
    # Past its re-entry SGP4 flings a satellite outwards, with no error code.
    apogee_km = np.array([[model.a * (1 + model.ecco) * EARTH_RADIUS_KM] for model in models])
    sound = (codes == 0) & (radius_km > EARTH_RADIUS_KM) & (radius_km < 1.1 * apogee_km)
    if not sound.all():
        index, sample = np.argwhere(~sound)[0]
        raise _decayed(satellites[index], start_utc + timedelta(seconds=offsets_s[sample]))
    return np.asarray(teme_km).transpose(1, 0, 2), np.asarray(velocity_km_s).transpose(1, 0, 2)


def inertial_positions_km(satellites: Sequence[Satellite], start_utc: datetime, offsets_s: Floats) -> Floats:
    return inertial_states(satellites, start_utc, offsets_s)[0]


def scattered_positions_km(
    satellites: Sequence[Satellite], start_utc: datetime, which: Ints, offsets_s: Floats
) -> Floats:
    """TEME positions of satellite `which[p]` at `offsets_s[p]`, with `which` ascending. Shape (p, 3)."""
    position_km, (day, fraction) = np.empty((len(which), 3)), _julian_days(start_utc, offsets_s)
    edges = np.searchsorted(which, np.arange(len(satellites) + 1)).tolist()
    for satellite, (first, end) in zip(satellites, pairwise(edges), strict=True):
        if first < end:
            codes, position_km[first:end], _ = sgp4_model(satellite.elements).sgp4_array(
                day[first:end], fraction[first:end]
            )
            if codes.any():
                raise _decayed(satellite, start_utc + timedelta(seconds=offsets_s[first + codes.argmax()]))
    return position_km


def _julian_days(start_utc: datetime, offsets_s: Floats) -> tuple[Floats, Floats]:
    day, fraction = jday(*start_utc.timetuple()[:6])
    return np.full(len(offsets_s), day), fraction + offsets_s / 86_400


def _decayed(satellite: Satellite, moment_utc: datetime) -> InputError:
    return InputError(
        message(
            '"{name}" (NORAD {norad_id}) has decayed or has no finite orbit on {day}. '
            "Remove it, or use elements from nearer that day.",
            name=satellite.name,
            norad_id=satellite.norad_id,
            day=moment_utc.date(),
        )
    )


def earth_rotation_rad(start_utc: datetime, offsets_s: Floats) -> Floats:
    """The angle from TEME to the Earth-fixed frame. Polar motion, some metres, is left out."""
    from skyfield.sgp4lib import theta_GMST1982

    times = _timescale().from_datetime(start_utc.replace(tzinfo=UTC)) + offsets_s / 86_400
    return np.asarray(theta_GMST1982(times.whole, times.ut1_fraction)[0])


def to_earth_fixed(teme_km: Floats, rotation_rad: Floats) -> Floats:
    """Shapes (times, satellites, 3) and (times,) -> (times, satellites, 3)."""
    cos, sin = np.cos(rotation_rad)[:, None], np.sin(rotation_rad)[:, None]
    x, y, z = np.moveaxis(teme_km, -1, 0)
    return np.stack([cos * x + sin * y, cos * y - sin * x, z], axis=-1)


def satellite_positions_km(satellites: Sequence[Satellite], start_utc: datetime, offsets_s: Floats) -> Floats:
    """Earth-fixed positions, shape (times, satellites, 3)."""
    teme_km = inertial_positions_km(satellites, start_utc, offsets_s)
    return to_earth_fixed(teme_km, earth_rotation_rad(start_utc, offsets_s))


def station_frames(stations: Sequence[Station]) -> tuple[Floats, Floats]:
    """Earth-fixed positions in km, and unit vectors to the geodetic zenith; each (stations, 3)."""
    latitude_deg = np.array([station.latitude_deg for station in stations])
    longitude_deg = np.array([station.longitude_deg for station in stations])
    return ellipsoid_frames(latitude_deg, longitude_deg, np.array([station.altitude_m or 0.0 for station in stations]))


def ellipsoid_frames(
    latitude_deg: Floats, longitude_deg: Floats, altitude_m: Floats | float = 0.0
) -> tuple[Floats, Floats]:
    """The same for any places. Shapes (p,) -> (p, 3)."""
    from skyfield.toposlib import wgs84

    position_km = wgs84.latlon(latitude_deg, longitude_deg, altitude_m).itrs_xyz.km.T
    return position_km, unit_vectors(latitude_deg, longitude_deg)


def unit_vectors(latitude_deg: Floats, longitude_deg: Floats) -> Floats:
    """Shapes (...) -> (..., 3)."""
    latitude, longitude = np.radians(latitude_deg), np.radians(longitude_deg)
    across = np.cos(latitude)
    return np.stack([across * np.cos(longitude), across * np.sin(longitude), np.sin(latitude)], axis=-1)


@cache
def _timescale() -> Any:
    # Skyfield is imported late throughout: a plan from a warm cache never needs it.
    from skyfield.iokit import Loader

    return Loader(".").timescale(builtin=True)


def geodetic_of(position_km: Floats) -> tuple[float, float, float]:
    """Latitude and longitude in degrees and height in metres (WGS-84) of one Earth-fixed point near the surface.

    By Bowring's formula, good there to under a millimetre. Skyfield's way, through the sky, is slow for a long list.
    """
    x, y, z = position_km.tolist()
    across_km, polar_km = math.hypot(x, y), EARTH_RADIUS_KM * (1 - FLATTENING)
    focus_km2, reduced = EARTH_RADIUS_KM**2 - polar_km**2, math.atan2(z * EARTH_RADIUS_KM, across_km * polar_km)
    latitude = math.atan2(
        z + focus_km2 / polar_km * math.sin(reduced) ** 3,
        across_km - focus_km2 / EARTH_RADIUS_KM * math.cos(reduced) ** 3,
    )
    surface_km = math.hypot(EARTH_RADIUS_KM * math.cos(latitude), polar_km * math.sin(latitude))
    height_km = across_km * math.cos(latitude) + z * math.sin(latitude) - surface_km
    return math.degrees(latitude), math.degrees(math.atan2(y, x)), 1000 * height_km
