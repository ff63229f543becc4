"""The main commands, each as a whole process."""

import statistics
import tempfile
from datetime import date
from pathlib import Path

from core import evaluate, load_scenario
from core.formats import scenario_to_toml
from core.programme import FlownLaunch, with_record
from tests.support.files import CASES, ROOT, SAMPLES
from tests.support.scenarios import changes_to_the_fleet

from .measure import FLEET, LARGE, Figure, cold_home, command_cost, released_source

NARROW_CONES = CASES / "scenarios" / "narrow-cones.toml"
GALILEO = ["--orbits", SAMPLES / "orbits" / "galileo-2026-08-22.tle", "--orbits-mode", "replace"]
# Each with its target in seconds, for an empty cache.
COMMANDS = {
    "plan": (["plan"], 4),
    "plan, the fleet": (["plan", FLEET], 5),
    "plan, narrow cones, balanced": (["plan", NARROW_CONES, "--objective", "balanced"], 20),
    "evaluate, two orders": (["evaluate", "--order", "recommended", "--order", "historical"], 20),
    "risk": (["risk"], 10),
    "risk --policy react": (["risk", "--policy", "react"], 10),
    "risk --single-losses": (["risk", "--single-losses"], 5),
    "links": (["links"], 6),
    "study overrun": (["study", "overrun"], 15),
    "study station-loss": (["study", "station-loss"], 15),
    "study terminals": (["study", "terminals"], 15),
    "study windows": (["study", "windows"], 15),
    "study calendar, the fleet": (["study", "calendar", FLEET], 10),
}
WITH_SAMPLES = {
    "plan, 513 IGS stations": (["plan", "--stations", SAMPLES / "stations" / "igs_network.csv"], 10),
    "plan, Galileo": (["plan", *GALILEO], 10),
    "study sites, 36 of KSAT": (["study", "sites", "--sites", SAMPLES / "stations" / "ksat_geojson.json"], 60),
}


def main_commands():
    for name, (arguments, most_s) in (COMMANDS | (WITH_SAMPLES if SAMPLES.exists() else {})).items():
        with cold_home():
            cold_s, peak_mb = command_cost(*arguments)
            yield Figure(f"{name}, cold ({peak_mb:.0f} MB)", cold_s, "s", at_most=most_s)
            if name == "plan":
                yield Figure("plan, warm", command_cost("plan")[0], "s", at_most=2.5)
                yield Figure("plan, peak memory", peak_mb, "MB", at_most=500)


def real_programmes():
    """Each change against the unchanged fleet. They take turns, so that a slow spell hits all."""
    with cold_home() as home:
        files = {name: home / f"{number}.toml" for number, name in enumerate(changes_to_the_fleet())}
        for name, scenario in changes_to_the_fleet().items():
            files[name].write_bytes(scenario_to_toml(scenario))
        command_cost("visibility", FLEET)
        turns = [{name: command_cost("plan", file) for name, file in files.items()} for _ in range(7)]
    times_s = {name: statistics.median(turn[name][0] for turn in turns) for name in files}
    for name in list(files)[1:]:
        yield Figure(f"plan, {name} ({times_s[name]:.2f} s)", times_s[name] / times_s["none"], "×", at_most=2)
    yield Figure("their peak memory", max(peak_mb for turn in turns for _, peak_mb in turn.values()), "MB", at_most=500)


def next_launch():
    """For the fleet, against its plan. They take turns."""
    with cold_home():
        command_cost("visibility", FLEET)
        turns = [(command_cost("plan", FLEET)[0], command_cost("study", "next-launch", FLEET)[0]) for _ in range(3)]
    plan_s, study_s = map(statistics.median, zip(*turns, strict=True))
    yield Figure(f"study next-launch ({study_s:.2f} s), against plan", study_s / plan_s, "×", at_most=5)


