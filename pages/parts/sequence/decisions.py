"""What needs a decision, and the other orders' scorecards."""

import streamlit as st

from core.advice import (
    Advice,
    Beaten,
    TooFewLikely,
    describe_basis,
    describe_finding,
    describe_gain,
    describe_too_few,
    plan_choices,
)
from core.planning import SolverCheck
from pages.shell.address import change_from, open_questions
from pages.shell.frame import download_table, link_to, note, say
from pages.shell.remedies import offer_remedies
from pages.shell.tables import KEY_FIGURES, show_results
from pages.shell.text import MARKDOWN, plain

HEADING = ":red[**Needs a decision:**] "


def show_decisions(advice: Advice, check: SolverCheck | None) -> None:
    ours = advice.verdict.ours
    scenario = ours.plan.scenario
    if not advice.decisions:
        if not (check and check.disagrees):
            say(plain(describe_basis(ours, advice.basis)))
        return
    with st.container(key="open_decisions", gap="xsmall"):
        for finding in advice.decisions:
            if isinstance(finding, TooFewLikely):
                say(HEADING + describe_too_few(finding, MARKDOWN))
                offer_remedies(scenario, finding)
                continue
            say(HEADING + describe_finding(finding, MARKDOWN))
            if isinstance(finding, Beaten) and (better := plan_choices(scenario).get(finding.by.name)):
                arguments = (scenario, better, f"The plan is now: {finding.by.name.lower()}.")
                st.button("Switch to that plan", on_click=change_from, args=arguments, size="medium")
        if not all(each.launch_date for each in scenario.fleet):
            link_to("scenario", "Bring the missing launch dates", tab="fleet-list")
        elif open_questions(scenario):
            link_to("scenario", "Confirm or change these settings")


def show_scorecards(advice: Advice) -> None:
    ours, table = advice.verdict.ours, advice.table()
    for row, card in zip(table, advice.scorecards, strict=True):
        if card.name == ours.name:
            row["order"] = f"{card.name} (shown)"
        elif not card.is_legal:
            row["order"] = f"{card.name} (not allowed)"
    total = "connected_satellite_years" if ours.plan.rounds[0].launch_date else "connected_satellite_rounds"
    say(describe_gain(advice.verdict, MARKDOWN))
    show_results(table, ["order", "next_launch", *KEY_FIGURES, "empty_slot_days", total])
    for card in advice.scorecards:  # Below the table, where a long text can be read whole.
        if card.plan.breaches:
            note(f"**{card.name}** breaks the programme: {plain(card.plan.breaches)}.")
        elif card.is_cut_short:
            note(f"**{card.name}** is {card.plan.proof}.")
    download_table(advice.table(), "scorecards.csv", "Scorecards (CSV)")
