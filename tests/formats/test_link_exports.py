import json
import re
from collections import defaultdict
from datetime import datetime
from itertools import pairwise

import numpy as np
import pytest
from czml3 import Document

from core import InputError, links
from core.formats import Rates, ion_warnings, to_czml, to_hdtn, to_ion
from core.formats.writers import contact_plans
from tests.support.scenarios import stations_at

RATES = Rates(laser_mbit_s=800, feeder_mbit_s=0.4)


@pytest.fixture(scope="module")
def schedule(one_day):
    stations = stations_at((18, 109), (39, 76))
    stations[1]["name"] = "<b>喀什</b> #2"
    return links(one_day.changed(stations=stations), round=9)


@pytest.fixture(scope="module")
def expected(schedule):
    """The table's contacts, both ways: from, to, start, end and bits a second."""
    scenario, contacts = schedule.geometry.scenario, []
    nodes = {each.name: 1_000_000_001 + number for number, each in enumerate(scenario.stations)}
    for row in schedule.table():
        ends = row["from_norad_id"], row["to_norad_id"] or nodes[row["to"]]
        times = [(row[column] - scenario.start_utc).total_seconds() for column in ("start_utc", "end_utc")]
        contacts += [(*way, *times, 800e6 if row["kind"] == "laser" else 400e3) for way in (ends, ends[::-1])]
    return sorted(contacts)


def test_contacts_are_the_hourly_links_merged(schedule):
    contacts, hourly = schedule.table(), schedule.hourly_table()
    longest_km = {
        (row["kind"], row["from"], row["to"], state): row["max_range_km"]
        for row in contacts
        for state in range(row["first_state"], row["end_state"])
    }
    assert len(longest_km) == len(hourly) > 3 * len(contacts)
    assert all(row["range_km"] <= longest_km[row["kind"], row["from"], row["to"], row["state"]] for row in hourly)
    assert sum(row["kind"] == "laser" and row["first_state"] > 0 for row in contacts) == schedule.changes.repointings


def test_ion_gets_the_tables_contacts(schedule, expected):
    reference, *commands = [line for line in to_ion(schedule, RATES).decode().splitlines() if not line.startswith("#")]
    assert datetime.strptime(reference, "@ %Y/%m/%d-%H:%M:%S") == schedule.geometry.scenario.start_utc
    contacts, ranges, periods = [], set(), defaultdict(list)
    for line in commands:
        kind, *numbers = re.fullmatch(r"a (contact|range) \+(\d+) \+(\d+) ([1-9]\d*) ([1-9]\d*) (\d+)", line).groups()
        start, end, one, other, value = map(int, numbers)
        if kind == "contact":
            contacts.append((one, other, start, end, 8 * value))
            periods[one, other].append((start, end))
        else:
            ranges.add((one, other, start, end, value))
    assert sorted(contacts) == expected
    assert ranges == {(one, other, start, end, 1) for one, other, start, end, _ in expected if one < other}
    assert all(first[1] < second[0] for spans in periods.values() for first, second in pairwise(sorted(spans)))


def test_hdtn_gets_the_tables_contacts(schedule, expected):
    contacts = json.loads(to_hdtn(schedule, RATES))["contacts"]
    keys = ("source", "dest", "startTime", "endTime", "rateBitsPerSec")
    assert sorted(tuple(each[key] for key in keys) for each in contacts) == expected
    assert len({each["contact"] for each in contacts}) == len(contacts)
    assert all(
        type(each[key]) is int and 0 <= each[key] < 2**32 for each in contacts for key in (*keys, "contact", "owlt")
    )


def test_a_rate_that_would_round_to_nothing_is_refused(schedule):
    with pytest.raises(InputError, match="link rate must be"):
        to_ion(schedule, Rates(0, 1))


def test_czml_is_valid_and_holds_our_positions_and_contacts(schedule):
    packets = json.loads(to_czml(schedule))
    assert len(Document(packets=packets).packets) == len(packets)
    by_id, satellite = {each["id"]: each for each in packets}, schedule.geometry.scenario.satellites[7]
    samples = np.reshape(by_id[f"satellite-{satellite.norad_id}"]["position"]["cartesian"], (-1, 4))
    assert samples[samples[:, 0] == 5.5 * 3600, 1:][0] == pytest.approx(
        1000 * schedule.geometry.satellite_km[5, 7], abs=1
    )
    lines = [each for each in packets if "polyline" in each]
    assert sum(len(each["availability"]) for each in lines) == len(schedule.table())
    assert {
        end.removesuffix("#position") for each in lines for end in each["polyline"]["positions"]["references"]
    } <= set(by_id)


def test_ion_is_warned_of_what_a_running_node_would_do_without_a_word(schedule, monkeypatch):
    start = schedule.geometry.scenario.start_utc
    assert ion_warnings(schedule, RATES, "dated", start) == []
    assert "All of these contacts have already ended" in ion_warnings(schedule, RATES, "dated", datetime.max)[0]
    assert ion_warnings(schedule, RATES, "from-loading", datetime.max) == []
    assert "\n@" not in to_ion(schedule, RATES, "from-loading").decode()

    monkeypatch.setattr(contact_plans, "ION_DEFAULT_CONTACTS", 10)
    too_fast = Rates(40_000, 1)
    rate, memory = ion_warnings(schedule, too_fast, "dated", start)
    assert ("34,359 Mbit/s" in rate, "wmSize 50000000 and heapWords 2500000" in memory) == (True, True)
    text = to_ion(schedule, too_fast).decode()
    assert max(map(int, re.findall(r"(?m)^a contact .* (\d+)$", text))) == 2**32 - 1
    assert all(words in text.partition("# node")[0] for words in ('"1 NODE node.ionconfig"', "wmSize"))
