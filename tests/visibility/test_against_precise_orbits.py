"""CODE's precise orbits of 2023-07-08 against SGP4 from that day's elements."""

import re
from datetime import datetime

import numpy as np
import pytest

from core.formats.readers.files import read_file
from core.formats.readers.orbits import parse_orbits
from core.scenario.catalogue import refresh_orbits
from core.scenario.constellation import EARTH_RADIUS_KM
from core.visibility import satellite_positions_km
from core.visibility.geometry import clears_earth, off_nadir_cosines, within_pointing_range
from tests.support.files import sample

GPS_AHEAD_OF_UTC_S = 18
ALONG_TRACK_TOLERANCE_KM = 5


@pytest.fixture(scope="module")
def positions_km(bds3):
    """Ours and CODE's, each (times, 27, 3). The SP3 names PRNs, so tracks are paired by nearness."""
    tracks = {}
    text = sample("orbits/COD0MGXFIN_20231890000_01D_05M_ORB.SP3").read_text()
    for prn, *xyz in re.findall(r"^P(C\d\d) +(\S+) +(\S+) +(\S+)", text, re.MULTILINE):
        tracks.setdefault(prn, []).append(xyz)
    precise = np.array(list(tracks.values()), dtype=float).swapaxes(0, 1)
    refreshed, _ = refresh_orbits(bds3, parse_orbits(*read_file(sample("orbits/beidou-2023-07-08.tle"))).satellites)
    satellites = [each for each in refreshed.satellites if each.orbit != "GEO"]
    ours = satellite_positions_km(satellites, datetime(2023, 7, 8), np.arange(289) * 300.0 - GPS_AHEAD_OF_UTC_S)
    nearest = np.linalg.norm(ours[0, :, None] - precise[0], axis=2).argmin(axis=1)
    assert len(set(nearest)) == 27
    return ours, precise[:, nearest]


def test_positions_stay_within_five_kilometres(positions_km):
    ours, precise = positions_km
    assert np.linalg.norm(ours - precise, axis=2).max() < ALONG_TRACK_TOLERANCE_KM


def test_lines_of_sight_agree_at_all_but_one_sample_in_ten_thousand(positions_km):
    def in_view(position_km):
        cosines = off_nadir_cosines(position_km)
        return clears_earth(position_km, cosines, EARTH_RADIUS_KM) & within_pointing_range(cosines, np.full(27, 70))

    ours, precise = map(in_view, positions_km)
    assert 0.5 < precise.mean() < 0.95
    assert (ours != precise).mean() < 1e-4
