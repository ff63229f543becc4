"""What a plan's figures rest on. There is no bare all-clear."""

from ..base import counted, message, percent, plural, sentences
from ..options import Option
from ..programme import USUAL_TURNAROUND, Lifetime, calendar_of, standing_of
from ..reliability import with_lifetimes
from ..scenario import Scenario


def describe_basis(option: Option) -> str:
    """What holds where nothing needs a decision."""
    scenario, forecast = option.scenario, option.forecast
    if not option.plan.rounds_ahead:
        return message("No launch is left to plan.")
    if not forecast:
        return message("The order keeps your limits. The chance of too few is unknown, because there is no calendar.")
    years, worst = Lifetime.of(scenario).wearout_mean_years, forecast.worst
    within = message("Within your limits, if satellites last {years:.3g} years on average.", years=years)
    chances = message(
        "With {years:.3g} years it is {chance} on the worst date, and {once} that it happens at least once.",
        years=years,
        chance=percent(worst.chance),
        once=percent(worst.at_least_once),
    )
    slip = message("The chance that a launch slips past a limit is {chance}.", chance=percent(forecast.slip_chance))
    source = "" if scenario.programme.own_start else calendar_of(scenario).source
    return sentences(
        within, _if_short(option), chances if worst.chance else "", slip if forecast.slip_chance else "", source
    )


def main_assumptions(option: Option, ours: Option) -> list[str]:
    """After the lifetimes, the calendar and retirement move the chance of too few most."""
    scenario = option.scenario
    are_moved = option.dates_ahead != ours.dates_ahead
    assumptions = [
        message("The dates are those of the recommended option.") if are_moved else calendar_of(scenario).source
    ]
    if option.forecast:
        assumptions[0] = sentences(assumptions[0], describe_date_rules(scenario))
        fate = message("A replaced satellite is retired at once.")
        if scenario.programme.keep_replaced:
            fate = message("A replaced satellite is kept as a spare.")
        failure = message("Each launch fails with a chance of {chance:g} %.", chance=100 * scenario.risk.launch_failure)
        assumptions.append(sentences(fate, failure))
    window = plural(
        "The laser links of {count:,} simulated day stand for all later days.",
        "The laser links of {count:,} simulated days stand for all later days.",
        scenario.time.days,
    )
    return [*assumptions, window, message("Each new satellite takes the orbit of the one that it replaces.")]


def describe_date_rules(scenario: Scenario) -> str:
    """The time between launches and the commissioning, which decide the dates whether they are given or assumed."""
    programme, usual_days = scenario.programme, USUAL_TURNAROUND.days
    if programme.turnaround_days is not None:
        gap = message("Launches are at least {days} apart.", days=counted(programme.turnaround_days, "day"))
    elif min(standing_of(scenario).rules.gaps, default=USUAL_TURNAROUND) < USUAL_TURNAROUND:
        gap = message("We assume {days} days between launches, or less where you planned less.", days=usual_days)
    else:
        gap = message("We assume at least {days} days between launches.", days=usual_days)
    if days := programme.commissioning_days:
        return sentences(gap, message("Commissioning takes {days}.", days=counted(days, "day")))
    return sentences(gap, message("We assume no commissioning time."))


def _if_short(option: Option) -> str:
    years = Lifetime.of(with_lifetimes(option.scenario, "short")).wearout_mean_years
    chance = percent(option.chance_with_short_lifetimes() or 0)
    return message(
        "With {years:.3g} years and the same order, the chance of too few is {chance}.", years=years, chance=chance
    )
