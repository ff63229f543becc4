"""Failures: single losses, simulated futures, and the navigation service."""

from collections.abc import Iterable, Mapping

import altair as alt
import numpy as np
import pandas as pd

from ..base import Row, _
from ..programme import standing_of
from ..reliability import ServiceMap, Simulation, SingleLosses
from ..scenario import Scenario
from .labels import axis_of_names, tips
from .palette import GREY, ORDER_COLOURS, ORDER_DASHES, SKY, VERMILION, YELLOW, colour, scale_of
from .rounds import chart_of, flown_rounds, round_axis
from .sequence_strips import moment_of
from .world import land, latitude_axis, longitude_axis

MOST_LOSS_ROWS, MOST_AT_RISK = 40, 10


def single_loss_chart(result: SingleLosses) -> alt.Chart:
    """Round against loss, the most harmful losses first."""
    ahead = [each for each in result.losses if not each.flown]
    worst_change: dict[tuple[str, str], float] = {}
    for each in ahead:
        loss = each.kind, each.lost
        worst_change[loss] = min(worst_change.get(loss, 0), round(each.sure_change, 1))
    shown = sorted(worst_change, key=worst_change.__getitem__)[:MOST_LOSS_ROWS]
    labels = {(kind, lost): _("{name} (station)", name=lost) if kind == "station" else lost for kind, lost in shown}
    # Adding 0.0 turns -0.0 into 0.0.
    cells: list[Row] = [
        {"round": each.round, "without": label, "leave": -each.sure_change + 0.0, "left": each.most_size}
        for each in ahead
        if (label := labels.get((each.kind, each.lost)))
    ]
    most_leaving = -min(worst_change.values())
    scale = alt.Scale(domain=[0, max(1, most_leaving)], range=[f"{SKY}22", VERMILION], interpolate="rgb")
    chart: alt.Chart = (
        chart_of(cells, 130 + 16 * len(shown))
        .mark_rect()
        .encode(
            round_axis(1, result.losses[-1].round, flown_rounds(result.table())).scale(paddingInner=0.04),
            alt.Y(
                "without:N", title=_("Loss of"), sort=list(labels.values()), axis=axis_of_names(labels.values())
            ).scale(paddingInner=0.08),
            alt.Color("leave:Q", scale=scale).legend(
                orient="top", title=_("Satellites that leave the network"), titleLimit=0
            ),
            tooltip=[
                *tips({"round:O": _("Round"), "without:N": _("Loss of")}),
                alt.Tooltip("leave:Q", title=_("Leave the network"), format=".2f"),
                alt.Tooltip("left:Q", title=_("Left in it"), format=".2f"),
            ],
        )
    )
    return chart


def _by_date(rows: list[Row], names: Iterable[str], title: str) -> alt.Chart:
    chart: alt.Chart = chart_of(rows).encode(
        alt.X("date:T", title=title).axis(format="%Y-%m", tickCount=6),
        colour("order", {name: ORDER_COLOURS[name] for name in names}, "stroke"),
    )
    return chart


def _lines(base: alt.Chart, simulations: Mapping[str, Simulation], y: alt.Y, tip: alt.Tooltip) -> list[alt.Chart]:
    dashes = scale_of({name: ORDER_DASHES[name] for name in simulations})
    day = alt.Tooltip("date:T", title=_("Date"), format="%Y-%m-%d")
    marked = base.encode(y, tooltip=[alt.Tooltip("order:N", title=_("Order")), day, tip])
    return [
        marked.mark_line().encode(alt.StrokeDash("order:N", scale=dashes, legend=None)),
        marked.mark_circle(size=30, opacity=1),
    ]


def band_chart(simulation: Simulation, order_name: str, quantity: str) -> alt.LayerChart:
    """The mean of "in_service" or "subnetwork_size", in a band from the 5th to the 95th percentile."""
    simulations = {order_name: simulation}
    ahead = (row for row in simulation.table() if not row["flown"])
    rows = [
        row | {"order": order_name, "date": moment_of(day), "launch_date": None}
        for row, day in zip(ahead, simulation.dates, strict=True)
    ]
    base = _by_date(rows, simulations, _("Launch date"))
    title = _("Just after each launch")
    scale = alt.Scale(zero=False)
    band = base.mark_area(opacity=0.15, tooltip=None).encode(
        alt.Y(f"{quantity}_p5:Q", title=title, scale=scale), alt.Y2(f"{quantity}_p95:Q")
    )
    mean = f"mean_{quantity}:Q"
    tip = alt.Tooltip(mean, title=_("Mean"), format=".2f")
    layers = [band, *_lines(base, simulations, alt.Y(mean, title=title, scale=scale), tip)]
    if quantity == "in_service":
        required = chart_of([{"required": simulation.required_satellites}])
        level = required.encode(y="required:Q", tooltip=tips({"required:Q": _("Satellites required")}))
        layers.append(level.mark_rule(color=GREY, strokeDash=[5, 4]))
    return alt.LayerChart(layer=layers)


