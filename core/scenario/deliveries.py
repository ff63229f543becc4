"""The factories: when new satellites are ready to fly."""

import math
from datetime import date, timedelta
from fractions import Fraction
from typing import Annotated

from pydantic import AfterValidator, Field

from ..base import message, together
from .constellation import ORBIT_CLASSES, OrbitClass
from .programme import Day
from .validation import Input

YEAR_DAYS = Fraction("365.25")
MOST_DELIVERIES_A_YEAR = 10_000


def _each_once(orbits: tuple[OrbitClass, ...]) -> tuple[OrbitClass, ...]:
    if not orbits:
        raise ValueError(
            message("a line needs at least one orbit class: {classes}.", classes=together(ORBIT_CLASSES, ", "))
        )
    return tuple(each for each in ORBIT_CLASSES if each in orbits)


class DeliveryLine(Input):
    """Its `stock` is ready at any time. Then one satellite is ready on `first`, and more at an even pace for ever."""

    orbits: Annotated[tuple[OrbitClass, ...], AfterValidator(_each_once)]
    first: Day = Field(title=message("The first is ready on"))
    per_year: float = Field(ge=0.1, le=MOST_DELIVERIES_A_YEAR, title=message("Satellites a year"))
    stock: int = Field(
        default=0,
        ge=0,
        le=10_000,
        title=message("In stock before that"),
        description=message("Launches that have flown, or were lost, count against the stock and the deliveries."),
    )

    @property
    def label(self) -> str:
        return together(self.orbits, " and ")

    def ready_on(self, satellites: int) -> date:
        """The first day by which this many have been delivered."""
        if satellites <= self.stock:
            return date.min
        return self.first + timedelta(math.floor((satellites - self.stock - 1) * self._days_each))

    def delivered_by(self, day: date) -> int:
        return self.stock + max(0, math.ceil(((day - self.first).days + 1) / self._days_each))

    @property
    def _days_each(self) -> Fraction:
        """Exact, so that the two methods above agree on the very day of a delivery."""
        return YEAR_DAYS / Fraction(str(self.per_year))
