"""Turns a workbook on standard input into JSON. It runs as a script, in a process of its own.

calamine allocates the whole rectangle up to a sheet's last cell, and aborts the process if it cannot.
"""

import io
import json
import posixpath
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, time, timedelta


def cell_text(cell: object) -> str:
    """As the same sheet has it when it is saved as CSV."""
    match cell:
        case float() if cell.is_integer():
            return str(int(cell))
        case timedelta():  # What a typed 109:01:12 becomes.
            minutes, seconds = divmod(round(abs(cell.total_seconds()), 3), 60)
            clock = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".removesuffix(".000")
            return "-" * (cell < timedelta(0)) + clock
        case datetime() if cell.time() == time.min:
            return str(cell.date())
    return str(cell)


def valueless_cells(content: bytes, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Errors and formulas without a value, which calamine takes for empty: row and column from 0, and text."""
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return
    with zipfile.ZipFile(io.BytesIO(content)) as archive, suppress(KeyError, StopIteration):  # Not all are XLSX.
        entry = next(
            each
            for each in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
            if each.get("name") == sheet
        )
        link = next(value for key, value in entry.items() if key.endswith("}id"))
        target = next(
            each.get("Target", "")
            for each in fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            if each.get("Id") == link
        )
        for _, cell in iterparse(archive.open(posixpath.normpath(posixpath.join("/xl", target))[1:])):
            if cell.tag.endswith("}c") and (address := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", ""))):
                value, formula = cell.findtext("{*}v"), cell.findtext("{*}f")
                is_open = formula is not None and not value and cell.get("t") not in ("str", "inlineStr")
                if cell.get("t") == "e" or is_open:
                    column = sum((ord(letter) - 64) * 26**place for place, letter in enumerate(address[1][::-1]))
                    yield int(address[2]) - 1, column - 1, value or f"={formula}"
            if cell.tag.endswith("}row"):
                cell.clear()


def read(content: bytes, cells_left: int) -> dict[str, object]:
    sheets = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in [each.name for each in workbook.sheets_metadata if each.visible == SheetVisibleEnum.Visible]:
            sheet = workbook.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            if (cells_left := cells_left - (last_row + 1) * (last_column + 1)) < 0:
                return {}
            cells = enumerate(sheet.to_python(skip_empty_area=False))
            rows = {number: list(map(cell_text, row)) for number, row in cells if row.count("") < len(row)}
            for number, column, text in valueless_cells(content, name):
                row = rows.setdefault(number, [])
                row += [""] * (column + 1 - len(row))
                row[column] = text
            sheets.append((name, [(number + 1, rows[number]) for number in sorted(rows)]))
    except (CalamineError, SyntaxError, ValueError) as error:
        return {} if "limit exceeded" in str(error) else {"error": str(error)}
    return {"sheets": sheets}


if __name__ == "__main__":
    most_bytes, most_cells, sys.path[:] = int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:]
    # Only now, since they are found by the parent's path.
    from defusedxml.ElementTree import fromstring, iterparse
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    print("started", flush=True)
    with suppress(ImportError, ValueError, OSError):  # Where there is no such cap, the parent keeps watch.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    sys.stdout.write(json.dumps(read(sys.stdin.buffer.read(), most_cells)))
