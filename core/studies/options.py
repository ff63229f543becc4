"""The plan, its three calendars and the other remedies, side by side."""

from collections.abc import Sequence
from datetime import date

from ..advice import NONE_IS_SAFE, OPTION_TITLES, describe_shortcoming, recommended_remedy, remedy_of
from ..base import Row, listed, percent
from ..options import Kind, Option, Proposal, Recommendation, common_end, recommendation_among
from ..programme import standing_of
from ..scenario import NAME_SEPARATOR
from .results import Study

ALL_FLOWN, NO_CALENDAR = "All launches have flown.", "The options need a calendar."


def options_study(proposals: Sequence[Proposal], today: date | None, end: date | None = None) -> Study:
    """The first proposal is the plan as it is."""
    options, recommendation = tuple(each.option for each in proposals), recommendation_among(proposals, today)
    ours, end_date, rows = options[0], common_end(options, end), []
    for each in proposals:
        row: Row = {
            "kind": each.kind.value,
            "option": remedy_of(ours, each).text,
            "recommended": each is recommendation.proposal,
            "launch_dates": NAME_SEPARATOR.join(map(str, each.option.launch_dates)) or None,
        }
        rows.append(row | each.option.row_to(end_date))
    warnings = [*ours.plan.input_notes, *(standing_of(ours.scenario).age_warnings if ours.forecast else ())]
    if unproven := [OPTION_TITLES[each.kind] for each in proposals if each.is_cut_short or each.option.is_cut_short]:
        warnings.append(
            f"The search was cut short for these options, so a better order may exist: {listed(unproven, 9)}."
        )
    headline, summary = _answer(ours, recommendation)
    summary = f"{summary} {_if_lifetimes_are_short(proposals)}".strip()
    return Study(tuple(rows), summary, tuple(dict.fromkeys(warnings)), headline, options)


def _answer(ours: Option, recommendation: Recommendation) -> tuple[str, str]:
    """In one sentence; and in full, which begins with that one."""
    proposal = recommendation.proposal
    if not ours.plan.rounds_ahead:
        return ALL_FLOWN, f"{ALL_FLOWN} There is no option left to choose."
    if not ours.forecast:
        return NO_CALENDAR, f"{NO_CALENDAR} Without launch dates, the chance of too few satellites is unknown."
    remedy, shortcoming = recommended_remedy(ours, proposal), describe_shortcoming(recommendation)
    if not proposal.option.is_safe:
        return NONE_IS_SAFE, f"{shortcoming} {remedy.text}"
    if proposal.kind is Kind.AS_PLANNED:
        remedy = remedy._replace(action="The plan is safe as it is", standing="")
    return f"{remedy.heading}.", f"{remedy.text} {shortcoming}".strip()


def _if_lifetimes_are_short(proposals: Sequence[Proposal]) -> str:
    """The lifetime is our largest assumption."""
    chances = {each.kind: each.option.chance_with_short_lifetimes() for each in proposals}
    known = {kind: chance for kind, chance in chances.items() if chance is not None}
    if len(set(known.values())) < 2:
        return ""
    kind = min(known, key=known.__getitem__)
    return f'If lifetimes are short, "{OPTION_TITLES[kind]}" has the lowest chance of too few: {percent(known[kind])}.'
