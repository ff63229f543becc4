"""CODE's precise orbits of 2023-07-08 against SGP4 from that day's elements."""

import re
from datetime import datetime

import numpy as np
import pytest
from sgp4.api import Satrec
from sgp4.conveniences import sat_epoch_datetime

from core.scenario import Satellite
from core.visibility.geometry import clears_earth, off_nadir_cosines, within_pointing_range
from core.visibility.propagation import EARTH_RADIUS_KM, satellite_positions_km
from tests.support.files import sample

GPS_AHEAD_OF_UTC_S = 18
ALONG_TRACK_TOLERANCE_KM = 5


def read_bds3(path, bds3):
    lines = path.read_text().splitlines()
    models = [Satrec.twoline2rv(*lines[first + 1 : first + 3]) for first in range(0, len(lines), 3)]
    wanted = {each.norad_id for each in bds3.satellites if each.orbit != "GEO"}
    return [
        Satellite(
            name=str(model.satnum),
            norad_id=model.satnum,
            orbit="MEO",
            elements={
                "epoch_utc": sat_epoch_datetime(model),
                "mean_motion_rev_day": model.no_kozai * 1440 / (2 * np.pi),
                "eccentricity": model.ecco,
                "inclination_deg": np.degrees(model.inclo),
                "raan_deg": np.degrees(model.nodeo),
                "arg_perigee_deg": np.degrees(model.argpo),
                "mean_anomaly_deg": np.degrees(model.mo),
            },
        )
        for model in models
        if model.satnum in wanted
    ]


@pytest.fixture(scope="module")
def positions_km(bds3):
    """Ours and CODE's, each (times, 27, 3). The SP3 names PRNs, so tracks are paired by nearness."""
    tracks = {}
    text = sample("orbits/COD0MGXFIN_20231890000_01D_05M_ORB.SP3").read_text()
    for prn, *xyz in re.findall(r"^P(C\d\d) +(\S+) +(\S+) +(\S+)", text, re.MULTILINE):
        tracks.setdefault(prn, []).append(xyz)
    precise = np.array(list(tracks.values()), dtype=float).swapaxes(0, 1)
    satellites = read_bds3(sample("orbits/beidou-2023-07-08.tle"), bds3)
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
