"""Where each satellite's tile goes in the picture of an order: a row for each plane, in pixels from the top."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ..base import _, counted, natural_key, plural, together, translated
from ..planning import Plan, Round
from ..programme import standing_of
from ..scenario import Satellite, Scenario, pool_of
from .labels import width_in_letters
from .lanes import Lanes

MOST_LABELLED_SATELLITES, TILE_CHARACTERS = 60, 9
CHARACTER_PX, TILE_MARGIN_PX = 6.2, 8
LINE_PX, ROW_MARGIN_PX = 17, 4
WHISKER_LINE_PX, WHISKER_GAP_PX = 4, 6
# Without labels.
BARE_LINE_PX, BARE_ROW_MARGIN_PX, BARE_TILE_PX = 9, 4, 7


class Tile(NamedTuple):
    satellite: int
    launch: Round
    label: str
    y_px: float = 0
    whisker_y_px: float = 0
    """Of the line to its launch's latest safe date."""

    @property
    def width_px(self) -> float:
        return TILE_MARGIN_PX + CHARACTER_PX * width_in_letters(self.label) if self.label else BARE_TILE_PX


class Rows:
    """The picture's rows, stacked from the top."""

    def __init__(self) -> None:
        self.edges_px = [0.0]
        self.titles: dict[float, list[str]] = {}
        """By the middle of their row."""

    def add(self, title: list[str], height_px: float) -> float:
        """Gives the row's middle."""
        middle_px = self.edges_px[-1] + height_px / 2
        self.titles[middle_px] = [translated(line) for line in title]
        self.edges_px.append(self.edges_px[-1] + height_px)
        return middle_px


def line_px_of(scenario: Scenario) -> int:
    return LINE_PX if _is_labelled(scenario) else BARE_LINE_PX


class Axis(NamedTuple):
    """Where dates lie along the picture. Without a calendar, it counts launches."""

    first: int
    px_a_step: float

    @classmethod
    def of(cls, plan: Plan, also: Iterable[date], span_px: int) -> "Axis":
        steps = [*(_step_of(each.service_date or each.number) for each in plan.rounds), *map(_step_of, also)]
        first = min(_step_of(plan.rounds[0].launch_date or 1), *steps)
        return cls(first, span_px / max(max(steps) - first, 1))

    def px_of(self, place: Round | date) -> float:
        moment = place if isinstance(place, date) else place.launch_date or place.number
        return (_step_of(moment) - self.first) * self.px_a_step


def _step_of(moment: date | int) -> int:
    return moment.toordinal() if isinstance(moment, date) else moment


def lay_out_tiles(plan: Plan, rows: Rows, axis: Axis, whisker_ends: Mapping[int, date]) -> list[Tile]:
    """Adds a row for each plane. Each tile takes the highest line of its row in which it touches no earlier one.

    Below the tiles, their whiskers do the same. `whisker_ends` goes by round.
    """
    scenario, placed, line_px = plan.scenario, [], line_px_of(plan.scenario)
    for plane, tiles in _tiles_by_plane(plan).items():
        title, lines, margin_px = [plane, *_spares_in(scenario, plane)], [0] * len(tiles), BARE_ROW_MARGIN_PX
        if _is_labelled(scenario):
            lanes, margin_px = Lanes(), ROW_MARGIN_PX
            lefts_px = [axis.px_of(tile.launch) - tile.width_px / 2 for tile in tiles]
            lines = [lanes.take(left, left + tile.width_px) for tile, left in zip(tiles, lefts_px, strict=True)]
        else:
            title = [together(title, ", ")]
        whisker_lines = _whisker_lines(tiles, axis, whisker_ends)
        tiles_px, whiskers_px = (max(lines) + 1) * line_px, len(set(whisker_lines.values())) * WHISKER_LINE_PX
        middle_px = rows.add(title, max(tiles_px + whiskers_px, len(title) * line_px) + margin_px)
        top_px = middle_px - (tiles_px + whiskers_px) / 2
        for tile, line in zip(tiles, lines, strict=True):
            whisker_y_px = top_px + tiles_px + (whisker_lines.get(tile.launch.number, 0) + 0.5) * WHISKER_LINE_PX
            placed.append(tile._replace(y_px=top_px + (line + 0.5) * line_px, whisker_y_px=whisker_y_px))
    return placed


def _whisker_lines(tiles: Sequence[Tile], axis: Axis, ends: Mapping[int, date]) -> dict[int, int]:
    """By round."""
    launches = {tile.launch.number: tile.launch for tile in tiles if tile.launch.number in ends}
    spans_px = {number: sorted([axis.px_of(each), axis.px_of(ends[number])]) for number, each in launches.items()}
    lanes, from_the_left = Lanes(), sorted(spans_px.items(), key=lambda each: each[1])
    return {number: lanes.take(left, right + WHISKER_GAP_PX) for number, (left, right) in from_the_left}


def _is_labelled(scenario: Scenario) -> bool:
    return len(scenario.satellites) <= MOST_LABELLED_SATELLITES


def _tiles_by_plane(plan: Plan) -> dict[str, list[Tile]]:
    scenario, tiles = plan.scenario, defaultdict(list)
    labels = _labels(scenario.satellites)
    for launch in plan.rounds:
        for index in sorted(launch.launch, key=lambda each: natural_key(scenario.satellites[each].name)):
            satellite = scenario.satellites[index]
            flag = "✕ " if index in scenario.failed and not launch.is_flown else ""
            label = flag + labels[index] if _is_labelled(scenario) else ""
            tiles[pool_of(satellite) or satellite.orbit].append(Tile(index, launch, label))
    return {plane: tiles[plane] for plane in sorted(tiles, key=natural_key)}


def _labels(satellites: Sequence[Satellite]) -> list[str]:
    """For each, the most telling label that fits and that no other has."""
    choices = []
    for each in satellites:
        words = re.sub(r"\(.*?\)", "", each.name).split() or [each.name]  # Brackets hold a PRN or a nickname.
        choices.append((each.name, words[0], words[-1], each.slot))
    uses = Counter(label for own in choices for label in set(own))
    return [
        next((label for label in own if 0 < len(label) <= TILE_CHARACTERS and uses[label] == 1), str(each.norad_id))
        for each, own in zip(satellites, choices, strict=True)
    ]


def _spares_in(scenario: Scenario, plane: str) -> list[str]:
    """A line of the row's title, if the scenario has any spares."""
    if not scenario.spares:
        return []
    in_fleet = enumerate(scenario.spares, start=len(scenario.satellites))
    spares = {index for index, spare in in_fleet if pool_of(spare) == plane}
    working = spares.difference(scenario.failed)
    planned = working.intersection(index for each in standing_of(scenario).arrivals.values() for index in each)
    if planned:
        return [_("{in_orbit} + {planned} spares", in_orbit=len(working - planned), planned=len(planned))]
    if not working:
        return [_("no spare left") if spares else _("no spare")]
    if working == spares:
        return [counted(len(working), "spare")]
    return [plural("{count:,} spare left", "{count:,} spares left", len(working))]