def too_few_chart(simulations: Mapping[str, Simulation], accepted_chance: float) -> alt.LayerChart:
    """Just before new satellites enter service, with a band of two standard errors."""
    required = next(iter(simulations.values())).required_satellites
    title = _("Chance of fewer than {required} satellites", required=required)
    rows: list[Row] = [
        {"order": name, "date": moment_of(day), "chance": chance, "runs": each.runs}
        for name, each in simulations.items()
        for day, chance in (each.worst_chance.by_date if each.worst_chance else ())
    ]
    base = _by_date(rows, simulations, _("Date")).transform_calculate(
        error="sqrt(datum.chance * (1 - datum.chance) / (datum.runs - 1))",
        low="max(0, datum.chance - 2 * datum.error)",
        high="min(1, datum.chance + 2 * datum.error)",
    )
    band = base.mark_area(opacity=0.15, tooltip=None).encode(
        alt.Y("low:Q", title=title).axis(format="~%"), alt.Y2("high:Q")
    )
    tip = alt.Tooltip("chance:Q", title=_("Chance of too few"), format=".1%")
    lines = _lines(base, simulations, alt.Y("chance:Q", title=title), tip)
    return alt.LayerChart(layer=[band, *lines, *accepted_level(accepted_chance)])


def accepted_level(accepted_chance: float, *, on_the_right: bool = False) -> list[alt.Chart]:
    level = chart_of([{"accepted": accepted_chance}]).encode(y="accepted:Q")
    label = level.mark_text(text=_("accepted"), color=GREY, tooltip=None, align="left", x=4, dy=-7)
    if on_the_right:
        label = level.mark_text(text=_("accepted"), color=GREY, tooltip=None, align="right", x="width", dy=9)
    return [level.mark_rule(color=GREY, strokeDash=[5, 4], tooltip=None), label]


def at_risk_chart(scenario: Scenario, simulation: Simulation) -> alt.Chart:
    round_of = {index: number for number, launch in enumerate(simulation.order.launches, 1) for index in launch}
    chances = simulation.chance_failed_unreplaced
    standing = standing_of(scenario)
    is_working = standing.is_old_and_working[: len(chances)] & ~standing.replaced
    working = [index for index in np.argsort(-chances, kind="stable").tolist() if is_working[index]]
    rows: list[Row] = [
        {
            "satellite": scenario.satellites[index].name,
            "chance": float(chances[index]),
            "replaced in round": round_of.get(index),
        }
        for index in working[:MOST_AT_RISK]
    ]
    chart: alt.Chart = (
        chart_of(rows, 80 + 22 * len(rows))
        .mark_bar(color=VERMILION)
        .encode(
            alt.X("chance:Q", title=_("Chance of failing before its replacement")).axis(format="~%", tickCount=5),
            alt.Y("satellite:N", title=None, sort="-x", axis=axis_of_names(str(row["satellite"]) for row in rows)),
            tooltip=[
                alt.Tooltip("satellite:N", title=_("Satellite")),
                alt.Tooltip("chance:Q", title=_("Chance"), format=".1%"),
                alt.Tooltip("replaced in round:O", title=_("Replaced in round")),
            ],
        )
    )
    return chart


def service_chart(service: ServiceMap, pdop_limit: float, *, worst: bool) -> alt.LayerChart:
    """The share of time without service; with `worst`, the highest PDOP instead, cut off at twice the limit."""
    south, west = np.meshgrid(service.latitude_edges_deg[:-1], service.longitude_edges_deg[:-1], indexing="ij")
    north, east = np.meshgrid(service.latitude_edges_deg[1:], service.longitude_edges_deg[1:], indexing="ij")
    if worst:
        values = np.minimum(service.worst_pdop, 2 * pdop_limit)
        title, style = _("Worst PDOP"), ".1f"
        domain = [1, max(pdop_limit, float(values.max()))]
    else:
        values = 1 - service.availability
        title, style = _("Time with PDOP above {limit:g}", limit=pdop_limit), ".1%"
        domain = [0, max(0.01, float(values.max()))]
    columns = {"south": south, "north": north, "west": west, "east": east, "value": values}
    cells = pd.DataFrame({name: each.ravel().round(4) for name, each in columns.items()})
    tiles = (
        alt.Chart(cells, height=440)
        .mark_rect()
        .encode(
            longitude_axis("west"),
            latitude_axis("south"),
            alt.X2("east:Q"),
            alt.Y2("north:Q"),
            alt.Color(
                "value:Q", scale=alt.Scale(domain=domain, range=["#EAF4FB", YELLOW, VERMILION], interpolate="rgb")
            ).legend(orient="top", title=title, format=style, titleLimit=0),
            tooltip=[alt.Tooltip("value:Q", title=title, format=style)],
        )
    )
    return alt.LayerChart(layer=[tiles, land(is_filled=False)])
