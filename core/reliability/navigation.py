"""What users get from a set of working satellites: PDOP, unweighted and with one receiver clock."""

import math
from dataclasses import dataclass

import numpy as np

from ..base import Floats, Mask, Progress, message, silent
from ..scenario import Scenario
from ..visibility import ellipsoid_frames, satellite_positions_km

TASK = message("Mapping the navigation service")
MAP_ROWS, MAP_COLUMNS, MAP_TIMES = 48, 72, 121
USERS_A_RUN, MOMENTS = 64, 1_009
# The largest term between the authalic latitude, whose sine measures area, and the geodetic one: e² / 3.
AUTHALIC_TERM_RAD = 0.00669438 / 3


def sight_moments(satellite_km: Floats, user_km: Floats, zenith: Floats, mask_deg: float) -> Floats:
    """Each satellite's ten distinct terms of the normal matrix, zero below the mask.

    Shapes (..., n, 3), (..., 3), (..., 3) -> (10, ..., n).
    They are 1, x, y, z, xx, yy, zz, xy, xz, yz of the unit line of sight.
    """
    x, y, z = (satellite_km[..., axis] - user_km[..., axis, None] for axis in range(3))
    range_km = np.sqrt(x * x + y * y + z * z)
    height_km = x * zenith[..., 0, None] + y * zenith[..., 1, None] + z * zenith[..., 2, None]
    in_view = height_km >= range_km * math.sin(math.radians(mask_deg))
    scale = in_view / range_km
    x, y, z = x * scale, y * scale, z * scale
    return np.stack([in_view, x, y, z, x * x, y * y, z * z, x * y, x * z, y * z])


def pdop_of(moments: Floats) -> Floats:
    """From `sight_moments` summed over the working satellites. Shapes (10, ...) -> (...); infinite without a fix.

    Eliminating the clock leaves the scatter of the lines of sight about their mean. PDOP² is the trace of its inverse.
    """
    count, x, y, z, xx, yy, zz, xy, xz, yz = moments
    share = 1 / np.maximum(count, 1)
    xx, yy, zz = xx - x * x * share, yy - y * y * share, zz - z * z * share
    xy, xz, yz = xy - x * y * share, xz - x * z * share, yz - y * z * share
    determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz)
    minors = yy * zz - yz * yz + xx * zz - xz * xz + xx * yy - xy * xy
    has_fix = (count > 3.5) & (determinant > 1e-12)
    return np.asarray(np.sqrt(np.divide(minors, determinant, out=np.full(minors.shape, np.inf), where=has_fix)))


def equal_area_latitude_deg(share: Floats) -> Floats:
    """The geodetic latitude south of which this share of the ellipsoid lies."""
    authalic_rad = np.arcsin(2 * share - 1)
    return np.asarray(np.degrees(authalic_rad + AUTHALIC_TERM_RAD * np.sin(2 * authalic_rad)))


def positions_over_window_km(scenario: Scenario, times: int) -> Floats:
    """(times, n, 3), at evenly spaced moments."""
    window_s = (scenario.end_utc - scenario.start_utc).total_seconds()
    return satellite_positions_km(scenario.satellites, scenario.start_utc, (np.arange(times) + 0.5) * window_s / times)


class SampledUsers:
    """Each run looks at the service from places and at moments of its own."""

    def __init__(self, scenario: Scenario, rng: np.random.Generator) -> None:
        self._risk, self._rng = scenario.risk, rng
        self._satellite_km = positions_over_window_km(scenario, MOMENTS)

    def share_served(self, is_serving: Mask) -> Floats:
        """For the next r runs. Shapes (r, dates, n) -> (r, dates)."""
        north, east, moment = self._rng.random((len(is_serving), 3, USERS_A_RUN)).swapaxes(0, 1)
        frames = ellipsoid_frames(equal_area_latitude_deg(north.ravel()), 360 * east.ravel())
        user_km, zenith = (each.reshape(*north.shape, 3) for each in frames)
        satellite_km = self._satellite_km[(moment * MOMENTS).astype(int)]
        by_satellite = sight_moments(satellite_km, user_km, zenith, self._risk.user_mask_deg)
        pdop = pdop_of(by_satellite @ is_serving.swapaxes(1, 2).astype(float))
        return np.asarray((pdop <= self._risk.pdop_limit).mean(axis=1))


@dataclass(frozen=True, eq=False)
class ServiceMap:
    """Cells of equal area, in rows from the south and columns from 180° west."""

    latitude_edges_deg: Floats
    longitude_edges_deg: Floats
    availability: Floats
    """The share of the window in which PDOP is within the limit."""
    worst_pdop: Floats
    mean_pdop: float | None
    """Over all places and times that have a fix."""


def service_map(scenario: Scenario, lost: tuple[int, ...] = (), progress: Progress = silent) -> ServiceMap:
    """With all satellites but those at the indices `lost`."""
    working: Mask = ~np.isin(np.arange(len(scenario.satellites)), lost)
    satellite_km = positions_over_window_km(scenario, MAP_TIMES)[:, working]
    longitude_edges_deg = np.linspace(-180, 180, MAP_COLUMNS + 1)
    longitudes_deg = (longitude_edges_deg[1:] + longitude_edges_deg[:-1]) / 2
    rows: list[Floats] = []
    for latitude_deg in equal_area_latitude_deg((np.arange(MAP_ROWS) + 0.5) / MAP_ROWS):
        progress(TASK, len(rows), MAP_ROWS)
        user_km, zenith = ellipsoid_frames(np.full(MAP_COLUMNS, latitude_deg), longitudes_deg)
        rows.append(pdop_at(satellite_km, user_km, zenith, scenario.risk.user_mask_deg))
    progress(TASK, MAP_ROWS, MAP_ROWS)
    pdop = np.array(rows)  # (rows, columns, times)
    has_fix = np.isfinite(pdop)
    return ServiceMap(
        latitude_edges_deg=equal_area_latitude_deg(np.linspace(0, 1, MAP_ROWS + 1)),
        longitude_edges_deg=longitude_edges_deg,
        availability=(pdop <= scenario.risk.pdop_limit).mean(axis=2),
        worst_pdop=pdop.max(axis=2),
        mean_pdop=float(pdop[has_fix].mean()) if has_fix.any() else None,
    )


def pdop_at(satellite_km: Floats, user_km: Floats, zenith: Floats, mask_deg: float) -> Floats:
    """Shapes (times, n, 3), (places, 3), (places, 3) -> (places, times)."""
    # Place by place, the arrays stay in the processor's cache.
    moments = [
        sight_moments(satellite_km, *place, mask_deg).sum(axis=-1) for place in zip(user_km, zenith, strict=True)
    ]
    return pdop_of(np.stack(moments, axis=1))
