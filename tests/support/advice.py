"""All the advice on a scenario, as the briefing has it."""

from typing import NamedTuple

from core.advice import advise, findings_from_rivals, rivals_for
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
    decisions = (*advice.findings, *findings_from_rivals(advice.ours, rivals), *advice.assumptions)
    return WholeAdvice(advice.ours, rivals, decisions, advice.remarks, advice.all_clear)


def finding(advice, concern):
    return next((each for each in advice.decisions if each.concern is concern), None)
