"""One colour per meaning on every page, from Okabe and Ito's colour-blind-safe set.

Blue is the plan and its laser network, and sky blue a variant of either. Orange is the ground: stations and feeders.
Vermilion is trouble, and yellow a warning of it. Purple is the planner's own doing. Grey is what is old or past, or a
limit. Green is the oldest-first order.
"""

from collections.abc import Mapping
from typing import Any, Literal

import altair as alt

from ..base import message, translated
from ..options import BALANCED, MOST_NETWORK, ROUND_BY_ROUND
from ..planning import HISTORICAL, OLDEST_FIRST, OWN, RECOMMENDED

BLUE, SKY, GREEN, ORANGE, VERMILION, PURPLE = "#0072B2", "#56B4E9", "#009E73", "#E69F00", "#D55E00", "#CC79A7"
GREY, YELLOW = "#8A8F98", "#F0E442"
# For writing, on a light or a dark page.
DARK_ORANGE, MID_BLUE = "#B87800", "#2B8FCB"

REACTING, FLOWN = message("Reacting"), message("Has flown")
# A chart shows one of these at a time, as the order in hand.
PLANS = (BALANCED, MOST_NETWORK, ROUND_BY_ROUND)
ORDER_COLOURS = {RECOMMENDED: BLUE, HISTORICAL: GREY, OLDEST_FIRST: GREEN, OWN: PURPLE, REACTING: SKY}
ORDER_COLOURS |= dict.fromkeys(PLANS, BLUE)
ORDER_DASHES = {RECOMMENDED: [1, 0], HISTORICAL: [6, 3], OLDEST_FIRST: [2, 2], OWN: [8, 2, 2, 2], REACTING: [4, 2]}
ORDER_DASHES |= dict.fromkeys(PLANS, ORDER_DASHES[RECOMMENDED])


def scale_of(looks: Mapping[str, Any]) -> alt.Scale:
    """By label. The labels are translated, as those in a chart's rows are."""
    return alt.Scale(domain=[translated(label) for label in looks], range=list(looks.values()))


def colour(
    field: str, colours: dict[str, str], symbol: Literal["square", "stroke"] = "square", offset_px: int = 8
) -> alt.Color:
    """A colour channel with fixed meanings and its legend on top."""
    legend = alt.Legend(
        orient="top",
        title=None,
        labelLimit=0,
        symbolType=symbol,
        symbolOpacity=1,
        symbolStrokeWidth=2.5,
        offset=offset_px,
    )
    return alt.Color(f"{field}:N", scale=scale_of(colours), legend=legend)


CLASS_COLOURS = {
    message("On the laser network, out of sight of a station"): BLUE,
    message("On the laser network, in sight of a station"): SKY,
    message("Outside the network, in sight of a station"): GREY,
    message("On microwave relay"): VERMILION,
}


def rgb(hex_colour: str, alpha: int = 255) -> list[int]:
    """A colour that has its own alpha keeps it."""
    return [*bytes.fromhex(hex_colour[1:]), alpha][:4]
