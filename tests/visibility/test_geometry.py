import numpy as np
import pytest

from core.visibility import above_mask
from core.visibility.geometry import clears_earth, off_nadir_cosines, within_pointing_range

EARTH_KM, MEO_KM, GEO_KM = 6378.137, 27_906.0, 42_164.0


def pair(apart_deg, first_km=MEO_KM, second_km=MEO_KM):
    angle = np.radians(apart_deg)
    return np.array([[first_km, 0, 0], [second_km * np.cos(angle), second_km * np.sin(angle), 0]])


def can_point(position_km, *half_angles_deg):
    return within_pointing_range(off_nadir_cosines(position_km), np.array(half_angles_deg))[0, 1]


def is_clear(position_km, radius_km=EARTH_KM):
    return clears_earth(position_km, off_nadir_cosines(position_km), radius_km)[0, 1]


def test_a_70_degree_cone_needs_40_degrees_between_equal_orbits():
    # The triangle with the Earth's centre is isosceles: 70 + 70 + 40.
    assert not can_point(pair(39.99), 70, 70)
    assert can_point(pair(40.01), 70, 70)


def test_the_cone_must_hold_at_both_ends():
    # At a right angle, the MEO looks atan(42164 / 27906) = 56.5° off nadir and the GEO 33.5°.
    position_km = pair(90, MEO_KM, GEO_KM)
    assert can_point(position_km, 56.6, 33.6)
    assert not can_point(position_km, 56.4, 80)
    assert not can_point(position_km, 80, 33.4)


def test_180_degrees_reaches_the_zenith():
    assert can_point(pair(0, 7_000, GEO_KM), 180, 45)
    assert not can_point(pair(0, 7_000, GEO_KM), 179, 45)


@pytest.mark.parametrize("radius_km", [EARTH_KM, EARTH_KM + 1_000])
def test_the_earth_blocks_beyond_the_two_horizons(radius_km):
    grazing_deg = np.degrees(np.arccos(radius_km / MEO_KM) + np.arccos(radius_km / GEO_KM))
    assert is_clear(pair(grazing_deg - 0.01, MEO_KM, GEO_KM), radius_km)
    assert not is_clear(pair(grazing_deg + 0.01, MEO_KM, GEO_KM), radius_km)


def test_the_earth_behind_a_satellite_blocks_nothing():
    assert is_clear(pair(1, MEO_KM, GEO_KM))


def test_a_satellite_below_the_grazing_height_sees_nobody():
    assert not is_clear(pair(0, 7_000, GEO_KM), radius_km=7_100)


def test_the_mask_is_measured_from_the_local_horizon():
    station_km, zenith = np.array([[EARTH_KM, 0, 0]]), np.array([[1.0, 0, 0]])
    elevation = np.radians([4.99, 5.01])
    satellite_km = station_km + 20_000 * np.column_stack([np.sin(elevation), np.cos(elevation), [0, 0]])
    assert above_mask(satellite_km, station_km, zenith, np.array([5.0])).ravel().tolist() == [False, True]
