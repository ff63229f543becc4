"""What a plan's figures rest on. There is no bare all-clear."""

from ..base import counted, percent
from ..options import Option
from ..programme import USUAL_TURNAROUND, Lifetime, calendar_of, standing_of
from ..reliability import with_lifetimes
from ..scenario import Scenario


def describe_basis(option: Option) -> str:
    """What holds where nothing needs a decision."""
    scenario, forecast = option.scenario, option.forecast
    if not option.plan.rounds_ahead:
        return "No launch is left to plan."
    if not forecast:
        return "The order keeps your limits. The chance of too few is unknown, because there is no calendar."
    years = Lifetime.of(scenario).wearout_mean_years
    sentences = [f"Within your limits, if satellites last {years:.3g} years on average.", _if_short(option)]
    if forecast.worst.chance:
        sentences.append(
            f"With {years:.3g} years it is {percent(forecast.worst.chance)} on the worst date, and "
            f"{percent(forecast.worst.at_least_once)} that it happens at least once."
        )
    if forecast.slip_chance:
        sentences.append(f"The chance that a launch slips past a limit is {percent(forecast.slip_chance)}.")
    if not scenario.programme.own_start:
        sentences.append(calendar_of(scenario).source)
    return " ".join(sentences)


def main_assumptions(option: Option) -> list[str]:
    """After the lifetimes, the calendar and retirement move the chance of too few most."""
    scenario = option.scenario
    assumptions = [calendar_of(scenario).source]
    if option.forecast:
        assumptions[0] += f" {describe_date_rules(scenario)}"
        is_kept, failure = scenario.programme.keep_replaced, f"{100 * scenario.risk.launch_failure:g} %"
        fate = "A replaced satellite is kept as a spare." if is_kept else "A replaced satellite is retired at once."
        assumptions.append(f"{fate} Each launch fails with a chance of {failure}.")
    assumptions.append(f"The laser links of {counted(scenario.time.days, 'simulated day')} stand for all later days.")
    return [*assumptions, "Each new satellite takes the orbit of the one that it replaces."]


def describe_date_rules(scenario: Scenario) -> str:
    """The time between launches and the commissioning, which decide the dates whether they are given or assumed."""
    programme, usual_days = scenario.programme, USUAL_TURNAROUND.days
    if programme.turnaround_days is not None:
        gap = f"Launches are at least {counted(programme.turnaround_days, 'day')} apart."
    elif min(standing_of(scenario).rules.gaps, default=USUAL_TURNAROUND) < USUAL_TURNAROUND:
        gap = f"We assume {usual_days} days between launches, or less where you planned less."
    else:
        gap = f"We assume at least {usual_days} days between launches."
    if programme.commissioning_days:
        return f"{gap} Commissioning takes {counted(programme.commissioning_days, 'day')}."
    return f"{gap} We assume no commissioning time."


def _if_short(option: Option) -> str:
    years = Lifetime.of(with_lifetimes(option.scenario, "short")).wearout_mean_years
    chance = percent(option.chance_with_short_lifetimes() or 0)
    return f"With {years:.3g} years and the same order, the chance of too few is {chance}."
