"""The real programme: when launches fly, how long satellites last, and what is already decided."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_serializer, field_validator, model_validator

from ..base import message, message_in
from .validation import Input, Name

MOST_SEARCH_EFFORT = 1_000
RoundNumber = Annotated[int, Field(ge=1, le=10_000)]
Years = Annotated[float, Field(gt=0, le=100)]
FIRST_DAY, LAST_DAY = date(1957, 1, 1), date(2200, 1, 1)
Day = Annotated[date, Field(ge=FIRST_DAY, le=LAST_DAY)]
Objective = Literal["rounds", "days", "balanced"]
Strategy = Literal["greedy", "horizon"]
Launch = Annotated[tuple[Name, ...], Field(min_length=1)]

# TOML tables are held as sorted pairs, which can be hashed.
AS_PAIRS = BeforeValidator(lambda table: tuple(table.items()) if isinstance(table, Mapping) else table)
SORTED = AfterValidator(lambda pairs: tuple(sorted(pairs)))
BY_SATELLITE = ("deadline_round", "earliest_round", "satellite_life_years", "deadline", "not_before")
Month = Annotated[int, Field(ge=1, le=12)]


def refuse_repeated_keys(part: Input, tables: Iterable[str]) -> None:
    """Each of the tables is held as sorted pairs."""
    for table in tables:
        for (earlier, _), (later, _) in pairwise(getattr(part, table)):
            if earlier == later:
                raise ValueError(message("{key}: {entry} is given twice.", key=table, entry=later))


class LostLaunch(Input):
    """New satellites that were launched, and do not work. Their slots are still to be replaced."""

    launch_date: Day
    satellites: Launch
    in_orbit: bool = False
    """Whether they reached their slots and failed later. If not, they were lost at launch."""


class Programme(Input):
    """Satellites are given by name or NORAD id."""

    launched: tuple[Launch, ...] = ()
    pinned: Annotated[tuple[tuple[RoundNumber, Launch], ...], AS_PAIRS, SORTED] = ()
    deadline_round: Annotated[tuple[tuple[Name, RoundNumber], ...], AS_PAIRS, SORTED] = ()
    earliest_round: Annotated[tuple[tuple[Name, RoundNumber], ...], AS_PAIRS, SORTED] = ()
    max_overrun_days: int | None = Field(
        default=None,
        ge=0,
        le=36_500,
        title=message("Longest past design life (days)"),
        description=message("How long any satellite may fly past its design life. Empty: no limit."),
    )
    design_life_years: Years = Field(
        default=10,
        title=message("Design life (years)"),
        description=message("From launch, for satellites with no life of their own."),
    )
    satellite_life_years: Annotated[tuple[tuple[Name, Years], ...], AS_PAIRS, SORTED] = ()
    batch: int = Field(
        default=1,
        ge=1,
        le=10,
        title=message("Launches to look ahead"),
        description=message(
            "The round-by-round plan picks this many consecutive launches as one, and then orders them."
        ),
    )
    objective: Objective = Field(
        default="rounds",
        title=message("Whole-sequence objective"),
        description=message(
            "rounds: the most network, with every round alike. days: the same, with each round by its length. "
            "balanced: as days, less the weight of service times the empty slot-days from ageing."
        ),
    )
    service_weight: float = Field(
        default=3,
        ge=0,
        le=1_000,
        title=message("Weight of service"),
        description=message(
            "In the balanced plan, a day of an empty slot is as bad as this many satellites off the laser network "
            "for a day. The default, 3, is our assumption."
        ),
    )
    strategy: Strategy | None = Field(
        default=None,
        title=message_in("way of planning", "Search"),
        description=message("greedy: round by round. horizon: the whole sequence. Empty: as the objective implies."),
    )
    search_effort: int = Field(
        default=1,
        ge=1,
        le=MOST_SEARCH_EFFORT,
        title=message("Search effort"),
        description=message("Multiplies the work after which a search stops without a proof. 1 is a few seconds."),
    )
    as_of: Day | None = Field(
        default=None,
        title=message("Looking ahead from"),
        description=message(
            "The day on which the fleet stands as described. Empty: the window's start, or the last flown launch "
            "if that is later."
        ),
    )
    launch_dates: tuple[Day, ...] = ()
    first_launch: Day | None = Field(
        default=None,
        title=message("First launch"),
        description=message("The date of round 1. If you set it, the other rounds follow at the interval."),
    )
    interval_days: int | None = Field(
        default=None,
        ge=1,
        le=3_650,
        title=message("Launch interval (days)"),
        description=message("From one launch to the next."),
    )
    keep_replaced: bool = Field(
        default=False,
        title=message("Keep replaced satellites as spares"),
        description=message(
            "An old satellite that still works when it is replaced stays in orbit, and stands in for failed ones. "
            "GPS does this, and BeiDou has kept G1."
        ),
    )
    deadline: Annotated[tuple[tuple[Name, Day], ...], AS_PAIRS, SORTED] = ()
    not_before: Annotated[tuple[tuple[Name, Day], ...], AS_PAIRS, SORTED] = ()
    closed_months: Annotated[tuple[Month, ...], AfterValidator(lambda months: tuple(sorted(set(months))))] = Field(
        default=(), title=message("Closed months"), description=message("No launch flies in these months, in any year.")
    )
    turnaround_days: int | None = Field(
        default=None,
        ge=0,
        le=3_650,
        title=message("Shortest time between launches (days)"),
        description=message(
            "Empty: 30 days, or the planned time if that is less. BDS-3's launches were 17 to 153 days apart."
        ),
    )
    lost: tuple[LostLaunch, ...] = ()
    commissioning_days: int = Field(
        default=0,
        le=3_650,
        title=message("Commissioning (days)"),
        description=message(
            "From a launch until its satellites are in service. The default, 0, is our assumption. Three BDS-3 "
            "launches took at most 38, 62 and 146 days."
        ),
    )
    max_launches_per_year: int | None = Field(
        default=None,
        le=10_000,
        title=message("Most launches a year"),
        description=message(
            "In one calendar year, with flown and lost launches. Further launches wait for the next year."
        ),
    )
    earliest_launch: Day | None = Field(
        default=None,
        title=message("Earliest launch"),
        description=message(
            "No calendar that we propose puts a launch before this day. It moves none of your own dates."
        ),
    )
    finish_by: Day | None = Field(
        default=None,
        title=message("Finish by"),
        description=message(
            "The last day for the likely finish, which allows for failed launches. It moves none of your own "
            "dates, but the calendars that we propose keep it if they can."
        ),
    )

    @field_serializer("pinned", *BY_SATELLITE)
    def _as_table(self, pairs: tuple[tuple[Any, Any], ...]) -> dict[str, Any]:
        return {str(key): value for key, value in pairs}

    @model_validator(mode="after")
    def _has_one_calendar(self) -> Self:
        if not self.launch_dates and (self.first_launch is None) != (self.interval_days is None):
            raise ValueError(message("first_launch and interval_days go together. Give both or neither."))
        if self.first_launch and self.launch_dates:
            raise ValueError(message("give launch_dates or first_launch, but not both."))
        for number, (earlier, later) in enumerate(pairwise(self.launch_dates), start=2):
            # A launch may have flown later than the next one was planned. The calendar then moves that one.
            if later < earlier and number != len(self.launched) + 1:
                raise ValueError(
                    message(
                        "launch_dates: round {number} ({day}) is before the round that it follows.",
                        number=number,
                        day=later,
                    )
                )
        refuse_repeated_keys(self, ("pinned", *BY_SATELLITE))
        return self

    @field_validator("closed_months")
    @classmethod
    def _leaves_a_month_open(cls, months: tuple[int, ...]) -> tuple[int, ...]:
        if len(months) == 12:
            raise ValueError(
                message("all twelve months are closed, so nothing could fly. Leave at least one month open.")
            )
        return months

    @field_validator("commissioning_days")
    @classmethod
    def _follows_the_launch(cls, days: int) -> int:
        if days < 0:
            raise ValueError(
                message(
                    "with {days} days, a satellite would serve before its launch. The nearest that works is 0.",
                    days=days,
                )
            )
        return days

    @field_validator("max_launches_per_year")
    @classmethod
    def _allows_a_launch(cls, launches: int | None) -> int | None:
        if launches is not None and launches < 1:
            raise ValueError(
                message(
                    "with {launches} launches a year, nothing could fly. The nearest that works is 1. For no limit, "
                    "leave it out.",
                    launches=launches,
                )
            )
        return launches

    @property
    def references(self) -> list[tuple[str, str]]:
        """Each mention of a satellite, with the key under which it stands."""
        return [
            *(("launched", name) for launch in self.launched for name in launch),
            *(("pinned", name) for _, launch in self.pinned for name in launch),
            *(("lost", name) for launch in self.lost for name in launch.satellites),
            *((key, name) for key in BY_SATELLITE for name, _ in getattr(self, key)),
        ]

    @property
    def own_start(self) -> date | None:
        """The first date of the programme's own calendar. None if it sets no calendar."""
        return self.first_launch or next(iter(self.launch_dates), None)

    @property
    def implied_strategy(self) -> Strategy:
        """Only the whole-sequence search can weigh rounds by their length."""
        return "greedy" if self.objective == "rounds" else "horizon"

    def without_choices(self) -> Self:
        """Without the constraints that a planner could lift. What has flown stays."""
        tables = ("pinned", "deadline_round", "earliest_round", "deadline", "not_before")
        return self.model_copy(update={"max_overrun_days": None, **dict.fromkeys(tables, ())})

    def renamed(self, new_name: Callable[[str], str | None]) -> Self:
        """With new names for its satellites. Entries for a satellite with none are dropped."""

        def launch_of(names: tuple[str, ...]) -> tuple[str, ...]:
            renamed = tuple(filter(None, map(new_name, names)))
            return renamed if len(renamed) == len(names) else ()

        update: dict[str, Any] = {
            key: {new_name(name): value for name, value in getattr(self, key) if new_name(name)} for key in BY_SATELLITE
        }
        update["launched"] = tuple(filter(None, map(launch_of, self.launched)))
        update["pinned"] = {number: launch_of(names) for number, names in self.pinned if launch_of(names)}
        survivors = ((each, tuple(filter(None, map(new_name, each.satellites)))) for each in self.lost)
        update["lost"] = [each.model_copy(update={"satellites": names}) for each, names in survivors if names]
        return self.parse(self.model_dump() | update)
