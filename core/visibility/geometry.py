"""Lines of sight, as pure array functions of Earth-fixed positions."""

from collections.abc import Sequence

import numpy as np

from ..base import Floats, Mask


def off_nadir_cosines(position_km: Floats) -> Floats:
    """[..., i, j]: cosine of the angle at satellite i between its nadir and satellite j.

    Shapes (..., n, 3) -> (..., n, n). Coinciding satellites, and so the diagonal, give NaN,
    which fails every comparison.
    """
    radius_km2 = np.einsum("...x,...x->...", position_km, position_km)[..., None]
    # r_i . (r_i - r_j); adding its transpose gives the squared distance.
    downward_km2 = radius_km2 - position_km @ position_km.swapaxes(-1, -2)
    scale = downward_km2 + downward_km2.swapaxes(-1, -2)
    scale[scale < 1e-4] = np.nan
    scale *= radius_km2
    cosines: Floats = np.divide(downward_km2, np.sqrt(scale, out=scale), out=scale)
    return cosines


def clears_earth(position_km: Floats, cosines: Floats, radius_km: float) -> Mask:
    """Whether each segment stays outside the sphere. Touching counts as blocked.

    The sphere lies between two satellites exactly when each sees the other within its disc.
    """
    limb_cosine2 = 1 - radius_km**2 / np.einsum("...x,...x->...", position_km, position_km)
    within_disc = cosines >= np.sqrt(np.maximum(limb_cosine2, 0))[..., None]
    clear: Mask = ~(within_disc & within_disc.swapaxes(-1, -2))
    if not (outside := limb_cosine2 > 0).all():
        clear &= outside[..., :, None] & outside[..., None, :]
    return clear


def within_pointing_range(cosines: Floats, half_angle_deg: Floats) -> Mask:
    """Whether both ends of each pair can point at the other. Shapes (..., n, n), (..., n) -> (..., n, n)."""
    least_cosine = np.where(half_angle_deg >= 180, -np.inf, np.cos(np.radians(half_angle_deg)))
    in_cone = cosines >= least_cosine[..., None]
    return in_cone & in_cone.swapaxes(-1, -2)


def above_mask(satellite_km: Floats, station_km: Floats, zenith: Floats, mask_deg: Floats) -> Mask:
    """Whether each satellite stands at or above each station's elevation mask.

    Shapes (..., 3), (g, 3), (g, 3), (g,) -> (..., g).
    """
    flat_km = satellite_km.reshape(-1, 3)
    height_km = flat_km @ zenith.T
    height_km -= np.einsum("gx,gx->g", station_km, zenith)
    range_km = flat_km @ (-2 * station_km.T)
    range_km += np.einsum("sx,sx->s", flat_km, flat_km)[:, None]
    range_km += np.einsum("gx,gx->g", station_km, station_km)
    np.sqrt(range_km, out=range_km)
    range_km *= np.sin(np.radians(mask_deg))
    return (height_km >= range_km).reshape(*satellite_km.shape[:-1], len(station_km))


def pairs_in_sight(one_km: Floats, other_km: Floats, radius_km: float, half_angles_deg: Sequence[Floats]) -> list[Mask]:
    """For each kind of terminal, whether each pair can link. Shapes (p, 3), (p, 3), and (p, 2) a kind -> (p,)."""
    position_km = np.stack([one_km, other_km], axis=1)
    cosines = off_nadir_cosines(position_km)
    clear = clears_earth(position_km, cosines, radius_km)[:, 0, 1]
    return [clear & within_pointing_range(cosines, each)[:, 0, 1] for each in half_angles_deg]


def stands_above_mask(satellite_km: Floats, station_km: Floats, zenith: Floats, mask_deg: Floats) -> Mask:
    """`above_mask` for one station a satellite. Shapes (p, 3) and (p,) -> (p,)."""
    line_km = satellite_km - station_km
    height_km = np.einsum("px,px->p", line_km, zenith)
    range_km = np.linalg.norm(line_km, axis=1)
    above: Mask = height_km >= range_km * np.sin(np.radians(mask_deg))
    return above
