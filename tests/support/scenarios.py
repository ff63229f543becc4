"""Small constellations cut from BDS-3."""

from functools import cache

import numpy as np

from core.formats.readers.scenarios import load_scenario, parse_scenario
from core.storage import DATA_FOLDER


def only(scenario, *names, **changes):
    return scenario.changed(satellites=[each for each in scenario.satellites if each.name in names], **changes)


def handful(scenario):
    """For tests of the pages' own workings, in which the plan only has to exist."""
    return only(scenario, "G1", "G2", "IGSO-1", "M1", "M2", "M3", "M4", "M7", "M8")


def in_2030(fleet):
    """The fleet example a year into its programme."""
    launched = [["IGSO-2"], ["M5", "M6"], ["M1", "M2"]]
    return fleet.changed(risk={"out_of_service": ["M3", "M11"]}).with_programme(launched=launched, as_of="2030-01-01")


@cache
def changes_to_the_fleet():
    """The fleet example with one part of a real programme each."""
    fleet = load_scenario(DATA_FOLDER / "examples" / "bds3-fleet.toml")
    kept, lost = fleet.with_programme(keep_replaced=True), [{"launch_date": "2029-05-21", "satellites": ["M5", "M12"]}]
    return {
        "none": fleet,
        "kept": kept,
        "kept, M3 failed": kept.with_risk(out_of_service=["M3"]),
        "degraded": fleet.with_risk(degraded={"M7": 0.5, "M8": 0.5}),
        "dated limits": fleet.with_programme(deadline={"M1": "2029-12-31"}, not_before={"IGSO-3": "2031-01-01"}),
        "factory": load_scenario(DATA_FOLDER / "examples" / "bds3-factory.toml"),
        "lost": fleet.with_risk(stand_down_days=180).with_programme(
            launched=[["IGSO-3"]], lost=lost, as_of="2029-06-01"
        ),
    }


def random_subset(scenario, seed, meos=5, feeders=2):
    """A few satellites over one day of three-hour states, with thresholds that bind at that size."""
    rng = np.random.default_rng(seed)
    names = [
        *rng.choice([each.name for each in scenario.satellites if each.plane in ("A", "B")], meos, replace=False),
        *rng.choice([each.name for each in scenario.satellites if not each.plane], feeders, replace=False),
    ]
    links = {"thresholds": [[1, 1], [int(rng.integers(3, 6)), 2]]}
    return only(scenario, *names, time={"days": 1, "laser_state_s": 10_800}, links=links)


def names_of(plan):
    return [plan.scenario.names(launch) for launch in plan.order]


def stations_at(*places):
    return [{"name": f"Site {n}", "latitude_deg": lat, "longitude_deg": lon} for n, (lat, lon) in enumerate(places)]


def launched_on(scenario, day, *names):
    """With this launch date for the satellites named, or for all."""
    dated = [
        each.model_copy(update={"launch_date": day}) if each.name in names or not names else each
        for each in scenario.satellites
    ]
    return scenario.changed(satellites=dated)


def undated(scenario, *names):
    return launched_on(scenario, None, *names)


def low_constellation(satellites, **time):
    """BDS-3 and this many low satellites, ten to a plane."""
    pattern = f"satellites = {satellites}, planes = {satellites // 10}, inclination_deg = 55, altitude_km = 1200"
    return parse_scenario(f'walker = [{{name = "L", {pattern}}}]'.encode(), "low").changed(time=time)


def priced(scenario, times=1, **money):
    """With the prices of the independent figures."""
    satellites = {"MEO": 4 * times, "IGSO": 7 * times, "GEO": 7 * times}
    return scenario.changed(
        money={"satellites": satellites, "rocket": 5 * times, "keeping_per_year": 0.1 * times} | money
    )
