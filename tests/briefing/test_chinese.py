import io
import json
import re
from dataclasses import replace
from datetime import date

import openpyxl
import pytest

from core import InputError, report
from core.base import message, speaking
from core.briefing.drawing import LOOK
from core.charts import cost_chance_chart, sequence_chart, spending_chart, width_in_letters
from core.charts.approval import APPROVED
from core.charts.money import FUNDING, OVERSPENT, SPENDING
from core.charts.palette import BLUE, colour
from core.charts.sequence import LOOKS
from core.formats import parse_scenario
from core.formats.readers.sequences import parse_sequence
from core.formats.readers.stations import parse_stations
from tests.support.files import launchorder
from tests.support.scenarios import only, priced

pytestmark = pytest.mark.usefixtures("no_workers")

CHINESE = re.compile("[\u4e00-\u9fff]")
ENGLISH_PROSE = re.compile(r"\b[A-Za-z][a-z]+ [a-z]{2,}\b")
# By how much vl-convert measures a Chinese character of a legend too narrow, if the server has no font for it.
SHORTFALL_PX = 6.3


@pytest.fixture(scope="module")
def briefing(one_day):
    programme = {"first_launch": "2028-01-01", "interval_days": 900}
    scenario = only(one_day, "G1", "IGSO-1", "M1", "M2", "M7", "M8", programme=programme)
    return report(priced(scenario, unit="亿元"), title="补网", today=date(2026, 12, 25), language="zh")


def test_the_page_has_no_english_sentence(briefing):
    page = briefing.html().decode()
    text = re.sub(r"(?s)<style>.*?</style>|<details>.*?</details>|<i>.*?</i>|<[^>]*>", "|", page)
    assert ('<html lang="zh-Hans">' in page, "提请决策事项" in text) == (True, True)
    assert ENGLISH_PROSE.findall(text) == []


def test_the_workbook_reads_back_as_a_sequence_and_as_stations(briefing):
    content, option = briefing.workbook(), briefing.contents.decision.option
    assert parse_sequence(content, "简报.xlsx", option.scenario).order == option.order
    assert {each.max_links for each in parse_stations(content, "简报.xlsx").stations} == {2}


def test_the_workbook_has_chinese_sheets_and_the_same_scenario(briefing):
    book = openpyxl.load_workbook(io.BytesIO(briefing.workbook()))
    in_english = openpyxl.load_workbook(io.BytesIO(replace(briefing, language="en").workbook()))
    assert [bool(CHINESE.search(name)) for name in book.sheetnames] == [True] * len(in_english.sheetnames)
    lines = "\n".join(line or "" for (line,) in book["场景"].values)
    assert parse_scenario(lines.encode(), "sheet") == briefing.contents.scenario
    topics = [topic for topic, _text in book["决策"].values]
    assert book["决策"].column_dimensions["A"].width > max(map(width_in_letters, topics))


def test_the_language_is_the_briefings_own_and_its_warnings_stay_english(briefing):
    with speaking("zh"):
        assert b"The decision asked for" in replace(briefing, language="en").html()
        assert not CHINESE.search(" ".join(briefing.warnings).replace("亿元", ""))


def test_every_tooltip_has_a_chinese_title(briefing):
    option, slack = briefing.contents.decision.option, briefing.contents.decision.slack
    with speaking("zh"):
        specs = [
            chart.to_dict(validate=False) for chart in (sequence_chart(option, slack=slack), spending_chart(option))
        ]
    tips = [tip for spec in specs for layer in spec["layer"] for tip in layer["encoding"].get("tooltip", [])]
    assert {bool(CHINESE.search(tip.get("title", ""))) for tip in tips} == {True}


def test_a_click_gives_the_english_title_of_an_option():
    point = {"title": message("Least change"), "x": 0, "chance": 0.1, "is_safe": False, "is_shown": True}
    with speaking("zh"):
        datasets = json.loads(cost_chance_chart([point], 0.05).to_json())["datasets"]
    (row,) = (row for rows in datasets.values() for row in rows if "title" in row)
    assert (row["title"], bool(CHINESE.search(row["label"]))) == ("Least change", True)


def test_legends_have_room_on_a_server_without_a_chinese_font():
    with speaking("zh"):
        legend = colour("look", dict.fromkeys([*LOOKS, APPROVED, SPENDING, OVERSPENT, FUNDING], BLUE))
    longest = max(len(CHINESE.findall(label)) for label in legend["scale"]["domain"])
    assert 0 < longest * SHORTFALL_PX < LOOK["legend"]["columnPadding"]


def test_an_unknown_language_is_refused_before_the_work(one_day, tmp_path):
    with pytest.raises(InputError, match="Choose en or zh"):
        report(one_day, language="fr")
    assert launchorder("report", "--language", "fr", "-o", tmp_path / "briefing.html").returncode == 2
