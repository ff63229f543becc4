from tests.support.files import ROOT

from .measure import Figure, cold_home, command_cost, released_checkout, seconds_in

EXAMPLE = ROOT / "data" / "examples" / "walker-300.toml"


def large_example():
    with cold_home():
        time_s, peak_mb = command_cost("plan", EXAMPLE)
    yield Figure("walker-300, cold", time_s, "s", at_most=45)
    yield Figure("walker-300, peak memory", peak_mb, "MB", at_most=2000)


def growth():
    """BDS-3, then the example with 7 and with all 27 of its low planes. Takes some minutes."""
    smaller = EXAMPLE.read_text().replace("satellites = 270", "satellites = 70").replace("planes = 27", "planes = 7")
    for satellites, text in [(30, "format = 1"), (106, smaller), (306, EXAMPLE.read_text())]:
        for days in (7, 31):
            with cold_home() as home:
                (home / "scenario.toml").write_text(text)
                cold_s, peak_mb = command_cost("plan", home / "scenario.toml", "--days", days)
                warm_s, _ = command_cost("plan", home / "scenario.toml", "--days", days)
            yield Figure(f"{satellites} satellites, {days} days: cold", cold_s, "s")
            yield Figure(f"{satellites} satellites, {days} days: warm", warm_s, "s")
            yield Figure(f"{satellites} satellites, {days} days: peak memory", peak_mb, "MB")


def geometry():
    """Against the first release. The schedule has 3 slots a superframe instead of 20, each of which costs the same."""
    load = "from core import load_scenario; from core.visibility import load_visibility as load"
    load += f"; from core.metrics.schedule import load_schedule; large = load_scenario({str(EXAMPLE)!r})"
    coarse = f"{load}; coarse = load(large.changed(time=dict(slot_s=20)))"

    def measured(checkout):
        with cold_home():
            return seconds_in(checkout, load, "load(large)"), seconds_in(checkout, coarse, "load_schedule(coarse)")

    with released_checkout() as released:
        then, now = measured(released), measured(ROOT)
    yield Figure(f"visibility of 306 satellites, cold ({now[0]:.1f} s): speed-up", then[0] / now[0], "×", at_least=4)
    yield Figure(f"their microwave schedule ({now[1]:.1f} s): speed-up", then[1] / now[1], "×", at_least=1.7)
