"""The headline, the picture and the table of a launch sequence."""

import altair as alt
import streamlit as st

from core import Plan
from core.base import Row, counted
from core.planning.launches import launch_groups
from core.scenario import Satellite

from .charts import chart_of, round_axis
from .current import current_strategy
from .palette import BLUE, VERMILION, colour
from .text import plain

ROLES = {"Laser links only": BLUE, "Also has a feeder (high-rate ground) link": VERMILION}
MOST_LABELLED_ROUNDS, TILE_CHARACTERS = 20, 7
STRATEGIES = {"greedy": "Round by round", "horizon": "Whole sequence"}
GAIN_HELP = (
    "The satellites in the ground-connected laser network after each launch, added up over all launches. "
    "More means that more of the constellation has fast links sooner."
)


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


def sequence_chart(plan: Plan) -> alt.LayerChart:
    """A row for each plane, a column for each round, a tile for each satellite."""
    scenario = plan.scenario
    groups = sorted(launch_groups(scenario), key=lambda group: (group.launch_size, len(group.label), group.label))
    plane_of = {member: group.label for group in groups for member in group.members}
    tiles: list[Row] = [
        {
            "round": each.number,
            "plane": plane_of[index],
            "place": place,
            "satellite": satellite.name,
            "slot": satellite.slot,
            "NORAD id": str(satellite.norad_id),
            "label": _tile_label(satellite),
            "role": list(ROLES)[scenario.feeder_links_of(satellite) > 0],
        }
        for each in plan.rounds
        for place, (index, satellite) in enumerate(zip(each.launch, each.satellites, strict=True))
    ]
    labelled = len(plan.rounds) <= MOST_LABELLED_ROUNDS
    row_px = max(26, 8 + max(map(len, plan.order)) * (20 if labelled else 3))
    base = chart_of(tiles, 110 + row_px * len(groups)).encode(
        round_axis(1, len(plan.rounds)).scale(paddingInner=0.04),
        alt.Y("plane:N", title=None, sort=[group.label for group in groups])
        .axis(labelLimit=0, grid=True, tickBand="extent", labelOverlap=False)
        .scale(paddingInner=0.14, paddingOuter=0.07),
        alt.YOffset("place:O").scale(paddingInner=0.06),
        tooltip=["round:O", "satellite:N", "NORAD id:N", "plane:N", "slot:N"],
    )
    layers = [base.mark_bar(cornerRadius=3 if labelled else 0).encode(colour("role", ROLES))]
    if labelled:
        width = alt.expr("bandwidth('x') - 2")
        layers.append(base.mark_text(color="white", fontSize=10, limit=width).encode(text="label:N"))
    return alt.LayerChart(layer=layers)


def _tile_label(satellite: Satellite) -> str:
    """The most telling label that fits."""
    labels = ("·".join(filter(None, [satellite.name, satellite.slot])), satellite.name, satellite.slot)
    return next((label for label in labels if 0 < len(label) <= TILE_CHARACTERS), str(satellite.norad_id))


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
