"""All the advice on a scenario, as the briefing has it."""

from typing import NamedTuple

from core.advice import advise, rivals_for
from core.options import Option, planned_option


class WholeAdvice(NamedTuple):
    ours: Option
    rivals: tuple
    decisions: tuple
    remarks: tuple
    all_clear: str


def advice_on(scenario, today=None, notes=(), *, with_rivals=True):
    advice = advise(planned_option(scenario), notes, today=today)
    rivals = rivals_for(advice.ours) if with_rivals else ()
    return WholeAdvice(advice.ours, rivals, advice.decisions(rivals), advice.remarks, advice.all_clear)


def finding(advice, concern):
    return next((each for each in advice.decisions if each.concern is concern), None)
