"""The settings whose value in force is not the one written: defaults worked out, and values that others outrank."""

from collections import Counter
from collections.abc import Iterable

from ..base import Cell, message, together
from ..programme import Lifetime, standing_of
from ..reliability import own_interval_days
from ..scenario import ORBIT_CLASSES, Scenario
from ..visibility.sampling import longest_step_s


def values_in_force(scenario: Scenario) -> dict[str, Cell]:
    """By place, as in "risk.wearout_mean_years" or "MEO.feeder"."""
    standing, lifetime, programme = standing_of(scenario), Lifetime.of(scenario), scenario.programme
    values: dict[str, Cell] = {
        "time.start": scenario.start_utc.date(),
        "time.sample_s": longest_step_s(scenario),
        "links.laser_terminals": _as_found(map(scenario.terminals_of, scenario.satellites)),
        "links.station_links": _as_found(map(scenario.links_of, scenario.stations)),
        "links.station_pointing_deg": _as_found(90 - scenario.mask_deg_of(each) for each in scenario.stations),
        "programme.as_of": standing.as_of,
        "risk.wearout_mean_years": lifetime.wearout_mean_years,
        "risk.wearout_sd_years": lifetime.wearout_sd_years,
        "risk.required_satellites": scenario.required_satellites,
    }
    for orbit in ORBIT_CLASSES:
        has_feeder = (scenario.feeder_links_of(each) > 0 for each in scenario.satellites if each.orbit == orbit)
        values[f"{orbit}.feeder"] = _as_found(message("yes") if each else message("no") for each in has_feeder)
    if dates := standing.calendar.dates:
        values["programme.first_launch"] = dates[0]
        if not programme.launch_dates:
            values["programme.launch_dates"] = message(
                "{first} to {last}, as in the sequence", first=dates[0], last=dates[-1]
            )
        if not programme.interval_days and (days := own_interval_days(scenario)):
            values["programme.interval_days"] = message("{days} on average", days=days)
    return values


def _as_found(values: Iterable[float | str]) -> Cell:
    """The one value that all have, or else each with its count."""
    counts = Counter(values).most_common()
    if len(counts) == 1:
        return counts[0][0]
    if len(counts) > 3:
        return message("from {least:g} to {most:g}", least=min(counts)[0], most=max(counts)[0])
    shown = {value: value if isinstance(value, str) else f"{value:g}" for value, _ in counts}
    groups = (message("{value} for {number}", value=shown[value], number=count) for value, count in counts)
    return together(groups, "; ") or message("none")
