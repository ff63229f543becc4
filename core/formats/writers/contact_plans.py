"""A link schedule as a contact plan for the delay-tolerant network stacks ION and HDTN."""

import json
import math
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from ...base import InputError, message, sentences
from ...topologies import LIGHT_KM_S, LinkSchedule

# Above every NORAD id, and within 31 bits.
FIRST_STATION_NODE = 1_000_000_001
RATE_RANGE_MBIT_S = (0.001, 1_000_000.0)
# As seen with ION 4.1.3. Its default memory held the first number of contacts; the second needed the sizes beside it.
ION_MOST_BYTES_PER_S = 2**32 - 1
ION_DEFAULT_CONTACTS = 5_334
ION_TRIED_CONTACTS, ION_TRIED_WM_BYTES, ION_TRIED_HEAP_WORDS = 8_640, 50_000_000, 2_500_000

IonTimes = Literal["dated", "from-loading"]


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


def to_ion(schedule: LinkSchedule, rates: Rates, times: IonTimes = "dated") -> bytes:
    """Commands for ionadmin. A time always has its plus sign, since a bare 0 means something else there."""
    scenario = schedule.geometry.scenario
    names = {each.norad_id: each.name for each in scenario.satellites}
    names |= {node: each.name for node, each in enumerate(scenario.stations, FIRST_STATION_NODE)}
    lines = [f"# {line}" for line in _how_to_load(schedule, times)]
    lines += [f"# node {node}: {name:.50}" for node, name in names.items()]
    lines += [f"@ {scenario.start_utc:%Y/%m/%d-%H:%M:%S}"] if times == "dated" else []
    for start_s, end_s, low, high, bits_per_s, light_s in _entries(schedule, rates):
        bytes_per_s = min(bits_per_s // 8, ION_MOST_BYTES_PER_S)
        lines += [
            f"a contact +{start_s} +{end_s} {one} {other} {bytes_per_s}" for one, other in ((low, high), (high, low))
        ]
        lines.append(f"a range +{start_s} +{end_s} {low} {high} {light_s}")
    return "".join(f"{line}\n" for line in lines).encode()


def ion_warnings(schedule: LinkSchedule, rates: Rates, times: IonTimes, now_utc: datetime) -> list[str]:
    """What a running node would do to the file without a word."""
    scenario, entries = schedule.geometry.scenario, list(_entries(schedule, rates))
    warnings = []
    ended = sum(scenario.start_utc + timedelta(seconds=each.end_s) <= now_utc for each in entries)
    if times == "dated" and ended:
        every = message("All of these contacts have already ended, and a running ION node drops such contacts.")
        some = message(
            "Of these contacts, {count:,} have already ended, and a running ION node drops such contacts.",
            count=2 * ended,
        )
        remedy = message(
            "To keep them, let the times count from loading (--ion-times from-loading), or move the window."
        )
        warnings.append(sentences(every if ended == len(entries) else some, remedy))
    if any(each.bits_per_s // 8 > ION_MOST_BYTES_PER_S for each in entries):
        most_mbit_s = ION_MOST_BYTES_PER_S * 8 // 10**6
        note = message(
            "ION cannot hold a rate above {most_mbit_s:,} Mbit/s, so that is what the file gives instead.",
            most_mbit_s=most_mbit_s,
        )
        warnings.append(note)
    if memory := _ion_memory(schedule):
        note = message(
            "The file's {count:,} contacts may not fit in ION's default memory. Set {memory}.",
            count=2 * len(entries),
            memory=memory,
        )
        warnings.append(note)
    return warnings


def _how_to_load(schedule: LinkSchedule, times: IonTimes) -> list[str]:
    memory = _ion_memory(schedule)
    settings = "node.ionconfig" if memory else "''"
    lines = [
        "A contact plan for ION. Nothing loads until the node is initialised, and ionadmin then still exits with 0.",
        f'Initialise it once, with its number from the list below: echo "1 NODE {settings}" | ionadmin',
    ]
    if memory:
        lines.append(f"These contacts may need more than the default memory. In node.ionconfig, set {memory}.")
    lines.append("Then load this file: ionadmin FILE")
    if times == "dated":
        lines.append("Times count from the @ line, and a running node drops the contacts that have ended.")
    else:
        lines.append("Times count from the moment of loading.")
    return lines


def _ion_memory(schedule: LinkSchedule) -> str | None:
    contacts = 2 * len(schedule.contacts)
    if contacts <= ION_DEFAULT_CONTACTS:
        return None
    scale = math.ceil(contacts / ION_TRIED_CONTACTS)
    return message(
        "wmSize {size} and heapWords {words}", size=scale * ION_TRIED_WM_BYTES, words=scale * ION_TRIED_HEAP_WORDS
    )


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
        raise InputError(message("A link rate must be from {low:g} to {high:,.0f} Mbit/s.", low=low, high=high))


def _entries(schedule: LinkSchedule, rates: Rates) -> Iterator[_Entry]:
    """Both formats take whole light seconds, so the longest range is rounded up."""
    check_rates(rates)
    scenario, state_s = schedule.geometry.scenario, schedule.geometry.scenario.time.laser_state_s
    for first, kind, one, other, end, longest_km in schedule.contacts:
        far_node = scenario.satellites[other].norad_id if kind == "laser" else FIRST_STATION_NODE + other
        bits_per_s = round(1e6 * (rates.laser_mbit_s if kind == "laser" else rates.feeder_mbit_s))
        light_s = math.ceil(longest_km / LIGHT_KM_S)
        yield _Entry(first * state_s, end * state_s, scenario.satellites[one].norad_id, far_node, bits_per_s, light_s)
