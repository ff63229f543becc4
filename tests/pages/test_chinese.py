"""Every page and tab in Chinese, for a programme in which much has happened."""

import json
import re
from collections import Counter

import pyarrow as pa
import pytest
from google.protobuf.json_format import MessageToDict

from core import approve
from core.approval import keep_approval
from core.formats import save_scenario, save_upload
from pages.shell.frame import TITLES
from tests.support.scenarios import only, priced
from tests.support.widgets import as_read
from tests.test_released_surface import TABS

# The fields of an element, and of a chart's specification, that a visitor reads.
SHOWN = {"body", "label", "help", "placeholder", "options", "content", "text", "title", "delta"}
NO_TEXT = re.compile(
    r":material/\w+:|:[a-z-]+\[|<(script|style)>.*</\1>|<[^>]*>|\w+\.(csv|toml|json)|\w*_\w*", re.DOTALL | re.ASCII
)
NAMES = (
    "English|Launch Order|Natural Earth|Long March|CelesTrak|Excel|Cesium|Walker|Sanya|Weinan|Kashi|Mbit|Yan|Castet|"
    "Saleh|Weibull"
)
# Values of a scenario file, which the pages name as they are.
VALUES = r"delta|star"
# An approval's id depends on the day, and can begin with letters.
SHORT_ID = r"· [0-9a-f]{6}"
ENGLISH_WORD, TWO_ENGLISH_WORDS = re.compile(r"[A-Za-z][a-z]{2,}"), re.compile(r"[A-Za-z]{2,} [a-z]{2,}")


@pytest.fixture(scope="module")
def address(fleet, shared_home):
    few = only(fleet, "G1", "G2", "IGSO-1", "M1", "M2", "M3", "M4", "M7", "M8", time={"days": 1})
    approved = priced(few, unit="亿元", funding={2028: 16}).with_programme(commissioning_days=30, closed_months=[7])
    lost = [{"launch_date": "2029-05-21", "satellites": ["M1", "M2"]}]
    now = approved.with_programme(launched=[["G1"]], lost=lost, as_of="2029-06-01", deadline={"M7": "2031-12-31"})
    now = now.with_risk(out_of_service=["M3", "G2"], degraded={"M7": 0.3}, stand_down_days=140)
    files = {"bad.csv": b"name,lat,lon\nKashi,394.7,75.99\n", "good.csv": "站名,纬度,经度\n北京,39.9,116.4\n".encode()}
    refused, read = (save_upload(content, name) for name, content in files.items())
    scenario = save_scenario(now.changed(deliveries=[{"orbits": ["MEO"], "first": "2028-01-01", "per_year": 3}]))[0]
    approval = keep_approval(approve(approved, name="一期"))
    return {"scenario": scenario, "approved": approval, "lists": f"{refused}.{read}", "sites": read}


def texts_in(value, is_shown=False):
    if isinstance(value, dict):
        return [text for key, each in value.items() for text in texts_in(each, key in SHOWN)]
    if isinstance(value, list):
        return [text for each in value for text in texts_in(each, is_shown)]
    return [value] if is_shown and isinstance(value, str) else []


def texts_of(app):
    """With the cells of the tables that cannot be edited, and the titles in charts."""
    texts = []
    for element in (each for part in (app.main, app.sidebar) for each in part if getattr(each, "proto", None)):
        fields = MessageToDict(element.proto, preserving_proto_field_name=True)
        texts += texts_in(fields) + texts_in(json.loads(fields.get("spec", "{}")))
        if element.type == "dataframe":
            columns = json.loads(fields.get("columns", "{}"))
            table = pa.ipc.open_stream(element.proto.arrow_data.data).read_all().to_pandas()
            texts += texts_in(columns) + [key for key in table if not columns.get(key, {}).get("label")]
            cells = [] if "editing_mode" in fields else table.to_numpy().flatten()
            texts += [cell for cell in cells if isinstance(cell, str)]
    return [NO_TEXT.sub("", as_read(each)) for each in texts]


def figures_of(app):
    return Counter(re.findall(r"\d+\.\d+|\d{4}-\d\d-\d\d", " ".join(texts_of(app))))


@pytest.mark.parametrize("route", TITLES)
def test_a_page_has_no_english_and_the_same_figures(open_page, address, route):
    for tab in TABS.get(route, [None]):
        strategy = {"strategy": "greedy"} if tab == "why-each-was-chosen" else {}
        chinese, english = (open_page(route, tab, lang=each, **address, **strategy) for each in ("zh", "en"))
        # What the reader quotes from a file is the file's own.
        texts = [re.sub(f"{NAMES}|{VALUES}|{SHORT_ID}|“[^”]*”|^\\d+: \\w+", "", each) for each in texts_of(chinese)]
        left = [each for each in texts if ENGLISH_WORD.search(each)]
        assert not left, (tab, left)
        assert set(figures_of(chinese)) == set(figures_of(english)), tab
        assert any(map(TWO_ENGLISH_WORDS.search, texts_of(english)))
