"""What shares the date axis with an order's tiles: the costs of a move, the chance of too few, and events."""

import json
from datetime import date

import altair as alt

from ..advice import Move
from ..base import Row, _, amount, message, message_in, percent, sentences, translated
from ..options import Option
from ..planning import Plan
from ..programme import first_of_month
from ..reliability import WorstChance
from .labels import tips
from .lanes import Lanes
from .palette import BLUE, GREY, PURPLE, VERMILION
from .rounds import chart_of
from .tiles import Axis, Rows

CHANCE_ROW_PX, PEAK_LABEL_PX, SPENDING_ROW_PX = 52, 15, 28
CELL_WIDTH_PX, CELL_HEIGHT_PX = 40, 22
PALE_VERMILION, PALE_GREY = "#F7D9C4", "#E3E5E8"
# A cost from which a move is drawn in full colour, in points.
HIGH_COST = 2
HINT = message("Click a launch to see what moving it would cost.")
WHISKER_HINT = message("A line leads from each launch to its latest safe date. One that points back is too late.")


def moment_of(day: date | None) -> str:
    """Noon, so that the day is the same in every browser's time zone."""
    return f"{day or date.min}T12:00:00"


def along(plan: Plan) -> alt.X:
    if plan.rounds[0].launch_date:
        return alt.X("moment:T", title=None).scale(padding=32, nice=False).axis(format="%Y-%m", tickCount=8, grid=True)
    template = json.dumps(_("Launch {number}", number="#"))
    label = f"datum.value < 1 ? '' : replace({template}, '#', datum.label)"
    across = alt.X("launch:Q", title=None).scale(padding=32, nice=False)
    return across.axis(tickMinStep=1, tickCount=8, labelExpr=label)


def move_strip(
    plan: Plan, selected: int | None, moves: tuple[Move, ...], rows: Rows, axis: Axis, *, has_whiskers: bool
) -> list[alt.Chart]:
    """Adds a row with a cell for each date ahead. Until a launch is selected, it says how to do that."""
    if selected is None:
        hint = chart_of([{"y": rows.add([""], CELL_HEIGHT_PX)}])
        text = translated(sentences(HINT, WHISKER_HINT) if has_whiskers else HINT)
        return [hint.mark_text(text=text, color=GREY, fontSize=12, align="left", x=8, tooltip=None)]
    lanes, known = Lanes(), {each.target: each for each in moves}
    cells: list[Row] = []
    for each in plan.rounds_ahead:
        lane = lanes.take(axis.px_of(each), axis.px_of(each) + CELL_WIDTH_PX)
        cell: Row = {"role": "target", "launch": each.number, "moment": moment_of(each.launch_date)}
        cell |= {"date": str(each.launch_date or _("none")), "y": rows.edges_px[-1] + (lane + 0.5) * CELL_HEIGHT_PX}
        cells.append(cell | _look_of(known.get(each.number), is_own=each.number == selected))
    rows.add([_("Points if moved")], len(lanes) * CELL_HEIGHT_PX)
    base = chart_of(cells).encode(along(plan), tooltip=tips({"date:N": _("Date"), "move:N": _("If moved here")}))
    width_px, height_px = CELL_WIDTH_PX - 2, CELL_HEIGHT_PX - 4
    return [
        base.mark_rect(
            cornerRadius=9, cursor="pointer", color=alt.expr("datum.fill"), width=width_px, height=height_px
        ),
        base.mark_text(fontSize=11, cursor="pointer", color=alt.expr("datum.ink")).encode(text="label:N"),
    ]


def _look_of(move: Move | None, *, is_own: bool) -> Row:
    if is_own:
        return {"label": _("now"), "move": _("it flies here now"), "fill": PURPLE, "ink": "black"}
    if move is None:
        return {"label": "…", "move": _("being worked out"), "fill": PALE_GREY, "ink": "black"}
    if move.points is None:
        fill, ink = PALE_GREY, "black"
    elif move.points >= 0:
        fill, ink = BLUE, "white"
    else:
        fill, ink = (VERMILION, "white") if move.points <= -HIGH_COST else (PALE_VERMILION, "black")
    return {"label": move.label, "move": move.description, "fill": fill, "ink": ink}


