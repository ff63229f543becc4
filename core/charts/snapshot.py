"""The network of one round in one state: who is on it, how it reaches the ground, and who is left out."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..base import message, message_in
from ..metrics import A4, NO_CLASS, satellite_classes
from ..programme import still_failed
from ..subnetwork import Link, Subnetwork
from ..topologies import GroundPath, LinkSchedule
from .palette import GREY, MID_BLUE, VERMILION


class Standing(Enum):
    """With its words and its colour."""

    CONNECTED = message_in("satellite", "On the laser network"), MID_BLUE
    IN_SIGHT = message("Not on it, but in sight of a station"), GREY
    RELAYED = message("On microwave relay"), VERMILION
    FAILED = message("Has failed"), f"{GREY}55"

    def __init__(self, words: str, hue: str) -> None:
        self.words, self.hue = words, hue


@dataclass(frozen=True)
class Snapshot:
    schedule: LinkSchedule
    state: int
    picked: int | None = None
    """The satellite whose path to the ground is shown."""

    @property
    def topology(self) -> Subnetwork:
        return self.schedule.topologies[self.state]

    @cached_property
    def standings(self) -> list[Standing]:
        """In the microwave state at the laser state's mid-point."""
        now, geometry = slice(self.state, self.state + 1), self.schedule.geometry
        members, is_failed = self.schedule.members[now], still_failed(geometry.scenario, self.schedule.lasers)
        classes = satellite_classes(members, geometry.sees_station[now], is_failed)[0].tolist()
        outside = {A4: Standing.RELAYED, NO_CLASS: Standing.FAILED}
        return [
            Standing.CONNECTED if is_member else outside.get(kind, Standing.IN_SIGHT)
            for is_member, kind in zip(members[0], classes, strict=True)
        ]

    @property
    def left_out(self) -> list[int]:
        """New satellites outside the network."""
        return np.flatnonzero(self.schedule.lasers & ~self.schedule.members[self.state]).tolist()

    @cached_property
    def paths(self) -> dict[int, GroundPath]:
        return self.schedule.paths_to_ground(self.state)

    @property
    def path(self) -> GroundPath | None:
        return None if self.picked is None else self.paths.get(self.picked)

    @cached_property
    def _links_to_ground(self) -> set[Link]:
        """The laser links on the picked satellite's path, or else on any satellite's."""
        paths = [self.path] if self.path else self.paths.values()
        return {(min(hop), max(hop)) for path in paths for hop in pairwise(path.satellites)}

    def leads_to_ground(self, one: int, other: int) -> bool:
        return (min(one, other), max(one, other)) in self._links_to_ground

    def describe(self, satellite: int) -> str:
        standing = self.standings[satellite].words
        if self.schedule.lasers[satellite]:
            return message("{standing} (new)", standing=standing)
        return message("{standing} (not yet replaced)", standing=standing)
