"""Bounds on how satellites and stations can move between two moments at which their places are known.

Whether a link holds depends only on the two radii and on c, the cosine of the angle between its
ends at the Earth's centre. For the unit vector u to a body that turns at the rate w, u'' = -w² u
plus a part that comes from changes of that rate and of the plane. So c = u_i · u_j obeys

    |c'' + (n_i² + n_j²) c| <= 2 w_i w_j + e_i + e_j

with n the mean rate, w the fastest, and e a bound on |u'' + n² u|. That keeps c within a parabola
of the straight line between its values at the two moments.
"""

from dataclasses import dataclass

import numpy as np

from ..base import Floats
from ..scenario.constellation import EARTH_GM_KM3_S2

EARTH_RATE_RAD_S = 7.2922e-5
# All forces but the central one, as a share of it. The Earth's flattening, the largest, is at most 0.0033.
PERTURBATION = 0.005
# SGP4 is not quite smooth in its deep-space branch, which begins at this mean radius.
DEEP_SPACE_KM, DEEP_SPACE_SLACK_RAD, SLACK_RAD = 12_000, 5e-4, 5e-6


@dataclass(frozen=True, eq=False)
class Motion:
    """One value a body."""

    least_radius_km: Floats
    most_radius_km: Floats
    mean_rate_rad2_s2: Floats
    """n²"""
    most_rate_rad_s: Floats
    """w"""
    unevenness_rad_s2: Floats
    """e"""
    slack_rad: Floats
    """How far off its smooth path it may be."""


def orbital_motion(position_km: Floats, velocity_km_s: Floats, gap_s: float) -> Motion:
    """From inertial states at most `gap_s` apart. Shapes (times, n, 3). Momenta are angular, and squared."""
    radius_km = np.sqrt(np.einsum("tnx,tnx->tn", position_km, position_km))
    farthest_km = radius_km.max(axis=0)
    speed_km2_s2 = np.einsum("tnx,tnx->tn", velocity_km_s, velocity_km_s)
    outward_km2_s = np.einsum("tnx,tnx->tn", position_km, velocity_km_s)
    momentum_km4_s2 = radius_km**2 * speed_km2_s2 - outward_km2_s**2
    least_momentum_km4_s2 = (1 - PERTURBATION) * momentum_km4_s2.min(axis=0)
    most_momentum_km4_s2 = (1 + PERTURBATION) * momentum_km4_s2.max(axis=0)

    energy_km2_s2 = speed_km2_s2 / 2 - EARTH_GM_KM3_S2 / radius_km
    eccentricity_squared = 1 + 2 * energy_km2_s2 * momentum_km4_s2 / EARTH_GM_KM3_S2**2
    eccentricity = np.sqrt(eccentricity_squared.max(axis=0).clip(0)) + PERTURBATION
    perigee_km = least_momentum_km4_s2 / EARTH_GM_KM3_S2 / (1 + eccentricity)
    slack_rad = np.where(farthest_km > DEEP_SPACE_KM, DEEP_SPACE_SLACK_RAD, SLACK_RAD)

    # The radius accelerates by at most the eccentricity times gravity.
    radial_km_s2 = eccentricity * EARTH_GM_KM3_S2 / perigee_km**2
    sag_km = radial_km_s2 * gap_s**2 / 8 + slack_rad * farthest_km
    least_km = np.maximum(radius_km.min(axis=0) - sag_km, perigee_km)
    most_km = farthest_km + sag_km

    most_rate_rad2_s2 = most_momentum_km4_s2 / least_km**4
    least_rate_rad2_s2 = least_momentum_km4_s2 / most_km**4
    # The rate changes by 2 e sin(anomaly) GM / r³, and the plane by the perturbing force.
    turning_rad_s2 = 2 * (eccentricity + PERTURBATION) * EARTH_GM_KM3_S2 / least_km**3
    return Motion(
        least_radius_km=least_km,
        most_radius_km=most_km,
        mean_rate_rad2_s2=(most_rate_rad2_s2 + least_rate_rad2_s2) / 2,
        most_rate_rad_s=np.sqrt(most_rate_rad2_s2),
        unevenness_rad_s2=(most_rate_rad2_s2 - least_rate_rad2_s2) / 2 + turning_rad_s2,
        slack_rad=slack_rad,
    )


def ground_motion(radius_km: Floats) -> Motion:
    """Of points that turn with the Earth. They circle its axis and not its centre, so all of u'' counts as uneven."""
    rate_rad_s, zero = np.full(len(radius_km), EARTH_RATE_RAD_S), np.zeros(len(radius_km))
    return Motion(
        least_radius_km=radius_km,
        most_radius_km=radius_km,
        mean_rate_rad2_s2=zero,
        most_rate_rad_s=rate_rad_s,
        unevenness_rad_s2=rate_rad_s**2,
        slack_rad=zero,
    )
