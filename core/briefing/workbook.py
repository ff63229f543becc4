"""The briefing's tables as an Excel workbook, with real dates and numbers."""

import io
from datetime import date
from typing import Any

import xlsxwriter

from ..advice import describe_finding
from ..base import Cell
from ..formats import scenario_to_toml
from .contents import Contents
from .summary import SCENARIO_FILE, TERMS, reproduction_of, summary_of
from .tables import AS_IS, HUNDREDTHS, ROUGH_SHARE, SHARE, TENTHS, WHOLE, Sheet, sheets_of, worded

NUMBER_FORMATS = {WHOLE: "#,##0", TENTHS: "#,##0.0", HUNDREDTHS: "#,##0.00", SHARE: "0.00%", ROUGH_SHARE: "0.0%"}
NARROWEST, WIDEST = 12, 100


def to_workbook(title: str, contents: Contents) -> bytes:
    words: dict[str, Cell] = {"Scenario": title, "Written": contents.today, **summary_of(contents), "Terms": TERMS}
    notes = [("Warning", describe_finding(each)) for each in contents.advice.decisions]
    notes += [("For information", each) for each in (*contents.advice.remarks, *contents.further_notes)]
    lines = scenario_to_toml(contents.scenario).decode().split("\n")
    sheets = {
        "Summary": worded(words.items()),
        **sheets_of(contents),
        "Warnings": worded(notes),
        "Reproduce": worded(reproduction_of(contents).items()),
        "Scenario": Sheet({f"# Save this column as {SCENARIO_FILE}": AS_IS}, [(line,) for line in lines]),
    }
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        for name, sheet in sheets.items():
            _write_sheet(workbook, name, sheet)
    return content.getvalue()


def _write_sheet(workbook: Any, name: str, sheet: Sheet) -> None:
    worksheet, wrapped = workbook.add_worksheet(name), {"text_wrap": True, "valign": "top"}
    day = workbook.add_format(wrapped | {"num_format": "yyyy-mm-dd", "align": "left"})
    worksheet.write_row(0, 0, sheet.columns, workbook.add_format(wrapped | {"bold": True, "bottom": 1}))
    worksheet.freeze_panes(1, 0)
    for column, style in enumerate(sheet.columns.values()):
        look = workbook.add_format(wrapped | {"num_format": NUMBER_FORMATS.get(style, "General")})
        cells = [row[column] for row in sheet.rows]
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        worksheet.set_column(column, column, min(max(longest + 2, NARROWEST), WIDEST))
        for row, cell in enumerate(cells, 1):
            # `write` would guess, and take some users' text for a formula or a link.
            write = worksheet.write_string if isinstance(cell, str) else worksheet.write
            write(row, column, cell, day if isinstance(cell, date) else look)
