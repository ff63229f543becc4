"""What a schedule that could be flown costs, beside the paper's."""

import streamlit as st

from core import Evaluation
from core.base import _, message, sentences, translated
from core.charts import terminal_timeline, topology_chart
from core.reliability import set_effort
from pages.shell import results
from pages.shell.frame import download_table, say
from pages.shell.inputs import choose_satellite, choose_topology
from pages.shell.orders import ShownOrder
from pages.shell.text import plain

PANELS = {
    "repointings": message("Re-pointings"),
    "feeder_handovers": message("Feeder handovers"),
    "mean_cut_off_at_changes": message("Satellites cut off at a change"),
    "mean_laser_delay_s": message("Mean delay to the ground (s)"),
}
# In rounds of the default scenario.
QUICK_ROUNDS = 100


def show_both_topologies(shown: ShownOrder, shortest: Evaluation) -> None:
    is_long = set_effort(shown.scenario) * len(shown.order) > QUICK_ROUNDS
    if is_long and not st.toggle(_("Work out the steady schedule of every round (takes minutes)"), key="with_steady"):
        return
    steady = results.laser_evaluation(*shown, "steady")
    fewest = sum(each.fewest_repointings or 0 for each in steady.metrics)
    repointings = message(
        "Over all rounds, the steady schedule re-points a laser **{steady:,}** times "
        "where shortest paths do so {shortest:,} times; no schedule can do with fewer than {fewest:,}.",
        steady=_repointings(steady),
        shortest=_repointings(shortest),
        fewest=fewest,
    )
    delay = message(
        "In its slowest round the mean delay is **{steady:.2f} s**, against {shortest:.2f} s.",
        steady=_worst_mean_delay_s(steady),
        shortest=_worst_mean_delay_s(shortest),
    )
    say(sentences(repointings, delay))
    tables = {"steady": steady.laser_table(), "shortest": shortest.laser_table()}
    slots = [*st.columns(2, gap="medium"), *st.columns(2, gap="medium")]
    for slot, (column, title) in zip(slots, PANELS.items(), strict=True):
        slot.altair_chart(topology_chart(tables, column, translated(title)))
    st.caption(
        _(
            "Each round is counted over the whole window. A re-pointing, or a handover, is a link that the state "
            "before did not have. A satellite is cut off at a change if the links that carry over do not join it to a "
            "station."
        )
    )
    download_table(
        [row | {"topology": name} for name, table in tables.items() for row in table],
        "topologies.csv",
        _("Download both (CSV)"),
    )


def _repointings(evaluation: Evaluation) -> int:
    return sum(each.changes.repointings for each in evaluation.metrics)


def _worst_mean_delay_s(evaluation: Evaluation) -> float:
    return max(each.laser.mean_laser_delay_s or 0 for each in evaluation.metrics)


def show_timeline(shown: ShownOrder) -> None:
    scenario, order = shown
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        number = st.number_input(
            _("After launch"), 1, len(order), len(order), key=f"timeline_of_{len(order)}", width=150
        )
        launched = [index for launch in order[:number] for index in launch]
        satellite = choose_satellite(_("Satellite"), scenario, launched, key="timeline_satellite", placeholder="")
        topology = choose_topology(_("Links"), default="steady", key="timeline_links")
    schedule = results.network_after(scenario, order[:number], topology)
    if satellite is not None and schedule.members[:, satellite].any():
        st.altair_chart(terminal_timeline(schedule, satellite))
    else:
        name = plain(scenario.names([satellite or 0]))
        st.info(_("{name} is never in the network after this launch.", name=name))
