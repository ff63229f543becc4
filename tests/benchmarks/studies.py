from tests.support.files import SAMPLES

from .measure import Figure, cold_home, command_cost


def whole_sequence():
    for limit in ([], ["--max-overrun", 90], ["--max-overrun", 180], ["--max-overrun", 365]):
        with cold_home():
            time_s, _ = command_cost("plan", "--strategy", "horizon", *limit)
        yield Figure(f"whole sequence, cold, overrun {limit[-1] if limit else 'free'}", time_s, "s", at_most=5)


def each_study():
    kinds = [["overrun"], ["station-loss"], ["terminals"], ["windows"]]
    if SAMPLES.exists():
        kinds.append(["sites", "--sites", SAMPLES / "stations" / "ksat_geojson.json"])
    for arguments in kinds:
        with cold_home():
            yield Figure(f"study {arguments[0]}, cold", command_cost("study", *arguments)[0], "s", at_most=30)
