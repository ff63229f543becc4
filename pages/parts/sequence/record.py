"""The dialog that records flown launches and failures, and what it says afterwards."""

from datetime import date

import streamlit as st

from core import Plan
from core.advice import headline
from core.base import counted, listed, natural_key
from core.planning import Round
from core.programme import FlownLaunch, standing_of, with_record
from pages.shell.address import change_to, refusals_shown, widget_key
from pages.shell.inputs import EARLIEST, LATEST, satellite_names
from pages.shell.text import MARKDOWN, plain

from .order import Moves

MOST_NAMED = 6


def offer_record(plan: Plan) -> None:
    if st.button("Record what happened", icon=":material/edit_calendar:"):
        _ask(plan)


def tell_what_changed(plan: Plan, moves: Moves | None) -> None:
    if not (recorded := st.session_state.pop("recorded", None)):
        return
    sentences = [f"Recorded: {plain(recorded)}.", f"**{headline(plan, MARKDOWN)}**"]
    if moves and plan.rounds_ahead:
        upcoming = plan.rounds_ahead[0]
        planned = moves.before.order[upcoming.number - 1]
        if planned != upcoming.launch:
            sentences.append(f"Before, that round had {plain(plan.scenario.names(planned))}.")
        changed = sum(bool(moves.satellites & set(each.launch)) for each in plan.rounds_ahead)
        ahead = counted(len(plan.rounds_ahead), "launch", "launches")
        sentences.append(f"Changed: {changed} of the {ahead} ahead." if changed else "The order ahead is unchanged.")
    st.success(" ".join(sentences))


@st.dialog("Record what happened", width="medium")
def _ask(plan: Plan) -> None:
    scenario = plan.scenario
    standing = standing_of(scenario)
    top = st.container()
    launches: list[FlownLaunch] = []
    for planned in plan.rounds_ahead:
        if not (launch := _ask_about(plan, planned)):
            break
        launches.append(launch)

    gone = {scenario.satellites[index].name for index, is_replaced in enumerate(standing.replaced) if is_replaced}
    failed_before = [scenario.fleet[index].name for index in scenario.failed]
    still_failed = [name for name in failed_before if name not in gone]
    spares = {each.name for each in scenario.spares}
    failed = st.multiselect(
        "Satellites and spares that have failed",
        sorted({each.name for each in scenario.fleet} - gone, key=natural_key),
        still_failed,
        format_func=lambda name: f"{name} (spare)" if name in spares else name,
        placeholder="None",
        help="Old satellites and spares. A satellite that has been replaced is taken to work.",
    )
    usual = max([date.today(), standing.as_of, *(each.day for each in launches if each.day)])
    today = top.date_input(
        "Today's date",
        usual,
        EARLIEST,
        LATEST,
        format="YYYY-MM-DD",
        width=160,
        help="The plan looks ahead from it. It cannot lie before a flown launch, so ticking one moves it on.",
    )
    if standing.flown:
        st.caption("To correct a launch that is already recorded, use Undo, or the tab Programme of the Scenario page.")
    if not st.button("Record and replan", type="primary"):
        return
    with refusals_shown():
        recorded, notes = with_record(scenario, today, launches, [*sorted(gone & set(failed_before)), *failed])
        change_to(recorded, "", notes)
        st.session_state["recorded"] = _facts(today, launches, failed, still_failed)
        st.rerun()


def _ask_about(plan: Plan, planned: Round) -> FlownLaunch | None:
    waiting = (index for each in plan.rounds_ahead for index in each.launch)
    key = widget_key(f"record_{planned.number}")
    with st.container(horizontal=True, vertical_alignment="center"):
        has_flown = st.checkbox(f"Launch {planned.number} has flown", key=f"{key}_flown", width=175)
        names = st.multiselect(
            f"Satellites of launch {planned.number}",
            satellite_names(plan.scenario, waiting).values(),
            [each.name for each in planned.satellites],
            key=f"{key}_names",
            label_visibility="collapsed",
        )
        day = planned.launch_date and st.date_input(
            f"Date of launch {planned.number}",
            planned.launch_date,
            EARLIEST,
            LATEST,
            format="YYYY-MM-DD",
            key=f"{key}_day",
            label_visibility="collapsed",
            width=150,
        )
    return FlownLaunch(tuple(names), day) if has_flown else None


def _facts(today: date, launches: list[FlownLaunch], failed: list[str], failed_before: list[str]) -> str:
    by_fact = {
        "flown": [" + ".join(each.names) for each in launches],
        "failed": [name for name in failed if name not in failed_before],
        "working again": [name for name in failed_before if name not in failed],
    }
    facts = [f"{listed(names, MOST_NAMED)} {fact}" for fact, names in by_fact.items() if names]
    return f"{'; '.join(facts) or 'nothing flown or failed'}, as of {today}"
