"""A scenario's inputs in planners' words, and which of them differ from another's."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from ..base import Cell, amount, counted, listed, message, natural_key, together
from ..programme import planned_dates, standing_of
from ..scenario import ORBIT_CLASSES, DeliveryLine, Input, Programme, Satellite, Scenario, Spare, Station
from .in_force import values_in_force
from .results import under_name

MOST_NAMED = 4
INPUT_TITLES = {
    "launched": message("Already flown"),
    "pinned": message("Fixed launches"),
    "deadline_round": message("Deadlines (round)"),
    "earliest_round": message("Earliest rounds"),
    "satellite_life_years": message("Own design lives (years)"),
    "launch_dates": message("Launch dates"),
    "deadline": message("Deadlines (date)"),
    "not_before": message("Not before (date)"),
    "lost": message("Lost new satellites"),
}


def settings_of(scenario: Scenario) -> list[tuple[str, Cell, str]]:
    """Every setting but the stations and satellites: its title, the value in force and its meaning."""
    in_force = values_in_force(scenario)
    return [
        (title, in_force.get(place, message("none") if value is None else value), meaning)
        for place, title, value, meaning in _given_settings(scenario)
    ]


def input_differences(base: Scenario, other: Scenario) -> list[str]:
    """What `other` has instead. A scenario's name is no input."""
    return [under_name(title, change) for title, change in _differences(base, other).items()]


def changed_inputs(base: Scenario, other: Scenario) -> list[str]:
    """Their titles. Dates and launches can be written in several ways, so only other ones count."""
    ways = {_title_of(Programme, key) for key in ("launch_dates", "first_launch", "interval_days")}
    if standing_of(base).as_of == standing_of(other).as_of:
        ways.add(_title_of(Programme, "as_of"))
    if standing_of(base).flown == standing_of(other).flown:
        ways.add(INPUT_TITLES["launched"])
    titles = [each for each in _differences(base, other) if each not in ways]
    titles += [_title_of(Programme, "strategy")] if base.strategy != other.strategy else []
    return [INPUT_TITLES["launch_dates"], *titles] if planned_dates(base) != planned_dates(other) else titles


def _differences(base: Scenario, other: Scenario) -> dict[str, str]:
    """By title."""
    before = {title: value for _, title, value, _ in _given_settings(base)}
    # An empty value that stands for a number reads as that number.
    was, now = (
        {place: value for place, value in values_in_force(each).items() if place.startswith("risk.")}
        for each in (base, other)
    )
    changes = {
        message("Stations"): _changed_entries(base.stations, other.stations),
        message("Satellites"): _changed_entries(base.satellites, other.satellites),
        message("Spares"): _changed_entries(base.spares, other.spares),
    }
    for place, title, value, _ in _given_settings(other):
        if value != before.get(title, value):
            new, old = _text(now.get(place, value)), _text(was.get(place, before[title]))
            changes[title] = message("{new} instead of {old}", new=new, old=old)
    return {title: change for title, change in changes.items() if change}


def _title_of(part: type[Input], key: str) -> str:
    return part.model_fields[key].title or INPUT_TITLES[key]


def _given_settings(scenario: Scenario) -> list[tuple[str, str, Cell, str]]:
    """Each with its place, as in "risk.launch_failure", its title, its value and its meaning."""
    parts: dict[str, Input] = {
        name: getattr(scenario, name) for name in ("time", "links", "programme", "risk", "money")
    }
    in_use = {each.orbit for each in scenario.satellites}
    parts |= {orbit: scenario.classes.of(orbit) for orbit in ORBIT_CLASSES if orbit in in_use}
    settings = []
    for name, part in parts.items():
        for key, field in type(part).model_fields.items():
            if key != "strategy":  # A flag can outrank it, so its users name the search themselves.
                title = _title_of(type(part), key)
                title = under_name(name, title) if name in in_use else title
                settings.append((f"{name}.{key}", title, _cell(key, getattr(part, key)), field.description or ""))
    lines = together(map(_line_in_words, scenario.deliveries), "; ") or None
    meaning = message("When new satellites are ready. Other classes always are.")
    return [*settings, ("deliveries", message("Deliveries"), lines, meaning)]


def _line_in_words(line: DeliveryLine) -> str:
    words = message("{line}: {rate:g} a year from {first}")
    if line.stock:
        words = message("{line}: {rate:g} a year from {first}, and {stock} in stock")
    return words.format(line=line.label, rate=line.per_year, first=line.first, stock=line.stock)


def _changed_entries(base: Sequence[Station | Satellite | Spare], other: Sequence[Station | Satellite | Spare]) -> str:
    before: Mapping[str, Input] = {each.name: each for each in base}
    now: Mapping[str, Input] = {each.name: each for each in other}
    groups = {
        message("adds {names}"): now.keys() - before.keys(),
        message("drops {names}"): before.keys() - now.keys(),
        message("changes {names}"): {name for name in now.keys() & before.keys() if now[name] != before[name]},
    }
    clauses = [
        change.format(names=listed(sorted(names, key=natural_key), MOST_NAMED))
        for change, names in groups.items()
        if names
    ]
    return together(clauses, "; ")


def _cell(key: str, value: Any) -> Cell:
    match key:
        case _ if not isinstance(value, tuple):
            cell: Cell = value
            return cell
        case "thresholds":
            entries = [message("{links} from {size}", links=counted(links, "link"), size=size) for size, links in value]
        case "launched":
            entries = [" + ".join(launch) for launch in value]
        case "lost":
            in_orbit, at_launch = message("{names} of {day} (in orbit)"), message("{names} of {day} (at launch)")
            entries = [
                (in_orbit if each.in_orbit else at_launch).format(
                    names=" + ".join(each.satellites), day=each.launch_date
                )
                for each in value
            ]
        case "out_of_service":
            entries = sorted(value, key=natural_key)
        case "closed_months":
            entries = [message("{day:%B}", day=date(2000, month, 1)) for month in value]
        case "satellites" | "other_costs" | "funding":
            entries = [f"{each}: {amount(price)}" for each, price in value]
        case "pinned":
            entries = [f"{number}: {' + '.join(launch)}" for number, launch in value]
        case _:
            entries = [" ".join(map(_text, each)) if isinstance(each, tuple) else str(each) for each in value]
    return together(entries, ", ") or None


def _text(value: Cell) -> str:
    if value in (None, ""):
        return message("none")
    if isinstance(value, bool):
        return message("yes") if value else message("no")
    return f"{value:g}" if isinstance(value, float) else str(value)
