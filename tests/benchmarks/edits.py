"""Every field of the Scenario page, across the range that a planner might try."""

import random
from datetime import date, timedelta

from core import InputError, load_scenario, read_stations
from core.planning import refuse_unplannable
from core.scenario.validation import merged
from tests.support.files import ROOT

VALUES = {
    "links.laser_terminals": [1, 2, 4, 8],
    "links.feeder_links": [2, 4],
    "links.station_links": [1, 3, 6],
    "links.station_pointing_deg": [45, 70, 90],
    "links.grazing_margin_km": [500, 2_000],
    "links.sun_exclusion_deg": [5, 30],
    "links.max_laser_range_km": [50_000],
    "links.thresholds": [[[1, 1]], [[1, 1], [5, 2], [10, 3], [15, 4], [25, 5]], [[1, 2], [16, 4]]],
    "classes.MEO.laser_pointing_deg": [25, 35, 50, 180],
    "classes.GEO.laser_pointing_deg": [20, 40, 180],
    "classes.IGSO.laser_pointing_deg": [20, 40, 180],
    "classes.MEO.microwave_pointing_deg": [30, 180],
    "classes.GEO.microwave_pointing_deg": [20, 90],
    "classes.IGSO.microwave_pointing_deg": [20, 90],
    "classes.MEO.launch_size": [1, 3, 4, 8],
    "classes.GEO.launch_size": [3],
    "classes.IGSO.launch_size": [2],
    "classes.MEO.feeder": [True],
    "classes.GEO.feeder": [False],
    "classes.IGSO.feeder": [False],
    "time.start": [date(2026, 9, 10)],
    "time.days": [1, 14, 31],
    "time.laser_state_s": [900, 1_800, 10_800],
    "time.microwave_state_s": [120, 1_200],
    "time.superframe_s": [30, 150],
    "time.slot_s": [1, 6],
    "time.sample_s": [10, 300],
    "programme.max_overrun_days": [0, 120, 300],
    "programme.design_life_years": [5, 15],
    "programme.objective": ["days"],
    "programme.batch": [2, 3],
    "programme.launched": [[["M1", "M2"], ["G1"]]],
    "programme.pinned": [{6: ["M3", "M4"]}],
    "programme.deadline_round": [{"M3": 2, "M22": 5}],
    "programme.earliest_round": [{"IGSO-2": 8, "G1": 6}],
    "programme.satellite_life_years": [{"G3": 8}],
    "programme.first_launch": [date(2029, 1, 1)],
    "stations": ["single", "global"],
}
# The pair that the first release was slowest on.
NAMED_PAIRS = [(("classes.MEO.laser_pointing_deg", 50), ("links.laser_terminals", 2))]
PAIRS, SEED = 24, 0
DRAWN_EDITS, FIELDS_AT_ONCE = 60, 3
NAMES = [each.name for each in load_scenario().satellites]


def between(low, high):
    return lambda rng: rng.randint(low, high)


def one_of(*values):
    return lambda rng: rng.choice(values)


def cone_deg(narrowest):
    """Past 90° a cone hides nothing, so the draws stay below."""
    return lambda rng: round(rng.uniform(narrowest, 90), 1)


def thresholds(rng):
    sizes = sorted(rng.sample(range(2, 30), rng.randint(0, 4)))
    return [[size, links] for links, size in enumerate([1, *sizes], start=1)]


def stations(rng):
    places = ((rng.uniform(-60, 70), rng.uniform(40, 180)) for _ in range(rng.randint(1, 8)))
    return [
        {"name": f"S{n}", "latitude_deg": round(north, 1), "longitude_deg": round(east, 1)}
        for n, (north, east) in enumerate(places)
    ]


def by_satellite(low, high):
    return lambda rng: {name: rng.randint(low, high) for name in rng.sample(NAMES, 2)}


