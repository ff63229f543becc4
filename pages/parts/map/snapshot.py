"""One state of one round, and what there is to say about it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core import LinkSchedule
from core.base import Ints, counted
from core.metrics import A4, NO_CLASS, satellite_classes
from core.programme import still_failed
from core.subnetwork import Link, Subnetwork
from core.topologies import GroundPath
from pages.shell.text import plain


@dataclass(frozen=True)
class Snapshot:
    schedule: LinkSchedule
    state: int
    picked: int | None

    @property
    def topology(self) -> Subnetwork:
        return self.schedule.topologies[self.state]

    @cached_property
    def classes(self) -> Ints:
        """In the microwave state at the laser state's mid-point."""
        now = slice(self.state, self.state + 1)
        geometry = self.schedule.geometry
        is_failed = still_failed(geometry.scenario, self.schedule.lasers)
        return np.asarray(satellite_classes(self.schedule.members[now], geometry.sees_station[now], is_failed)[0])

    @property
    def outside(self) -> list[int]:
        """Laser satellites outside the network."""
        return np.flatnonzero(self.schedule.lasers & ~self.schedule.members[self.state]).tolist()

    @cached_property
    def repointed(self) -> set[Link]:
        before = self.schedule.topologies[max(self.state - 1, 0)]
        return set(self.topology.laser_links) - set(before.laser_links)

    @cached_property
    def path(self) -> GroundPath | None:
        return None if self.picked is None else self.schedule.path_to_ground(self.state, self.picked)

    def summary(self) -> str:
        topology, lasers = self.topology, int(self.schedule.lasers.sum())
        satellites_reach = counted(int((self.classes == A4).sum()), "satellite reaches", "satellites reach")
        relayed = f"**{satellites_reach}** the ground only by microwave relay."
        if not lasers:
            return f"No laser satellite has been launched, and {relayed}"
        return (
            f"**{len(topology.satellites)} of {counted(lasers, 'laser satellite')}** connected to the ground, by "
            f"{counted(len(topology.laser_links), 'laser link')} ({len(self.repointed)} just re-pointed) and "
            f"{counted(len(topology.feeder_links), 'feeder link')}. {relayed}"
        )

    def describe_path(self) -> str:
        scenario = self.schedule.geometry.scenario
        if self.picked is None:
            return "Click a satellite, or choose one above, for its path to the ground."
        if self.classes[self.picked] == NO_CLASS:
            return f"**{plain(scenario.satellites[self.picked].name)}** has failed, and is not yet replaced."
        if self.path is None:
            why = "is outside the laser network" if self.schedule.lasers[self.picked] else "is not yet replaced"
            way = "relays by microwave" if self.classes[self.picked] == A4 else "sees a station itself"
            return f"**{plain(scenario.satellites[self.picked].name)}** {why}, and {way}."
        names = [scenario.satellites[index].name for index in self.path.satellites]
        names.append(scenario.stations[self.path.station].name)
        return f"{' → '.join(map(plain, names))}: **{self.path.delay_s:.2f} s**."
