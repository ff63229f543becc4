"""Entries of the Library, and examples, as further rows. They are named in the address."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import streamlit as st

from core import InputError, Scenario
from core.advice import OPTION_TITLES
from core.base import _, distinct_name, message, sentences
from core.formats import example_scenarios, kept_scenarios, open_scenario
from core.options import Option, Proposal, cheapest_safe, cost_beside, unlikeness
from core.planning import refuse_unplannable
from pages.shell import results
from pages.shell.text import labels_of, plain

PARAMETER = "entry"


def choose_entries(scenario: Scenario) -> list[Proposal]:
    """One without prices of its own gets the scenario's."""
    kept, examples = kept_scenarios()[0], example_scenarios()
    names = {key: entry.name for key, entry in kept.items()}
    names |= {name: message("{name} (example)", name=name) for name in examples}
    st.session_state["entries"] = [each for each in st.query_params.get(PARAMETER, "").split("|") if each in names]
    chosen = st.multiselect(
        _("Add from the Library"),
        names,
        format_func=labels_of(names),
        key="entries",
        on_change=lambda: st.query_params.update({PARAMETER: "|".join(st.session_state["entries"])}),
        placeholder=_("Add entries of the Library as rows"),
        label_visibility="collapsed",
    )
    entries: list[Proposal] = []
    for key in chosen:
        try:
            entry = kept.get(key)
            theirs = open_scenario(entry.scenario_id).planned_by(entry.strategy) if entry else examples[key]
            theirs = theirs if theirs.money.has_prices else theirs.changed(money=scenario.money)
            refuse_unplannable(theirs)
        except InputError as error:
            st.error(plain(message("{name}: {cause}", name=names[key], cause=error)))
            continue
        proposal = results.as_proposal(theirs)
        name = distinct_name(names[key], [*OPTION_TITLES.values(), *(each.option.name for each in entries)])
        entries.append(proposal._replace(option=replace(proposal.option, name=name)))
    return entries


def describe_entries(recommended: Proposal, ours: Option, entries: Sequence[Proposal], end: date | None) -> str:
    """By the same rule as the recommendation."""
    if obstacle := unlikeness([ours, *(each.option for each in entries)]):
        return sentences(message("The added rows are only shown."), obstacle.value)
    contenders = [recommended, *entries]
    best = cheapest_safe([each.option for each in contenders], [cost_beside(ours, each, end) for each in contenders])
    if best is None:
        return message("None of the added rows is safe.")
    if best is recommended.option:
        return message("None of the added rows is both safe and known to be cheaper than the recommended option.")
    return message('With the added rows, the cheapest safe option is "{name}".', name=best.name)
