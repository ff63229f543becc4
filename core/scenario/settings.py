"""The time hierarchy and the link budget. Titles and descriptions label the Scenario page."""

from datetime import date
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from ..base import message
from .limits import MAX_DAYS
from .validation import Input

DAY_S = 86_400
MAX_SLOTS = 600
Count = Annotated[int, Field(ge=1, le=10_000)]


class Timing(Input):
    start: date | None = Field(
        default=None,
        ge=date(1957, 1, 1),
        le=date(2200, 1, 1),
        title=message("First day (UTC)"),
        description=message("Where the simulated window starts. Empty: the median epoch day of the orbits."),
    )
    days: int = Field(
        ge=1, title=message("Window (days)"), description=message("Every launch is scored over this many days.")
    )
    laser_state_s: int = Field(
        ge=60,
        le=DAY_S,
        title=message("Laser state (s)"),
        description=message("A laser link must stay in view for this long."),
    )
    microwave_state_s: int = Field(
        ge=30,
        title=message("Microwave state (s)"),
        description=message("A microwave link must stay in view for this long."),
    )
    superframe_s: int = Field(
        ge=1,
        title=message("Superframe (s)"),
        description=message("The period over which microwave contacts are scheduled."),
    )
    slot_s: int = Field(
        ge=1, title=message("Time slot (s)"), description=message("In each, a satellite has one microwave partner.")
    )
    sample_s: int | None = Field(
        default=None,
        ge=1,
        title=message("Geometry step (s)"),
        description=message("Longest gap between visibility samples. Empty: 60 s, or 20 s with low orbits."),
    )

    @field_validator("days")
    @classmethod
    def _within_limit(cls, days: int) -> int:
        if days > MAX_DAYS:
            raise ValueError(message("{days} days is past the limit of {limit} days.", days=days, limit=MAX_DAYS))
        return days

    @model_validator(mode="after")
    def _periods_nest(self) -> Self:
        for outer, inner in [
            ("laser_state_s", "microwave_state_s"),
            ("microwave_state_s", "superframe_s"),
            ("superframe_s", "slot_s"),
        ]:
            outer_s, inner_s = getattr(self, outer), getattr(self, inner)
            if outer_s % inner_s:
                raise ValueError(
                    message(
                        "{outer} ({outer_s}) must be a whole multiple of {inner} ({inner_s}).",
                        outer=outer,
                        outer_s=outer_s,
                        inner=inner,
                        inner_s=inner_s,
                    )
                )
        if self.slots > MAX_SLOTS:
            raise ValueError(
                message(
                    "{slots} time slots a superframe is past the limit of {limit}.", slots=self.slots, limit=MAX_SLOTS
                )
            )
        return self

    @property
    def laser_states(self) -> int:
        """Whole states only: a remainder at the end of the window is left out."""
        return self.days * DAY_S // self.laser_state_s

    @property
    def microwave_per_laser_state(self) -> int:
        return self.laser_state_s // self.microwave_state_s

    @property
    def microwave_states(self) -> int:
        return self.laser_states * self.microwave_per_laser_state

    @property
    def slots(self) -> int:
        return self.superframe_s // self.slot_s


class Links(Input):
    laser_terminals: int = Field(
        ge=1,
        le=16,
        title=message("Laser terminals a satellite"),
        description=message("Each holds one inter-satellite link."),
    )
    feeder_links: int = Field(
        ge=1,
        le=16,
        title=message("Feeder links a satellite"),
        description=message("High-rate ground links that a feeder satellite holds at once."),
    )
    station_links: int = Field(
        ge=1,
        le=400,
        title=message("Feeder links a station"),
        description=message("High-rate links that a station holds at once, unless it has a limit of its own."),
    )
    station_pointing_deg: float = Field(
        gt=0,
        le=95,
        title=message("Station pointing range (°)"),
        description=message("Angle from the zenith, for stations with no mask of their own. 85 is a 5° mask."),
    )
    grazing_margin_km: float = Field(
        ge=0,
        le=2_000,
        title=message("Grazing margin (km)"),
        description=message("Height above the Earth that an inter-satellite link must clear."),
    )
    sun_exclusion_deg: float | None = Field(
        default=None,
        ge=0,
        le=90,
        title=message("Sun exclusion (°)"),
        description=message("A laser link fails while, at either end, the Sun is this near the partner. Empty: off."),
    )
    max_laser_range_km: float | None = Field(
        default=None, gt=0, title=message("Longest laser range (km)"), description=message("Empty: no limit.")
    )
    thresholds: tuple[tuple[Count, Count], ...] = Field(
        max_length=400,
        title=message("Feeder thresholds"),
        description=message("A laser network of at least this size needs at least this many feeder links."),
    )
