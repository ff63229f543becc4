"""Spreadsheet files, with a check of their size before anything is unpacked."""

import io
import re
import zipfile
import zlib

from ..base import InputError

MAX_UNPACKED_BYTES = 50_000_000
MAX_CELLS = 2_000_000
ZIP_START, OLD_EXCEL_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP_START, OLD_EXCEL_START))


def unpack(content: bytes, name: str) -> dict[str, bytes]:
    """The files of a zip archive. Sizes are counted while reading, because an archive can lie about them."""
    parts, room = {}, MAX_UNPACKED_BYTES
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for entry in archive.infolist():
                with archive.open(entry) as part:
                    parts[entry.filename] = part.read(room + 1)
                room -= max(len(parts[entry.filename]), entry.file_size)
                if room < 0:
                    break
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError, OSError) as error:
        raise InputError(f"{name}: a damaged or locked workbook ({error}).") from None
    if room < 0:
        raise InputError(f"{name}: unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB.")
    return parts


def read_sheets(content: bytes, name: str) -> list[tuple[str, list[list[str]]]]:
    """Each visible sheet's name and rows, from row 1."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    if content.startswith(ZIP_START):
        for path, part in unpack(content, name).items():
            _refuse_vast_sheet(part if "worksheets/" in path else b"", name)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [each.name for each in workbook.sheets_metadata if each.visible == SheetVisibleEnum.Visible]
        tables = [workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False) for sheet in sheets]
    except CalamineError as error:
        raise InputError(f"{name}: not a workbook that can be read ({error}).") from None
    return [
        (sheet, [[_cell_text(cell) for cell in row] for row in rows])
        for sheet, rows in zip(sheets, tables, strict=True)
    ]


def _refuse_vast_sheet(sheet_xml: bytes, name: str) -> None:
    """The reader fills the whole rectangle up to the farthest value, however few cells the file holds."""
    cells = re.findall(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]{1,3})(\d{1,9})["'][^>]*(?<!/)>""", sheet_xml)
    rows = max((int(row) for _, row in cells), default=0)
    letters = max((column for column, _ in cells), key=lambda column: (len(column), column), default=b"")
    columns = sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(letters[::-1]))
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"{name}: a sheet reaches cell {letters.decode()}{rows}, past the limit of {MAX_CELLS:,} cells."
        )


def _cell_text(cell: object) -> str:
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)
