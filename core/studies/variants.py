"""One of the things to compare, and how a file becomes one."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ..base import InputError
from ..formats import read_scenario
from ..formats.readers.files import read_file
from ..formats.readers.stations import parse_stations
from ..formats.readers.text import decode
from ..scenario import Scenario, Strategy

SCENARIO_LINE = re.compile(
    rb"^\W*format *=|^\[\[?(time|links|programme|risk|stations|satellites|spares|deliveries|walker|money)\]",
    re.MULTILINE,
)
Adjust = Callable[[Scenario], Scenario]


class Variant(NamedTuple):
    name: str
    scenario: Scenario
    strategy: Strategy | None = None
    notes: tuple[str, ...] = ()
    """What was assumed in reading it."""


class Unreadable(NamedTuple):
    """In the place of a variant."""

    name: str
    cause: str


def parse_variant(
    content: bytes, name: str, base: Scenario, strategy: Strategy | None, adjust: Adjust | None = None
) -> Variant | Unreadable:
    """A station list replaces the stations of `base`. A scenario file stands for itself, after `adjust`."""
    try:
        if name.lower().endswith(".toml") or SCENARIO_LINE.search(content):
            scenario = read_scenario(content, name).scenario
            _, on_encoding = decode(content, name)  # The reading has them too, but under the file's name.
            return Variant(name, adjust(scenario) if adjust else scenario, strategy, tuple(on_encoding))
        stations, notes, _ = parse_stations(content, name)
        return Variant(name, base.changed(stations=stations), strategy, notes)
    except InputError as error:
        return Unreadable(name, str(error))


def read_variant(
    path: str | Path, base: Scenario, strategy: Strategy | None, adjust: Adjust | None = None
) -> Variant | Unreadable:
    try:
        return parse_variant(*read_file(path), base, strategy, adjust)
    except InputError as error:
        return Unreadable(Path(path).name, str(error))
