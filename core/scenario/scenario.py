"""The whole input of a plan."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence, Sized
from datetime import datetime, time, timedelta
from itertools import combinations
from statistics import median_low
from typing import Any, Self

from pydantic import ValidationInfo, field_validator, model_validator

from ..base import InputError, joined, listed, message, sentences, suggestion
from .constellation import NAME_SEPARATOR, Classes, Satellite
from .deliveries import DeliveryLine
from .limits import MAX_PAIR_STATES, MAX_SATELLITES, MAX_STATIONS
from .money import Money, assumed_prices
from .programme import Objective, Programme, Strategy
from .risk import Risk
from .settings import Links, Timing
from .spares import Spare, pool_of
from .stations import Station
from .validation import Input, Name, merged

TOO_MANY = {
    "stations": message("{count:,} stations is past the limit of {limit:,}."),
    "satellites": message("{count:,} satellites is past the limit of {limit:,}."),
    "spares": message("{count:,} spares is past the limit of {limit:,}."),
}
SAME_NAME = message('the name "{value}" occurs {count} times.')
SAME_ID = message('the NORAD id "{value}" occurs {count} times.')
SAME_NAME_IN_FLEET = message('the name "{value}" occurs {count} times among the satellites and spares.')
SAME_ID_IN_FLEET = message('the NORAD id "{value}" occurs {count} times among the satellites and spares.')
DEGRADED_TWICE = message('the satellite "{value}" occurs {count} times in risk.degraded.')
LOST_TWICE = message('the satellite "{value}" occurs {count} times in programme.lost, on {day}.')


class Scenario(Input):
    """Satellites are kept in order of NORAD id, so that the lowest index also breaks ties."""

    name: Name
    time: Timing
    links: Links
    classes: Classes
    programme: Programme = Programme()
    risk: Risk = Risk()
    stations: tuple[Station, ...]
    satellites: tuple[Satellite, ...]
    spares: tuple[Spare, ...] = ()
    deliveries: tuple[DeliveryLine, ...] = ()
    money: Money = Money()
    inherited: bool = False
    """Whether its settings were made for other satellites, and the planner has yet to confirm them."""

    @field_validator("stations", "satellites", "spares", mode="before")
    @classmethod
    def _within_limit(cls, entries: Any, info: ValidationInfo) -> Any:
        limit = MAX_STATIONS if info.field_name == "stations" else MAX_SATELLITES
        if isinstance(entries, Sized) and not isinstance(entries, str) and len(entries) > limit:
            too_many = TOO_MANY[str(info.field_name)]
            raise ValueError(too_many.format(count=len(entries), limit=limit))
        return entries

    @field_validator("stations")
    @classmethod
    def _distinct_stations(cls, stations: tuple[Station, ...]) -> tuple[Station, ...]:
        _refuse_repeats(SAME_NAME, [station.name for station in stations])
        return stations

    @field_validator("satellites")
    @classmethod
    def _distinct_and_sorted(cls, satellites: tuple[Satellite, ...]) -> tuple[Satellite, ...]:
        if not satellites:
            raise ValueError(message("a scenario needs at least one satellite."))
        _refuse_repeats(SAME_NAME, [satellite.name for satellite in satellites])
        _refuse_repeats(SAME_ID, [satellite.norad_id for satellite in satellites])
        return tuple(sorted(satellites, key=lambda satellite: satellite.norad_id))

    @field_validator("deliveries")
    @classmethod
    def _one_line_a_class(cls, lines: tuple[DeliveryLine, ...]) -> tuple[DeliveryLine, ...]:
        for (number, line), (other_number, other) in combinations(enumerate(lines, start=1), 2):
            if shared := [each for each in line.orbits if each in other.orbits]:
                raise ValueError(
                    message(
                        "{orbit} is in lines {first} and {second}, but a class can be in only one. Take it out of one, "
                        "or join them into one line of {rate:g} a year.",
                        orbit=shared[0],
                        first=number,
                        second=other_number,
                        rate=line.per_year + other.per_year,
                    )
                )
        return lines

    @model_validator(mode="after")
    def _fits_in_memory(self) -> Self:
        pair_states = self.time.laser_states * len(self.satellites) ** 2
        if pair_states > MAX_PAIR_STATES:
            raise ValueError(
                message(
                    "laser states × satellites² is {count:,}, past the limit of {limit:,}. Use fewer days or longer "
                    "laser states.",
                    count=pair_states,
                    limit=MAX_PAIR_STATES,
                )
            )
        return self

    @model_validator(mode="after")
    def _has_a_pool_for_each_spare(self) -> Self:
        if not self.spares:
            return self
        fleet = self.fleet
        _refuse_repeats(SAME_NAME_IN_FLEET, [each.name for each in fleet])
        _refuse_repeats(SAME_ID_IN_FLEET, filter(None, (each.norad_id for each in fleet)))
        pools = sorted(set(filter(None, map(pool_of, self.satellites))))
        for number, spare in enumerate(self.spares, start=1):
            if (pool := pool_of(spare)) not in pools:
                cause = (
                    message("no satellite is in {pool}", pool=pool)
                    if pool
                    else message("only a GEO spare can do without a plane")
                )
                choice = (
                    message("The pools are: {pools}.", pools=listed(pools, 12))
                    if pools
                    else message("Give the satellites their planes first.")
                )
                raise ValueError(
                    message(
                        'spares entry {number} ("{name}") is in no pool: {cause}. {choice}',
                        number=number,
                        name=spare.name,
                        cause=cause,
                        choice=choice,
                    )
                )
        return self

    @model_validator(mode="after")
    def _speaks_of_its_own_satellites(self) -> Self:
        for key, reference in self.programme.references:
            if reference in (spare.name for spare in self.spares):
                raise ValueError(
                    message(
                        'programme.{key}: "{name}" is a spare, which is never launched or replaced.',
                        key=key,
                        name=reference,
                    )
                )
            self.index_of(reference, f"programme.{key}")
        for reference in self.risk.out_of_service:
            _index_among(self.fleet, reference, "risk.out_of_service")
        degraded = (self.fleet[_index_among(self.fleet, name, "risk.degraded")].name for name, _ in self.risk.degraded)
        _refuse_repeats(DEGRADED_TWICE, degraded)
        for launch in self.programme.lost:
            lost = (self.names([self.index_of(name, "lost")]) for name in launch.satellites)
            _refuse_repeats(LOST_TWICE, lost, day=launch.launch_date)
        if self.required_satellites > len(self.satellites):
            raise ValueError(
                message(
                    "risk.required_satellites is {required}, of {total} in all.",
                    required=self.required_satellites,
                    total=len(self.satellites),
                )
            )
        return self

    @model_validator(mode="after")
    def _can_check_its_funding(self) -> Self:
        if self.money.funding and self.unpriced:
            raise ValueError(
                message(
                    "money: the funding cannot be checked without a price for {items}. Give that price, or leave the "
                    "funding out.",
                    items=joined(self.unpriced),
                )
            )
        return self

    def changed(self, **changes: Any) -> Self:
        """A validated copy.

        Args:
            **changes: New values, by the keys of a scenario file. A dict changes only the keys that it names.

        Example:
            >>> load_scenario().changed(time={"days": 3}).time.laser_states
            72
        """
        return self.parse(merged(self.model_dump(), changes))

    def with_programme(self, **changes: Any) -> Self:
        """A validated copy with another programme.

        Args:
            **changes: New values, by the keys of a file's `[programme]`. Each is replaced whole.

        Example:
            >>> load_scenario().with_programme(deadline_round={"M1": 3}).programme.deadline_round
            (('M1', 3),)
        """
        return self.changed(programme=Programme.parse(self.programme.model_dump() | changes, "programme"))

    def with_risk(self, **changes: Any) -> Self:
        """The same for the keys of `[risk]`."""
        return self.changed(risk=Risk.parse(self.risk.model_dump() | changes, "risk"))

    def with_money(self, money: Money) -> Self:
        """A copy with these prices and this funding, in place of its own. They are not checked against its classes."""
        return self.model_copy(update={"money": money})

    def planned_by(self, strategy: Strategy | None) -> Self:
        """A copy that gives this strategy's plan. It names the strategy only if the objective implies another."""
        if strategy in (None, self.strategy):
            return self
        return self.with_programme(strategy=None if strategy == self.programme.implied_strategy else strategy)

    def with_objective(self, objective: Objective) -> Self:
        """An objective that only the whole-sequence search pursues also ends a choice of round by round."""
        strategy = self.programme.strategy if objective == "rounds" else None
        return self.with_programme(objective=objective, strategy=strategy)

    def with_terminals(self, laser_terminals: int) -> Self:
        """A copy in which every satellite has this many terminals, also those with a number of their own."""
        satellites = [each.model_copy(update={"laser_terminals": None}) for each in self.satellites]
        return self.changed(links={"laser_terminals": laser_terminals}, satellites=satellites)

    @property
    def strategy(self) -> Strategy:
        return self.programme.strategy or self.programme.implied_strategy

    @property
    def has_dated_limits(self) -> bool:
        """Limits by date or by year, deliveries or funding."""
        programme = self.programme
        by_date = programme.deadline or programme.not_before or programme.earliest_launch or programme.finish_by
        return bool(self.deliveries or by_date or programme.max_launches_per_year or self.money.funding)

    @property
    def prices(self) -> Money:
        """Its own, or else ours."""
        return self.money if self.money.has_prices else assumed_prices()

    @property
    def unpriced(self) -> list[str]:
        """The classes for which its own prices have none, and the rocket if that has none."""
        classes = sorted({each.orbit for each in self.satellites}.difference(dict(self.prices.satellites)))
        return [*classes, *([message("the rocket")] if self.prices.rocket is None else [])]

    @property
    def fleet(self) -> tuple[Satellite | Spare, ...]:
        """All that is in orbit. A satellite has the same index here as in `satellites`."""
        return (*self.satellites, *self.spares)

    @property
    def failed(self) -> tuple[int, ...]:
        """The old satellites and spares that are out of service, as indices into `fleet`.

        One that was retired for a new satellite, which has failed since, is among them.
        """
        names = list(self.risk.out_of_service)
        if not self.programme.keep_replaced:
            names += [name for launch in self.programme.lost if launch.in_orbit for name in launch.satellites]
        return tuple(sorted({_index_among(self.fleet, each, "") for each in names}))

    @property
    def out_of_service(self) -> list[str]:
        """The names of those that are listed as failed."""
        indices = {_index_among(self.fleet, each, "") for each in self.risk.out_of_service}
        return [self.fleet[index].name for index in sorted(indices)]

    @property
    def degraded(self) -> dict[int, float]:
        """The further chance of failing in a year, by index into `fleet`."""
        return {_index_among(self.fleet, name, ""): chance for name, chance in self.risk.degraded}

    @property
    def failed_satellites(self) -> tuple[int, ...]:
        """The same without the spares. Some may since have been replaced."""
        return tuple(index for index in self.failed if index < len(self.satellites))

    @property
    def start_utc(self) -> datetime:
        median_epoch = median_low(satellite.elements.epoch_utc for satellite in self.satellites)
        return datetime.combine(self.time.start or median_epoch.date(), time.min)

    @property
    def end_utc(self) -> datetime:
        return self.start_utc + timedelta(seconds=self.time.laser_states * self.time.laser_state_s)

    @property
    def required_satellites(self) -> int:
        given = self.risk.required_satellites
        return math.ceil(9 * len(self.satellites) / 10) if given is None else given

    def terminals_of(self, satellite: Satellite) -> int:
        return satellite.laser_terminals or self.links.laser_terminals

    @property
    def has_few_terminals(self) -> bool:
        """With fewer than three, a network is hard to span, and many states need a search."""
        return min(map(self.terminals_of, self.satellites)) < 3

    def feeder_links_of(self, satellite: Satellite) -> int:
        carries = self.classes.of(satellite.orbit).feeder if satellite.feeder is None else satellite.feeder
        return self.links.feeder_links if carries else 0

    def links_of(self, station: Station) -> int:
        return self.links.station_links if station.max_links is None else station.max_links

    def mask_deg_of(self, station: Station) -> float:
        own = station.min_elevation_deg
        return 90 - self.links.station_pointing_deg if own is None else own

    def index_of(self, reference: str | int, place: str) -> int:
        """The satellite with this name (failing that, in any case) or NORAD id."""
        return _index_among(self.satellites, reference, place)

    def names(self, indices: Iterable[int]) -> str:
        """The satellites at these indices, as one cell: "M1 + M2"."""
        return NAME_SEPARATOR.join(self.satellites[index].name for index in indices)

    def norad_ids(self, indices: Iterable[int]) -> str:
        return NAME_SEPARATOR.join(str(self.satellites[index].norad_id) for index in indices)


def _index_among(members: Sequence[Satellite | Spare], reference: str | int, place: str) -> int:
    text = " ".join(str(reference).split())
    names = [each.name for each in members]
    ids = [each.norad_id and str(each.norad_id) for each in members]
    spellings: list[tuple[str, Sequence[object]]] = [(text.lstrip("0"), ids)]
    if isinstance(reference, str):
        spellings = [(text, names), (text.casefold(), [name.casefold() for name in names]), *spellings]
    for wanted, known in spellings:
        if known.count(wanted) == 1:
            return known.index(wanted)
    raise InputError(
        sentences(
            message('{place}: the scenario has no satellite "{name}".', place=place, name=text), suggestion(text, names)
        )
    )


def _refuse_repeats(fault: str, values: Iterable[str | int], **fields: object) -> None:
    for value, count in Counter(values).items():
        if count > 1:
            raise ValueError(fault.format(value=value, count=count, **fields))
