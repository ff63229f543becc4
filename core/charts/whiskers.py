"""A line from each launch to its latest safe date. One that points back is too late."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

import altair as alt

from ..base import Row, _
from ..options import Slack
from ..planning import Plan
from .labels import tips
from .palette import GREY, VERMILION
from .rounds import chart_of
from .sequence_strips import along, moment_of

# How far the date axis grows for a whisker, on each side, as a share of the time from the first launch to the last.
MOST_OVERHANG, LEAST_OVERHANG = 0.2, timedelta(90)


class Whisker(NamedTuple):
    slack: Slack
    end: date
    """The latest safe date, unless the axis ends before that."""


def whiskers_of(plan: Plan, slack: Sequence[Slack]) -> dict[int, Whisker]:
    """By round."""
    if not (slack and (first := plan.rounds[0].launch_date)):
        return {}
    overhang = max(MOST_OVERHANG * (slack[-1].day - first), LEAST_OVERHANG)
    return {
        each.round: Whisker(each, min(max(each.latest_safe, first - overhang), slack[-1].day + overhang))
        for each in slack
        if each.latest_safe
    }


def whisker_layers(plan: Plan, placed: Sequence[tuple[Whisker, float, float]]) -> list[alt.Chart]:
    """Each comes with the height of its tile and of its own line, in pixels from the top."""
    rows: list[Row] = []
    for (slack, end), tile_px, line_px in placed:
        arrow = "triangle-left" if slack.is_too_late else "triangle-right"
        rows.append(
            {
                "launch": slack.round,
                "moment": moment_of(end),
                "start": moment_of(slack.day),
                "y": line_px,
                "tile": tile_px,
                "hue": VERMILION if slack.is_too_late else GREY,
                "tip": "circle" if end == slack.latest_safe else arrow,
                "latest safe date": str(slack.latest_safe),
                "slack (days)": slack.days,
            }
        )
    titles = {"launch:Q": _("Round"), "latest safe date:N": _("Latest safe date"), "slack (days):Q": _("Slack (days)")}
    base = chart_of(rows).encode(along(plan), tooltip=tips(titles))
    hue = alt.expr("datum.hue")
    layers = [
        base.mark_rule(color=hue, strokeWidth=1.3).encode(x2="start:T"),
        base.mark_rule(color=hue).encode(alt.X("start:T", title=None), y2="tile:Q"),
        base.mark_point(color=hue, filled=True, opacity=1, size=24, shape=alt.expr("datum.tip")),
    ]
    return layers if rows else []
