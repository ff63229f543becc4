"""The plan, its three calendars and the other remedies, side by side. Nothing here plans or simulates."""

from collections.abc import Sequence
from datetime import date

from ..advice import (
    NONE_IS_SAFE,
    OPTION_TITLES,
    describe_obstacle_to_safety,
    extra_share,
    funding_findings,
    price_findings,
    recommended_remedy,
    remedy_of,
)
from ..base import Cell, Remark, Row, Table, amount, listed, message, percent, sentences, together
from ..options import Kind, Option, Proposal, Proposals, common_end, cost_beside
from ..programme import standing_of
from ..scenario import NAME_SEPARATOR
from .results import Study

ALL_FLOWN, NO_CALENDAR = message("All launches have flown."), message("The options need a calendar.")
ASSUMED_PRICES = Remark(
    message(
        "No prices are set, so we assume ours: a rocket costs 1, a MEO or LEO satellite 0.8, an IGSO or GEO 1.4, and "
        "keeping one for a year 0.02."
    )
)


def options_study(proposals: Proposals, end: date | None = None, entries: Sequence[Proposal] = ()) -> Study:
    """The planner's own `entries` follow ours, and are never the recommended row."""
    ours, listed_ones = proposals.ours, (*proposals.tried, *entries)
    options = tuple(each.option for each in listed_ones)
    end_date, rows = common_end(options, end), []
    best = proposals.recommended(end_date)
    for each in listed_ones:
        words = each.option.name if each.kind is Kind.LIBRARY else remedy_of(ours, each, end_date).text
        row: Row = {"kind": each.kind.value, "option": words, "recommended": each is best}
        rows.append(row | option_columns(ours, each, end_date))
    headline, grounds = _answer(proposals, best, end_date)
    notes = (
        *(each.text for each in funding_findings(ours)),
        *notes_on(ours, {title_of(each): each for each in listed_ones}),
    )
    grounds = sentences(grounds, if_lifetimes_are_short(proposals.tried))
    return Study(tuple(rows), sentences(headline, grounds), notes, headline, options, grounds)


def options_as_shown(ours: Option, proposals: Sequence[Proposal], study: Study) -> Table:
    """The study's rows as people read them. At our assumed prices there are only percentages."""
    end, rows = common_end(study.options), []
    for each, row in zip(proposals, study.rows, strict=True):
        extra, option = extra_share(ours, each, end), each.option
        shown: Row = {
            "option": together(["★", title_of(each)]) if row["recommended"] else title_of(each),
            "safe": {True: message("yes"), False: message("no"), None: None}[option.is_safe],
            **{key: row[key] for key in ("worst_chance_too_few", "worst_chance_short_lifetimes", "fleet_on_laser")},
            "cost": _amount_shown(ours, row["cost"]),
            "extra_cost": _extra_shown(extra),
            "dearest_year": _amount_shown(ours, row["dearest_year"]),
            "next_launch": option.plan.next_launch,
            "next_launch_date": next(iter(option.dates_ahead), None),
            "likely_finish": option.likely_finish,
        }
        rows.append(shown)
    return rows


def _extra_shown(share: float | None) -> str:
    if share is None:
        return message("unknown")
    return message("{figure} %", figure=f"{100 * share:+.1f}") if share else message("none")


def _amount_shown(ours: Option, cell: Cell) -> str | None:
    if not ours.scenario.money.has_prices:
        return None
    return amount(cell) if isinstance(cell, int | float) else message("unknown")


def option_columns(ours: Option, proposal: Proposal, end: date | None) -> Row:
    """With its dates before them."""
    row: Row = {"launch_dates": NAME_SEPARATOR.join(map(str, proposal.option.launch_dates)) or None}
    row |= proposal.option.row_to(end) | {"worst_chance_short_lifetimes": proposal.chance_if_short}
    is_unknown = row["cost"] is not None and cost_beside(ours, proposal, end) is None
    return row | {"cost": None, "dearest_year": None} if is_unknown else row


def title_of(proposal: Proposal) -> str:
    return proposal.option.name if proposal.kind is Kind.LIBRARY else OPTION_TITLES[proposal.kind]


def notes_on(ours: Option, by_title: dict[str, Proposal]) -> tuple[str, ...]:
    notes = [*ours.plan.input_notes, *(standing_of(ours.scenario).age_warnings if ours.forecast else ())]
    notes += [each.text for each in price_findings(ours)]
    if unproven := [title for title, each in by_title.items() if each.is_cut_short or each.option.is_cut_short]:
        note = message("The search was cut short for these options, so a better order may exist: {titles}.")
        notes.append(note.format(titles=listed(unproven, 9)))
    if not ours.scenario.money.has_prices:
        notes.append(ASSUMED_PRICES)
    return tuple(dict.fromkeys(notes))


def _answer(proposals: Proposals, best: Proposal, end: date | None) -> tuple[str, str]:
    """In one sentence; and what follows that one."""
    ours = proposals.ours
    if not ours.plan.rounds_ahead:
        return ALL_FLOWN, message("There is no option left to choose.")
    if not ours.forecast:
        return NO_CALENDAR, message("Without launch dates, the chance of too few satellites is unknown.")
    remedy, shortcoming = recommended_remedy(ours, best, end), describe_obstacle_to_safety(proposals, best)
    if not best.option.is_safe:
        return NONE_IS_SAFE, sentences(shortcoming, remedy.text)
    if best.kind is Kind.AS_PLANNED:
        remedy = remedy._replace(action=message("The plan is safe as it is"), standing="")
    elif ours.is_safe:
        shortcoming = message("The plan is safe as it is too, but costs more.")
    return remedy.headline, sentences(remedy.effects_text, shortcoming)


def if_lifetimes_are_short(proposals: Sequence[Proposal]) -> str:
    """The lifetime is our largest assumption."""
    flyable = (each for each in proposals if not each.option.breaks)
    known = {each.kind: each.chance_if_short for each in flyable if each.chance_if_short is not None}
    if len(set(known.values())) < 2:
        return ""
    kind = min(known, key=known.__getitem__)
    return message(
        'If lifetimes are short, "{option}" has the lowest chance of too few: {chance}.',
        option=OPTION_TITLES[kind],
        chance=percent(known[kind]),
    )
