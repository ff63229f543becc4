"""Turns a workbook on standard input into JSON. It runs as a script, in a process of its own.

calamine allocates the whole rectangle up to a sheet's last cell, and aborts the process if it cannot.
"""

import io
import json
import posixpath
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, time, timedelta
from xml.etree.ElementTree import Element

TRUE = ("1", "true")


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


def row_elements(content: bytes, sheet: str) -> Iterator[tuple[Element, set[str]]]:
    """For what calamine does not tell. Each comes with the styles that are struck out."""
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return
    with zipfile.ZipFile(io.BytesIO(content)) as archive, suppress(KeyError, StopIteration):  # Not all are XLSX.
        struck = struck_styles(archive)
        for _, element in iterparse(archive.open(path_of_sheet(archive, sheet))):
            if element.tag.endswith("}row"):
                yield element, struck
                element.clear()


def valueless_cells(row: Element) -> Iterator[tuple[int, int, str]]:
    """Errors and formulas without a value, which calamine takes for empty: row and column from 0, and text."""
    for cell in row:
        kind, value, formula = cell.get("t"), cell.findtext("{*}v"), cell.findtext("{*}f")
        was_never_calculated = formula is not None and not value and kind not in ("str", "inlineStr")
        if cell.get("r") and (kind == "e" or was_never_calculated):
            number, column = xl_cell_to_rowcol(cell.get("r"))
            yield number, column, value or f"={formula}"


def struck_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = fromstring(archive.read("xl/styles.xml"))
    strikes = (font.find("{*}strike") for font in styles.iterfind("{*}fonts/{*}font"))
    fonts = {str(at) for at, each in enumerate(strikes) if each is not None and each.get("val", "1") in TRUE}
    return {str(at) for at, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("fontId") in fonts}


def mark_of(row: Element, struck: set[str]) -> str:
    are_struck = [cell.get("s") in struck for cell in row if len(cell)]
    if any(are_struck):
        return "struck" if all(are_struck) else "partly struck"
    return "hidden" if row.get("hidden") in TRUE else ""


def path_of_sheet(archive: zipfile.ZipFile, sheet: str) -> str:
    """The workbook gives each sheet a relationship, and that names its file."""
    sheets = fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    entry = next(each for each in sheets if each.get("name") == sheet)
    relationship_id = next(value for key, value in entry.items() if key.endswith("}id"))
    relationships = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target: str = next(each.get("Target", "") for each in relationships if each.get("Id") == relationship_id)
    return posixpath.normpath(posixpath.join("/xl", target)).removeprefix("/")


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
            marks = {}
            for element, struck in row_elements(content, name):
                if mark := mark_of(element, struck):
                    marks[element.get("r", "")] = mark
                for number, column, text in valueless_cells(element):
                    row = rows.setdefault(number, [])
                    row += [""] * (column + 1 - len(row))
                    row[column] = text
            for (top, column), (bottom, _) in (fills_merged and sheet.merged_cell_ranges) or ():
                _fill_down(rows, column, top, min(bottom, last_row))
            sheets.append((name, [(number + 1, rows[number]) for number in sorted(rows)], marks))
    except (CalamineError, AttributeError, SyntaxError, ValueError) as error:
        return {} if "limit exceeded" in str(error) else {"error": str(error)}
    return {"sheets": sheets}


if __name__ == "__main__":
    most_bytes, most_cells, fills_merged = map(int, sys.argv[1:4])
    sys.path[:] = sys.argv[4:]
    # Only now, since they are found by the parent's path.
    from defusedxml.ElementTree import fromstring, iterparse
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum
    from xlsxwriter.utility import xl_cell_to_rowcol

    print("started", flush=True)
    with suppress(ImportError, ValueError, OSError):  # Where there is no such cap, the parent keeps watch.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    sys.stdout.write(json.dumps(read(sys.stdin.buffer.read(), most_cells, fills_merged=bool(fills_merged))))
