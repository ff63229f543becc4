"""What needs a decision in a plan by itself, whatever other plans there are."""

from collections.abc import Iterator
from datetime import date

from ..base import counted, percent
from ..options import FEW_LEFT_OUT, Option, main_limit
from ..planning import Plan
from ..programme import YEAR_DAYS, Lifetime, standing_of
from ..reliability import Forecast, Shortage, WorstChance
from ..scenario import Scenario
from .figures import chance_in_words
from .findings import Concern, Finding
from .money import funding_findings

LIKELY_SLIP = 0.2


def concerns_about(option: Option, today: date | None) -> Iterator[Finding]:
    yield from date_passed(option.scenario, today)
    yield from _left_out(option.plan)
    yield from _outlasts_new_satellites(option)
    if option.forecast and (chance := option.forecast.slip_chance) >= LIKELY_SLIP:
        fact = f"There is a {percent(chance)} chance that a launch slips past one of your limits."
        cause = "A failed launch delays the others, and the limits leave too little room."
        yield Finding(Concern.LIKELY_SLIP, fact, cause)


def date_passed(scenario: Scenario, today: date | None) -> Iterator[Finding]:
    ahead = standing_of(scenario).dates_ahead
    if today and ahead and ahead[0] < today:
        fact = f"The date of the next launch, {ahead[0]}, has passed (today is {today})."
        yield Finding(Concern.DATE_PASSED, fact, "Record what happened, or give the launch a new date.")


def safety_findings(option: Option) -> Iterator[Finding]:
    """Why a legal order is not safe."""
    yield from too_few_findings(option.scenario, option.forecast)
    if option.days_past_finish:
        finish_by = option.scenario.programme.finish_by
        fact = f"The programme is not likely to finish at all, and so misses your finish date, {finish_by}."
        if option.likely_finish:
            fact = f"The likely finish, {option.likely_finish}, is after your finish date, {finish_by}."
        has_passed = finish_by and finish_by < standing_of(option.scenario).as_of
        yield Finding(Concern.LATE_FINISH, fact, "That date has passed, so please give another." if has_passed else "")
    yield from funding_findings(option)


def too_few_findings(scenario: Scenario, forecast: Forecast | None) -> Iterator[Finding]:
    """A shortage today; and then a chance above the accepted one, for the time that a plan can change."""
    required, accepted_chance = scenario.required_satellites, scenario.risk.accepted_chance
    if forecast is None or forecast.worst.chance <= accepted_chance:
        return
    if shortage := forecast.shortage:
        working = counted(shortage.working, "satellite is", "satellites are")
        fact = f"Only {working} in service on {shortage.as_of}, the day from which the plan looks ahead."
        yield Finding(Concern.SHORTAGE_TODAY, fact, f"The number required is {required}. {_until(shortage)}")
    if (worst := forecast.avoidable) and worst.chance > accepted_chance:
        yield _too_few_likely(scenario, worst, f" after {shortage.enough_from}" if shortage else "")


def _too_few_likely(scenario: Scenario, worst: WorstChance, period: str) -> Finding:
    figure, accepted = chance_in_words(worst.chance, scenario.risk.accepted_chance), 100 * scenario.risk.accepted_chance
    return Finding(
        Concern.TOO_FEW_LIKELY,
        f"The chance of fewer than {scenario.required_satellites} satellites{period} reaches {figure} on {worst.day}, "
        f"above the accepted {accepted:g} %.",
        in_print=f"The chance that it happens at least once{period} is {percent(worst.at_least_once)}.",
    )


def _until(shortage: Shortage) -> str:
    if shortage.enough_from is None:
        return "If this order is kept, there are never enough again."
    if shortage.enough_from == shortage.as_of:
        return "The launch planned for that same day brings enough again."
    return f"If this order is kept and nothing else fails, that lasts until {shortage.enough_from}."


def _outlasts_new_satellites(option: Option) -> Iterator[Finding]:
    if not option.dates_ahead:
        return
    first, last = option.service_dates[0], option.service_dates[-1]
    years, life_years = (last - first).days / YEAR_DAYS, Lifetime.of(option.scenario).wearout_mean_years
    if years > life_years:
        yield Finding(
            Concern.OUTLASTS,
            f"The programme outlasts its new satellites: it takes {years:.0f} years, and they last {life_years:g}.",
            f"The figures for the laser network still count those of {first.year} in {last.year}, and are too high.",
        )


def _left_out(plan: Plan) -> Iterator[Finding]:
    """A network that never forms is a finding of its own."""
    size, satellites = plan.rounds[-1].mean_subnetwork_size, len(plan.scenario.satellites)
    if plan.first_connected_round is None or satellites - size < FEW_LEFT_OUT or not (limit := main_limit(plan)):
        return
    doubt = "That is the largest found; a longer search may find a larger one. " if plan.rounds[-1].open_states else ""
    yield Finding(
        Concern.LEFT_OUT,
        f"The finished laser network holds only {size:.1f} of the {satellites} satellites, on average.",
        f"{doubt}The main cause is that {limit.cause.value}. No launch order can change that.",
    )
