"""Satellites, their orbits, and what the satellites of one orbit class have in common."""

import math
from datetime import UTC, date, datetime
from typing import Literal, get_args

from pydantic import Field, field_validator

from ..base import message
from .validation import Input, Label, Name

OrbitClass = Literal["GEO", "IGSO", "MEO", "LEO"]
ORBIT_CLASSES: tuple[OrbitClass, ...] = get_args(OrbitClass)
NAME_SEPARATOR = " + "
EARTH_RADIUS_KM, EARTH_GM_KM3_S2, EARTH_J2 = 6378.137, 398_600.4418, 1.08263e-3


class Elements(Input):
    """SGP4 mean elements (WGS-72), as a TLE or an OMM gives them."""

    epoch_utc: datetime
    mean_motion_rev_day: float = Field(ge=0.05)
    eccentricity: float = Field(ge=0, lt=1)
    inclination_deg: float = Field(ge=0, le=180)
    raan_deg: float = Field(ge=-360, le=360)
    arg_perigee_deg: float = Field(ge=-360, le=360)
    mean_anomaly_deg: float = Field(ge=-360, le=360)
    bstar: float = 0.0

    @field_validator("epoch_utc")
    @classmethod
    def _as_plain_utc(cls, epoch: datetime) -> datetime:
        if not 1957 <= epoch.year <= 2200:
            raise ValueError(message("{epoch:%Y-%m-%d} is outside the years 1957 to 2200.", epoch=epoch))
        return epoch.astimezone(UTC).replace(tzinfo=None) if epoch.tzinfo else epoch

    @property
    def semi_major_axis_km(self) -> float:
        return math.cbrt(EARTH_GM_KM3_S2 * (86_400 / math.tau / self.mean_motion_rev_day) ** 2)

    @property
    def node_drift_deg_day(self) -> float:
        """The turning of the orbital plane that the Earth's flattening causes."""
        flattening = EARTH_J2 * (EARTH_RADIUS_KM / self.semi_major_axis_km / (1 - self.eccentricity**2)) ** 2
        return -1.5 * flattening * 360 * self.mean_motion_rev_day * math.cos(math.radians(self.inclination_deg))


class Satellite(Input):
    """One orbital position, whose satellite is to be replaced. Unset values follow the scenario's."""

    name: Name
    norad_id: int = Field(ge=1, le=999_999_999)
    orbit: OrbitClass
    plane: Label = ""
    slot: Label = ""
    launch_date: date | None = Field(default=None, ge=date(1957, 1, 1), le=date(2200, 1, 1))
    feeder: bool | None = None
    laser_terminals: int | None = Field(default=None, ge=1, le=16)
    elements: Elements

    @field_validator("name")
    @classmethod
    def _stays_one_name_in_a_cell(cls, name: str) -> str:
        if NAME_SEPARATOR in f" {name} ":
            raise ValueError(
                message(
                    '"{name}" holds "{separator}", which separates satellites in a launch.',
                    name=name,
                    separator=NAME_SEPARATOR,
                )
            )
        return name


class ClassSettings(Input):
    laser_pointing_deg: float = Field(
        gt=0,
        le=180,
        title=message("Laser pointing range (°)"),
        description=message("Half-angle about nadir in which a laser terminal can point. 180 is unrestricted."),
    )
    microwave_pointing_deg: float = Field(
        gt=0,
        le=180,
        title=message("Microwave pointing range (°)"),
        description=message("Half-angle about nadir that the phased array covers. 180 is unrestricted."),
    )
    launch_size: int = Field(
        ge=1,
        le=60,
        title=message("Satellites a launch"),
        description=message("Satellites on one rocket, all to one plane."),
    )
    feeder: bool = Field(
        title=message("Carries a feeder terminal"),
        description=message("Whether replacements of this class have a high-rate link to the ground."),
    )


class Classes(Input):
    GEO: ClassSettings
    IGSO: ClassSettings
    MEO: ClassSettings
    LEO: ClassSettings

    def of(self, orbit: OrbitClass) -> ClassSettings:
        settings: ClassSettings = getattr(self, orbit)
        return settings
