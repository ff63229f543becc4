"""Why a launch was chosen: what the others would lose in a whole sequence, or would give in their round."""

import streamlit as st

from core import Plan
from core.advice import reason_for_launch
from core.base import Table, counted, listed
from core.options import KEY_FIGURES
from core.planning import TIED_SUPPORT_SHARE, Alternative, Explanation
from core.studies import with_points_lost
from pages.shell import results
from pages.shell.frame import download_table, note, say
from pages.shell.tables import show_results
from pages.shell.text import MARKDOWN, plain

MOST_LISTED_LAUNCHES = 100


def show_firmness(plan: Plan) -> None:
    study = results.next_launch_study(results.firmness(plan))
    say(plain(study.summary))
    if not (table := study.table()):
        return
    show_results(with_points_lost(plan, table), ["next_launch", "points_lost", *KEY_FIGURES, "proof"])
    note(
        "Each row is the best whole plan found with that launch next. A plane has one row, with its best launch. "
        "To choose one, move it to the first date, or fix it under Dates and limits."
    )
    download_table(study.table(), "next-launch.csv")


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
        vars(each) | {"satellites": plan.scenario.names(each.launch), "standing": standing(each)}
        for each in explanation.ranked
    ]
    show_results(rows, ["satellites", "standing", "mean_size", "size_margin", "mean_support", "support_margin"])
    st.caption(
        "These look at this round alone: the larger network first, and then more microwave contacts. As good as tied "
        f"means the same network, and contacts within {TIED_SUPPORT_SHARE:.1%}. "
        f"To choose another, fix the launch under Dates and limits. {_support_help(plan)}"
    )


def _support_help(plan: Plan) -> str:
    time = plan.scenario.time
    return (
        f"Contacts are the {time.microwave_state_s / 60:g}-minute ones that satellites not yet replaced could have "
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
