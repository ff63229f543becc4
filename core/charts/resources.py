"""Feeder links, terminals, delay and stations."""

import altair as alt

from ..base import Row, Table, natural_key
from ..metrics import Evaluation
from .palette import BLUE, GREY, ORANGE, SKY
from .rounds import chart_of, flown_rounds, lines_against_limits, round_axis

MOST_CHARTED_STATIONS = 15
MOST_NAMED_SATELLITES = 60


def feeder_link_chart(table: Table) -> alt.LayerChart:
    series = {
        "feeder_links_available": ("Available", SKY),
        "feeder_links_used": ("Used", ORANGE),
        "feeder_links_asked": ("Needed for the whole network", GREY),
    }
    return lines_against_limits(table, series, "Feeder links (mean)")


def terminal_chart(table: Table) -> alt.LayerChart:
    series = {"laser_links_per_satellite": ("In use", BLUE), "terminals_per_satellite": ("On board", GREY)}
    return lines_against_limits(table, series, "Terminals per laser satellite")


def delay_chart(table: Table) -> alt.LayerChart:
    series = {"mean_laser_delay_s": ("Mean", BLUE), "max_laser_delay_s": ("Longest", SKY)}
    return lines_against_limits(table, series, "Delay to the ground (s)")


def busiest_stations(evaluation: Evaluation) -> list[str]:
    loads = map(sum, zip(*(each.laser.station_load for each in evaluation.metrics), strict=True))
    ranked = sorted(zip(loads, evaluation.plan.scenario.stations, strict=True), key=lambda each: -each[0])
    return [station.name for _, station in ranked[:MOST_CHARTED_STATIONS]]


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
                orient="top", title="Feeder links held (mean)", titleOrient="left"
            ),
            tooltip=["round:O", "station:N", alt.Tooltip("mean_links:Q", format=".2f"), "max_links:Q"],
        )
    )
    return chart


def ground_visibility_chart(table: Table) -> alt.Chart:
    rows: list[Row] = sorted(table, key=lambda row: natural_key(f"{row['orbit']} {row['satellite']}"))
    named = len(rows) <= MOST_NAMED_SATELLITES
    chart: alt.Chart = (
        chart_of(rows, 340)
        .mark_bar(color=ORANGE)
        .encode(
            alt.X("satellite:N", title="Satellite", sort=None).axis(labels=named, labelOverlap=False, labelLimit=160),
            alt.Y("ground_visible_states:Q", title=f"States in view (of {rows[0]['states']})"),
            tooltip=["satellite:N", "orbit:N", "ground_visible_states:Q", "states:Q"],
        )
    )
    return chart
