"""Feeder links, terminals, delay and stations."""

import altair as alt

from ..base import Row, Table, _, message_in, natural_key
from ..metrics import Evaluation
from .labels import tips
from .palette import BLUE, GREY, ORANGE, SKY
from .rounds import chart_of, flown_rounds, lines_against_limits, round_axis

MOST_CHARTED_STATIONS = 15
MOST_NAMED_SATELLITES = 60


def feeder_link_chart(table: Table) -> alt.LayerChart:
    series = {
        "feeder_links_available": (message_in("feeder links", "Available"), SKY),
        "feeder_links_used": (message_in("feeder links", "Used"), ORANGE),
        "feeder_links_asked": (_("Needed for the whole network"), GREY),
    }
    return lines_against_limits(table, series, _("Feeder links (mean)"))


def terminal_chart(table: Table) -> alt.LayerChart:
    series = {
        "laser_links_per_satellite": (message_in("terminals", "In use"), BLUE),
        "terminals_per_satellite": (message_in("terminals", "On board"), GREY),
    }
    return lines_against_limits(table, series, _("Terminals per laser satellite"))


def delay_chart(table: Table) -> alt.LayerChart:
    series = {"mean_laser_delay_s": (_("Mean"), BLUE), "max_laser_delay_s": (message_in("delay", "Longest"), SKY)}
    return lines_against_limits(table, series, _("Delay to the ground (s)"))


def busiest_stations(evaluation: Evaluation) -> list[str]:
    loads = map(sum, zip(*(each.laser.station_load for each in evaluation.metrics), strict=True))
    ranked = sorted(zip(loads, evaluation.plan.scenario.stations, strict=True), key=lambda each: -each[0])
    return [station.name for _load, station in ranked[:MOST_CHARTED_STATIONS]]


def station_load_chart(evaluation: Evaluation) -> alt.Chart:
    names = busiest_stations(evaluation)
    rows = [row for row in evaluation.station_table() if row["station"] in names]
    limit = max(row["max_links"] for row in rows if isinstance(row["max_links"], int))
    scale = alt.Scale(domain=[0, limit], range=[f"{ORANGE}22", ORANGE], interpolate="rgb")
    chart: alt.Chart = (
        chart_of(rows, max(300, 140 + 18 * len(names)))
        .mark_rect()
        .encode(
            round_axis(0, len(evaluation.plan.rounds), flown_rounds(rows)),
            alt.Y("station:N", title=None, sort=names).axis(labelOverlap=False),
            alt.Color("mean_links:Q", scale=scale).legend(
                orient="top", title=_("Feeder links held (mean)"), titleOrient="left"
            ),
            tooltip=[
                *tips({"round:O": _("Round"), "station:N": _("Station")}),
                alt.Tooltip("mean_links:Q", title=_("Feeder links held (mean)"), format=".2f"),
                alt.Tooltip("max_links:Q", title=_("Most feeder links")),
            ],
        )
    )
    return chart


def ground_visibility_chart(table: Table) -> alt.Chart:
    rows: list[Row] = sorted(table, key=lambda row: natural_key(f"{row['orbit']} {row['satellite']}"))
    named = len(rows) <= MOST_NAMED_SATELLITES
    title = _("States in view (of {states})", states=rows[0]["states"])
    chart: alt.Chart = (
        chart_of(rows, 340)
        .mark_bar(color=ORANGE)
        .encode(
            alt.X("satellite:N", title=_("Satellite"), sort=None).axis(
                labels=named, labelOverlap=False, labelLimit=160
            ),
            alt.Y("ground_visible_states:Q", title=title),
            tooltip=tips(
                {"satellite:N": _("Satellite"), "orbit:N": _("Orbit class"), "ground_visible_states:Q": title}
            ),
        )
    )
    return chart
