"""Scenario files: TOML laid over the default scenario."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import Field

from ...base import InputError
from ...scenario import Elements, Scenario
from ...scenario.limits import MAX_SATELLITES
from ...scenario.validation import Input, merged
from ...scenario.walker import Walker
from ...storage import DATA_FOLDER
from ..writers.scenarios import FORMAT
from .files import read_file, refuse_if_too_large
from .text import decode


class ScenarioReading(NamedTuple):
    scenario: Scenario
    notes: tuple[str, ...] = ()
    """What was assumed in reading it."""
    names_objective: bool = False
    """Whether the objective is a choice, and not merely the default's."""


def load_scenario(path: str | Path | None = None) -> Scenario:
    """Read a scenario.

    Args:
        path: A TOML file. Without one, the scenario is BDS-3 with the paper's parameters.

    Example:
        >>> len(load_scenario().satellites), len(load_scenario("data/examples/bds3-fleet.toml").spares)
        (30, 5)
    """
    return default_scenario() if path is None else parse_scenario(*read_file(path))


@cache
def default_scenario() -> Scenario:
    values = _parse_toml((DATA_FOLDER / "default.toml").read_text("utf-8"), "default.toml")
    with (DATA_FOLDER / "bds3.csv").open(encoding="utf-8", newline="") as file:
        rows: list[dict[str, Any]] = list(csv.DictReader(file))
    for row in rows:
        row["elements"] = {key: row.pop(key) for key in Elements.model_fields if key in row}
    return Scenario.parse({**values, "satellites": rows})


def parse_scenario(content: bytes, name: str) -> Scenario:
    return read_scenario(content, name).scenario


def read_scenario(content: bytes, name: str) -> ScenarioReading:
    """Keys that the file leaves out take the default's values; a list replaces the default's whole."""
    refuse_if_too_large(content, name)
    text, notes = decode(content, name)
    values = _parse_toml(text, name)
    programme = values.get("programme")
    names_objective = isinstance(programme, dict) and "objective" in programme
    patterns = _Patterns.parse({"walker": values.pop("walker", ())}, name).walker
    if (generated := sum(each.satellites for each in patterns)) > MAX_SATELLITES:
        raise InputError(f"{name}, walker: {generated:,} satellites is past the limit of {MAX_SATELLITES}.")
    values = merged(default_scenario().model_dump(), values)
    if patterns:
        # The patterns are placed at the start of the window, which the other satellites set if no date does.
        others = values["satellites"] or default_scenario().satellites
        frame = Scenario.parse(values | {"satellites": others, "spares": [], "programme": {}, "risk": {}}, name)
        satellites = list(frame.satellites) if values["satellites"] else []
        for pattern in patterns:
            satellites += pattern.build(frame.start_utc, satellites)
        values["satellites"] = satellites
    return ScenarioReading(Scenario.parse(values, name), tuple(f"{name}: {note}" for note in notes), names_objective)


def with_paper_parameters(scenario: Scenario) -> Scenario:
    """The default's time, link and class settings, on this scenario's satellites and stations."""
    default = default_scenario()
    restored = scenario.changed(time=default.time, links=default.links, classes=default.classes)
    return restored.with_terminals(default.links.laser_terminals)


class _Patterns(Input):
    walker: tuple[Walker, ...] = Field(max_length=MAX_SATELLITES)


def _parse_toml(text: str, name: str) -> dict[str, Any]:
    try:
        values = tomllib.loads(text.replace("\xa0", " "))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name}: not valid TOML ({error}).") from None
    version = values.pop("format", FORMAT)
    if version not in (FORMAT, str(FORMAT)):
        raise InputError(f"{name}: format {version!r} is unknown. This release reads format {FORMAT}.")
    return values
