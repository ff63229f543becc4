"""What holds where nothing needs a decision, and what that rests on. There is no bare all-clear."""

from typing import NamedTuple

from ..base import percent
from ..programme import Lifetime, calendar_of
from ..reliability import with_lifetimes, worst_chance
from .scorecard import Scorecard


class Basis(NamedTuple):
    mean_life_years: float
    short_life_years: float
    short_life_chance: float
    """The worst chance of too few, with the same order."""
    slip_chance: float
    """That a launch slips past a limit."""


def basis_of(card: Scorecard, slip_chance: float) -> Basis | None:
    """None where there is no chance of too few to give."""
    scenario = card.plan.scenario
    short = with_lifetimes(scenario, "short")
    if not (worst := worst_chance(short, card.plan.order)):
        return None
    lives_years = Lifetime.of(scenario).wearout_mean_years, Lifetime.of(short).wearout_mean_years
    return Basis(*lives_years, worst.chance, slip_chance)


def describe_basis(card: Scorecard, basis: Basis | None) -> str:
    scenario = card.plan.scenario
    if not card.plan.rounds_ahead:
        return "No launch is left to plan."
    if not (basis and card.too_few):
        return "The order keeps your limits. The chance of too few is unknown, because there is no calendar."
    sentences = [
        f"Within your limits, if satellites last {basis.mean_life_years:.3g} years on average.",
        _if_short(basis),
    ]
    if card.too_few.chance:
        sentences.append(
            f"With {basis.mean_life_years:.3g} years it is {percent(card.too_few.chance)} on the worst date, and "
            f"{percent(card.too_few.at_least_once)} that it happens at least once."
        )
    if basis.slip_chance:
        sentences.append(f"The chance that a launch slips past a limit is {percent(basis.slip_chance)}.")
    if not scenario.programme.own_start:
        sentences.append(calendar_of(scenario).source)
    return " ".join(sentences)


def describe_lifetimes(basis: Basis) -> str:
    return f"Satellites last {basis.mean_life_years:.3g} years on average. {_if_short(basis)}"


def _if_short(basis: Basis) -> str:
    chance = percent(basis.short_life_chance)
    return f"With {basis.short_life_years:.3g} years and the same order, the chance of too few is {chance}."
