"""The strategy, the table and the search counts of a launch sequence."""

import streamlit as st

from core import Plan
from core.advice import plan_choices, plan_name
from core.base import counted
from pages.shell.address import refusals_shown, switch_to, widget_key
from pages.shell.text import EMPTY_SLOTS_HELP, YEARS_HELP

PLANS_HELP = (
    "Balanced weighs the laser network against slots left empty by failures. Most network looks at the network alone. "
    "Round by round is the published method: each launch is the best for the moment."
)


def choose_plan(plan: Plan) -> None:
    choices, current = plan_choices(plan.scenario), plan_name(plan.scenario)
    chosen = st.segmented_control(
        "Plan", choices, default=current, help=PLANS_HELP, required=True, key=widget_key("plan")
    )
    if chosen != current:
        with refusals_shown():
            switch_to(choices[chosen], f"The plan is now: {chosen.lower()}.")


def show_sequence_table(plan: Plan) -> None:
    number = st.column_config.NumberColumn
    st.dataframe(
        plan.table(),
        hide_index=True,
        height=min(38 + 35 * len(plan.rounds), 700),
        placeholder="",
        column_config={
            "round": "Round",
            "satellites": "Launch",
            "norad_ids": "NORAD ids",
            "laser_satellites": number("Lasers", help="Laser satellites launched so far."),
            "mean_subnetwork_size": number(
                "In the network", format="%.2f", help="Of those, how many are connected to the ground, on average."
            ),
            "mean_microwave_support": number("Support", format="%.1f", help=support_help(plan)),
            "launch_date": st.column_config.DateColumn("Date", format="YYYY-MM-DD"),
            "worst_overrun_days": None,
            "proof": None,
            "empty_slot_days": number("Empty slot-days", format="%.0f", help=EMPTY_SLOTS_HELP),
            "flown": "Flown" if plan.rounds[0].is_flown else None,
            "connected_satellite_years": number("Satellite-years", format="%.2f", help=YEARS_HELP),
            "overrun_days": st.column_config.TextColumn(
                "Overrun (days)", help="Of each satellite, past its design life."
            ),
        },
    )


def support_help(plan: Plan) -> str:
    time = plan.scenario.time
    return (
        f"Microwave support counts the {time.microwave_state_s / 60:g}-minute contacts that satellites not yet "
        f"replaced could have with the laser network, per {time.laser_state_s / 60:g} minutes."
    )


def show_search_counts(plan: Plan) -> None:
    if plan.search is None:
        return
    counts = {
        "Candidates": (plan.search.candidates, "Possible launches, over all rounds."),
        "Admissible": (plan.search.admissible, "Those that bring enough feeder links for the network's size."),
        "Evaluated": (plan.search.evaluated, "Those that the ranking could not rule out."),
        "States by proof": (plan.search.states_by_proof, "A network was built, and shown to be the best."),
        f"States by {plan.search.solver}": (plan.search.states_by_cbc, "Solved as an integer programme."),
    }
    for column, (label, (count, meaning)) in zip(st.columns(len(counts)), counts.items(), strict=True):
        column.metric(label, f"{count:,}", help=meaning)
    st.caption(
        f"A launch is scored over {counted(plan.scenario.time.laser_states, 'state')}: stretches of "
        f"{plan.scenario.time.laser_state_s / 60:g} minutes in which the laser links stay fixed. An evaluated "
        "launch whose upper bound cannot win has none of its states solved."
        + (
            " The launches counted are those of the round-by-round search, which the whole sequence starts from."
            * (plan.gap is not None)
        )
    )
