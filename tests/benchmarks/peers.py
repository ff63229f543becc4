"""Ground visibility and PDOP beside two other libraries. Optional: `pip install brahe tatc`.

All three get the same TLE lines, stations, mask and week, start from nothing cached, and are timed
without their imports. The peers find exact rise and set times, which is more than the planner needs.
"""

from datetime import UTC, timedelta
from importlib.util import find_spec

import numpy as np
from sgp4.exporter import export_tle

from core import load_scenario
from core.formats.readers.orbits import parse_orbits
from core.reliability.navigation import pdop_at
from core.scenario.catalogue import refresh_orbits
from core.visibility import ellipsoid_frames, satellite_positions_km
from core.visibility.propagation import sgp4_model
from core.visibility.sampling import _at_knots, sample_ground_links

from .measure import Figure, seconds

MASK_DEG = 5.0


def ground_visibility():
    if not (find_spec("brahe") and find_spec("tatc")):
        print("Skipped: the peers are not installed (pip install brahe tatc).")
        return
    scenario, tles = _shared_orbits()
    links, states = len(tles) * len(scenario.stations), scenario.time.microwave_states

    def launch_order():
        _at_knots.cache_clear()
        return sample_ground_links(scenario, lambda *_: None).mask(links, states)

    launch_order()
    our_s, ours = seconds(launch_order, repeats=3)
    yield Figure("ground visibility: Launch Order", our_s, "s")
    peer_s = []
    for name, passes_of in [("brahe", _brahe), ("TAT-C", _tatc)]:
        passes_of(scenario.changed(time={"days": 1}), tles[:1])  # Imports, and compiles whatever is compiled late.
        time_s, passes = seconds(lambda: passes_of(scenario, tles), repeats=3)  # noqa: B023
        peer_s.append(time_s)
        differing = np.count_nonzero(_as_states(scenario, passes, links) != ours)
        yield Figure(f"ground visibility: {name}", time_s, "s")
        yield Figure(f"  time against Launch Order: {name}", time_s / our_s, "×")
        yield Figure(f"  link-states that differ, of {ours.size:,}: {name}", differing, "")
    yield Figure("speed against the faster peer", min(peer_s) / our_s, "×", at_least=5)


def pdop():
    """At 12 places, every half hour for a week. Ours includes the propagation, as TAT-C's does."""
    if not find_spec("tatc"):
        print("Skipped: the peer is not installed (pip install tatc).")
        return
    from tatc.analysis import DopMethod, compute_dop
    from tatc.schemas import GeneralPerturbationsOrbit, Point, Satellite

    scenario, tles = _shared_orbits()
    offsets_s, places_deg = (
        np.arange(336) * 1_800.0,
        np.column_stack([np.linspace(-80, 80, 12), np.linspace(-170, 170, 12)]),
    )
    times = [scenario.start_utc.replace(tzinfo=UTC) + timedelta(seconds=each) for each in offsets_s]
    orbits = [
        Satellite(name=str(n), orbit=GeneralPerturbationsOrbit.from_tle(list(each))) for n, each in enumerate(tles)
    ]
    points = [Point(id=n, latitude=lat, longitude=lon) for n, (lat, lon) in enumerate(places_deg.tolist())]

    def ours():
        satellite_km = satellite_positions_km(scenario.satellites, scenario.start_utc, offsets_s)
        return pdop_at(satellite_km, *ellipsoid_frames(*places_deg.T), MASK_DEG)

    def theirs():
        return np.array([compute_dop(times, point, orbits, MASK_DEG, DopMethod.PDOP)["dop"] for point in points])

    (our_s, our_pdop), (their_s, their_pdop) = seconds(ours, repeats=3), seconds(theirs, repeats=3)
    yield Figure(
        f"PDOP values over 0.1 % from TAT-C's, of {our_pdop.size:,}",
        (abs(our_pdop / their_pdop - 1) > 1e-3).sum(),
        "",
        at_most=4,
    )
    yield Figure(f"PDOP ({our_s:.3f} s): speed against TAT-C", their_s / our_s, "×", at_least=10)


def _shared_orbits():
    """The default scenario as TLE lines, which round its elements, and with those rounded elements."""
    scenario = load_scenario()
    tles = [_tle(satellite) for satellite in scenario.satellites]
    return refresh_orbits(scenario, parse_orbits("\n".join(map("\n".join, tles)).encode(), "tle").satellites)[0], tles


def _tle(satellite):
    model = sgp4_model(satellite.elements)
    model.satnum_str, model.intldesg, model.classification = str(satellite.norad_id), "00001A", "U"
    return export_tle(model)


def _as_states(scenario, passes, links):
    """`passes` holds (satellite, station, rise, set), the times in seconds from the start."""
    edges_s = np.arange(scenario.time.microwave_states + 1) * scenario.time.microwave_state_s
    visible = np.zeros((len(edges_s) - 1, links), dtype=bool)
    for satellite, station, rise_s, set_s in passes:
        covered = (edges_s[:-1] >= rise_s - 0.01) & (edges_s[1:] <= set_s + 0.01)
        visible[:, satellite * len(scenario.stations) + station] |= covered
    return visible


def _brahe(scenario, tles):
    import brahe

    brahe.set_global_eop_provider_from_static_provider(brahe.StaticEOPProvider.from_zero())
    start = brahe.Epoch(*scenario.start_utc.timetuple()[:5], 0.0)
    end = start + (scenario.end_utc - scenario.start_utc).total_seconds()
    sites = [
        brahe.PointLocation(each.longitude_deg, each.latitude_deg, 0.0).with_name(str(number))
        for number, each in enumerate(scenario.stations)
    ]
    orbits = [brahe.SGPPropagator.from_3le(str(number), *lines) for number, lines in enumerate(tles)]
    windows = brahe.location_accesses(sites, orbits, start, end, brahe.ElevationConstraint(MASK_DEG))
    return [
        (int(each.satellite_name), int(each.location_name), each.window_open - start, each.window_close - start)
        for each in windows
    ]


def _tatc(scenario, tles):
    from tatc.analysis import collect_downlinks
    from tatc.schemas import GeneralPerturbationsOrbit, GroundStation, Satellite

    start, end = (each.replace(tzinfo=UTC) for each in (scenario.start_utc, scenario.end_utc))
    sites = [
        GroundStation(
            name=str(n), latitude=each.latitude_deg, longitude=each.longitude_deg, min_elevation_angle=MASK_DEG
        )
        for n, each in enumerate(scenario.stations)
    ]
    orbits = [
        Satellite(name=str(n), orbit=GeneralPerturbationsOrbit.from_tle(list(lines))) for n, lines in enumerate(tles)
    ]
    return [
        (int(row.satellite), int(row.station), (row.start - start).total_seconds(), (row.end - start).total_seconds())
        for row in collect_downlinks(sites, orbits, start, end).itertuples()
    ]
