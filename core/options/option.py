"""A scenario, its order, its launch and service dates, and its figures."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from ..base import InputError, Row, amount, message, together
from ..planning import Plan
from ..programme import Order, Year, cost_ahead, kept_years, spending_by_year, standing_of
from ..reliability import Forecast, WorstChance, forecast_of, with_lifetimes
from ..scenario import Money, Scenario
from .bottlenecks import LeftOutBy


@dataclass(frozen=True)
class Option:
    name: str
    plan: Plan
    forecast: Forecast | None
    """If the order is kept whatever fails. None without a calendar, or with no launch left."""
    on_relay: float
    """The satellites on microwave relay (class A4), averaged over all rounds."""
    left_out: LeftOutBy = field(compare=False)
    """Averaged over all rounds too."""

    @property
    def scenario(self) -> Scenario:
        return self.plan.scenario

    @property
    def order(self) -> Order:
        return self.plan.order

    @property
    def launch_dates(self) -> tuple[date, ...]:
        """Of all rounds; none without a calendar."""
        return tuple(each.launch_date for each in self.plan.rounds if each.launch_date)

    @property
    def dates_ahead(self) -> tuple[date, ...]:
        return self.launch_dates[len(self.scenario.programme.launched) :]

    @property
    def service_dates(self) -> tuple[date, ...]:
        return tuple(each.service_date for each in self.plan.rounds if each.service_date)

    @property
    def too_few(self) -> WorstChance | None:
        return self.forecast.worst if self.forecast else None

    @property
    def last_launch(self) -> date | None:
        return self.plan.rounds[-1].launch_date if self.plan.is_complete else None

    @property
    def likely_finish(self) -> date | None:
        if not self.plan.is_complete:
            return None
        return self.forecast.likely_finish if self.forecast else self.last_launch

    @property
    def network(self) -> float:
        """In satellite-years; without a calendar, in satellite-rounds."""
        years = self.plan.connected_satellite_years
        return self.plan.connected_satellite_rounds if years is None else years

    @property
    def is_legal(self) -> bool:
        return self.plan.breaches is None

    @property
    def days_past_finish(self) -> int:
        """A late finish is the calendar's fault, so the order stays legal."""
        return self.forecast.days_past_finish if self.forecast else 0

    @property
    def breaks(self) -> str | None:
        broken = [breaks_of(self.scenario, self.plan.breaches, self.forecast)]
        if year := self.overspent_year:
            excess = amount(year.overspending, self.scenario.money.unit)
            broken.append(message("it overspends by {amount} in {year}", amount=excess, year=year.year))
        return together(broken, "; ") or None

    @cached_property
    def years(self) -> list[Year]:
        return spending_by_year(standing_of(self.scenario, len(self.order)), self.order)

    @property
    def overspent_year(self) -> Year | None:
        """The first."""
        return next((each for each in self.years if each.overspending), None) if self.scenario.money.funding else None

    @property
    def dearest_year(self) -> float | None:
        """The most that is still to be paid in one year, without keeping."""
        return max((each.still_to_pay for each in self.years), default=None)

    def cost(self, end: date | None) -> float | None:
        """From `as_of`, with kept satellites up to `end`. None where a price is missing."""
        standing, price_a_year = standing_of(self.scenario, len(self.order)), self.scenario.prices.keeping_per_year
        cost = cost_ahead(standing, self.order)
        if cost is None or not standing.keeps_replaced:
            return cost
        if price_a_year is None or end is None:
            return None
        return cost + price_a_year * kept_years(standing, self.order, end)

    def with_money(self, money: Money) -> "Option":
        return replace(self, plan=self.plan.with_money(money))

    @property
    def is_safe(self) -> bool | None:
        """Whether it breaks nothing and is within the accepted chance. None where there is no chance to give."""
        if not self.too_few:
            return None
        return not self.breaks and self.too_few.chance <= self.scenario.risk.accepted_chance

    @property
    def enough_from(self) -> date:
        """When a shortage today ends: `as_of` without one, and `date.max` if it never does."""
        shortage = self.forecast and self.forecast.shortage
        return (shortage.enough_from or date.max) if shortage else standing_of(self.scenario).as_of

    @property
    def is_cut_short(self) -> bool:
        """Whether the effort ran out, so that the order could be better, or its network figures higher."""
        return bool(self.plan.gap or self.plan.unproven_states)

    def fleet_on_laser(self, end: date | None) -> float | None:
        """The mean share of all slots that is on the laser network, from `as_of` to `end`. None without dates."""
        as_of = standing_of(self.scenario).as_of
        if not (self.service_dates and end and end > as_of):
            return None
        edges = [min(max(day, as_of), end) for day in (*self.service_dates, end)]
        connected_days = 0.0
        for launch_round, first_day, last_day in zip(self.plan.rounds, edges, edges[1:], strict=False):
            connected_days += launch_round.mean_subnetwork_size * (last_day - first_day).days
        return connected_days / len(self.scenario.satellites) / (end - as_of).days

    def chance_with_short_lifetimes(self) -> float | None:
        """With the same order. It takes a simulation of its own, and so is no field."""
        forecast = forecast_of(with_lifetimes(self.scenario, "short"), self.order)
        return forecast.worst.chance if forecast else None

    def row(self) -> Row:
        """The scorecard."""
        plan = self.plan
        return {
            "order": self.name,
            "next_launch": plan.next_launch,
            "network_share": plan.network_share,
            "connected_satellite_years": plan.connected_satellite_years,
            "connected_satellite_rounds": plan.connected_satellite_rounds,
            "empty_slot_days": plan.empty_slot_days,
            "worst_chance_too_few": self.too_few.chance if self.too_few else None,
            "worst_overrun_days": plan.worst_overrun_days,
            "a4": self.on_relay,
            "breaks": plan.breaches,
            "proof": plan.proof,
        }

    def row_to(self, end: date | None) -> Row:
        """The *option columns*, which compare programmes on any calendars. The one for short lifetimes is apart."""
        on_laser = self.fleet_on_laser(end)
        return {
            "worst_chance_too_few": self.too_few.chance if self.too_few else None,
            "chance_ever_too_few": self.too_few.at_least_once if self.too_few else None,
            "fleet_on_laser": on_laser,
            "end_date": None if on_laser is None else end,
            "likely_finish": self.likely_finish,
            "cost": self.cost(end),
            "dearest_year": self.dearest_year,
            "breaks": self.breaks,
            "safe": self.is_safe,
        }


def breaks_of(scenario: Scenario, breaches: str | None, forecast: Forecast | None) -> str | None:
    """The order's own breaches, and the finish date."""
    if not (forecast and forecast.days_past_finish):
        return breaches or None
    return together([breaches, message("its likely finish is after {day}", day=scenario.programme.finish_by)], "; ")


def common_end(options: Iterable[Option], given: date | None = None) -> date | None:
    """Unless one is given, 31 December of the year in which the last of them is in service. None without dates."""
    if not (dated := [each for each in options if each.service_dates]):
        return None
    as_of = max(standing_of(each.scenario).as_of for each in dated)
    if given and given <= (first_day := max(as_of, min(each.service_dates[0] for each in dated))):
        raise InputError(
            message(
                "The end date, {given}, must be after {first_day}. Until then there is nothing to compare.",
                given=given,
                first_day=first_day,
            )
        )
    return given or date(max(as_of, *(each.service_dates[-1] for each in dated)).year, 12, 31)
