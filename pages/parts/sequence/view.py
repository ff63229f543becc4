"""The headline, the picture and the table of a launch sequence."""

import streamlit as st

from core import Plan
from core.base import counted
from pages.shell.address import current_strategy
from pages.shell.text import GAIN_HELP, plain

STRATEGIES = {"greedy": "Round by round", "horizon": "Whole sequence"}


def headline(plan: Plan, historical: Plan | None) -> str:
    sentence, days = _network_sentences(plan, historical), plan.worst_overrun_days
    if not days:
        return sentence + ("" if days is None else " Every satellite is replaced within its design life.")
    oldest = next(
        satellite.name
        for each in plan.rounds
        for satellite, overrun in zip(each.satellites, each.overrun_days, strict=True)
        if overrun == days
    )
    return f"{sentence} In this order, {plain(oldest)} flies **{counted(days, 'day')}** past its design life."


def choose_strategy() -> None:
    meaning = (
        "Round by round is the paper's search: each launch is the best for the moment. "
        "Whole sequence takes a few seconds, is never worse, and says how far from the best it can be."
    )
    current = current_strategy()
    chosen = st.segmented_control(
        "Strategy", STRATEGIES, default=current, format_func=STRATEGIES.__getitem__, help=meaning, required=True
    )
    if chosen != current:
        st.query_params["strategy"] = str(chosen)
        st.rerun()


def _next_launch(plan: Plan) -> str:
    upcoming = plan.order[len(plan.scenario.programme.launched) :]
    return plan.scenario.names(upcoming[0]) if upcoming else ""


def _network_sentences(plan: Plan, historical: Plan | None) -> str:
    first = plan.first_connected_round
    upcoming = _next_launch(plan)
    sentence = f"Launch **{plain(upcoming)}** next. " if upcoming else "All launches have flown. "
    if first is None:
        return sentence + "The laser network never reaches the ground, so this order is as good as any."
    sentence += f"The laser network reaches the ground with **launch {first}** of {len(plan.rounds)}"
    if historical is None:
        return sentence + ". There is no historical order to compare with: not every satellite has a launch date."
    if historical.first_connected_round is None:
        return sentence + "; in the historical order it never does."
    sentence += f" (historical order: launch {historical.first_connected_round}). "
    if len(historical.rounds) != len(plan.rounds):
        return sentence + f"The historical order has {len(historical.rounds)} launches, so totals do not compare."
    gain = plan.connected_satellite_rounds / historical.connected_satellite_rounds - 1
    return sentence + (
        f"Over the whole programme, **{abs(gain):.0%} {'more' if gain >= 0 else 'fewer'}** satellites are "
        "connected than in the historical order."
    )


def show_key_figures(plan: Plan, historical: Plan | None) -> None:
    total = plan.connected_satellite_rounds
    comparable = historical is not None and len(historical.rounds) == len(plan.rounds)
    gain = f"{total - historical.connected_satellite_rounds:+.1f} on historical" if historical and comparable else None
    first = plan.first_connected_round
    columns = st.columns(4, border=True)
    columns[0].metric("Next launch", plain(_next_launch(plan) or "None"))
    columns[1].metric("Network reaches the ground", f"Launch {first}" if first else "Never")
    columns[2].metric("Connected satellite-rounds", f"{total:.1f}", gain, help=GAIN_HELP)
    days, limit_days = plan.worst_overrun_days, plan.scenario.programme.max_overrun_days
    columns[3].metric(
        "Worst overrun",
        "No dates" if days is None else counted(days, "day"),
        "no limit set" if limit_days is None else f"limit {limit_days} days",
        "off",
        delta_arrow="off",
        help="The longest that any satellite flies past its design life before it is replaced.",
    )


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
        "States by proof": (plan.search.states_by_proof, "A network was built that meets an upper bound."),
        "States by CBC": (plan.search.states_by_cbc, "Solved as an integer programme."),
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
