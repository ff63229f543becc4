"""Time and memory as the constellation and the window grow."""

from .measure import LARGE, Figure, cold_home, command_cost


def growth():
    """BDS-3, then the large example with 7 and with all 27 of its low planes."""
    large = LARGE.read_text()
    smaller = large.replace("satellites = 270", "satellites = 70").replace("planes = 27", "planes = 7")
    cases = [
        (30, "format = 1", 31, 6),
        (106, smaller, 7, 10),
        (306, large, 1, 12),
        (306, large, 7, 30),
        (306, large, 31, 100),
    ]
    for satellites, text, days, most_s in cases:
        with cold_home() as home:
            (home / "scenario.toml").write_text(text)
            cold_s, peak_mb = command_cost("plan", home / "scenario.toml", "--days", days)
            warm_s, _ = command_cost("plan", home / "scenario.toml", "--days", days)
        yield Figure(f"{satellites} satellites, {days} days: cold (warm {warm_s:.1f} s)", cold_s, "s", at_most=most_s)
        yield Figure(f"{satellites} satellites, {days} days: peak memory", peak_mb, "MB", at_most=2_000)
