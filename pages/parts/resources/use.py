"""How the shortest-path topology uses feeder links, terminals and stations."""

import streamlit as st

from core import Evaluation, charts
from core.base import _, counted, message, plural, sentences
from core.options import Bottleneck, main_limit
from pages.shell import results
from pages.shell.frame import download_table, note

LIMITS = {
    Bottleneck.NO_FEEDER_IN_SIGHT: message("The stations' view of the feeders limits the laser network."),
    Bottleneck.FEW_FEEDER_LINKS: message("The links to the ground (feeder links) limit the laser network."),
    Bottleneck.FEW_LASER_LINKS: message("The laser terminals limit the laser network."),
}


def resource_summary(evaluation: Evaluation) -> tuple[str, str]:
    """The answer, and its grounds."""
    rounds = [each.laser for each in evaluation.metrics[1:]]
    if evaluation.plan.first_connected_round is None:
        why = evaluation.plan.why_no_network
        cause = message("The cause is that {why}.", why=why) if why else ""
        grounds = sentences(cause, message("No feeder link or terminal is used."))
        return message("No laser network reaches the ground in this order."), grounds
    last, short = rounds[-1], sum(each.feeder_links_available < each.feeder_links_asked for each in rounds)
    terminal_use = (last.laser_links_per_satellite or 0) / (last.terminals_per_satellite or 1)
    longest_s = max(each.max_laser_delay_s or 0 for each in rounds)
    use = message(
        "After the last launch, the network uses {used:.1f} of {available:.1f} available feeder links and "
        "**{percent:.0f} %** of all new satellites' laser terminals. "
        "No laser path to the ground ever takes more than **{seconds:.2f} s**.",
        used=last.feeder_links_used,
        available=last.feeder_links_available,
        percent=100 * terminal_use,
        seconds=longest_s,
    )
    short_rounds = counted(short, "round")
    if limit := main_limit(evaluation.plan):
        too_few = message("Feeder links are at times too few, in {rounds}.", rounds=short_rounds) if short else ""
        return LIMITS[limit.cause], sentences(limit.description, too_few, use)
    if short:
        answer = message(
            "The links to the ground (feeder links) are at times too few, in {rounds}.", rounds=short_rounds
        )
        return answer, use
    return message("The links to the ground (feeder links) are always enough."), use


def show_use(evaluation: Evaluation) -> None:
    scenario, table = evaluation.plan.scenario, evaluation.laser_table()
    left, right = st.columns(2, gap="medium")
    left.subheader(_("Feeder links"), anchor=False)
    left.altair_chart(charts.feeder_link_chart(table))
    left.caption(_("High-rate links to the ground. Where fewer are available than needed, some lasers stay outside."))
    right.subheader(_("Laser terminals"), anchor=False)
    right.altair_chart(charts.terminal_chart(table))
    right.caption(_("Over all laser satellites launched. One that is outside the network uses none."))

    if evaluation.plan.first_connected_round:
        left, right = st.columns(2, gap="medium")
        left.subheader(_("Laser delay"), anchor=False)
        left.altair_chart(charts.delay_chart(table))
        left.caption(_("Light time along the shortest path to a station. Rounds without a network have no value."))
        right.subheader(_("Station load"), anchor=False)
        right.altair_chart(charts.station_load_chart(evaluation))
        right.caption(
            _(
                "The network takes the fewest and shortest feeder links that suffice. "
                "At most the {most} busiest stations are shown.",
                most=charts.MOST_CHARTED_STATIONS,
            )
        )
    else:
        st.info(_("Laser delay and station load have no values, because no network reaches the ground."))

    st.subheader(_("Ground visibility"), anchor=False)
    in_view = results.ground_visibility(scenario)
    never = sum(row["ground_visible_states"] == 0 for row in in_view)
    st.altair_chart(charts.ground_visibility_chart(in_view))
    meaning = message(
        "The {minutes:g}-minute states throughout which some station sees the satellite. "
        "Satellites that are nearly always in view make the best feeders.",
        minutes=scenario.time.laser_state_s / 60,
    )
    unseen = plural(
        "{count} of them has no bar, because no station sees it that long.",
        "{count} of them have no bar, because no station sees them that long.",
        never,
    )
    note(sentences(meaning, unseen if never else ""))
    with st.container(horizontal=True):
        download_table(table, "resources.csv", _("Download the resources (CSV)"))
        download_table(evaluation.station_table(), "station-load.csv", _("Station load (CSV)"))
        download_table(in_view, "ground-visibility.csv", _("Ground visibility (CSV)"))
