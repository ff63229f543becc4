"""The briefing as one HTML file. Charts are embedded images, so nothing in them can run or load."""

import base64
from datetime import date
from pathlib import Path

import altair as alt
import jinja2
import vl_convert

from ..advice import NOTHING_TO_DECIDE, describe_finding
from ..base import Cell, counted
from ..charts import (
    at_risk_chart,
    network_size_chart,
    overrun_chart,
    sequence_chart,
    single_loss_chart,
    station_map_chart,
    timeline_chart,
    too_few_chart,
)
from ..formats import scenario_to_toml
from ..programme import calendar_of
from ..reliability import LIFETIMES
from ..visibility import coverage_of
from .contents import Contents
from .summary import PURPOSE, SCENARIO_FILE, TERMS, reproduction_of, summary_of
from .tables import sheets_of, worded

Chart = alt.Chart | alt.LayerChart
WIDTH_PX, ROW_TITLES_AND_PADDING_PX = 860, 140
LOOK = {
    # vl-convert measures text in the first, and the next two have the same widths.
    "font": "Liberation Sans, Arial, Helvetica, sans-serif",
    "legend": {"columnPadding": 36},
    "view": {"stroke": None},
    "axis": {"gridColor": "#E6E8EB", "domain": False, "ticks": False, "labelPadding": 5, "titleFontWeight": "normal"},
}


def to_html(title: str, written: date, contents: Contents) -> bytes:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=jinja2.StrictUndefined
    )
    templates.filters |= {"cell": _cell_text, "counted": counted}
    scenario = contents.scenario
    toml = scenario_to_toml(scenario)
    page = templates.get_template("page.html.jinja").render(
        title=title,
        written=written,
        purpose=PURPOSE,
        terms=TERMS,
        plan=contents.plan,
        summary=summary_of(contents),
        sheets=sheets_of(contents) | {"Reproduce": worded(reproduction_of(contents).items())},
        images={name: _image(chart) for name, chart in _charts(contents).items()},
        calendar=calendar_of(scenario).source,
        coverage=coverage_of(scenario).caption,
        decisions=[describe_finding(each) for each in contents.advice.decisions],
        nothing_to_decide=NOTHING_TO_DECIDE,
        remarks=[*contents.advice.remarks, *contents.further_notes],
        lifetimes=LIFETIMES,
        scenario_file=SCENARIO_FILE,
        scenario_toml=toml.decode(),
        scenario_link=_embedded(toml, "application/toml"),
    )
    return page.encode()


def _charts(contents: Contents) -> dict[str, Chart]:
    plan, scenario, verdict = contents.plan, contents.scenario, contents.advice.verdict
    legal = [each for each in (verdict.ours, *verdict.baselines) if each.is_legal]
    shown: dict[str, Chart] = {
        "sequence": sequence_chart(plan, span_px=WIDTH_PX - ROW_TITLES_AND_PADDING_PX),
        "sizes": network_size_chart({each.name: each.plan for each in legal}),
        "map": station_map_chart(scenario, 420),
    }
    if plan.worst_overrun_days is not None:
        shown["ageing"] = timeline_chart(plan)
    if contents.trade_off and any(row["kind"] == "step" for row in contents.trade_off.rows):
        shown["trade_off"] = overrun_chart(contents.trade_off.table(), scenario.programme.objective)
    if any(each.size_change and not each.flown for each in contents.losses.losses):
        shown["losses"] = single_loss_chart(contents.losses, most_rows=12)
    if simulation := contents.simulation:
        shown["too_few"] = too_few_chart({verdict.ours.name: simulation}, scenario.risk.accepted_chance)
        shown["at_risk"] = at_risk_chart(scenario, simulation)
    return shown


def _image(chart: Chart) -> str:
    with alt.data_transformers.enable("default", max_rows=None):
        spec = chart.to_dict(validate=False)
    spec |= {"width": WIDTH_PX, "autosize": {"type": "fit", "contains": "padding"}, "config": LOOK}
    return _embedded(vl_convert.vegalite_to_svg(spec, allowed_base_urls=[]).encode(), "image/svg+xml")


def _embedded(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _cell_text(cell: Cell, style: str) -> str:
    match cell:
        case None:
            return ""
        case bool():
            return "yes" if cell else "no"
        case float():
            return format(cell, f"z{style or '.10g'}")
        case int():
            return format(cell, style)
    return str(cell)