# These make the networks hard to solve, and can be drawn more often than the rest.
SHAPING = {
    "links.laser_terminals": one_of(1, 2, 2, 4),
    "classes.MEO.laser_pointing_deg": cone_deg(25),
    "classes.MEO.feeder": one_of(True),
}
RANGES = SHAPING | {
    "links.feeder_links": between(2, 4),
    "links.station_links": between(1, 6),
    "links.station_pointing_deg": between(45, 90),
    "links.grazing_margin_km": between(0, 2_000),
    "links.sun_exclusion_deg": between(1, 40),
    "links.max_laser_range_km": between(40_000, 70_000),
    "links.thresholds": thresholds,
    "classes.GEO.laser_pointing_deg": cone_deg(20),
    "classes.IGSO.laser_pointing_deg": cone_deg(20),
    "classes.MEO.microwave_pointing_deg": cone_deg(30),
    "classes.MEO.launch_size": between(1, 8),
    "classes.GEO.launch_size": between(2, 3),
    "classes.IGSO.launch_size": between(2, 3),
    "classes.GEO.feeder": one_of(False),
    "classes.IGSO.feeder": one_of(False),
    "time.days": between(1, 31),
    "time.laser_state_s": one_of(900, 1_800, 7_200, 10_800),
    "programme.service_weight": lambda rng: round(10 ** rng.uniform(-1, 2), 1),
    "programme.max_overrun_days": between(0, 600),
    "programme.design_life_years": between(6, 15),
    "programme.deadline_round": by_satellite(2, 12),
    "programme.earliest_round": by_satellite(3, 12),
    "programme.launched": one_of([["G1"]], [["M1", "M2"], ["IGSO-2"]], [["M5", "M6"], ["M7", "M8"], ["G3"]]),
    "programme.first_launch": lambda rng: date(2027, 1, 1) + timedelta(rng.randint(0, 1_500)),
    "risk.out_of_service": lambda rng: rng.sample(NAMES, rng.randint(1, 3)),
    "spares": lambda rng: rng.sample(load_scenario(ROOT / "data" / "examples" / "bds3-fleet.toml").spares, 3),
    "stations": stations,
}


def edited(*edits):
    changes = {}
    for field, value in edits:
        if field == "stations" and isinstance(value, str):
            change = read_stations(ROOT / "data" / "examples" / f"stations-{value}.csv").stations
        else:
            change = value
        for key in reversed(field.split(".")):
            change = {key: change}
        changes = merged(changes, change)
        if field == "programme.first_launch":
            changes["programme"]["interval_days"] = 140
    return load_scenario().changed(**changes)


def sweep():
    """Names and scenarios: each value alone, then seeded pairs that can be planned."""
    singles, rng = [(field, value) for field, values in VALUES.items() for value in values], random.Random(SEED)
    cases = [(each,) for each in singles] + NAMED_PAIRS
    while len(cases) < len(singles) + PAIRS:
        pair = rng.sample(singles, 2)
        try:
            refuse_unplannable(edited(*pair))
        except InputError:
            continue
        if pair[0][0] != pair[1][0]:
            cases.append(pair)
    return [(described(case), edited(*case)) for case in cases]


def drawn_edits(seed=SEED, shaping_weight=1):
    """Names and balanced scenarios, each with some fields drawn from their whole ranges."""
    rng, cases = random.Random(seed), []
    counts = [shaping_weight if field in SHAPING else 1 for field in RANGES]
    while len(cases) < DRAWN_EDITS:
        fields = dict.fromkeys(rng.sample(list(RANGES), FIELDS_AT_ONCE, counts=counts))
        case = [(field, RANGES[field](rng)) for field in fields]
        try:
            scenario = edited(*case).with_objective("balanced")
            refuse_unplannable(scenario)
        except InputError:
            continue
        if len(fields) == FIELDS_AT_ONCE:
            cases.append((described(case), scenario))
    return cases


def described(case):
    def short(field, value):
        return f"{len(value)} {field}" if field in ("stations", "spares") and isinstance(value, list) else None

    return ", ".join(short(field, value) or f"{field} = {value}" for field, value in case)
