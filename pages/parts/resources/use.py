"""How the shortest-path topology uses feeder links, terminals and stations."""

import streamlit as st

from core import Evaluation, charts
from core.base import counted
from core.options import Bottleneck, main_limit
from pages.shell import results
from pages.shell.frame import download_table

LIMITS = {
    Bottleneck.NO_FEEDER_IN_SIGHT: "The stations' view of the feeders limits the laser network.",
    Bottleneck.FEW_FEEDER_LINKS: "The links to the ground (feeder links) limit the laser network.",
    Bottleneck.FEW_LASER_LINKS: "The laser terminals limit the laser network.",
}


def resource_summary(evaluation: Evaluation) -> tuple[str, str]:
    """The answer, and its grounds."""
    rounds = [each.laser for each in evaluation.metrics[1:]]
    if evaluation.plan.first_connected_round is None:
        cause = f"The cause is that {why}. " if (why := evaluation.plan.why_no_network) else ""
        return "No laser network reaches the ground in this order.", f"{cause}No feeder link or terminal is used."
    last, short = rounds[-1], sum(each.feeder_links_available < each.feeder_links_asked for each in rounds)
    terminal_use = (last.laser_links_per_satellite or 0) / (last.terminals_per_satellite or 1)
    longest_s = max(each.max_laser_delay_s or 0 for each in rounds)
    use = (
        f"After the last launch, the network uses {last.feeder_links_used:.1f} of "
        f"{last.feeder_links_available:.1f} available feeder links and **{100 * terminal_use:.0f} %** of all new "
        f"satellites' laser terminals. No laser path to the ground ever takes more than **{longest_s:.2f} s**."
    )
    if limit := main_limit(evaluation.plan):
        too_few = f" Feeder links are at times too few, in {counted(short, 'round')}." if short else ""
        return LIMITS[limit.cause], f"{limit.description}{too_few} {use}"
    if short:
        return f"The links to the ground (feeder links) are at times too few, in {counted(short, 'round')}.", use
    return "The links to the ground (feeder links) are always enough.", use


def show_use(evaluation: Evaluation) -> None:
    scenario, table = evaluation.plan.scenario, evaluation.laser_table()
    left, right = st.columns(2, gap="medium")
    left.subheader("Feeder links", anchor=False)
    left.altair_chart(charts.feeder_link_chart(table))
    left.caption("High-rate links to the ground. Where fewer are available than needed, some lasers stay outside.")
    right.subheader("Laser terminals", anchor=False)
    right.altair_chart(charts.terminal_chart(table))
    right.caption("Over all laser satellites launched. One that is outside the network uses none.")

    if evaluation.plan.first_connected_round:
        left, right = st.columns(2, gap="medium")
        left.subheader("Laser delay", anchor=False)
        left.altair_chart(charts.delay_chart(table))
        left.caption("Light time along the shortest path to a station. Rounds without a network have no value.")
        right.subheader("Station load", anchor=False)
        right.altair_chart(charts.station_load_chart(evaluation))
        right.caption(
            "The network takes the fewest and shortest feeder links that suffice. "
            f"At most the {charts.MOST_CHARTED_STATIONS} busiest stations are shown."
        )
    else:
        st.info("Laser delay and station load have no values, because no network reaches the ground.")

    st.subheader("Ground visibility", anchor=False)
    in_view = results.ground_visibility(scenario)
    never = sum(row["ground_visible_states"] == 0 for row in in_view)
    st.altair_chart(charts.ground_visibility_chart(in_view))
    st.caption(
        f"The {scenario.time.laser_state_s / 60:g}-minute states throughout which some station sees the satellite. "
        "Satellites that are nearly always in view make the best feeders."
        + (f" {never} of them have no bar, because no station sees them that long." if never else "")
    )
    with st.container(horizontal=True):
        download_table(table, "resources.csv", "Download the resources (CSV)")
        download_table(evaluation.station_table(), "station-load.csv", "Station load (CSV)")
        download_table(in_view, "ground-visibility.csv", "Ground visibility (CSV)")
