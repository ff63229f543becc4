"""Where each satellite's tile goes in the picture of an order: a row for each plane, in pixels from the top."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..base import counted, natural_key
from ..planning import Plan, Round
from ..scenario import Satellite, Scenario, pool_of
from .labels import width_in_letters
from .lanes import Lanes

MOST_LABELLED_SATELLITES, TILE_CHARACTERS = 60, 9
CHARACTER_PX, TILE_MARGIN_PX = 6.2, 8
LINE_PX, ROW_MARGIN_PX = 17, 4
# Without labels.
BARE_LINE_PX, BARE_ROW_MARGIN_PX, BARE_TILE_PX = 9, 4, 7


class Tile(NamedTuple):
    satellite: int
    launch: Round
    label: str
    y_px: float = 0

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
        self.titles[middle_px] = title
        self.edges_px.append(self.edges_px[-1] + height_px)
        return middle_px


def line_px_of(scenario: Scenario) -> int:
    return LINE_PX if _is_labelled(scenario) else BARE_LINE_PX


def places_px(plan: Plan, span_px: int) -> dict[int, float]:
    """By round: how far along the axis it lies."""
    moments = {each.number: each.launch_date.toordinal() if each.launch_date else each.number for each in plan.rounds}
    first, last = moments[1], moments[len(moments)]
    return {number: span_px * (moment - first) / max(last - first, 1) for number, moment in moments.items()}


def lay_out_tiles(plan: Plan, rows: Rows, span_px: int) -> list[Tile]:
    """Adds a row for each plane. Each tile takes the highest line of its row in which it touches no earlier one."""
    scenario, along_px, placed = plan.scenario, places_px(plan, span_px), []
    line_px = line_px_of(scenario)
    for plane, tiles in _tiles_by_plane(plan).items():
        title, lines, margin_px = [plane, *_spares_in(scenario, plane)], [0] * len(tiles), BARE_ROW_MARGIN_PX
        if _is_labelled(scenario):
            lanes, margin_px = Lanes(), ROW_MARGIN_PX
            lefts_px = [along_px[tile.launch.number] - tile.width_px / 2 for tile in tiles]
            lines = [lanes.take(left, left + tile.width_px) for tile, left in zip(tiles, lefts_px, strict=True)]
        else:
            title = [", ".join(title)]
        tiles_px = (max(lines) + 1) * line_px
        top_px = rows.add(title, max(tiles_px, len(title) * line_px) + margin_px) - tiles_px / 2
        placed += [tile._replace(y_px=top_px + (line + 0.5) * line_px) for tile, line in zip(tiles, lines, strict=True)]
    return placed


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
    line = counted(len(working), "spare") if working else "no spare"
    return [line if working == spares else f"{line} left"]