def chance_strip(plan: Plan, worst: WorstChance, rows: Rows) -> list[alt.Chart]:
    """Adds a row with the chance just before new satellites enter service, against the accepted one."""
    accepted = plan.scenario.risk.accepted_chance
    rows.add(_("Chance of\ntoo few").splitlines(), CHANCE_ROW_PX)
    floor_px, px_per_chance = rows.edges_px[-1], (CHANCE_ROW_PX - PEAK_LABEL_PX) / max(worst.chance, accepted)
    points: list[Row] = [
        {"moment": moment_of(day), "just before": str(day), "chance of too few": percent(chance)}
        | {"y": floor_px - chance * px_per_chance, "floor": floor_px, "is_worst": day == worst.day}
        for day, chance in worst.by_date
    ]
    tooltip = tips({"just before:N": _("Just before"), "chance of too few:N": _("Chance of too few")})
    base = chart_of(points).encode(along(plan), tooltip=tooltip)
    of_level = _("accepted: {share:g} %", share=100 * accepted)
    level = chart_of([{"y": floor_px - accepted * px_per_chance}])
    peak = base.transform_filter(alt.datum.is_worst).mark_text(color=VERMILION, fontWeight="bold", dy=-9)
    return [
        base.mark_area(color=VERMILION, opacity=0.25).encode(y2="floor:Q"),
        base.mark_circle(color=VERMILION, size=18, opacity=1),
        level.mark_rule(color=GREY, strokeDash=[5, 4], tooltip=None),
        level.mark_text(text=of_level, color=GREY, align="left", x=4, dy=-7, tooltip=None),
        peak.encode(text="chance of too few:N"),
    ]


def spending_strip(option: Option, rows: Rows) -> list[alt.Chart]:
    """Adds a row with a bar for each year's spending, under a line for its funding."""
    first, last = option.launch_dates[0], option.service_dates[-1]
    years = [each for each in option.years if first.year <= each.year <= last.year]
    if not (highest := max((max(each.spending, each.funding or 0) for each in years), default=0)):
        return []
    rows.add([_("Spending")], SPENDING_ROW_PX)
    floor_px, px_per_unit = rows.edges_px[-1], (SPENDING_ROW_PX - 5) / highest
    bars: list[Row] = [
        {
            "moment": moment_of(date(each.year, 1, 8)),
            "end": moment_of(date(each.year, 12, 24)),
            "floor": floor_px,
            "y": floor_px - each.spending * px_per_unit,
            "line": floor_px - (each.funding or 0) * px_per_unit,
            "year": str(each.year),
            "spending": amount(each.spending),
            "hue": VERMILION if each.overspending else BLUE,
        }
        for each in years
    ]
    base = chart_of(bars).encode(along(option.plan), tooltip=tips({"year:N": _("Year"), "spending:N": _("Spending")}))
    figures = base.transform_calculate(y="datum.floor - 7").mark_text(align="left", dx=4, fontSize=11, color="black")
    layers = [
        base.mark_rect(color=alt.expr("datum.hue"), opacity=0.3).encode(x2="end:T", y2="floor:Q"),
        figures.encode(text="spending:N"),
    ]
    if option.scenario.money.funding:
        layers.append(
            base.transform_calculate(y="datum.line").mark_rule(color=PURPLE, strokeWidth=2).encode(x2="end:T")
        )
    return layers


def closed_months(plan: Plan) -> list[alt.Chart]:
    first, last = plan.rounds[0].launch_date, plan.rounds[-1].launch_date
    if not (first and last):
        return []
    months = [first_of_month(first, ahead) for ahead in range(12 * (last.year - first.year + 1))]
    spans: list[Row] = [
        {"moment": moment_of(start), "end": moment_of(first_of_month(start, 1)), "closed month": f"{start:%Y-%m}"}
        for start in months
        if start.month in plan.scenario.programme.closed_months and start < last
    ]
    shade = chart_of(spans).mark_rect(color=GREY, opacity=0.15)
    tooltip = tips({"closed month:N": _("Closed month")})
    return [shade.encode(along(plan), x2="end:T", tooltip=tooltip)] if spans else []


def lost_launches(plan: Plan) -> list[alt.Chart]:
    rows: list[Row] = [
        {"moment": moment_of(each.launch_date), "date": str(each.launch_date), "lost": " + ".join(each.satellites)}
        for each in plan.scenario.programme.lost
    ]
    if not (rows and plan.rounds[0].launch_date):
        return []
    base = chart_of(rows).encode(along(plan), tooltip=tips({"lost:N": _("Lost launch"), "date:N": _("Date")}))
    label = base.mark_text(text=translated(message_in("launch", "lost")), color=VERMILION, fontSize=11, y=0, dy=-6)
    return [base.mark_rule(color=VERMILION, strokeDash=[4, 3], strokeWidth=2), label]
