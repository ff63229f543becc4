"""Where the Sun is, and which laser links it blinds or their range forbids. No ephemeris file is needed."""

import math
from datetime import datetime, timedelta

import numpy as np

from ..base import Floats, Mask
from ..scenario import Links

J2000 = datetime(2000, 1, 1, 12)


def sun_directions(start_utc: datetime, offsets_s: Floats) -> Floats:
    """Unit vectors in TEME, shape (times, 3), by the Astronomical Almanac's short formula: good to about 0.01°."""
    days = (start_utc - J2000) / timedelta(days=1) + offsets_s / 86_400
    anomaly = np.radians(357.528 + 0.9856003 * days)
    longitude = np.radians(280.460 + 0.9856474 * days + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly))
    obliquity = np.radians(23.439 - 0.0000004 * days)
    return np.stack(
        [np.cos(longitude), np.cos(obliquity) * np.sin(longitude), np.sin(obliquity) * np.sin(longitude)], axis=1
    )


def has_laser_limits(links: Links) -> bool:
    return bool(links.sun_exclusion_deg or links.max_laser_range_km)


def within_laser_limits(position_km: Floats, sun: Floats, links: Links) -> Mask:
    """Shapes (times, n, 3) and (times, 3) -> (times, n, n). Eclipses are ignored.

    The two ends look in opposite directions, so one of them is blinded if the line lies near the Sun's either way.
    """
    radius_km2 = np.einsum("tnx,tnx->tn", position_km, position_km)
    range_km2 = radius_km2[:, :, None] + radius_km2[:, None] - 2 * position_km @ position_km.swapaxes(1, 2)
    allowed = np.ones(range_km2.shape, dtype=bool)
    if links.max_laser_range_km:
        allowed &= np.sqrt(range_km2.clip(0)) <= links.max_laser_range_km
    if links.sun_exclusion_deg:
        sunward_km = np.einsum("tnx,tx->tn", position_km, sun)
        along_sun_km2 = (sunward_km[:, :, None] - sunward_km[:, None]) ** 2
        allowed &= along_sun_km2 < range_km2 * math.cos(math.radians(links.sun_exclusion_deg)) ** 2
    return allowed
