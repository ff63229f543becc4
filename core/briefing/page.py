"""The briefing as one HTML file. Charts are embedded images, so nothing in them can run or load."""

import base64
from itertools import accumulate
from pathlib import Path

import altair as alt
import jinja2
import vl_convert
from altair.utils.schemapi import debug_mode

from ..advice import FIGURE_NAMES, cards_of, main_assumptions
from ..base import Cell, counted
from ..charts import sequence_chart, station_map_chart, too_few_chart
from ..formats import scenario_to_toml
from ..options import Column
from ..visibility import coverage_of
from .contents import Contents
from .summary import PURPOSE, SCENARIO_FILE, TERMS, summary_of
from .tables import sheets_of

Chart = alt.Chart | alt.LayerChart
WIDTH_PX, ROW_TITLES_AND_PADDING_PX = 860, 140
# The room that the first A4 page has for text, and what the end of a paragraph wastes of it.
FIRST_PAGE_LETTERS, LINE_LETTERS = 2_100, 100
# A letter of the headline takes the room of this many others.
HEADLINE_LETTERS = 3
# Columns for which A4 is too narrow.
WORKBOOK_ONLY = {
    "Sequence": (
        *("norad_ids", "service_date", "earliest_date", "laser_satellites", "mean_microwave_support"),
        *("worst_overrun_days", "empty_slot_days"),
    ),
    "Scorecards": ("connected_satellite_years",),
}
LOOK = {
    # vl-convert measures text in the first, and the next two have the same widths.
    "font": "Liberation Sans, Arial, Helvetica, sans-serif",
    "legend": {"columnPadding": 36},
    "view": {"stroke": None},
    "axis": {"gridColor": "#E6E8EB", "domain": False, "ticks": False, "labelPadding": 5, "titleFontWeight": "normal"},
}


def to_html(title: str, contents: Contents) -> bytes:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=jinja2.StrictUndefined
    )
    templates.filters |= {"cell": _cell_text, "counted": counted}
    scenario = contents.scenario
    toml = scenario_to_toml(scenario)
    decisions = [each.text for each in contents.decisions]
    summary, assumptions = summary_of(contents), main_assumptions(contents.ours)
    with debug_mode(False):  # Or Altair checks every part of a chart against its schema as it is built.
        images = {name: _image(chart) for name, chart in _charts(contents).items()}
    page = templates.get_template("page.html.jinja").render(
        title=title,
        written=contents.today,
        purpose=PURPOSE,
        terms=TERMS,
        plan=contents.plan,
        summary=summary,
        sheets={name: sheet.without(WORKBOOK_ONLY.get(name, ())) for name, sheet in sheets_of(contents).items()},
        images=images,
        plan_name=contents.ours.name,
        cards={FIGURE_NAMES[key]: card for key, card in cards_of(contents.ours).items()},
        assumptions=assumptions,
        coverage=coverage_of(scenario).caption,
        decisions=decisions,
        decisions_first=_fitting_the_first_page(decisions, summary, assumptions),
        remarks=contents.remarks,
        scenario_file=SCENARIO_FILE,
        scenario_toml=toml.decode(),
        scenario_link=_embedded(toml, "application/toml"),
    )
    return page.encode()


def _charts(contents: Contents) -> dict[str, Chart]:
    scenario, ours = contents.scenario, contents.ours
    shown: dict[str, Chart] = {
        "sequence": sequence_chart(ours, span_px=WIDTH_PX - ROW_TITLES_AND_PADDING_PX),
        "map": station_map_chart(scenario).properties(height=420),
    }
    if contents.simulation:
        shown["too_few"] = too_few_chart({ours.name: contents.simulation}, scenario.risk.accepted_chance)
    return shown


def _fitting_the_first_page(decisions: list[str], summary: dict[str, str], assumptions: list[str]) -> int:
    """How many decisions do, beside the page's other text. The first always stays."""
    others = (summary["Why"], summary["How firm the next launch is"], *assumptions)
    room = FIRST_PAGE_LETTERS - HEADLINE_LETTERS * len(summary["Recommendation"]) - sum(map(len, others))
    needed = accumulate(len(each) + LINE_LETTERS for each in decisions)
    return max(1, sum(letters <= room for letters in needed))


def _image(chart: Chart) -> str:
    with alt.data_transformers.enable("default", max_rows=None):
        spec = chart.to_dict(validate=False)
    spec |= {"width": WIDTH_PX, "autosize": {"type": "fit", "contains": "padding"}, "config": LOOK}
    return _embedded(vl_convert.vegalite_to_svg(spec, allowed_base_urls=[]).encode(), "image/svg+xml")


def _embedded(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _cell_text(cell: Cell, column: Column) -> str:
    match cell:
        case None:
            return ""
        case bool():
            return "yes" if cell else "no"
        case float() | int() if column.places is not None:
            return f"{cell:z.{column.places}%}" if column.is_share else f"{cell:z,.{column.places}f}"
        case float():
            return f"{cell:z.10g}"
    return str(cell)
