"""The angles at the Earth's centre between which a link holds, given bounds on the radii of its ends."""

import numpy as np

from ..base import Floats, Ints
from .motion import Motion
from .screening import Limit, cosine_limit


def earth_limit(motion: Motion, i: Ints, j: Ints, radius_km: float) -> Limit:
    """Two satellites clear the sphere while they are less far apart than their two horizons."""
    # One that may dip into the sphere is never sure.
    sure_rad = np.where(motion.least_radius_km > radius_km, _arccos(radius_km / motion.least_radius_km), -np.pi)
    possible_rad = _arccos(radius_km / motion.most_radius_km)
    return cosine_limit(sure_rad[i] + sure_rad[j], np.maximum(possible_rad[i] + possible_rad[j], 1e-9))


def cone_limit(motion: Motion, i: Ints, j: Ints, half_angle_deg: Floats) -> Limit:
    """How far apart two satellites must be for each to have the other within its cone about nadir.

    By the sine rule, j is outside i's cone of half-angle h where sin(h + angle) > sin(h) r_i / r_j:
    in one range of angles. Short of that range a link can hold too, but is never called sure.
    """
    half_rad = np.radians(half_angle_deg)
    sure_rad = np.zeros(len(i))
    # The two angles off nadir and the one at the centre make a triangle.
    possible_rad = np.maximum(np.pi - half_rad[i] - half_rad[j], 0)
    for one, other in ((i, j), (j, i)):
        half, is_limited = half_rad[one], half_angle_deg[one] < 180
        least_sine = np.sin(half) * motion.least_radius_km[one] / motion.most_radius_km[other]
        may_be_outside = is_limited & (least_sine < 1)
        widest_end_rad = np.pi - _arcsin(least_sine) - half
        sure_rad = np.maximum(sure_rad, np.where(may_be_outside, widest_end_rad, 0))

        most_sine = np.sin(half) * motion.most_radius_km[one] / motion.least_radius_km[other]
        narrowest_start_rad = _arcsin(most_sine) - half
        narrowest_end_rad = np.pi - _arcsin(most_sine) - half
        # The range in which it is surely outside counts only if it joins on to the angles already ruled out.
        joins_on = is_limited & (most_sine < 1) & (narrowest_start_rad < possible_rad)
        possible_rad = np.maximum(possible_rad, np.where(joins_on, narrowest_end_rad, 0))
    return cosine_limit(sure_rad, possible_rad)


def elevation_limit(motion: Motion, station_km: Floats, zenith: Floats, mask_deg: Floats) -> Limit:
    """For satellite × stations + station, in the angle between the satellite and the station's zenith.

    A station stands up to 22 km off the line from the centre along its zenith. That counts as if
    the satellite might be as far from its place.
    """
    height_km = np.einsum("gx,gx->g", station_km, zenith)
    aside_km = np.linalg.norm(station_km - height_km[:, None] * zenith, axis=1)
    mask_rad = np.radians(mask_deg)
    # From here on, arrays are (satellites, stations).
    least_km = motion.least_radius_km[:, None] - aside_km
    most_km = motion.most_radius_km[:, None] + aside_km
    aside_rad = _arcsin(aside_km / least_km)

    def reach_rad(radius_km: Floats) -> Floats:
        return np.asarray(_arccos(height_km * np.cos(mask_rad) / radius_km) - mask_rad)

    is_above = least_km > height_km
    sure_rad = np.where(is_above, reach_rad(least_km) - aside_rad, 0)
    possible_rad = np.where(is_above, reach_rad(most_km) + aside_rad, np.pi)
    return cosine_limit(sure_rad.ravel(), possible_rad.ravel())


def _arccos(values: Floats) -> Floats:
    return np.asarray(np.arccos(np.minimum(values, 1)))


def _arcsin(values: Floats) -> Floats:
    return np.asarray(np.arcsin(np.minimum(values, 1)))
