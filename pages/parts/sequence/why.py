"""The "why this launch" section: alternatives, exclusions and the check with the solver."""

import streamlit as st

from core import Plan
from core.advice import reason_for_launch
from core.base import Table, counted, listed
from core.planning import TIED_SUPPORT_SHARE, Alternative, Explanation
from core.subnetwork import solver_name
from pages.shell import results
from pages.shell.address import refusals_shown, switch_to
from pages.shell.text import MARKDOWN, plain

from .view import support_help

MOST_LISTED_LAUNCHES = 100


def show_why(plan: Plan) -> None:
    names = plan.scenario.names
    labels = {each.number: f"{each.number}: {names(each.launch)}{' (flown)' * each.is_flown}" for each in plan.rounds}
    flown = len(plan.scenario.programme.launched)
    start = st.session_state.get("last_pinned_round", flown + 1)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        number = st.selectbox("Round", labels, min(start, len(labels)) - 1, format_func=labels.__getitem__, width=420)
        meaning = "A general optimiser scores this round again from scratch, the slow way, as a check."
        checking = st.button(f"Check with {solver_name()}", help=meaning)
    with st.container():
        if checking:
            _show_solver_check(plan, number)
    if number <= flown:
        st.markdown(f"**{plain(names(plan.order[number - 1]))}** has already flown.")
        return
    explanation = results.explain_round(plan, number)
    st.markdown(reason_for_launch(plan, number, explanation, MARKDOWN))
    if explanation.unproven_states:
        st.warning(
            f"{solver_name()} ran out of time on some states, so the scores may be too low, and the order wrong."
        )
    _show_alternatives(plan, explanation)
    _offer_pin(plan, number, explanation)
    for exclusion in explanation.excluded:
        with st.expander(f"{exclusion.title}: {counted(len(exclusion.launches), 'launch', 'launches')}"):
            st.markdown(plain(exclusion.reason))
            st.text(listed([names(launch) for launch in exclusion.launches], MOST_LISTED_LAUNCHES))


def _show_alternatives(plan: Plan, explanation: Explanation) -> None:
    def standing(each: Alternative) -> str:
        if each.launch == explanation.chosen:
            return "Chosen"
        if each.as_good_as_tied:
            return "As good as tied"
        if each.size_margin:
            return "Smaller network" if each.size_margin < 0 else "Larger network this round"
        return "Less support" if each.support_margin < 0 else "More support this round"

    rows: Table = [
        {
            "Launch": plan.scenario.names(each.launch),
            "Standing": standing(each),
            "In the network": each.mean_size,
            "Network margin": each.size_margin,
            "Support": each.mean_support,
            "Support margin": each.support_margin,
        }
        for each in explanation.ranked
    ]
    formats = {"In the network": "%.2f", "Network margin": "%+.2f", "Support": "%.1f", "Support margin": "%+.1f"}
    columns = {name: st.column_config.NumberColumn(format=style) for name, style in formats.items()}
    st.dataframe(rows, hide_index=True, height="content", column_config=columns)
    st.caption(
        f"The larger network wins; support decides between equals. {support_help(plan)} "
        f"As good as tied: the same network size, and support within {TIED_SUPPORT_SHARE:.1%}."
    )


def _offer_pin(plan: Plan, number: int, explanation: Explanation) -> None:
    scenario, pins = plan.scenario, dict(plan.scenario.programme.pinned)
    launches = {scenario.names(each.launch): each.launch for each in explanation.ranked}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(f"Fix a launch in round {number}", launches, min(1, len(launches) - 1), width=420)
        pinned = st.button("Pin and re-plan")
        unpinned = number in pins and st.button("Unpin")
    if pinned or unpinned:
        st.session_state["last_pinned_round"] = number
        pins.pop(number, None)
        pins |= {number: tuple(scenario.satellites[index].name for index in launches[name])} if pinned else {}
        outcome = f"{name} is pinned to round {number}." if pinned else f"Round {number} is free again."
        with refusals_shown():
            switch_to(scenario.with_programme(pinned=pins), outcome)


def _show_solver_check(plan: Plan, number: int) -> None:
    solver = solver_name()
    check = results.check_with_solver(plan, number)
    message = f"{solver} agrees on {check.agreeing} of {check.states} states of round {number}, in size and in support."
    if check.unproven:
        message += f" It ran out of time on {check.unproven}."
    (st.success if check.agreeing == check.states else st.error)(message)
