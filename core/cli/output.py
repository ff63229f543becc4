"""Data to standard output or a file; progress and messages to standard error."""

import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ..base import InputError, Progress, Remark, Table
from ..formats.writers.tables import to_csv, to_json
from ..formats.writers.text import to_text
from .options import OutputFormat

FIRST_LOG_S, LOG_INTERVAL_S = 1.0, 2.0
WORKBOOK_ENDINGS = ("xlsx", "xls", "ods")


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        tell(f"{'Note' if isinstance(warning, Remark) else 'Warning'}: {warning}")


def write_table(
    table: Table, output_format: OutputFormat | None, path: Path | None, columns: Sequence[str] = ()
) -> None:
    """`columns` is the header of a table that may have no rows."""
    if ending_of(path) in WORKBOOK_ENDINGS:
        raise InputError(f"{path}: workbooks are not written, except by report. Name a .csv file, which Excel opens.")
    match output_format or ending_of(path):
        case "csv":
            write_bytes(to_csv(table, columns), path)
        case "json":
            write_bytes(to_json(table), path)
        case _:
            write_bytes(to_text(table), path)


def is_text(output_format: OutputFormat | None, path: Path | None) -> bool:
    """Whether `write_table` would write aligned columns."""
    return ending_of(path) not in WORKBOOK_ENDINGS and (output_format or ending_of(path)) not in ("csv", "json")


def ending_of(path: Path | None) -> str:
    return path.suffix.lower().lstrip(".") if path else ""


def write_bytes(content: bytes, path: Path | None) -> None:
    if path is None:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
        return
    try:
        if _is_an_approval(path):
            raise InputError(f"{path} is an approved plan, and is not written over. Please name another file.")
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from None


def _is_an_approval(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(2_000)
    return start.startswith(b"{") and b'"approved_on":' in start


@contextmanager
def progress_display() -> Iterator[Progress]:
    """Bars on a terminal; in a log, a line every few seconds."""
    if not sys.stderr.isatty():
        with _log_lines() as log:
            yield log
        return
    from rich.console import Console
    from rich.progress import Progress as Bars, TaskID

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
