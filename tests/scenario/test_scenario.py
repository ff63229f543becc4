from datetime import datetime

import pytest
from pydantic import ValidationError

from core import InputError, load_scenario


def test_the_default_is_bds3_with_the_papers_stations(bds3):
    orbits = [satellite.orbit for satellite in bds3.satellites]
    assert [orbits.count(orbit) for orbit in ("MEO", "GEO", "IGSO")] == [24, 3, 3]
    assert [station.name for station in bds3.stations] == ["Sanya", "Weinan", "Kashi"]
    assert (bds3.start_utc, bds3.time.laser_states) == (datetime(2026, 8, 22), 168)


def test_a_scenario_cannot_be_changed_in_place(bds3):
    with pytest.raises(ValidationError):
        bds3.time.days = 3
    assert hash(bds3.changed()) == hash(bds3)
    assert bds3.changed(time={"days": 3}).time.slot_s == bds3.time.slot_s


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[links]\nlaser_terminal = 2", 'links: unknown key "laser_terminal". Did you mean "laser_terminals"?'),
        ("[time]\ndays = 32", "limit of 31 days"),
        ("[time]\nslot_s = 7", "superframe_s (60) must be a whole multiple of slot_s (7)"),
        ("[classes.MEO]\nlaser_pointing_deg = nan", "classes.MEO.laser_pointing_deg: nan is not allowed"),
        ('[[stations]]\nname = "X"\nlatitude_deg = 95\nlongitude_deg = 0', 'entry 1 ("X").latitude_deg: 95'),
        ("satellites = []", "at least one satellite"),
        ("format = 2", "format 2 is unknown"),
        ("days = = 3", "line 1"),
    ],
)
def test_a_bad_scenario_is_refused_with_place_and_cause(tmp_path, text, message):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(InputError, match=r"^bad\.toml") as refusal:
        load_scenario(tmp_path / "bad.toml")
    assert message in str(refusal.value)


def test_two_satellites_cannot_share_a_norad_id(bds3):
    twin = bds3.satellites[0].model_copy(update={"name": "Twin"})
    with pytest.raises(InputError, match='NORAD id "43001" occurs 2 times'):
        bds3.changed(satellites=[*bds3.satellites, twin])
