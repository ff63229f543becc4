import random
import tomllib
from datetime import date

import numpy as np
import pytest

from core import InputError, load_scenario, plan
from core.formats import parse_scenario, scenario_to_toml, with_paper_parameters
from core.formats.library.store import open_scenario, save_scenario
from core.scenario import Programme, Scenario
from core.scenario.validation import merged
from core.visibility.propagation import inertial_positions_km
from tests.support.files import ROOT

WALKER = """
[[walker]]
name = "W"
satellites = 12
planes = 3
phasing = 1
inclination_deg = 55
altitude_km = 1000
feeders_per_plane = 2
"""


def random_scenario(base, seed):
    rng = random.Random(seed)
    names = ["=1+1", "<b>", 'a "b"', "C:\\x", "三亚", "'''", "[x]", "# y"]
    satellites = [
        each.model_dump()
        | {
            "name": name,
            "feeder": rng.choice([None, True, False]),
            "laser_terminals": rng.choice([None, 4]),
            "launch_date": rng.choice([None, each.launch_date]),
        }
        for each, name in zip(rng.sample(base.satellites, 8), names, strict=True)
    ]
    stations = [
        {"name": name, "latitude_deg": rng.uniform(-90, 90), "longitude_deg": rng.uniform(-180, 180)}
        | {"altitude_m": rng.choice([None, rng.random()]), "max_links": rng.choice([None, 0])}
        for name in rng.sample(names, rng.randrange(4))
    ]
    return base.changed(
        name=rng.choice(names),
        satellites=satellites,
        stations=stations,
        programme={
            "launched": rng.choice([[], [names[:2]]]),
            "pinned": {rng.randint(1, 12): [name] for name in rng.sample(names, 2)},
            "deadline_round": dict.fromkeys(rng.sample(names, 3), 4),
            "satellite_life_years": {rng.choice(names): rng.uniform(1, 20)},
            "max_overrun_days": rng.choice([None, 0, 90]),
            "launch_dates": rng.choice([[], [date(2030, 1, 1)]]),
        },
        time={"start": rng.choice([None, date(2026, 9, 1)]), "days": rng.randint(1, 31)},
        links={"thresholds": rng.choice([[], [[1, 1], [4, 2]]]), "grazing_margin_km": rng.random()},
    )


@pytest.mark.parametrize("seed", range(20))
def test_a_scenario_comes_back_from_its_file_and_from_the_store(bds3, seed):
    scenario = random_scenario(bds3, seed)
    assert parse_scenario(scenario_to_toml(scenario), "saved.toml") == scenario
    assert open_scenario(save_scenario(scenario)[0]) == scenario


def test_the_format_1_fixture_opens_whole():
    """Users have files like this one. Never edit it: every later release must open it."""
    path = ROOT / "tests" / "fixtures" / "format-1.toml"
    stored, opened = tomllib.loads(path.read_text("utf-8")), load_scenario(path)
    assert stored.pop("format") == 1
    assert merged(rewritten := tomllib.loads(scenario_to_toml(opened).decode()), stored) == rewritten
    assert plan(opened).table()[3]["satellites"] == "IGSO-3"


def test_a_file_cannot_point_to_another_file():
    for key in ("stations", "satellites"):
        with pytest.raises(InputError, match=f"{key}: 'data/bds3.csv' is not allowed"):
            parse_scenario(f'{key} = "data/bds3.csv"'.encode(), "upload.toml")


@pytest.mark.parametrize("scenario_id", ["../outside", "../outside.toml", "0" * 20 + "\n", "", "A" * 20])
def test_an_id_cannot_point_to_another_file(empty_home, scenario_id):
    (empty_home / "scenarios").mkdir(parents=True)
    (empty_home / "outside.toml").write_text("format = 1")
    with pytest.raises(InputError, match="not valid"):
        open_scenario(scenario_id)


def test_a_missing_or_damaged_scenario_is_reported_and_not_replaced_by_the_default(one_day, empty_home):
    with pytest.raises(InputError, match="has no scenario"):
        open_scenario("0" * 20)
    scenario_id, _ = save_scenario(one_day)
    path = empty_home / "scenarios" / f"{scenario_id}.toml"
    path.write_bytes(path.read_bytes()[:30])
    with pytest.raises(InputError, match="damaged"):
        open_scenario(scenario_id)


def test_a_walker_pattern_extends_or_defines_the_constellation():
    assert len(parse_scenario(WALKER.encode(), "w.toml").satellites) == 42
    scenario = parse_scenario(f"satellites = []\n{WALKER}".encode(), "w.toml")
    first, second, *_ = satellites = scenario.satellites
    assert (first.name, first.orbit, first.feeder, second.feeder) == ("W-A1", "LEO", True, False)
    assert [(each.elements.raan_deg, each.elements.mean_anomaly_deg) for each in satellites[3:5]] == [
        (0, 270),
        (120, 30),
    ]
    radius_km = np.linalg.norm(inertial_positions_km(satellites, scenario.start_utc, np.zeros(1)), axis=2)
    assert radius_km == pytest.approx(7378, abs=15)


@pytest.mark.parametrize(("satellites", "message"), [(13, "do not divide into 3 planes"), (399, "limit of 400")])
def test_an_impossible_walker_pattern_is_refused(satellites, message):
    with pytest.raises(InputError, match=message):
        parse_scenario(WALKER.replace("12", str(satellites)).encode(), "w.toml")


def test_the_papers_values_come_back_and_the_stations_stay(bds3):
    edited = bds3.changed(time={"start": date(2026, 9, 1)}, links={"laser_terminals": 2}, stations=bds3.stations[:1])
    assert with_paper_parameters(edited) == bds3.changed(stations=bds3.stations[:1])


def test_a_new_field_changes_no_id_until_it_is_used(fleet):
    class LaterProgramme(Programme):
        rockets: int = 2

    class LaterScenario(Scenario):
        programme: LaterProgramme
        owners: tuple[str, ...] = ()

    later = LaterScenario.parse(fleet.model_dump())
    assert scenario_to_toml(later) == scenario_to_toml(fleet)
    assert b"rockets = 3" in scenario_to_toml(later.changed(programme={"rockets": 3}))
