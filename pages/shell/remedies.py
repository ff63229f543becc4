"""What needs a decision, with a button for each remedy."""

import streamlit as st

from core import Scenario
from core.advice import OF_SAFETY, Finding, Remedy
from core.base import _, message, translated

from .changing import change_from
from .frame import link_to, note, say
from .text import plain

MEANING = message(
    "Adopts this change, and plans anew. You then see the figures that the button gives. Undo takes it back."
)


def show_finding(scenario: Scenario, finding: Finding) -> None:
    fact = f"**{plain(finding.fact)}**" if finding.fact else ""
    say(" ".join(filter(None, [f":red[**{_('Needs a decision:')}**]", fact, plain(finding.detail)])))
    has_options = finding.concern in OF_SAFETY and (finding.remedies or finding.remark)
    if finding.remedies or has_options:
        with st.container(
            horizontal=True, gap="xsmall", vertical_alignment="center", key=f"remedies_{finding.concern.name}"
        ):
            for remedy in finding.remedies:
                offer_remedy(scenario, remedy, remedy.label)
            if has_options:
                link_to("options", _("All options"))
    if finding.remark:
        note(plain(finding.remark))


def offer_remedy(scenario: Scenario, remedy: Remedy, label: str, key: str | None = None) -> None:
    changed = remedy.option.scenario
    if not changed.money.has_prices:  # It may have been worked out without them.
        changed = changed.with_money(scenario.money)
    st.button(
        plain(label),
        key,
        help=translated(MEANING),
        on_click=change_from,
        args=(scenario, changed, message("Adopted: {action}.", action=remedy.action)),
        kwargs={"keeps_effort": True},
        type="primary" if remedy.standing and remedy.option.is_safe else "secondary",
        size="medium",
        wrap=True,
    )
