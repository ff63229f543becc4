"""Every field of the Scenario page, across the range that a planner might try."""

import random
from datetime import date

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


def edited(*edits):
    changes = {}
    for field, value in edits:
        if field == "stations":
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
    return [(", ".join(f"{field} = {value}" for field, value in case), edited(*case)) for case in cases]
