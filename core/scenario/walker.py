"""Walker patterns: evenly spaced circular orbits, given by their parameters."""

import math
from collections.abc import Sequence
from datetime import datetime
from typing import Literal, Self

from pydantic import Field, model_validator

from ..base import message, message_in
from .catalogue import orbit_class_of
from .constellation import EARTH_GM_KM3_S2, EARTH_RADIUS_KM, Elements, Satellite
from .limits import MAX_SATELLITES
from .planes import plane_labels
from .validation import Input, Name

# Above every TLE catalogue number, so that a refresh never mistakes these for real satellites.
FIRST_MADE_UP_ID = 900_001


def first_made_up_id(beside: Sequence[Satellite]) -> int:
    return max([FIRST_MADE_UP_ID, *(each.norad_id + 1 for each in beside)])


class Walker(Input):
    name: Name = Field(
        title=message("Name"), description=message('Satellites are called "NAME-A1", "NAME-A2" and so on.')
    )
    satellites: int = Field(
        ge=1,
        title=message_in("number of them", "Satellites"),
        description=message("T in the Walker notation i: T/P/F."),
    )
    planes: int = Field(
        ge=1,
        le=MAX_SATELLITES,
        title=message_in("number of them", "Planes"),
        description=message("P. It must divide the satellites."),
    )
    phasing: int = Field(
        default=0,
        ge=0,
        title=message("Phasing"),
        description=message("F. Each plane leads the one before by F × 360° / T."),
    )
    inclination_deg: float = Field(
        ge=0, le=180, title=message("Inclination (°)"), description=message("The same in all planes.")
    )
    altitude_km: float = Field(
        ge=200, le=100_000, title=message("Altitude (km)"), description=message("Above the equatorial radius.")
    )
    first_raan_deg: float = Field(
        default=0,
        ge=0,
        le=360,
        title=message("First node (°)"),
        description=message("Right ascension of the first plane's node."),
    )
    pattern: Literal["delta", "star"] = Field(
        default="delta",
        title=message_in("Walker", "Pattern"),
        description=message("Delta spreads the planes over 360°, star over 180°."),
    )
    feeders_per_plane: int | None = Field(
        default=None,
        ge=0,
        title=message("Feeder satellites a plane"),
        description=message("Evenly spaced. Empty: as the orbit class has it."),
    )

    @model_validator(mode="after")
    def _divides_evenly(self) -> Self:
        if self.satellites > MAX_SATELLITES:
            raise ValueError(
                message(
                    "{count:,} satellites is past the limit of {limit}.", count=self.satellites, limit=MAX_SATELLITES
                )
            )
        if self.satellites % self.planes:
            raise ValueError(
                message(
                    "{satellites} satellites do not divide into {planes} planes.",
                    satellites=self.satellites,
                    planes=self.planes,
                )
            )
        if self.phasing >= self.planes:
            raise ValueError(
                message(
                    "the phasing ({phasing}) must be less than the planes ({planes}).",
                    phasing=self.phasing,
                    planes=self.planes,
                )
            )
        if (self.feeders_per_plane or 0) * self.planes > self.satellites:
            raise ValueError(message("there are more feeder satellites a plane than satellites."))
        return self

    def build(self, epoch_utc: datetime, beside: Sequence[Satellite] = ()) -> list[Satellite]:
        """The pattern's satellites, with NORAD ids and plane labels that none of `beside` has."""
        first_id = first_made_up_id(beside)
        per_plane = self.satellites // self.planes
        period_s = math.tau * math.sqrt((EARTH_RADIUS_KM + self.altitude_km) ** 3 / EARTH_GM_KM3_S2)
        feeders = self.feeders_per_plane or 0
        feeder_slots = {feeder * per_plane // feeders for feeder in range(feeders)}
        spread_deg = 360 if self.pattern == "delta" else 180

        def elements_at(plane: int, slot: int) -> Elements:
            return Elements(
                epoch_utc=epoch_utc,
                mean_motion_rev_day=86_400 / period_s,
                eccentricity=0,
                inclination_deg=self.inclination_deg,
                raan_deg=(self.first_raan_deg + plane * spread_deg / self.planes) % 360,
                arg_perigee_deg=0,
                mean_anomaly_deg=360 * (slot / per_plane + plane * self.phasing / self.satellites) % 360,
            )

        orbit = orbit_class_of(elements_at(0, 0))
        taken = {each.plane for each in beside if each.orbit == orbit}
        labels = (label for label in plane_labels() if label not in taken)
        return [
            Satellite.parse(
                {
                    "name": f"{self.name}-{label}{slot + 1}",
                    "norad_id": first_id + plane * per_plane + slot,
                    "orbit": orbit,
                    "plane": label,
                    "slot": f"{label}{slot + 1}",
                    "feeder": None if self.feeders_per_plane is None else slot in feeder_slots,
                    "elements": elements_at(plane, slot),
                }
            )
            for plane, label in zip(range(self.planes), labels, strict=False)
            for slot in range(per_plane)
        ]
