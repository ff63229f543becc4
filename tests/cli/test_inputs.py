import re

from tests.formats.test_orbits import tle
from tests.support.files import csv_rows, launchorder


def test_stations_shows_how_a_file_is_read(tmp_path):
    (tmp_path / "list").write_bytes("站名;纬度;经度;海拔\n三亚;18,23;109,02;5\n=1+1;0;0;\n".encode("gb18030"))
    result = launchorder("stations", tmp_path / "list", "--format", "csv")
    assert result.stdout.decode("utf-8-sig").splitlines() == [
        "name,latitude_deg,longitude_deg,altitude_m,min_elevation_deg,max_links",
        "三亚,18.23,109.02,5,,",
        "'=1+1,0,0,,,",
    ]
    assert b"Warning: At 0, 0" in result.stderr


def test_a_stations_own_mask_and_link_limit_reach_the_planner(tmp_path):
    def final_size(cells):
        (tmp_path / "one.csv").write_text(f"name,lat,lon,mask,links\nSanya,18.23,109.02,{cells}")
        result = launchorder("plan", "--days", 1, "--stations", tmp_path / "one.csv", "--format", "csv")
        return float(csv_rows(result.stdout)[-1]["mean_subnetwork_size"])

    assert [final_size(cells) for cells in (",", ",1", ",3", "89,")] == [19, 9, 30, 0]


def test_an_orbit_file_defines_a_constellation_with_chosen_feeders(tmp_path):
    (tmp_path / "three.tle").write_text(
        "".join(f"{name}\n{tle(f'5000{n}')}" for n, name in enumerate(["A1", "A2", "B"]))
    )
    flags = ["--orbits", tmp_path / "three.tle", "--days", 1, "--format", "csv"]
    assert b"--orbits-mode" in launchorder("plan", *flags).stderr
    result = launchorder("plan", *flags, "--orbits-mode", "replace", "--pick", "a*", "--feeders", "A2")
    assert [row["satellites"] for row in csv_rows(result.stdout)] == ["A1 + A2"]
    assert re.findall(rb"Warning: (.{26})", result.stderr) == [
        b"These settings are from be",
        b"The finished laser network",
    ]
