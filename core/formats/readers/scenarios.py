"""Scenario files: TOML laid over the default scenario."""

import csv
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ...base import message
from ...scenario import Elements, Scenario
from ...scenario.patterns import with_patterns
from ...scenario.validation import merged
from ...storage import DATA_FOLDER
from ..writers.scenarios import FORMAT
from .files import read_file, refuse_if_too_large
from .text import decode, refusal, said_of, within

STRING_OR_COMMENT = re.compile(r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'|#.*""")
DEEP_KEY = re.compile(r"(?:\.[ \t]*+[\w-]++[ \t]*+){8}")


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
    default, walker = default_scenario(), values.pop("walker", ())
    scenario = with_patterns(merged(default.model_dump(), values), walker, default.satellites, name)
    return ScenarioReading(scenario, tuple(said_of(name, note) for note in notes), names_objective)


def _parse_toml(text: str, name: str) -> dict[str, Any]:
    # The parser's memory grows with the square of a key's parts.
    if found := DEEP_KEY.search(bare := STRING_OR_COMMENT.sub("text", text)):
        line = bare.count("\n", 0, found.end()) + 1
        raise refusal(within(name, f"line {line}"), message("this key has more parts than any key of a scenario."))
    try:
        values = tomllib.loads(text.replace("\xa0", " "))
    except (ValueError, RecursionError) as error:
        raise refusal(name, message("not valid TOML ({error}).", error=error)) from None
    version = values.pop("format", FORMAT)
    if version not in (FORMAT, str(FORMAT)):
        cause = message(
            "format {version} is unknown. This release reads format {known}.", version=repr(version), known=FORMAT
        )
        raise refusal(name, cause)
    return values
