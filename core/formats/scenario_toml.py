"""Scenario files: TOML laid over the default scenario."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from ..base import InputError
from ..scenario import Elements, Scenario
from ..scenario.validation import merged
from ..storage import DATA_FOLDER
from .files import read_file

FORMAT = 1


def load_scenario(path: str | Path | None = None) -> Scenario:
    """The scenario in a TOML file; without one, BDS-3 with the paper's parameters."""
    return default_scenario() if path is None else parse_scenario(*read_file(path))


@cache
def default_scenario() -> Scenario:
    values = _parse_toml((DATA_FOLDER / "default.toml").read_bytes(), "default.toml")
    with (DATA_FOLDER / "bds3.csv").open(encoding="utf-8", newline="") as file:
        rows: list[dict[str, Any]] = list(csv.DictReader(file))
    for row in rows:
        row["elements"] = {key: row.pop(key) for key in Elements.model_fields if key in row}
    return Scenario.parse({**values, "satellites": rows})


def parse_scenario(content: bytes, name: str) -> Scenario:
    """Keys that the file leaves out take the default's values; a list replaces the default's whole."""
    return Scenario.parse(merged(default_scenario().model_dump(), _parse_toml(content, name)), name)


def _parse_toml(content: bytes, name: str) -> dict[str, Any]:
    try:
        values = tomllib.loads(content.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name}: not valid TOML ({error}).") from None
    version = values.pop("format", FORMAT)
    if version != FORMAT:
        raise InputError(f"{name}: format {version!r} is unknown. This release reads format {FORMAT}.")
    return values
