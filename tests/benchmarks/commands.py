"""The main commands, each as a whole process."""

import statistics

from core import evaluate, load_scenario
from core.formats import scenario_to_toml
from tests.support.files import CASES, SAMPLES
from tests.support.scenarios import changes_to_the_fleet

from .measure import FLEET, LARGE, Figure, cold_home, command_cost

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


def briefings():
    def cold_s(*scenario):
        with cold_home() as home:
            return command_cost("report", *scenario, "-o", home / "briefing.html")[0]

    default_s, narrow_s = cold_s(), cold_s(NARROW_CONES)
    yield Figure("report, cold", default_s, "s", at_most=30)
    yield Figure(f"report, narrow cones ({narrow_s:.0f} s), against it", narrow_s / default_s, "×", at_most=10)
    yield Figure("report, walker-300, cold", cold_s(LARGE), "s", at_most=120)


def steady_schedule():
    """How good the heuristic is. These figures do not depend on the machine."""
    with cold_home():
        rows = evaluate(load_scenario(), topology="steady").laser_table()[1:]
    yield Figure("steady links: re-pointings, all rounds", sum(row["repointings"] for row in rows), "", at_most=3_000)
    yield Figure("steady links: re-pointings, last round", rows[-1]["repointings"], "", at_most=150)
    yield Figure("steady links: worst mean delay", max(row["mean_laser_delay_s"] for row in rows), "s", at_most=0.5)
