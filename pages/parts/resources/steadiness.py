"""What a schedule that could be flown costs, beside the paper's."""

import streamlit as st

from core import Evaluation
from core.charts import TOPOLOGY_LABELS, terminal_timeline, topology_chart
from core.reliability import set_effort
from pages.shell import results
from pages.shell.frame import download_table
from pages.shell.inputs import choose_satellite
from pages.shell.orders import ShownOrder
from pages.shell.text import LINKS_HELP, plain

PANELS = {
    "repointings": "Re-pointings",
    "feeder_handovers": "Feeder handovers",
    "mean_cut_off_at_changes": "Satellites cut off at a change",
    "mean_laser_delay_s": "Mean delay to the ground (s)",
}
# In rounds of the default scenario.
QUICK_ROUNDS = 100


def show_both_topologies(shown: ShownOrder, shortest: Evaluation) -> None:
    is_long = set_effort(shown.scenario) * len(shown.order) > QUICK_ROUNDS
    if is_long and not st.toggle("Work out the steady schedule of every round (takes minutes)"):
        return
    steady = results.laser_evaluation(*shown, "steady")
    counts = [sum(each.changes.repointings for each in evaluation.metrics) for evaluation in (steady, shortest)]
    delays_s = [
        max(each.laser.mean_laser_delay_s or 0 for each in evaluation.metrics) for evaluation in (steady, shortest)
    ]
    fewest = sum(each.fewest_repointings or 0 for each in steady.metrics)
    st.markdown(
        f"Over all rounds, the steady schedule re-points a laser **{counts[0]:,}** times where shortest paths do so "
        f"{counts[1]:,} times; no schedule can do with fewer than {fewest:,}. "
        f"In its slowest round the mean delay is **{delays_s[0]:.2f} s**, against {delays_s[1]:.2f} s."
    )
    tables = {"steady": steady.laser_table(), "shortest": shortest.laser_table()}
    for slot, (column, title) in zip(
        [*st.columns(2, gap="medium"), *st.columns(2, gap="medium")], PANELS.items(), strict=True
    ):
        slot.altair_chart(topology_chart(tables, column, title))
    st.caption(
        "Each round is counted over the whole window. A re-pointing, or a handover, is a link that the state before "
        "did not have. A satellite is cut off at a change if the links that carry over do not join it to a station."
    )
    download_table(
        [row | {"topology": name} for name, table in tables.items() for row in table],
        "topologies.csv",
        "Download both (CSV)",
    )


def show_timeline(shown: ShownOrder) -> None:
    scenario, order = shown
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        number = st.number_input("After launch", 1, len(order), len(order), width=150)
        satellite = choose_satellite("Satellite", scenario, [index for launch in order[:number] for index in launch])
        topology = st.segmented_control(
            "Links",
            TOPOLOGY_LABELS,
            default="steady",
            help=LINKS_HELP,
            format_func=TOPOLOGY_LABELS.__getitem__,
            required=True,
        )
    schedule = results.network_after(scenario, order[:number], topology)
    if satellite is not None and schedule.members[:, satellite].any():
        st.altair_chart(terminal_timeline(schedule, satellite))
    else:
        st.info(f"{plain(scenario.names([satellite or 0]))} is never in the network after this launch.")
