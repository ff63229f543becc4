import pytest

from core import InputError, evaluate, plan
from core.formats.library.store import open_scenario, save_scenario
from core.formats.readers.scenarios import parse_scenario
from core.planning import refuse_unplannable
from core.scenario.walker import Walker
from tests.support.scenarios import low_constellation, stations_at


def test_what_cannot_fit_is_refused_before_any_work_with_its_cause(empty_home):
    stations = stations_at(*((n % 80, n % 170) for n in range(2_000)))
    with pytest.raises(InputError, match=r"past the limit of 4 GB. Most of it is for the passes over stations"):
        plan(low_constellation(360, days=31).changed(stations=stations))
    short_states = low_constellation(360, days=31, microwave_state_s=30, superframe_s=30, laser_state_s=7_200)
    with pytest.raises(InputError, match="for the microwave slots"):
        evaluate(short_states)
    refuse_unplannable(short_states.changed(time={"days": 14}))
    assert not empty_home.exists()
    assert open_scenario(save_scenario(short_states)[0]) == short_states


def test_walker_patterns_are_counted_before_they_are_built(monkeypatch):
    monkeypatch.setattr(Walker, "build", None)
    pattern = b'[[walker]]\nname = "W"\nsatellites = 400\nplanes = 20\ninclination_deg = 50\naltitude_km = 900\n'
    with pytest.raises(InputError, match="160,000 satellites is past the limit of 400"):
        parse_scenario(pattern * 400, "many.toml")
