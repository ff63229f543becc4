"""The one bipartite matching: of satellites to stations, and of children to parents in the searches.

A *guest* links to *hosts*, to each at most once, and a host has room for so many guests.
"""

from collections.abc import Iterable, Mapping, Sequence

from .bitsets import bits_of
from .problem import Link

Limits = Sequence[int] | Mapping[int, int]


class Matching:
    """It grows by one link at a time. Sets of hosts are the bits of an int.

    Invariant: a guest may be moved to another host, but never loses a link. So adding the best guests first gives
    the best set of every size.
    """

    def __init__(self, room: Limits, preferences: Mapping[int, Sequence[int]] | None = None) -> None:
        """`room` is by host. `preferences` has each guest's hosts, the best first; without it, the lowest is best."""
        self._room, self._preferences = room, preferences
        self._guests_at: dict[int, list[int]] = {}
        self._choices: dict[int, int] = {}
        """By guest: the hosts that it accepts, and is not linked to."""
        self._full = self._tried = 0

    @property
    def links(self) -> list[Link]:
        """Each is a guest and a host."""
        return [(guest, host) for host, guests in self._guests_at.items() for guest in guests]

    def add(self, guest: int, hosts: int) -> bool:
        """One more link for the guest, to one of these hosts, which must have some room. False if none can be had."""
        self._choices.setdefault(guest, hosts)
        self._tried = 0
        return self._link(guest)

    def _link(self, guest: int) -> bool:
        """To a host with room left; or else in the place of another guest who can move."""
        choices = self._choices[guest] & ~self._tried
        if free := choices & ~self._full:
            host = next(iter(self._best_first(guest, free)))
            guests = self._guests_at.setdefault(host, [])
            guests.append(guest)
            self._choices[guest] ^= 1 << host
            if len(guests) == self._room[host]:
                self._full |= 1 << host
            return True
        self._tried |= choices
        for host in self._best_first(guest, choices):
            guests = self._guests_at[host]
            for place, other in enumerate(guests):
                if self._link(other):
                    guests[place] = guest
                    self._choices[guest] ^= 1 << host
                    self._choices[other] ^= 1 << host
                    return True
        return False

    def _best_first(self, guest: int, hosts: int) -> Iterable[int]:
        if self._preferences is None:
            return bits_of(hosts)
        return (host for host in self._preferences[guest] if hosts >> host & 1)


def match_feeders(in_view: Mapping[int, Sequence[int]], satellite_limit: Limits, station_limit: Limits) -> list[Link]:
    """A largest set of (satellite, station) links within both sides' limits.

    `in_view` lists each satellite's stations. Earlier satellites and stations are preferred.
    """
    matching = Matching(station_limit, in_view)
    for satellite, stations in in_view.items():
        usable = sum(1 << station for station in stations if station_limit[station] > 0)
        for _ in range(satellite_limit[satellite]):
            if not matching.add(satellite, usable):
                break
    return matching.links


def station_groups(links: Iterable[Link]) -> dict[int, int]:
    """Labels each linked satellite, alike for those that the links join through stations."""
    group: dict[int, int] = {}
    first_at: dict[int, int] = {}
    for satellite, station in links:
        own = group.setdefault(satellite, satellite)
        other = group[first_at.setdefault(station, satellite)]
        if own != other:
            group = {member: other if label == own else label for member, label in group.items()}
    return group
