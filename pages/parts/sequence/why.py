"""Why a launch was chosen: what the others would lose in a whole sequence, or would give in their round."""

import streamlit as st

from core import Plan
from core.advice import reason_for_launch
from core.base import Table, _, counted, listed, plural, sentences, translated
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
        _(
            "Each row is the best whole plan found with that launch next. A plane has one row, with its best launch. "
            "To choose one, move it to the first date, or fix it under Dates and limits."
        )
    )
    download_table(study.table(), "next-launch.csv")


def show_why(plan: Plan) -> None:
    names = plan.scenario.names
    labels = {}
    for each in plan.rounds:
        label = _("{number}: {names}", number=each.number, names=names(each.launch))
        labels[each.number] = _("{launch} (flown)", launch=label) if each.is_flown else label
    flown = len(plan.scenario.programme.launched)
    start, key = min(flown, len(labels) - 1), f"explained_{hash(plan.scenario)}"
    number = st.selectbox(_("Round"), labels, start, labels.__getitem__, key, placeholder="", width=420)
    if number <= flown:
        say(_("**{names}** has already flown.", names=plain(names(plan.order[number - 1]))))
        return
    explanation = results.explain_round(plan, number)
    say(reason_for_launch(plan, number, explanation, MARKDOWN))
    if not explanation.is_exact:
        st.warning(_("The effort ran out on some states, so these scores and their order are estimates."))
    _show_alternatives(plan, explanation)
    for place, exclusion in enumerate(explanation.excluded):
        launches = counted(len(exclusion.launches), "launch", "launches")
        title = _("{reason}: {launches}", reason=exclusion.title, launches=launches)
        with st.expander(title, key=f"excluded_{number}_{place}"):
            st.markdown(plain(exclusion.reason))
            st.text(translated(listed([names(launch) for launch in exclusion.launches], MOST_LISTED_LAUNCHES)))
    _show_search_counts(plan)


def _show_alternatives(plan: Plan, explanation: Explanation) -> None:
    def standing(each: Alternative) -> str:
        if each.launch == explanation.chosen:
            return _("Chosen")
        if each.as_good_as_tied:
            return _("As good as tied")
        if each.size_margin:
            return _("Smaller network") if each.size_margin < 0 else _("Larger network this round")
        return _("Fewer microwave contacts") if each.support_margin < 0 else _("More microwave contacts this round")

    rows: Table = [
        vars(each) | {"satellites": plan.scenario.names(each.launch), "standing": standing(each)}
        for each in explanation.ranked
    ]
    show_results(rows, ["satellites", "standing", "mean_size", "size_margin", "mean_support", "support_margin"])
    guide = _(
        "These look at this round alone: the larger network first, and then more microwave contacts. As good as tied "
        "means the same network, and contacts within {share:.1%}. "
        "To choose another, fix the launch under Dates and limits.",
        share=TIED_SUPPORT_SHARE,
    )
    note(sentences(guide, _support_help(plan)))


def _support_help(plan: Plan) -> str:
    time = plan.scenario.time
    return _(
        "Contacts are the {contact_minutes:g}-minute ones that satellites not yet replaced could have "
        "with the laser network, per {state_minutes:g} minutes (support).",
        contact_minutes=time.microwave_state_s / 60,
        state_minutes=time.laser_state_s / 60,
    )


def _show_search_counts(plan: Plan) -> None:
    if not (search := plan.search):
        return
    time = plan.scenario.time
    launches = _(
        "Round by round, {possible:,} launches were possible, {qualified:,} brought enough ground links to qualify, "
        "and {scored:,} had to be scored.",
        possible=search.candidates,
        qualified=search.admissible,
        scored=search.evaluated,
    )
    states = plural(
        "A launch is scored over {count:,} stretch of {minutes:g} minutes (states).",
        "A launch is scored over {count:,} stretches of {minutes:g} minutes (states).",
        time.laser_states,
        minutes=time.laser_state_s / 60,
    )
    settled = _(
        "In all, {by_proof:,} were settled by proof, and {by_solver:,} by {solver}.",
        by_proof=search.states_by_proof,
        by_solver=search.states_by_cbc,
        solver=search.solver,
    )
    with st.expander(_("How the search went"), key="search_counts", type="compact"):
        note(sentences(launches, states, settled))
