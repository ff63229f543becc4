import math

import numpy as np
import pytest

from core import plan, risk
from core.planning import score_order
from core.reliability import service_map
from core.reliability.navigation import equal_area_latitude_deg, pdop_at
from core.subnetwork import optimal_sizes, solve_states
from core.subnetwork.sizes import is_well_knit
from tests.support.graphs import random_graphs
from tests.support.scenarios import stations_at


def test_the_default_orders_weak_points_are_the_independent_ones(bds3):
    result = risk(bds3, single_losses=True)
    size = {(each.round, each.lost): round(each.mean_subnetwork_size, 1) for each in result.losses}
    assert {size[number, "IGSO-2"] for number in range(1, 6)} == {0}
    assert {size[number, name] for number in range(6, 11) for name in ("IGSO-2", "IGSO-3")} == {9}
    assert {size[number, name] for number in range(12, 16) for name in ("IGSO-2", "IGSO-3", "G2")} == {19}
    assert len(size) == 297 + 3 * 18
    assert "without IGSO-2, rounds 1 to 5 have no network" in result.summary


def test_a_lost_station_is_as_if_it_had_never_been_listed(one_day):
    """Among the cluster's many stations, none is missed."""
    scenario = one_day.changed(stations=stations_at((18, 109), *((-30 + n / 10, 150) for n in range(8))))
    current = plan(scenario)
    losses = [each for each in risk(scenario, current, single_losses=True).losses if each.kind == "station"]
    for place in (0, 4):
        without = score_order(
            scenario.changed(stations=scenario.stations[:place] + scenario.stations[place + 1 :]), current.order
        )
        sizes = [each.mean_subnetwork_size for each in losses if each.lost == f"Site {place}"]
        assert sizes == pytest.approx([each.mean_subnetwork_size for each in without.rounds])
    assert {each.lost for each in losses if each.size_change} == {"Site 0"}


@pytest.mark.parametrize("terminals", [1, 2, 3, None])
def test_sizes_by_theorem_equal_those_of_built_networks(terminals):
    by_theorem = 0
    for seed in range(60):
        graphs = random_graphs(seed, 10, 4, terminals)
        sets = np.random.default_rng(seed).random((3, 10)) < 0.8
        exact = np.array([solve_states(graphs, lasers).members.sum(axis=1) for lasers in sets])
        assert optimal_sizes(graphs, sets) == [(total, total) for total in exact.sum(axis=1)]
        by_theorem += (exact > 3)[is_well_knit(graphs, sets, exact)].sum()
    assert by_theorem > 20 or terminals in (1, None)


def sky(*directions_deg):
    """Satellites at these azimuths and elevations, for a user at the origin with the zenith along z."""
    azimuth, elevation = np.radians(directions_deg).T
    return (
        20_000
        * np.stack(
            [np.cos(elevation) * np.sin(azimuth), np.cos(elevation) * np.cos(azimuth), np.sin(elevation)], axis=-1
        )[None]
    )


def test_pdop_of_one_satellite_overhead_and_three_at_thirty_degrees():
    """East and north each get 3/2 × cos²30° = 9/8. With the clock taken out, up gets 7/4 - (5/2)² / 4 = 3/16."""
    user = np.zeros((1, 3)), np.array([[0.0, 0, 1]])
    four = [(0, 90), (0, 30), (120, 30), (240, 30)]
    assert pdop_at(sky(*four, (45, 4)), *user, 5).item() == pytest.approx(math.sqrt(8 / 9 + 8 / 9 + 16 / 3))
    assert (
        pdop_at(sky(*four[1:], (45, 4)), *user, 5).item()
        == pdop_at(sky(*four[1:], (60, 30)), *user, 5).item()
        == math.inf
    )


def test_the_map_has_the_independent_mean_and_shows_losses(bds3):
    whole = service_map(bds3)
    assert (whole.mean_pdop, whole.availability.min()) == (pytest.approx(1.655, abs=0.003), 1)
    assert 0.5 < service_map(bds3, tuple(range(10))).availability.mean() < 0.99
    assert service_map(bds3, tuple(range(30))).mean_pdop is None
    # Half of a hemisphere of WGS-84 lies within 30.11° of the equator.
    assert equal_area_latitude_deg(np.array([0.75])) == pytest.approx(30.111, abs=0.001)
