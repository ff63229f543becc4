"""One colour per meaning on every page, from Okabe and Ito's colour-blind-safe set."""

import altair as alt

BLUE, SKY, GREEN, ORANGE, VERMILION, PURPLE = "#0072B2", "#56B4E9", "#009E73", "#E69F00", "#D55E00", "#CC79A7"
GREY = "#8A8F98"

ORDER_COLOURS = {"Recommended": BLUE, "Historical": ORANGE, "Oldest first": GREEN, "Your order": PURPLE}
ORDER_DASHES = {"Recommended": [1, 0], "Historical": [6, 3], "Oldest first": [2, 2], "Your order": [8, 2, 2, 2]}


def colour(field: str, colours: dict[str, str], columns: int = 0) -> alt.Color:
    """A colour channel with fixed meanings and its legend on top."""
    legend = alt.Legend(orient="top", title=None, labelLimit=0, columns=columns, symbolOpacity=1)
    return alt.Color(f"{field}:N", scale=alt.Scale(domain=list(colours), range=list(colours.values())), legend=legend)
