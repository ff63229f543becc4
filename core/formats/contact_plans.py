"""A link schedule as a contact plan for the delay-tolerant network stacks ION and HDTN."""

import json
import math
from collections.abc import Iterator
from typing import NamedTuple

from ..base import InputError
from ..links import LIGHT_KM_S, LinkSchedule

# Above every NORAD id, and within 31 bits.
FIRST_STATION_NODE = 1_000_000_001
RATE_RANGE_MBIT_S = (0.001, 1_000_000.0)


class Rates(NamedTuple):
    """In both directions. The defaults are our assumption."""

    laser_mbit_s: float = 1_000.0
    feeder_mbit_s: float = 1_000.0


class _Entry(NamedTuple):
    start_s: int
    end_s: int
    low_node: int
    high_node: int
    bits_per_s: int
    light_s: int


def to_ion(schedule: LinkSchedule, rates: Rates) -> bytes:
    """Commands for ionadmin. A time always has its plus sign, since a bare 0 means something else there."""
    scenario = schedule.geometry.scenario
    names = {each.norad_id: each.name for each in scenario.satellites}
    names |= {node: each.name for node, each in enumerate(scenario.stations, FIRST_STATION_NODE)}
    lines = [f"# node {node}: {name:.50}" for node, name in names.items()]
    lines.append(f"@ {scenario.start_utc:%Y/%m/%d-%H:%M:%S}")
    for start_s, end_s, low, high, bits_per_s, light_s in _entries(schedule, rates):
        lines += [
            f"a contact +{start_s} +{end_s} {one} {other} {bits_per_s // 8}"
            for one, other in ((low, high), (high, low))
        ]
        lines.append(f"a range +{start_s} +{end_s} {low} {high} {light_s}")
    return "".join(f"{line}\n" for line in lines).encode()


def to_hdtn(schedule: LinkSchedule, rates: Rates) -> bytes:
    """Times are seconds from the start of the window."""
    one_way = (
        {"source": one, "dest": other, "startTime": start_s, "endTime": end_s, "rateBitsPerSec": rate, "owlt": light_s}
        for start_s, end_s, low, high, rate, light_s in _entries(schedule, rates)
        for one, other in ((low, high), (high, low))
    )
    return json.dumps(
        {"contacts": [{"contact": number} | each for number, each in enumerate(one_way)]}, indent=1
    ).encode()


def check_rates(rates: Rates) -> None:
    low, high = RATE_RANGE_MBIT_S
    if not all(low <= rate <= high for rate in rates):
        raise InputError(f"A link rate must be from {low:g} to {high:,.0f} Mbit/s.")


def _entries(schedule: LinkSchedule, rates: Rates) -> Iterator[_Entry]:
    """Both formats take whole light seconds, so the longest range is rounded up."""
    check_rates(rates)
    scenario, state_s = schedule.geometry.scenario, schedule.geometry.scenario.time.laser_state_s
    for first, kind, one, other, end, longest_km in schedule.contacts:
        far_node = scenario.satellites[other].norad_id if kind == "laser" else FIRST_STATION_NODE + other
        bits_per_s = round(1e6 * (rates.laser_mbit_s if kind == "laser" else rates.feeder_mbit_s))
        light_s = math.ceil(longest_km / LIGHT_KM_S)
        yield _Entry(first * state_s, end * state_s, scenario.satellites[one].norad_id, far_node, bits_per_s, light_s)
