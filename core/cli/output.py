"""Data to standard output or a file; progress and messages to standard error."""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from ..base import Cell, InputError, Progress, Remark, Table
from ..formats.writers.tables import to_csv, to_json
from .options import OutputFormat

FIRST_LOG_S, LOG_INTERVAL_S = 1.0, 2.0


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        tell(f"{'Note' if isinstance(warning, Remark) else 'Warning'}: {warning}")


def write_table(
    table: Table, output_format: OutputFormat | None, path: Path | None, columns: Sequence[str] = ()
) -> None:
    """`columns` is the header of a table that may have no rows."""
    writers: dict[str, Callable[[Table], bytes]] = {"csv": partial(to_csv, columns=columns), "json": to_json}
    if ending_of(path) in ("xlsx", "xls", "ods"):
        raise InputError(f"{path}: workbooks are not written, except by report. Name a .csv file, which Excel opens.")
    write_bytes(writers.get(output_format or ending_of(path), _to_text)(table), path)


def ending_of(path: Path | None) -> str:
    return path.suffix.lower().lstrip(".") if path else ""


def write_bytes(content: bytes, path: Path | None) -> None:
    if path is None:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
        return
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from None


@contextmanager
def progress_display() -> Iterator[Progress]:
    """Bars on a terminal; in a log, a line every few seconds."""
    if not sys.stderr.isatty():
        with _log_lines() as log:
            yield log
        return
    from rich.console import Console
    from rich.progress import Progress as Bars
    from rich.progress import TaskID

    with Bars(console=Console(stderr=True), transient=True) as bars:
        tasks: dict[str, TaskID] = {}

        def draw(task: str, done: int, total: int) -> None:
            if task not in tasks:
                tasks[task] = bars.add_task(task)
            bars.update(tasks[task], completed=done, total=total, visible=done < total)

        yield draw


@contextmanager
def _log_lines() -> Iterator[Progress]:
    """A thread writes them, so that they also come during a long step."""
    running: dict[str, str] = {}
    ended = threading.Event()

    def note(task: str, done: int, total: int) -> None:
        running[task] = f"{task}: {done:,} of {total:,}"
        if done >= total:
            del running[task]

    def write_lines() -> None:
        delay_s = FIRST_LOG_S
        while not ended.wait(delay_s):
            tell("; ".join(list(running.values())) or "Working")
            delay_s = LOG_INTERVAL_S

    writer = threading.Thread(target=write_lines, daemon=True)
    writer.start()
    try:
        yield note
    finally:
        ended.set()
        writer.join()


def _to_text(table: Table) -> bytes:
    """Aligned columns. A heading has a line for each of its words. Rich's own table takes longer than a plan."""
    headings = {name: name.split("_") for name in (table[0] if table else ())}
    height = max(map(len, headings.values()), default=0)
    columns = []
    for name, words in headings.items():
        blank_lines = [""] * (height - len(words))
        cells = [*blank_lines, *words, *(_cell_text(row[name]) for row in table)]
        columns.append(_aligned(cells, to_the_right=any(isinstance(row[name], int | float) for row in table)))
    lines = ["  ".join(cells) for cells in zip(*columns, strict=True)]
    if lines:
        lines.insert(height, "─" * _width(lines[0]))
    return "".join(f"{line}\n" for line in lines).encode()


def _aligned(cells: list[str], *, to_the_right: bool) -> list[str]:
    width = max(map(_width, cells))
    gaps = [" " * (width - _width(cell)) for cell in cells]
    return [gap + cell if to_the_right else cell + gap for cell, gap in zip(cells, gaps, strict=True)]


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _cell_text(cell: Cell) -> str:
    if cell is None:
        return ""
    return f"{cell:.3f}" if isinstance(cell, float) else str(cell)