def options():
    """For the fleet, against its plan. They take turns."""
    most_times = {"slack": 1.5, "options": 6, "funding": 8}
    with cold_home():
        command_cost("visibility", FLEET)
        turns = [
            [command_cost("plan", FLEET), *(command_cost("study", kind, FLEET) for kind in most_times)]
            for _ in range(7)
        ]
        large_s, large_mb = command_cost("study", "options", LARGE, "--objective", "balanced")
    plan_s, *studies_s = (statistics.median(time_s for time_s, _ in costs) for costs in zip(*turns, strict=True))
    for (kind, most), study_s in zip(most_times.items(), studies_s, strict=True):
        yield Figure(f"study {kind} ({study_s:.2f} s), against plan", study_s / plan_s, "×", at_most=most)
    yield Figure("their peak memory", max(peak_mb for turn in turns for _, peak_mb in turn), "MB", at_most=500)
    yield Figure(f"study options, walker-300, balanced ({large_mb:.0f} MB)", large_s, "s", at_most=120)


def changes():
    """With news for each of the four steps, against the fleet's plan. They take turns."""
    late = FlownLaunch(("IGSO-3",), date(2029, 6, 1))
    later = with_record(load_scenario(FLEET), date(2029, 7, 1), [late], ["M7"]).scenario
    with cold_home() as home:
        (home / "later.toml").write_bytes(scenario_to_toml(later.with_programme(commissioning_days=60)))
        command_cost("approve", FLEET, "-o", home / "approved.json")
        why = ("changes", home / "later.toml", "--approved", home / "approved.json", "--why")
        turns = [(command_cost("plan", FLEET)[0], command_cost(*why)[0]) for _ in range(7)]
    plan_s, why_s = map(statistics.median, zip(*turns, strict=True))
    yield Figure(f"changes --why ({why_s:.2f} s), against plan", why_s / plan_s, "×", at_most=3)


def briefings():
    """Cold, and against the release's briefing of the fleet. Those two take turns."""

    def cold_cost(scenario, folder=ROOT):
        with cold_home() as home:
            return command_cost("report", scenario, "-o", home / "briefing.html", folder=folder)

    with released_source() as released:
        turns = [(cold_cost(FLEET)[0], cold_cost(FLEET, released)[0]) for _ in range(5)]
    fleet_s, released_s = map(statistics.median, zip(*turns, strict=True))
    yield Figure(f"report, the fleet ({fleet_s:.1f} s against {released_s:.1f} s)", fleet_s / released_s, "×", 0.8)
    peaks_mb = []
    with tempfile.TemporaryDirectory() as folder:
        for name, scenario in _hard_briefings().items():
            (file := Path(folder) / "scenario.toml").write_bytes(scenario_to_toml(scenario))
            time_s, peak_mb = cold_cost(file)
            peaks_mb.append(peak_mb)
            yield Figure(f"report, {name} ({time_s:.0f} s)", time_s / released_s, "×", at_most=3)
    large_s, large_mb = cold_cost(LARGE)
    yield Figure("their peak memory", max(peaks_mb), "MB", at_most=500)
    yield Figure(f"report, walker-300 ({large_mb:.0f} MB)", large_s, "s", at_most=120)


def _hard_briefings():
    """Of 30 satellites, with networks or orders that are hard to prove."""
    fleet, unproven = load_scenario(FLEET), load_scenario(CASES / "scenarios" / "unproven.toml")

    def with_cones(scenario, cone_deg):
        return scenario.with_terminals(2).changed(classes={"MEO": {"laser_pointing_deg": cone_deg}})

    return {
        "cones of 36°": load_scenario(NARROW_CONES),
        "cones of 38°": with_cones(load_scenario(), 38),
        "the fleet with cones of 38°": with_cones(fleet, 38),
        "the fleet with cones of 45°": with_cones(fleet, 45),
        "the fleet with one terminal": fleet.with_terminals(1),
        "the fleet with one station": fleet.changed(stations=fleet.stations[:1]),
        "seven spares, over a week": unproven.changed(time={"days": 7}),
    }


def steady_schedule():
    """How good the heuristic is. These figures do not depend on the machine."""
    with cold_home():
        rows = evaluate(load_scenario(), topology="steady").laser_table()[1:]
    yield Figure("steady links: re-pointings, all rounds", sum(row["repointings"] for row in rows), "", at_most=3_000)
    yield Figure("steady links: re-pointings, last round", rows[-1]["repointings"], "", at_most=150)
    yield Figure("steady links: worst mean delay", max(row["mean_laser_delay_s"] for row in rows), "s", at_most=0.5)
