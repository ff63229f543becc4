"""What needs a decision in a plan by itself, whatever other plans there are."""

from collections.abc import Iterator
from datetime import date

from ..base import message, percent, plural, sentences
from ..options import FEW_LEFT_OUT, Option, main_limit
from ..planning import Plan
from ..programme import YEAR_DAYS, Lifetime, standing_of
from ..reliability import Forecast, Shortage, WorstChance
from ..scenario import Scenario
from .figures import chance_in_words
from .findings import Concern, Finding
from .money import funding_findings, price_findings

LIKELY_SLIP = 0.2


def findings_without_remedies(option: Option, today: date | None) -> tuple[Finding, ...]:
    """For a command that plans nothing further."""
    return *concerns_about(option, today), *safety_findings(option), *price_findings(option)


def concerns_about(option: Option, today: date | None) -> Iterator[Finding]:
    yield from date_passed(option.scenario, today)
    yield from _left_out(option.plan)
    yield from _outlasts_new_satellites(option)
    if option.forecast and (chance := option.forecast.slip_chance) >= LIKELY_SLIP:
        fact = message(
            "There is a {chance} chance that a launch slips past one of your limits.", chance=percent(chance)
        )
        cause = message("A failed launch delays the others, and the limits leave too little room.")
        yield Finding(Concern.LIKELY_SLIP, fact, cause)


def date_passed(scenario: Scenario, today: date | None) -> Iterator[Finding]:
    ahead = standing_of(scenario).dates_ahead
    if today and ahead and ahead[0] < today:
        fact = message("The date of the next launch, {day}, has passed (today is {today}).", day=ahead[0], today=today)
        yield Finding(Concern.DATE_PASSED, fact, message("Record what happened, or give the launch a new date."))


def safety_findings(option: Option) -> Iterator[Finding]:
    """Why a legal order is not safe."""
    yield from too_few_findings(option.scenario, option.forecast)
    if option.days_past_finish:
        finish_by = option.scenario.programme.finish_by
        fact = message(
            "The programme is not likely to finish at all, and so misses your finish date, {day}.", day=finish_by
        )
        if likely := option.likely_finish:
            fact = message(
                "The likely finish, {likely}, is after your finish date, {day}.", likely=likely, day=finish_by
            )
        has_passed = finish_by and finish_by < standing_of(option.scenario).as_of
        detail = message("That date has passed, so please give another.") if has_passed else ""
        yield Finding(Concern.LATE_FINISH, fact, detail)
    yield from funding_findings(option)


def too_few_findings(scenario: Scenario, forecast: Forecast | None) -> Iterator[Finding]:
    """A shortage today; and then a chance above the accepted one, for the time that a plan can change."""
    accepted_chance = scenario.risk.accepted_chance
    if forecast is None or forecast.worst.chance <= accepted_chance:
        return
    if shortage := forecast.shortage:
        fact = plural(
            "Only {count:,} satellite is in service on {day}, the day from which the plan looks ahead.",
            "Only {count:,} satellites are in service on {day}, the day from which the plan looks ahead.",
            shortage.working,
            day=shortage.as_of,
        )
        required = message("The number required is {required}.", required=scenario.required_satellites)
        yield Finding(Concern.SHORTAGE_TODAY, fact, sentences(required, _until(shortage)))
    if (worst := forecast.avoidable) and worst.chance > accepted_chance:
        yield _too_few_likely(scenario, worst, shortage)


def _too_few_likely(scenario: Scenario, worst: WorstChance, shortage: Shortage | None) -> Finding:
    if shortage:
        fact = message(
            "The chance of fewer than {required} satellites after {start} reaches {chance} on {day}, "
            "above the accepted {accepted:g} %."
        )
        once = message("The chance that it happens at least once after {start} is {chance}.")
    else:
        fact = message(
            "The chance of fewer than {required} satellites reaches {chance} on {day}, "
            "above the accepted {accepted:g} %."
        )
        once = message("The chance that it happens at least once is {chance}.")
    required, accepted = scenario.required_satellites, scenario.risk.accepted_chance
    start, chance = shortage and shortage.enough_from, chance_in_words(worst.chance, accepted)
    fact = fact.format(required=required, start=start, chance=chance, day=worst.day, accepted=100 * accepted)
    return Finding(Concern.TOO_FEW_LIKELY, fact, in_print=once.format(start=start, chance=percent(worst.at_least_once)))


def _until(shortage: Shortage) -> str:
    if shortage.enough_from is None:
        return message("If this order is kept, there are never enough again.")
    if shortage.enough_from == shortage.as_of:
        return message("The launch planned for that same day brings enough again.")
    return message("If this order is kept and nothing else fails, that lasts until {day}.", day=shortage.enough_from)


def _outlasts_new_satellites(option: Option) -> Iterator[Finding]:
    if not option.dates_ahead:
        return
    first, last = option.service_dates[0], option.service_dates[-1]
    years, life_years = (last - first).days / YEAR_DAYS, Lifetime.of(option.scenario).wearout_mean_years
    if years > life_years:
        fact = message(
            "The programme outlasts its new satellites: it takes {years:.0f} years, and they last {life:g}.",
            years=years,
            life=life_years,
        )
        detail = message(
            "The figures for the laser network still count those of {first} in {last}, and are too high.",
            first=first.year,
            last=last.year,
        )
        yield Finding(Concern.OUTLASTS, fact, detail)


def _left_out(plan: Plan) -> Iterator[Finding]:
    """A network that never forms is a finding of its own."""
    size, satellites = plan.rounds[-1].mean_subnetwork_size, len(plan.scenario.satellites)
    if plan.first_connected_round is None or satellites - size < FEW_LEFT_OUT or not (limit := main_limit(plan)):
        return
    fact = message(
        "The finished laser network holds only {size:.1f} of the {satellites} satellites, on average.",
        size=size,
        satellites=satellites,
    )
    doubt = message("That is the largest found; a longer search may find a larger one.")
    cause = message("The main cause is that {cause}. No launch order can change that.", cause=limit.cause.value)
    yield Finding(Concern.LEFT_OUT, fact, sentences(doubt if plan.rounds[-1].open_states else "", cause))
