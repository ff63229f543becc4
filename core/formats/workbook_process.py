"""Turns a workbook on standard input into JSON. It runs as a script, in a process of its own.

calamine allocates the whole rectangle up to a sheet's last cell, and aborts the process if it cannot.
"""

import io
import json
import sys
from contextlib import suppress


def cell_text(cell: object) -> str:
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


def read(content: bytes, cells_left: int) -> dict[str, object]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    sheets = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in [each.name for each in workbook.sheets_metadata if each.visible == SheetVisibleEnum.Visible]:
            sheet = workbook.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            if (cells_left := cells_left - (last_row + 1) * (last_column + 1)) < 0:
                return {}
            rows = enumerate(sheet.to_python(skip_empty_area=False), start=1)
            sheets.append((name, [(n, list(map(cell_text, row))) for n, row in rows if row.count("") < len(row)]))
    except CalamineError as error:
        return {} if "limit exceeded" in str(error) else {"error": str(error)}
    return {"sheets": sheets}


if __name__ == "__main__":
    most_bytes, most_cells = map(int, sys.argv[1:])
    with suppress(ImportError, ValueError, OSError):  # Where there is no such cap, the parent keeps watch.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    sys.stdout.write(json.dumps(read(sys.stdin.buffer.read(), most_cells)))
