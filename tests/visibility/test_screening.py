"""Skipping samples changes no contact: against every sample of every link."""

from datetime import datetime

import numpy as np
import pytest

from core.base import silent
from core.scenario.constellation import EARTH_GM_KM3_S2, EARTH_RADIUS_KM
from core.visibility import above_mask, sampling, satellite_positions_km, station_frames
from core.visibility.geometry import clears_earth, off_nadir_cosines, within_pointing_range


def random_scenario(one_day, seed):
    """Low to geostationary orbits, circular to Molniya, with any cones, masks and steps."""
    rng, satellites = np.random.default_rng(seed), []
    for number in range(1, 15):
        perigee_km = EARTH_RADIUS_KM + rng.choice([350, 1_200, 1_200, 8_000, 21_500, 35_786])
        eccentricity = rng.choice([0, 0, 0.001, 0.02, 0.16, 0.7 * (perigee_km < 9_000)])
        elements = {
            "epoch_utc": datetime(2026, 8, 22),
            "mean_motion_rev_day": 86_400
            / 2
            / np.pi
            * np.sqrt(EARTH_GM_KM3_S2 * ((1 - eccentricity) / perigee_km) ** 3),
            "eccentricity": eccentricity,
            "inclination_deg": rng.choice([0, 0.05, 55, 63.4, 98, 140]),
            "bstar": rng.choice([0, 3e-4]),
            **{key: rng.uniform(0, 360) for key in ("raan_deg", "arg_perigee_deg", "mean_anomaly_deg")},
        }
        orbit = str(rng.choice(["GEO", "IGSO", "MEO", "LEO"]))
        satellites.append({"name": f"S{number}", "norad_id": number, "orbit": orbit, "elements": elements})
    cones = {
        orbit: {
            key: rng.choice([15, 45, 70, 90, 120, 180, 180]) for key in ("laser_pointing_deg", "microwave_pointing_deg")
        }
        for orbit in ("GEO", "IGSO", "MEO", "LEO")
    }
    stations = [
        {"name": f"G{n}", "latitude_deg": rng.uniform(-90, 90), "longitude_deg": rng.uniform(-180, 180)}
        | {"altitude_m": rng.choice([0, 4_000, 100_000]), "min_elevation_deg": rng.choice([-5, 0, 5, 40])}
        for n in range(6)
    ]
    state_s = int(rng.choice([60, 300, 420, 1_200]))
    time = {"microwave_state_s": state_s, "laser_state_s": 2 * state_s, "sample_s": int(rng.choice([13, 20, 60, 500]))}
    links = {"grazing_margin_km": rng.choice([0, 100, 1_200])}
    return one_day.changed(satellites=satellites, classes=cones, stations=stations, time=time, links=links)


@pytest.mark.parametrize("seed", range(24))
def test_the_contacts_are_those_of_looking_at_every_sample(one_day, monkeypatch, seed):
    monkeypatch.setattr(sampling, "STRETCH_VALUES", [5_000, 10**7][seed % 2])
    scenario = random_scenario(one_day, seed)
    time, steps = scenario.time, sampling.steps_per_state(scenario)
    offsets_s = np.arange(time.microwave_states * steps + 1) * (time.microwave_state_s / steps)
    position_km = satellite_positions_km(scenario.satellites, scenario.start_utc, offsets_s)

    def throughout(visible, steps):
        return visible[:-1].reshape(-1, steps, visible.shape[1]).all(axis=1) & visible[steps::steps]

    cosines, (i, j) = off_nadir_cosines(position_km), np.triu_indices(14, 1)
    clear = clears_earth(position_km, cosines, EARTH_RADIUS_KM + scenario.links.grazing_margin_km)
    by_kind = sampling.sample_satellite_links(scenario, silent)
    for windows, key, state_steps in zip(
        by_kind, ("laser_pointing_deg", "microwave_pointing_deg"), (2 * steps, steps), strict=True
    ):
        cones_deg = np.array([getattr(scenario.classes.of(each.orbit), key) for each in scenario.satellites])
        expected = throughout((clear & within_pointing_range(cosines, cones_deg))[:, i, j], state_steps)
        assert np.array_equal(windows.mask(len(i), len(expected)), expected)

    masks_deg = np.array([each.min_elevation_deg for each in scenario.stations])
    in_view = above_mask(position_km, *station_frames(scenario.stations), masks_deg)
    expected = throughout(in_view.reshape(len(in_view), -1), steps)
    assert expected.any()
    assert np.array_equal(sampling.sample_ground_links(scenario, silent).mask(14 * 6, len(expected)), expected)
