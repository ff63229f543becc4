"""A file that is cut anywhere in its last record is refused, draws a warning, or gives only right values."""

import json
import random

import pytest

from core import InputError, load_scenario
from core.base import Remark
from core.formats import parse_fleet, parse_orbits, parse_sequence, parse_stations
from tests.formats.test_nothing_dropped import FILES, TERNS
from tests.formats.test_orbits import MESSAGE, tle
from tests.support.files import CASES

BDS3 = load_scenario()
READERS = {
    "stations": lambda content: parse_stations(content, "t")[:2],
    "orbits": lambda content: parse_orbits(content, "t", BDS3).picked(["*"])[:2],
    "sequence": lambda content: parse_sequence(content, "t", BDS3),
    "fleet": lambda content: _fleet(parse_fleet(content, "t", load_scenario(TERNS))),
}


def _fleet(reading):
    return (reading.scenario.satellites, reading.scenario.out_of_service), reading.notes


def table(rows, separator=","):
    """With where its last record starts, and where that one's last cell does."""
    *earlier, last = (separator.join(map(str, row)) for row in rows)
    start = "".join(f"{line}\n" for line in earlier)
    return f"{start}{last}\n", len(start), len(start) + last.rindex(separator) + len(separator) + 1


def from_last(text, opening):
    return text, text.rindex(opening), len(text.rstrip())


def files(seed):
    rng = random.Random(seed)

    def drawn(low, high):
        return f"{rng.uniform(low, high):.3f}"

    sites = [[f"Site{n}", drawn(-80, 80), drawn(-170, 170), rng.randint(100, 900)] for n in range(3)]
    header = ["name", "lat", "lon", "height"]
    objects = [dict(zip(header, each, strict=True)) for each in sites]
    elements = [[f"N{n}", drawn(26_000, 28_000), drawn(40, 60), drawn(0, 360), drawn(0, 360)] for n in range(3)]
    messages = [MESSAGE | {"NORAD_CAT_ID": 43_001 + n, "MEAN_ANOMALY": float(drawn(0, 360))} for n in range(2)]
    kvn = "".join("CCSDS_OMM_VERS = 2.0\n" + "".join(f"{k} = {v}\n" for k, v in each.items()) for each in messages)
    xml = "".join(f"<segment>{''.join(f'<{k}>{v}</{k}>' for k, v in each.items())}</segment>" for each in messages)
    fleet = [[83_001 + n, f"20{rng.randint(10, 20)}-0{n + 1}-1{n}", "AB"[n % 2], "failed"] for n in range(4)]
    launches = [
        ["round", "satellites", "date"],
        [1, "G1", "2029-01-05"],
        [2, rng.choice(["M11 + M12", "M13 + M14"]), "2029-06-17"],
    ]
    aligned = [[f"{cell!s:<10}" for cell in row[:-1]] + row[-1:] for row in [header, *sites]]
    sinex = (CASES / "stations" / "sites.snx").read_text()
    return {
        "stations, CSV": table([header, *sites]),
        "stations, no header": table(sites, ";"),
        "stations, spaced": table([header, *sites], " "),
        "stations, aligned": table(aligned, " "),
        "stations, JSON": from_last(json.dumps(objects), "{"),
        "stations, XML": from_last(
            "<s>" + "".join(f'<a lat="{each[1]}" lon="{each[2]}"/>' for each in sites) + "</s>", "<a"
        ),
        "stations, SINEX": from_last(sinex, " CHAR"),
        "stations, QTH": from_last(
            "".join(f"[QTH]\nLOCATION={n}\nLAT={a}\nLON={b}\nALT={h}\n" for n, a, b, h in sites), "[QTH]"
        ),
        "stations, STK": from_last((CASES / "stations" / "facility.f").read_text(), "BEGIN Facility"),
        "orbits, three lines": from_last(f"ONE\n{tle()}TWO\n{tle('43002')}", "TWO"),
        "orbits, two lines": from_last(tle() + tle("43002"), "1 43002"),
        "orbits, KVN": from_last(kvn, "CCSDS"),
        "orbits, XML": from_last(f"<ndm>{xml}</ndm>", "<segment>"),
        "orbits, JSON": from_last(json.dumps(messages), "{"),
        "orbits, OMM table": table([list(MESSAGE), *(each.values() for each in messages)]),
        "orbits, Keplerian": table([["name", "a", "i", "raan", "M"], *elements], "\t"),
        "sequence, CSV": table(launches),
        "sequence, JSON": from_last((FILES / "sequence.json").read_text(), "{"),
        "fleet, CSV": table([["norad id", "launch date", "plane", "status"], *fleet]),
        "fleet, SINEX": from_last((FILES / "satellites.snx").read_text(), " X001"),
    }


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("form", files(0))
def test_a_cut_is_noticed_or_harmless(form, seed):
    text, record_start, last_cell_start = files(seed)[form]
    read = READERS[form.partition(",")[0]]
    whole, usual_notes = read(text.encode())
    unnoticed = []
    for end in range(record_start + 1, last_cell_start):
        try:
            values, notes = read(text[:end].encode())
        except InputError:
            continue
        if values != whole and all(isinstance(each, Remark) or each in usual_notes for each in notes):
            unnoticed.append(text[record_start:end])
    assert unnoticed == []
