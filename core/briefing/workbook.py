"""The briefing's tables as an Excel workbook, with real dates and numbers."""

import io
from datetime import date
from typing import Any

import xlsxwriter

from ..base import Cell
from ..formats import scenario_to_toml
from ..options import Column
from .contents import Contents
from .summary import TERMS, decision_in_words, present_plan_in_words, reproduction_of, scenario_files
from .tables import Sheet, decision_sheets, present_plan_sheets

TOPICS = ("Topic", "Text")
SCENARIO_SHEETS = ("Scenario", "Recommended scenario")
SCOPE = "This sheet and those after it are about the present plan, without any recommended change."
NARROWEST, WIDEST = 12, 100


def to_workbook(title: str, contents: Contents) -> bytes:
    head: dict[str, Cell] = {"Scenario": title, "Written": contents.today}
    notes = [("Warning", each.text) for each in contents.decisions]
    notes += [("For information", each) for each in contents.remarks]
    sheets = {
        "Decision": Sheet.under(TOPICS, (head | decision_in_words(contents) | {"Terms": TERMS}).items()),
        **decision_sheets(contents),
        "Summary": Sheet.under(TOPICS, (head | {"Scope": SCOPE} | present_plan_in_words(contents)).items()),
        **present_plan_sheets(contents),
        "Warnings": Sheet.under(TOPICS, notes),
        "Reproduce": Sheet.under(TOPICS, reproduction_of(contents).items()),
    }
    for name, (file, scenario) in zip(SCENARIO_SHEETS, scenario_files(contents).items(), strict=False):
        lines = scenario_to_toml(scenario).decode().split("\n")
        sheets[name] = Sheet.under([f"# Save this column as {file}"], [(line,) for line in lines])
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        for name, sheet in sheets.items():
            _write_sheet(workbook, name, sheet)
    return content.getvalue()


def _write_sheet(workbook: Any, name: str, sheet: Sheet) -> None:
    worksheet, wrapped = workbook.add_worksheet(name), {"text_wrap": True, "valign": "top"}
    day = workbook.add_format(wrapped | {"num_format": "yyyy-mm-dd", "align": "left"})
    headings = [each.heading for each in sheet.columns.values()]
    worksheet.write_row(0, 0, headings, workbook.add_format(wrapped | {"bold": True, "bottom": 1}))
    worksheet.freeze_panes(1, 0)
    for place, (key, column) in enumerate(sheet.columns.items()):
        look = workbook.add_format(wrapped | {"num_format": _number_format(column)})
        cells = [row[key] for row in sheet.rows]
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        worksheet.set_column(place, place, min(max(longest + 2, NARROWEST), WIDEST))
        for row, cell in enumerate(cells, 1):
            # `write` would guess, and take some users' text for a formula or a link.
            write = worksheet.write_string if isinstance(cell, str) else worksheet.write
            write(row, place, cell, day if isinstance(cell, date) else look)


def _number_format(column: Column) -> str:
    if column.places is None:
        return "General"
    decimals = "." + "0" * column.places if column.places else ""
    return f"0{decimals}%" if column.is_share else f"#,##0{decimals}"
