"""Why each launch of a round-by-round plan was chosen: alternatives and exclusions."""

import streamlit as st

from core import Plan
from core.advice import reason_for_launch
from core.base import Table, counted, listed
from core.planning import TIED_SUPPORT_SHARE, Alternative, Explanation
from pages.shell import results
from pages.shell.frame import say
from pages.shell.text import MARKDOWN, plain

MOST_LISTED_LAUNCHES = 100


def show_why(plan: Plan) -> None:
    names = plan.scenario.names
    labels = {}
    for each in plan.rounds:
        label = f"{each.number}: {names(each.launch)}"
        labels[each.number] = f"{label} (flown)" if each.is_flown else label
    flown = len(plan.scenario.programme.launched)
    number = st.selectbox("Round", labels, min(flown + 1, len(labels)) - 1, format_func=labels.__getitem__, width=420)
    if number <= flown:
        st.markdown(f"**{plain(names(plan.order[number - 1]))}** has already flown.")
        return
    explanation = results.explain_round(plan, number)
    say(reason_for_launch(plan, number, explanation, MARKDOWN))
    if not explanation.is_exact:
        st.warning("The effort ran out on some states, so these scores and their order are estimates.")
    _show_alternatives(plan, explanation)
    for exclusion in explanation.excluded:
        with st.expander(f"{exclusion.title}: {counted(len(exclusion.launches), 'launch', 'launches')}"):
            st.markdown(plain(exclusion.reason))
            st.text(listed([names(launch) for launch in exclusion.launches], MOST_LISTED_LAUNCHES))
    _show_search_counts(plan)


def _show_alternatives(plan: Plan, explanation: Explanation) -> None:
    def standing(each: Alternative) -> str:
        if each.launch == explanation.chosen:
            return "Chosen"
        if each.as_good_as_tied:
            return "As good as tied"
        if each.size_margin:
            return "Smaller network" if each.size_margin < 0 else "Larger network this round"
        return "Fewer microwave contacts" if each.support_margin < 0 else "More microwave contacts this round"

    rows: Table = [
        {
            "Launch": plan.scenario.names(each.launch),
            "Standing": standing(each),
            "On the laser network": each.mean_size,
            "Against the chosen": each.size_margin,
            "Microwave contacts": each.mean_support,
            "Contacts against the chosen": each.support_margin,
        }
        for each in explanation.ranked
    ]
    number = st.column_config.NumberColumn
    columns = {
        "On the laser network": number(format="%.2f", help="Satellites after this launch, on average."),
        "Against the chosen": number(format="%+.2f"),
        "Microwave contacts": number(format="%.1f", help=_support_help(plan)),
        "Contacts against the chosen": number(format="%+.1f"),
    }
    st.dataframe(rows, hide_index=True, height="content", column_config=columns)
    st.caption(
        "These look at this round alone: the larger network first, and then more microwave contacts. As good as tied "
        f"means the same network, and contacts within {TIED_SUPPORT_SHARE:.1%}. "
        "To choose another, press Set a limit, and fix the launch."
    )


def _support_help(plan: Plan) -> str:
    time = plan.scenario.time
    return (
        f"The {time.microwave_state_s / 60:g}-minute microwave contacts that satellites not yet replaced could have "
        f"with the laser network, per {time.laser_state_s / 60:g} minutes (support)."
    )


def _show_search_counts(plan: Plan) -> None:
    if not (search := plan.search):
        return
    time = plan.scenario.time
    st.expander("How the search went", type="compact").caption(
        f"Round by round, {search.candidates:,} launches were possible, {search.admissible:,} brought enough ground "
        f"links to qualify, and {search.evaluated:,} had to be scored. A launch is scored over "
        f"{counted(time.laser_states, 'stretch', 'stretches')} of {time.laser_state_s / 60:g} minutes (states). "
        f"In all, {search.states_by_proof:,} were settled by proof, and {search.states_by_cbc:,} by {search.solver}."
    )
