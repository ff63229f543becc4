import statistics

from tests.support.files import ROOT, SAMPLES, csv_rows

from .measure import Figure, cold_home, command_cost, released_checkout
from .scale import EXAMPLE

FLEET = ROOT / "data" / "examples" / "bds3-fleet.toml"
OBJECTIVES = ("balanced", "days")


def whole_sequence():
    cases = [
        [],
        ["--objective", "days"],
        *(["--max-overrun", days] for days in (0, 90, 145, 180, 217, 240, 308, 365, 545)),
    ]
    times_s = []
    for flags in cases:
        with cold_home():
            times_s.append(command_cost("plan", "--strategy", "horizon", *flags)[0])
    yield Figure(f"whole sequence, cold, quickest of {len(cases)}", min(times_s), "s")
    yield Figure(f"whole sequence, cold, slowest of {len(cases)}", max(times_s), "s", at_most=2)
    with cold_home():
        yield Figure("the whole trade-off, cold", command_cost("study", "overrun")[0], "s", at_most=15)


def large_whole_sequence():
    def measured(checkout):
        with cold_home() as home:
            time_s, _ = command_cost(
                "plan", EXAMPLE, "--strategy", "horizon", "-o", home / "plan.csv", checkout=checkout
            )
            return time_s, sum(float(row["mean_subnetwork_size"]) for row in csv_rows((home / "plan.csv").read_bytes()))

    with released_checkout() as released:
        (then_s, then), (now_s, now) = measured(released), measured(ROOT)
    yield Figure(
        f"walker-300 whole sequence ({now_s:.1f} s), against the first release", now_s / then_s, "×", at_most=1
    )
    yield Figure(f"its satellite-rounds ({now:.2f}), against the first release", round(now / then, 8), "×", at_least=1)


def briefing():
    for name, arguments, most_s in (
        ("default", (), 30),
        ("walker-300", (ROOT / "data/examples/walker-300.toml",), None),
    ):
        with cold_home() as home:
            yield Figure(
                f"report, {name}, cold", command_cost("report", *arguments, "-o", home / "a.html")[0], "s", most_s
            )


def each_study():
    kinds = [["station-loss"], ["terminals"], ["windows"]]
    if SAMPLES.exists():
        kinds.append(["sites", "--sites", SAMPLES / "stations" / "ksat_geojson.json"])
    for arguments in kinds:
        with cold_home():
            yield Figure(f"study {arguments[0]}, cold", command_cost("study", *arguments)[0], "s", at_most=30)


def balanced_plan():
    """Against the objective days. The two take turns, so that a slow spell hits both."""
    for name, file in {"the default": [], "the fleet": [FLEET], "walker-300": [EXAMPLE]}.items():
        with cold_home():
            command_cost("visibility", *file)
            pairs_s = [[command_cost("plan", *file, "--objective", each)[0] for each in OBJECTIVES] for _ in range(5)]
        balanced_s, days_s = map(statistics.median, zip(*pairs_s, strict=True))
        yield Figure(f"balanced ({balanced_s:.2f} s) against days, {name}", balanced_s / days_s, "×", at_most=1.2)
