"""How satellites and launches fail, and what users need. Each description gives the default's source."""

from typing import Annotated

from pydantic import AfterValidator, Field, field_serializer

from ..base import message
from .programme import AS_PAIRS, SORTED
from .validation import IS_SHARE, Input, Name


def _below_one(chance: float) -> float:
    if not 0 <= chance < 1:
        raise ValueError(
            message(
                "{chance:g} is not a chance from 0 to under 1. For 50 %, write 0.5. One that has failed is "
                "out_of_service.",
                chance=chance,
            )
        )
    return chance


Share = Annotated[float, IS_SHARE]
Chance = Annotated[float, AfterValidator(_below_one)]


class Risk(Input):
    launch_failure: Share = Field(
        default=0.03,
        ge=0,
        le=1,
        title=message("Chance that a launch fails"),
        description=message("Long March 3B/E: 100 successes in 103 flights, to January 2026."),
    )
    random_loss_10y: Share = Field(
        default=0.08,
        ge=0,
        lt=1,
        title=message("Chance of a random loss in 10 years"),
        description=message(
            "Castet and Saleh's Weibull fit to 1,584 satellites (shape 0.45), known to us second-hand."
        ),
    )
    wearout_mean_years: float | None = Field(
        default=None,
        gt=0,
        le=1e9,
        title=message("Mean wear-out age (years)"),
        description=message(
            "Empty: 1.5 design lives. Our assumption. By the IGS metadata, the median life is 11 years for "
            "GLONASS-M, 18 to 23 for GPS and over 15 for BDS-2, most of which were retired by plan. No BDS-3 "
            "satellite has ended yet."
        ),
    )
    wearout_sd_years: float | None = Field(
        default=None,
        gt=0,
        le=1e9,
        title=message("Spread of the wear-out age (years)"),
        description=message("One standard deviation. Empty: 0.3 design lives. Our assumption."),
    )
    required_satellites: int | None = Field(
        default=None,
        ge=0,
        title=message("Satellites required"),
        description=message("Empty: 90 % of all, rounded up. Our assumption."),
    )
    accepted_chance: Share = Field(
        default=0.05,
        ge=0,
        le=1,
        title=message("Accepted chance of too few"),
        description=message("A higher chance needs a decision. The GAO judges GPS against 95 %, which leaves 5 %."),
    )
    user_mask_deg: float = Field(
        default=5,
        ge=0,
        lt=90,
        title=message("Users' elevation mask (°)"),
        description=message("Customary in satellite navigation."),
    )
    pdop_limit: float = Field(
        default=6,
        gt=0,
        le=1_000,
        title=message("PDOP limit"),
        description=message("The worst geometry that counts as service. Customary in satellite navigation."),
    )
    out_of_service: tuple[Name, ...] = Field(
        default=(),
        title=message("Out of service"),
        description=message("Old satellites and spares that have already failed."),
    )
    degraded: Annotated[tuple[tuple[Name, Chance], ...], AS_PAIRS, SORTED] = Field(
        default=(),
        title=message("Degraded"),
        description=message(
            "Old satellites and spares that still work, each with its further chance of failing in a year."
        ),
    )
    stand_down_days: int = Field(
        default=0,
        ge=0,
        le=3_650,
        title=message("Pause after a lost launch (days)"),
        description=message(
            "The stand-down. After its failures of 2009, 2017, 2020 and 2026, the Long March 3B next flew in 369, "
            "140, 75 and 151 days."
        ),
    )

    @field_serializer("degraded")
    def _as_table(self, pairs: tuple[tuple[str, float], ...]) -> dict[str, float]:
        return dict(pairs)
