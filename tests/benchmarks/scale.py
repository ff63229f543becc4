from tests.support.files import ROOT

from .measure import Figure, cold_home, command_cost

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
