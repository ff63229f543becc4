"""Options by their cost and their chance, the funding curve, and spending by year."""

from collections.abc import Sequence
from itertools import groupby

import altair as alt

from ..base import Row, _, amount, message, translated
from ..options import Option
from .labels import tips
from .palette import BLUE, GREY, PURPLE, VERMILION, colour
from .risk import accepted_level
from .rounds import chart_of

PICKED_OPTION, SPENDING_PX = "option", 200
SAFE, NOT_SAFE = message("Safe"), message("Not safe")
SPENDING, OVERSPENT, FUNDING = message("Spending"), message("Overspent"), message("Funding a year")
# About the share of the chart's height that a line of text takes.
LABEL_SHARE = 0.075


def cost_chance_chart(points: Sequence[Row], accepted_chance: float) -> alt.LayerChart:
    """Each point has a `title`, its extra cost as the share `x`, its `chance`, `is_safe` and `is_shown`."""
    step = LABEL_SHARE * max(accepted_chance, *(_number(each["chance"]) for each in points))
    rows: list[Row] = []
    # Calendars cost the same and stop at the same chance. Their labels go one above the other, to be clicked.
    for _cost, alike in groupby(sorted(points, key=_place), key=lambda each: _place(each)[0]):
        height = -step
        for each in alike:
            height = max(_number(each["chance"]), height + step)
            rows.append(each | {"label_height": height})
    across = alt.X("x:Q", title=_("Extra cost")).scale(padding=20, nice=False).axis(format="+~%", tickCount=5)
    base = _clickable(rows, across)
    on_the_right = f"datum.x > {0.7 * max(_number(each['x']) for each in rows)} && datum.x > 0"
    labels = base.mark_text(
        align=alt.expr(f"{on_the_right} ? 'right' : 'left'"),
        dx=alt.expr(f"{on_the_right} ? -10 : 10"),
        dy=-7,
        cursor="pointer",
    ).encode(y="label_height:Q", text="label:N")
    return alt.LayerChart(layer=[*accepted_level(accepted_chance, on_the_right=True), _dots(base), labels])


def funding_chart(points: Sequence[Row], accepted_chance: float, unit: str | None) -> alt.LayerChart:
    """The same, where `x` is the yearly amount. Without a unit, that is a share of the cost."""
    if unit is None:
        title = _("Funding a year, as a share of the cost")
    else:
        title = _("Funding a year ({unit})", unit=unit) if unit else translated(FUNDING)
    across = alt.X("x:Q", title=title).scale(zero=False, padding=20, nice=False)
    base = _clickable(points, across.axis(format="~%" if unit is None else ",.4~r", tickCount=6))
    line = base.mark_line().encode(color=alt.value(GREY))
    return alt.LayerChart(layer=[*accepted_level(accepted_chance), line, _dots(base)])


def spending_chart(option: Option) -> alt.LayerChart:
    """At our assumed prices, it gives shares of all the spending."""
    money = option.scenario.money
    whole = 1 if money.has_prices else sum(each.spending for each in option.years)
    rows: list[Row] = [
        {
            "year": each.year,
            "spending": each.spending / whole,
            "funding": each.funding,
            "launches": each.launches,
            "left": "" if each.balance is None else amount(each.balance),
            "look": OVERSPENT if each.overspending else SPENDING,
            "funding look": FUNDING,
        }
        for each in option.years
    ]
    looks = {SPENDING: BLUE}
    looks |= {OVERSPENT: VERMILION} if option.overspent_year else {}
    looks |= {FUNDING: PURPLE} if money.funding else {}
    style, title = (
        (",.4~r", translated(money.unit) or None) if money.has_prices else (".0%", _("Share of all spending"))
    )
    tooltip = tips({"year:O": _("Year"), "launches:Q": _("Launches")})
    tooltip.append(alt.Tooltip("spending:Q", title=_("Spending"), format=style))
    base = chart_of(rows, SPENDING_PX).encode(
        alt.X("year:O", title=None).axis(labelAngle=0, labelOverlap=True),
        tooltip=[*tooltip, alt.Tooltip("left:N", title=_("Left at its end"))] if money.funding else tooltip,
    )
    layers = [base.mark_bar().encode(alt.Y("spending:Q", title=title).axis(format=style), colour("look", looks))]
    if money.funding:
        funding = base.mark_line(interpolate="step", strokeWidth=2.5)
        layers.append(funding.encode(alt.Y("funding:Q", title=title), colour("funding look", looks)))
    return alt.LayerChart(layer=layers)


def _clickable(points: Sequence[Row], across: alt.X) -> alt.Chart:
    """A click selects a point's `title`, so that stays English."""
    rows = [each | {"label": each["title"], "safety": SAFE if each["is_safe"] else NOT_SAFE} for each in points]
    chart: alt.Chart = chart_of(rows, keys=["title"]).encode(
        across,
        alt.Y("chance:Q", title=_("Chance of too few")).axis(format="~%", tickCount=5),
        colour("safety", {SAFE: BLUE, NOT_SAFE: VERMILION}),
        tooltip=[alt.Tooltip("label:N", title=_("Option")), alt.Tooltip("chance:Q", title=_("Chance"), format=".1%")],
    )
    return chart


def _dots(base: alt.Chart) -> alt.Chart:
    dots: alt.Chart = base.mark_circle(size=alt.expr("datum.is_shown ? 240 : 100"), opacity=1, cursor="pointer")
    return dots.add_params(alt.selection_point(PICKED_OPTION, fields=["title"], toggle=False))


def _place(point: Row) -> tuple[float, float]:
    return round(_number(point["x"]), 2), _number(point["chance"])


def _number(cell: object) -> float:
    assert isinstance(cell, int | float)
    return cell
