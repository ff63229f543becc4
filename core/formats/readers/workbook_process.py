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
            return f"-{clock}" if cell < timedelta(0) else clock
        case datetime() if cell.time() == time.min:
            return str(cell.date())
    return str(cell)


def valueless_cells(content: bytes, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Errors and formulas without a value, which calamine takes for empty: row and column from 0, and text."""
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return
    with zipfile.ZipFile(io.BytesIO(content)) as archive, suppress(KeyError, StopIteration):  # Not all are XLSX.
        for _, element in iterparse(archive.open(path_of_sheet(archive, sheet))):
            if element.tag.endswith("}row"):
                element.clear()
            elif element.tag.endswith("}c"):
                address = re.fullmatch(r"(?P<column>[A-Z]+)(?P<row>\d+)", element.get("r", ""))
                kind, value, formula = element.get("t"), element.findtext("{*}v"), element.findtext("{*}f")
                was_never_calculated = formula is not None and not value and kind not in ("str", "inlineStr")
                if address and (kind == "e" or was_never_calculated):
                    yield int(address["row"]) - 1, column_index(address["column"]), value or f"={formula}"


def path_of_sheet(archive: zipfile.ZipFile, sheet: str) -> str:
    """The workbook gives each sheet a relationship, and that names its file."""
    sheets = fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    entry = next(each for each in sheets if each.get("name") == sheet)
    relationship_id = next(value for key, value in entry.items() if key.endswith("}id"))
    relationships = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target: str = next(each.get("Target", "") for each in relationships if each.get("Id") == relationship_id)
    return posixpath.normpath(posixpath.join("/xl", target)).removeprefix("/")


def column_index(letters: str) -> int:
    """A is 0, and AA is 26."""
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _fill_down(rows: dict[int, list[str]], column: int, top: int, bottom: int) -> None:
    """A merged cell has its value in its first row only."""
    for number in range(top + 1, bottom + 1):
        if column < min(len(rows.get(top, ())), len(rows.get(number, ()))):
            rows[number][column] = rows[top][column]


def read(content: bytes, cells_left: int, *, fills_merged: bool) -> dict[str, object]:
    """With the visible "sheets", or an "error"; with neither if there are too many cells."""
    sheets = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in [each.name for each in workbook.sheets_metadata if each.visible == SheetVisibleEnum.Visible]:
            sheet = workbook.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            cells_left -= (last_row + 1) * (last_column + 1)
            if cells_left < 0:
                return {}
            all_rows = enumerate(sheet.to_python(skip_empty_area=False))
            rows = {number: list(map(cell_text, row)) for number, row in all_rows if row.count("") < len(row)}
            for number, column, text in valueless_cells(content, name):
                row = rows.setdefault(number, [])
                row += [""] * (column + 1 - len(row))
                row[column] = text
            for (top, column), (bottom, _) in (fills_merged and sheet.merged_cell_ranges) or ():
                _fill_down(rows, column, top, min(bottom, last_row))
            sheets.append((name, [(number + 1, rows[number]) for number in sorted(rows)]))
    except (CalamineError, SyntaxError, ValueError) as error:
        return {} if "limit exceeded" in str(error) else {"error": str(error)}
    return {"sheets": sheets}


if __name__ == "__main__":
    most_bytes, most_cells, fills_merged = map(int, sys.argv[1:4])
    sys.path[:] = sys.argv[4:]
    # Only now, since they are found by the parent's path.
    from defusedxml.ElementTree import fromstring, iterparse
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    print("started", flush=True)
    with suppress(ImportError, ValueError, OSError):  # Where there is no such cap, the parent keeps watch.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    sys.stdout.write(json.dumps(read(sys.stdin.buffer.read(), most_cells, fills_merged=bool(fills_merged))))
