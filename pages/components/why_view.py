"""The "why this launch" section: alternatives, exclusions and the check with CBC."""

import streamlit as st

from core import Plan
from core.base import Table, counted, listed
from core.planning import Explanation, check_with_cbc
from core.planning.explain import TIED_SUPPORT_SHARE, Alternative

from . import results
from .sequence_view import support_help
from .text import plain
from .work import progress_bar

MOST_LISTED_LAUNCHES = 100


def show_why(plan: Plan) -> None:
    names = plan.scenario.names
    labels = {each.number: f"{each.number}: {names(each.launch)}" for each in plan.rounds}
    number = st.selectbox("Round", labels, format_func=labels.__getitem__, width=420)
    explanation = results.explain_round(plan, number)
    st.markdown(_verdict(plan, explanation))
    _show_alternatives(plan, explanation)
    for exclusion in explanation.excluded:
        with st.expander(f"Screened out: {counted(len(exclusion.launches), 'launch', 'launches')}"):
            st.markdown(plain(exclusion.reason))
            st.text(listed([names(launch) for launch in exclusion.launches], MOST_LISTED_LAUNCHES))
    _show_cbc_check(plan, number)


def _verdict(plan: Plan, explanation: Explanation) -> str:
    chosen = f"**{plain(plan.scenario.names(explanation.chosen))}**"
    others = [each for each in explanation.ranked if each.launch != explanation.chosen]
    if not others:
        return f"{chosen} is the only admissible launch."
    rival, ties = others[0], sum(each.as_good_as_tied for each in others)
    name = plain(plan.scenario.names(rival.launch))
    if rival.size_margin:
        lead = f"it connects {-rival.size_margin:.2f} more satellites than {name}, on average"
    elif rival.support_margin:
        lead = f"it connects as many satellites as {name}, with {-rival.support_margin:.1f} more microwave support"
    else:
        lead = f"it scores exactly as {name} does, and has the lower NORAD ids"
    tied = f" As good as tied with it: {counted(ties, 'launch', 'launches')} in the table." if ties else ""
    return f"{chosen} is the best of {explanation.admissible:,} admissible launches: {lead}.{tied}"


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


def _show_cbc_check(plan: Plan, number: int) -> None:
    meaning = "Solves each state of this round as the paper's integer programme, and compares the results."
    if not st.button("Check with CBC", help=meaning):
        return
    with progress_bar() as progress:
        check = check_with_cbc(plan, number, progress)
    message = f"CBC agrees on {check.agreeing} of {check.states} states of round {number}, in size and in support."
    if check.unproven:
        message += f" It ran out of time on {check.unproven}."
    (st.success if check.agreeing == check.states else st.error)(message)
