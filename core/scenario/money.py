"""Prices, other costs and yearly funding, in the planner's own unit."""

from functools import cache
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, field_serializer, model_validator

from ..base import message
from .constellation import OrbitClass
from .programme import AS_PAIRS, FIRST_DAY, LAST_DAY, SORTED, refuse_repeated_keys
from .validation import Input, Label


def _a_year(year: int) -> int:
    if not FIRST_DAY.year <= year < LAST_DAY.year:
        raise ValueError(
            message(
                "{year} is not a year from {first} to {last}. Write it as in 2029.",
                year=year,
                first=FIRST_DAY.year,
                last=LAST_DAY.year - 1,
            )
        )
    return year


Amount = Annotated[float, Field(ge=0, le=1e18)]
ByYear = Annotated[tuple[tuple[Annotated[int, AfterValidator(_a_year)], Amount], ...], AS_PAIRS, SORTED]


class Money(Input):
    unit: Label = Field(
        default="", title=message("Unit of money"), description=message('Any text, such as "100 million yuan".')
    )
    satellites: Annotated[tuple[tuple[OrbitClass, Amount], ...], AS_PAIRS, SORTED] = Field(
        default=(),
        title=message("Price of a satellite"),
        description=message("By class. It is paid in the year of its launch."),
    )
    rocket: Amount | None = Field(
        default=None, title=message("Price of a rocket"), description=message("For one launch of any size.")
    )
    keeping_per_year: Amount | None = Field(
        default=None,
        title=message("Keeping a satellite for a year"),
        description=message(
            "For a replaced satellite that stays as a spare, while it works. The funding does not pay for it."
        ),
    )
    other_costs: ByYear = Field(
        default=(),
        title=message("Other costs"),
        description=message("By year, for what we cannot price: a station, a larger factory."),
    )
    funding: ByYear = Field(
        default=(),
        title=message("Funding a year"),
        description=message("Each amount holds from its year until the next entry. What is not spent carries over."),
    )

    @field_serializer("satellites", "other_costs", "funding")
    def _as_table(self, pairs: tuple[tuple[Any, float], ...]) -> dict[str, float]:
        return {str(key): amount for key, amount in pairs}

    @model_validator(mode="after")
    def _is_in_one_unit(self) -> Self:
        refuse_repeated_keys(self, ("satellites", "other_costs", "funding"))
        if (self.funding or self.other_costs) and not self.has_prices:
            raise ValueError(
                message("funding and other costs need prices in the same unit. Price the rocket and the satellites.")
            )
        return self

    @property
    def has_prices(self) -> bool:
        return bool(self.satellites) or self.rocket is not None or self.keeping_per_year is not None

    def funding_in(self, year: int) -> float:
        return next((amount for first_year, amount in reversed(self.funding) if first_year <= year), 0.0)


@cache
def assumed_prices() -> Money:
    """Ours, in the price of a rocket. BeiDou's are not published."""
    satellites = {"MEO": 0.8, "LEO": 0.8, "IGSO": 1.4, "GEO": 1.4}
    prices = Money.parse({"satellites": satellites, "rocket": 1, "keeping_per_year": 0.02})
    # Validation would turn the message into bare text.
    return prices.model_copy(update={"unit": message("assumed rocket prices")})
