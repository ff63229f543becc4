"""The options in one table, and what adopting each would change."""

from collections.abc import Sequence

import streamlit as st

from core import Study
from core.advice import OPTION_TITLES, describe_date_rules, recommended_remedy, remedy_of
from core.base import Row
from core.options import Proposal
from pages.shell.frame import note, say
from pages.shell.remedies import offer_remedy
from pages.shell.tables import show_results
from pages.shell.text import plain

COLUMNS = (
    *("option", "safe", "worst_chance_too_few", "worst_chance_short_lifetimes", "fleet_on_laser"),
    *("next_launch", "next_launch_date", "likely_finish", "breaks"),
)


def show_table(study: Study, proposals: Sequence[Proposal]) -> None:
    rows = []
    for row, (kind, option, _) in zip(study.rows, proposals, strict=True):
        upcoming: Row = {"next_launch": option.plan.next_launch, "next_launch_date": option.dates_ahead[0]}
        rows.append(row | upcoming | {"option": OPTION_TITLES[kind], "safe": "yes" if option.is_safe else "no"})
    show_results(rows, COLUMNS)
    note(
        f"The fleet on laser is averaged up to {study.rows[0]['end_date']}. "
        f"{describe_date_rules(proposals[0].option.scenario)} The calendars are good, but not proven best."
    )


def show_choices(study: Study, proposals: Sequence[Proposal]) -> None:
    ours = proposals[0].option
    st.subheader("What each option changes", anchor=False)
    for row, proposal in zip(study.rows[1:], proposals[1:], strict=True):
        remedy, title = remedy_of(ours, proposal), OPTION_TITLES[proposal.kind]
        words, button = st.columns([4, 1], vertical_alignment="center")
        with words:
            say(f"**{title}.** {plain(remedy.text)}")
        if proposal.option.scenario != ours.scenario:
            with button:
                offered = recommended_remedy(ours, proposal) if row["recommended"] else remedy
                offer_remedy(ours.scenario, offered, f"Adopt: {title}", f"adopt_{proposal.kind}")
