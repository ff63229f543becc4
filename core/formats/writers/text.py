"""Result tables as aligned columns, for a terminal."""

import textwrap
from itertools import zip_longest

from rich.cells import cell_len, chop_cells

from ...base import Cell, Table

GAP = "  "


def to_text(table: Table, most_width: int | None = None) -> bytes:
    """A heading has a line for each part between its underscores. To fit `most_width`, the widest column wraps."""
    if not table:
        return b""
    height = max(name.count("_") + 1 for name in table[0])
    headings = {name: [""] * (height - name.count("_") - 1) + name.split("_") for name in table[0]}
    rows = [{name: [_cell_text(cell)] for name, cell in row.items()} for row in table]
    widths = {name: max(cell_len(line) for row in (headings, *rows) for line in row[name]) for name in headings}
    excess = sum(widths.values()) + len(GAP) * (len(widths) - 1) - most_width if most_width else 0
    if excess > 0:
        widest = max(widths, key=widths.__getitem__)
        widths[widest] -= excess
        for row in rows:
            row[widest] = _wrapped(row[widest][0], widths[widest])
    numeric = {name for name in headings if any(isinstance(row[name], int | float) for row in table)}

    def aligned(name: str, text: str) -> str:
        padding = " " * (widths[name] - cell_len(text))
        return padding + text if name in numeric else text + padding

    lines = [
        GAP.join(map(aligned, headings, cells))
        for row in (headings, *rows)
        for cells in zip_longest(*row.values(), fillvalue="")
    ]
    lines.insert(height, "─" * cell_len(lines[0]))
    return "".join(f"{line}\n" for line in lines).encode()


def _wrapped(text: str, width: int) -> list[str]:
    """At spaces. A line with wide characters, such as Chinese, may need a further cut."""
    lines = textwrap.wrap(text, width, break_on_hyphens=False)
    return [part for line in lines for part in chop_cells(line, width)]


def _cell_text(cell: Cell) -> str:
    if cell is None:
        return ""
    return f"{cell:.3f}" if isinstance(cell, float) else str(cell)
