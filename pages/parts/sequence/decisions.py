"""The plan's scorecard, what needs a decision, and the other orders' scorecards."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Plan
from core.advice import (
    Advice,
    Beaten,
    Scorecard,
    Verdict,
    chance_above,
    describe_basis,
    describe_finding,
    plan_choices,
    proof_in_words,
)
from core.base import counted, percent
from core.planning import SolverCheck, rounded_up
from core.programme import standing_of
from core.scenario import MOST_SEARCH_EFFORT
from pages.shell.address import change_at_once
from pages.shell.frame import download_table, show_warnings
from pages.shell.text import (
    A4_HELP,
    CHANCE_HELP,
    EMPTY_SLOTS_HELP,
    GAIN_HELP,
    MARKDOWN,
    OVERRUN_HELP,
    SHARE_HELP,
    YEARS_HELP,
    plain,
)

from .check import ask_for_check, show_check, solver_check

LONGER_SEARCH = 10
PROOF_HELP = "Proven best means that no order within your limits is worth more by this plan's own aim."


def show_cards(verdict: Verdict, check_slot: DeltaGenerator) -> SolverCheck | None:
    """Gives the solver's check, if one was made."""
    ours = verdict.ours
    yardstick = verdict.yardstick if ours.plan.rounds_ahead else None
    share, chance, ageing, proof = st.columns([13, 15, 10, 8], gap="xsmall")
    with share:
        _share_card(ours.plan, yardstick)
    with chance:
        _chance_card(ours)
    with ageing:
        _ageing_card(ours.plan, yardstick)
    with proof, st.container(key="proof_card", border=True, gap=None, height="stretch"):
        card, is_asked = st.empty(), ask_for_check()
    with check_slot:
        if check := solver_check(ours.plan, is_asked=is_asked):
            show_check(check)
    with card:
        _proof_card(ours, check)
    return check


def _share_card(plan: Plan, yardstick: Scorecard | None) -> None:
    note = f"{yardstick.name.lower()} order: {percent(yardstick.plan.network_share)}" if yardstick else None
    _card("New satellites on the laser network", percent(plan.network_share), note, SHARE_HELP)


def _chance_card(ours: Scorecard) -> None:
    scenario = ours.plan.scenario
    title = f"Worst chance of fewer than {scenario.required_satellites} satellites"
    accepted = f"the accepted {100 * scenario.risk.accepted_chance:g} %"
    if ours.too_few and ours.too_few.chance > scenario.risk.accepted_chance:
        chance = chance_above(ours.too_few, scenario.risk.accepted_chance)
        _card(title, chance, f"above {accepted}", CHANCE_HELP, is_alarming=True)
    elif ours.too_few and standing_of(scenario).age_warnings:
        _card(title, f"{percent(ours.too_few.chance)} or more", "some ages are unknown", CHANCE_HELP, is_alarming=True)
    elif ours.too_few:
        _card(title, percent(ours.too_few.chance), f"within {accepted}", CHANCE_HELP)
    elif ours.plan.rounds_ahead:
        _card(title, "Unknown", "needs a calendar", CHANCE_HELP)
    else:
        _card(title, "No launch left", None, CHANCE_HELP)


def _ageing_card(plan: Plan, yardstick: Scorecard | None) -> None:
    if plan.worst_overrun_days is not None:
        value = counted(plan.worst_overrun_days, "day")
    else:
        value = "None known" if plan.rounds_ahead else "No launch left"
    note = None
    if yardstick and yardstick.plan.worst_overrun_days is not None:
        note = f"{yardstick.name.lower()} order: {counted(yardstick.plan.worst_overrun_days, 'day')}"
    _card("Longest past design life", value, note, OVERRUN_HELP)


def _proof_card(ours: Scorecard, check: SolverCheck | None) -> None:
    plan = ours.plan
    note = None
    if plan.gap and plan.objective_value:
        note = f"within {rounded_up(100 * plan.gap / abs(plan.objective_value))} %"
    meaning = f"{PROOF_HELP} {plan.describe_gap()}"
    st.metric(f"{ours.name} plan", proof_in_words(plan, check), note, "off", help=meaning, delta_arrow="off")


def _card(title: str, value: str, note: str | None, meaning: str, *, is_alarming: bool = False) -> None:
    st.metric(
        title,
        value,
        note,
        "red" if is_alarming else "off",
        help=meaning,
        border=True,
        delta_arrow="off",
        height="stretch",
    )


def offer_proof(plan: Plan) -> None:
    effort = plan.scenario.programme.search_effort * LONGER_SEARCH
    if (plan.gap or plan.unproven_states) and effort <= MOST_SEARCH_EFFORT:
        st.button(
            "Go on, to prove it",
            icon=":material/verified:",
            help=f"Searches {LONGER_SEARCH} times as long, for a better order or a proof of this one. You can stop it.",
            on_click=change_at_once,
            args=(lambda now: now.with_programme(search_effort=effort), "Searching for longer."),
        )


def show_decisions(advice: Advice, check: SolverCheck | None) -> None:
    if advice.decisions:
        st.subheader("Needs a decision", anchor=False)
    elif not (check and check.disagrees):
        st.markdown(plain(describe_basis(advice.verdict.ours, advice.basis)))
    for finding in advice.decisions:
        st.warning(describe_finding(finding, MARKDOWN))
        if isinstance(finding, Beaten) and finding.by.name in plan_choices(finding.ours.plan.scenario):
            name = finding.by.name
            arguments = (lambda now, name=name: plan_choices(now)[name], f"The plan is now: {name.lower()}.")
            st.button("Switch to that plan", type="primary", on_click=change_at_once, args=arguments)
    show_warnings(advice.remarks)


def show_scorecards(advice: Advice) -> None:
    number, ours = st.column_config.NumberColumn, advice.verdict.ours
    has_years = ours.plan.connected_satellite_years is not None
    columns: dict[str, Any] = {
        "order": st.column_config.TextColumn("Order", pinned=True),
        "next_launch": "Next launch",
        "network_share": number("On laser network", format="%.1f %%", help=SHARE_HELP),
        "worst_chance_too_few": number("Chance of too few", format="%.1f %%", help=CHANCE_HELP),
        "empty_slot_days": number("Empty slot-days", format="%.0f", help=f"From ageing. {EMPTY_SLOTS_HELP}"),
        "worst_overrun_days": number("Days past life", help=OVERRUN_HELP),
        "connected_satellite_years": number("Satellite-years", format="%.2f", help=YEARS_HELP),
        "connected_satellite_rounds": None if has_years else number("Satellite-rounds", format="%.1f", help=GAIN_HELP),
        "a4": number("On relay", format="%.2f", help=A4_HELP),
        "breaks": "What it breaks",
        "proof": "Proof" if any(each.is_cut_short for each in advice.scorecards) else None,
    }
    table = advice.table()
    for row, card in zip(table, advice.scorecards, strict=True):
        row["order"] = card.name
        if card.name == ours.name:
            row["order"] = f"{card.name} (shown)"
        elif not card.is_legal:
            row["order"] = f"{card.name} (not allowed)"
        row["network_share"] = 100 * card.plan.network_share
        row["worst_chance_too_few"] = 100 * card.too_few.chance if card.too_few else None
    shown = [name for name in columns if columns[name] and any(row[name] is not None for row in table)]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("The plans and the baselines", anchor=False)
        download_table(advice.table(), "scorecards.csv", "Scorecards (CSV)")
    st.dataframe(table, hide_index=True, column_order=shown, column_config=columns, placeholder="")
