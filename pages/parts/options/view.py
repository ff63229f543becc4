"""The options in one table and one chart, and the funding curve."""

from collections.abc import Mapping

import streamlit as st

from core import Study
from core.advice import describe_date_rules, extra_share
from core.base import Row, _, sentences
from core.charts import cost_chance_chart, funding_chart
from core.options import Option, Proposal, chance_beside, common_end, share_of_cost, yearly_amount
from core.studies import funding_in_words, funding_study, options_as_shown
from pages.shell import results
from pages.shell.frame import download_table, note, say
from pages.shell.tables import show_results
from pages.shell.text import plain

from .choice import Choice, show_change


def show_options(ours: Option, study: Study, by_title: Mapping[str, Proposal]) -> None:
    end = common_end(study.options)
    recommended = next(title for title, row in zip(by_title, study.rows, strict=True) if row["recommended"])
    choice = Choice("option", ours.scenario, list(by_title), recommended)
    shares = {title: extra_share(ours, each, end) for title, each in by_title.items()}
    rows = options_as_shown(ours, list(by_title.values()), study)
    show_results(rows, rows[0], **choice.on_a_table())
    money, guide = ours.scenario.money, [_("★ is our choice. Click a row or a point to see what it changes.")]
    if money.has_prices and money.unit:
        guide.append(_("Amounts are in {unit}.", unit=money.unit))
    if end:
        guide.append(_("Fleet on laser and the cost of keeping satellites are counted up to {end}.", end=end))
        guide.append(describe_date_rules(ours.scenario))
    note(plain(sentences(*guide)))
    chart, change = st.columns(2, gap="medium")
    with chart:
        st.subheader(_("Cost against chance"), anchor=False)
        known = {title: share for title, share in shares.items() if share is not None}
        if points := _points(ours, by_title, known, choice):
            st.altair_chart(cost_chance_chart(points, ours.scenario.risk.accepted_chance), **choice.on_a_chart())
        if len(points) < len(by_title):
            note(_("Options whose cost or chance is unknown are not drawn."))
        if points and ours.forecast and ours.forecast.shortage:
            day = ours.enough_from
            note(_("There are too few satellites today, so the charts give the chance after {day}.", day=day))
    with change:
        show_change(ours, by_title[choice.ask(_("Look at"))], end, choice, is_recommended=choice.title == recommended)


def show_funding_curve(ours: Option) -> None:
    st.subheader(_("How much funding is enough?"), anchor=False)
    if ours.scenario.unpriced:
        say(_("The funding curve needs all prices."))
        return
    money, today = ours.scenario.money, results.today()
    # Each point is a plan of its own at these prices. Without funding, a new price otherwise plans nothing.
    is_at_hand = money.funding or not money.has_prices or results.funding_curve.is_ready(ours, today)
    if not (is_at_hand or st.button(_("Work out the funding curve"), icon=":material/show_chart:")):
        return
    curve = results.funding_curve(ours, today)
    study, by_title = funding_study(ours, curve), {funding_in_words(ours, each): each for each in curve}
    least = next((title for title, each in by_title.items() if each.option.is_safe), next(reversed(by_title)))
    choice = Choice("funding", ours.scenario, list(by_title), least)
    amounts = {title: yearly_amount(each) for title, each in by_title.items()}
    if not money.has_prices:
        amounts = {title: share_of_cost(ours, each) for title, each in amounts.items()}
    guide = _("Each point has the least change of dates that its funding allows.")
    say(sentences(f"**{plain(study.summary)}**", guide))
    chart, change = st.columns(2, gap="medium")
    with chart:
        if points := _points(ours, by_title, amounts, choice):
            unit = money.unit if money.has_prices else None
            st.altair_chart(funding_chart(points, ours.scenario.risk.accepted_chance, unit), **choice.on_a_chart())
        download_table(study.table(), "funding.csv", _("Download the curve (CSV)"))
    with change:
        point = by_title[choice.ask(_("Funding"))]
        show_change(ours, point, common_end([ours, point.option]), choice)


def _points(ours: Option, by_title: Mapping[str, Proposal], across: Mapping[str, float], choice: Choice) -> list[Row]:
    points: list[Row] = []
    for title, x in across.items():
        option = by_title[title].option
        if (chance := chance_beside(ours, option)) is not None:
            is_shown = title == choice.title
            points.append({"title": title, "x": x, "chance": chance, "is_safe": option.is_safe, "is_shown": is_shown})
    return points
