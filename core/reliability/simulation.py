"""What many random futures of an order add up to, with standard errors. Arrays are (runs, dates still ahead)."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from ..base import Floats, Ints, Mask, Policy, Row, Table, message, percent, together
from ..planning import NamedOrder
from .estimates import Estimate
from .forecast import Forecast, WorstChance
from .futures import Endings

PERCENTILES = (5, 95)
AFTER_LAUNCH = (
    "mean_in_service",
    "chance_too_few",
    "mean_subnetwork_size",
    "chance_no_network",
    "pdop_availability",
    "empty_slot_days",
)
BEFORE_LAUNCH = ("mean_in_service_before", "chance_too_few_before", "chance_ever_too_few")
COLUMNS = (
    *("round", "launch_date", *AFTER_LAUNCH, "order", "policy"),
    *(f"{name}_error" for name in AFTER_LAUNCH),
    *(f"{name}_p{share}" for name in ("in_service", "subnetwork_size") for share in PERCENTILES),
    *BEFORE_LAUNCH,
    *(f"{name}_error" for name in BEFORE_LAUNCH),
    *("flown", "breaks"),
)


@dataclass(frozen=True, eq=False)
class Counts:
    """All that needs no geometry."""

    in_service_before: Ints
    in_service: Ints
    """Just after the date's launch attempt would be in service."""
    empty_slot_days: Floats
    """Since `as_of`."""
    was_ever_too_few: Mask
    is_too_few: Mask
    """(runs, moments): just before each launch is in service, and before each planned spare is."""
    endings: Endings
    failed_unreplaced: Ints
    """By satellite: the runs in which the old one fails before it is replaced."""


@dataclass(frozen=True, eq=False)
class Simulation:
    order: NamedOrder
    breaches: str | None
    policy: Policy
    required_satellites: int
    flown_dates: tuple[date, ...]
    dates: tuple[date, ...]
    has_deadlines: bool
    may_wait: bool
    """Whether launches may have to wait for a delivery, or for a limit by date."""
    counts: Counts
    forecast: Forecast | None
    """None with no launch left."""
    network_size: Floats
    pdop_availability: Floats
    """This and the network's size cover only the first runs, or none, since they cost far more than the counts."""
    warnings: tuple[str, ...]

    @property
    def runs(self) -> int:
        return len(self.counts.in_service)

    @property
    def chance_failed_unreplaced(self) -> Floats:
        return self.counts.failed_unreplaced / self.runs

    @property
    def worst_chance(self) -> WorstChance | None:
        return self.forecast.worst if self.forecast else None

    @property
    def summary(self) -> str:
        if not (forecast := self.forecast):
            return message("No launch is left to fly, so there is nothing to simulate.")
        facts = [self._describe_too_few(forecast.worst), self._describe_lateness(forecast)]
        if day := forecast.likely_finish:
            facts.append(message("In four futures of five, all launches have flown by {day}.", day=day))
        if forecast.days_past_finish:
            facts.append(message("That misses your finish date."))
        if self.has_deadlines:
            chance = percent(forecast.slip_chance)
            facts.append(message("The chance that a launch slips past a limit is {chance}.", chance=chance))
        return together(facts)

    def _describe_too_few(self, worst: WorstChance) -> str:
        required = self.required_satellites
        if not worst.chance:
            return message(
                "None of the {runs:,} futures has fewer than {required} satellites.", runs=self.runs, required=required
            )
        error = [percent(worst.error)] if round(worst.error, 3) else []
        return message(
            "The chance of fewer than {required} satellites is highest on {day}, just before new satellites enter "
            "service: {chance}. The chance that it happens at least once, on any date, is {at_least_once}.",
            required=required,
            day=worst.day,
            chance=together([percent(worst.chance), *error], " ± "),
            at_least_once=percent(worst.at_least_once),
        )

    def _describe_lateness(self, forecast: Forecast) -> str:
        day, chance = self.dates[-1], percent(forecast.late_chance)
        if self.may_wait:
            return message(
                "The chance of finishing later than {day} is {chance}, because launches can fail, or must wait.",
                day=day,
                chance=chance,
            )
        return message(
            "The chance of finishing later than {day} is {chance}, because launches can fail.", day=day, chance=chance
        )

    def table(self) -> Table:
        """One row a calendar date, with the columns of `launchorder risk`. A flown round has no figures."""
        figures = [Row() for _ in self.flown_dates] + [self._figures(place) for place in range(len(self.dates))]
        shared: Row = {"order": self.order.name, "policy": self.policy, "breaks": self.breaches}
        empty: Row = dict.fromkeys(COLUMNS)
        table = []
        for number, (day, each) in enumerate(zip(self.flown_dates + self.dates, figures, strict=True), start=1):
            place: Row = {"round": number, "launch_date": day, "flown": not each}
            table.append(empty | shared | place | each)
        return table

    def _figures(self, place: int) -> Row:
        in_service, sizes = self.counts.in_service[:, place], self.network_size[:, place]
        by_run: dict[str, Floats | Ints | Mask] = {
            "mean_in_service": in_service,
            "chance_too_few": in_service < self.required_satellites,
            "mean_subnetwork_size": sizes,
            "chance_no_network": sizes == 0,
            "pdop_availability": self.pdop_availability[:, place],
            "empty_slot_days": self.counts.empty_slot_days[:, place],
            "mean_in_service_before": self.counts.in_service_before[:, place],
            "chance_too_few_before": self.counts.in_service_before[:, place] < self.required_satellites,
            "chance_ever_too_few": self.counts.was_ever_too_few[:, place],
        }
        row: Row = {}
        for name, values in by_run.items():
            if len(values):
                row[name], row[f"{name}_error"] = Estimate.of(values)
        for name, values in (("in_service", in_service), ("subnetwork_size", sizes)):
            for share in PERCENTILES if len(values) else ():
                row[f"{name}_p{share}"] = float(np.percentile(values, share, method="nearest"))
        return row
