"""The briefing's tables as an Excel workbook, with real dates and numbers."""

import io
from datetime import date
from typing import Any

import xlsxwriter

from ..base import Cell, message, message_in, translated
from ..charts import width_in_letters
from ..formats import scenario_to_toml
from ..options import Column
from .contents import Contents
from .summary import TERMS, TOPICS, decision_in_words, present_plan_in_words, reproduction_of, scenario_files
from .tables import DECISION_SHEETS, Sheet, decision_sheets, present_plan_sheets

HEADINGS = (message("Topic"), message("Text"))
SCENARIO_SHEETS = (message_in("sheet", "Scenario"), message_in("sheet", "Recommended scenario"))
SCOPE = message("This sheet and those after it are about the present plan, without any recommended change.")
NARROWEST, WIDEST = 12, 100


def to_workbook(title: str, contents: Contents) -> bytes:
    head: dict[str, Cell] = {message("Scenario"): title, message("Written"): contents.today}
    notes = [(message("Warning"), each.text) for each in contents.decisions]
    notes += [(message("For information"), each) for each in contents.remarks]
    of_the_decision = {TOPICS[key]: text for key, text in decision_in_words(contents).items()}
    sheets = {
        message_in("sheet", "Decision"): Sheet.under(
            HEADINGS, (head | of_the_decision | {message("Terms"): TERMS}).items()
        ),
        **{DECISION_SHEETS[key]: sheet for key, sheet in decision_sheets(contents).items()},
        message_in("sheet", "Summary"): Sheet.under(
            HEADINGS, (head | {message("Scope"): SCOPE} | present_plan_in_words(contents)).items()
        ),
        **present_plan_sheets(contents),
        message_in("sheet", "Warnings"): Sheet.under(HEADINGS, notes),
        message_in("sheet", "Reproduce"): Sheet.under(HEADINGS, reproduction_of(contents).items()),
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
    worksheet, wrapped = workbook.add_worksheet(translated(name)), {"text_wrap": True, "valign": "top"}
    day = workbook.add_format(wrapped | {"num_format": "yyyy-mm-dd", "align": "left"})
    headings = [translated(each.heading) for each in sheet.columns.values()]
    worksheet.write_row(0, 0, headings, workbook.add_format(wrapped | {"bold": True, "bottom": 1}))
    worksheet.freeze_panes(1, 0)
    for place, (key, column) in enumerate(sheet.columns.items()):
        look = workbook.add_format(wrapped | {"num_format": _number_format(column)})
        cells = [translated(row[key]) for row in sheet.rows]
        longest = max((width_in_letters(cell) for cell in cells if isinstance(cell, str)), default=0)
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
