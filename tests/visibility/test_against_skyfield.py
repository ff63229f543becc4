from datetime import UTC

import numpy as np
from skyfield.api import EarthSatellite, load, wgs84

from core.visibility import load_visibility
from core.visibility.propagation import sgp4_model


def test_ground_visibility_equals_skyfields_altaz(one_day):
    summit = {"name": "Summit", "latitude_deg": -60, "longitude_deg": -70, "altitude_m": 5000, "min_elevation_deg": 20}
    scenario = one_day.changed(stations=[*one_day.stations, summit])
    timescale = load.timescale(builtin=True)
    minutes = timescale.from_datetime(scenario.start_utc.replace(tzinfo=UTC)) + np.arange(24 * 60 + 1) / (24 * 60)
    ours = load_visibility(scenario).station_mask(np.arange(30))
    for index, satellite in enumerate(scenario.satellites):
        body = EarthSatellite.from_satrec(sgp4_model(satellite.elements), timescale)
        for number, station in enumerate(scenario.stations):
            site = wgs84.latlon(station.latitude_deg, station.longitude_deg, station.altitude_m or 0)
            high_enough = (body - site).at(minutes).altaz()[0].degrees >= (station.min_elevation_deg or 5)
            theirs = [high_enough[hour * 60 : hour * 60 + 61].all() for hour in range(24)]
            assert ours[:, index, number].tolist() == theirs, (satellite.name, station.name)
