"""Spreadsheet files, read so that none can take the server down."""

import io
import json
import lzma
import zipfile
import zlib
from pathlib import Path
from typing import NamedTuple

from ...base import InputError, message
from ...work import run_confined
from .text import refusal

MAX_UNPACKED_BYTES = 50_000_000
MAX_CELLS = 2_000_000
MAX_READER_BYTES, MAX_READER_S = 500_000_000, 30
ZIP_START, OLD_EXCEL_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
STRAY_VALUE = message("Often a stray value stands far from the table: delete it, or save the table as CSV.")
TRY_AGAIN = message("Try again, or save the table as CSV.")


class Sheet(NamedTuple):
    name: str
    rows: list[tuple[int, list[str]]]
    """Those that are not empty, with their numbers."""
    marks: dict[str, str]
    """By the row's number: whether it is hidden or struck out. Only XLSX files tell."""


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
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError, OSError, lzma.LZMAError) as error:
        raise refusal(name, message("a damaged or locked workbook ({error}).", error=error)) from None
    if room < 0:
        raise refusal(name, message("unpacks to more than the limit of {limit} MB.", limit=MAX_UNPACKED_BYTES // 10**6))
    return parts


def read_sheets(content: bytes, name: str, *, fills_merged: bool = False) -> list[Sheet]:
    """Those that are visible."""
    if content.startswith(ZIP_START):
        unpack(content, name)
    reply = json.loads(_run_reader(content, name, fills_merged=fills_merged))
    if "error" in reply:
        raise refusal(name, message("not a workbook that can be read ({error}).", error=reply["error"]))
    if "sheets" not in reply:
        cause = message("the workbook reaches past the limit of {limit:,} cells.", limit=MAX_CELLS)
        raise refusal(name, cause, STRAY_VALUE)
    if not reply["sheets"]:
        raise refusal(name, message("the workbook has no visible sheet."))
    return [Sheet(*each) for each in reply["sheets"]]


def _run_reader(content: bytes, name: str, *, fills_merged: bool) -> bytes:
    """Its reply. If there is none, the error says why."""
    script = Path(__file__).with_name("workbook_process.py")
    settings = map(str, (MAX_READER_BYTES, MAX_CELLS, int(fills_merged)))
    try:
        reader = run_confined(script, settings, content, MAX_READER_BYTES, MAX_READER_S)
    except TimeoutError:
        raise refusal(name, message("reading it took more than {limit} s.", limit=MAX_READER_S), TRY_AGAIN) from None
    except MemoryError:
        raise _out_of_memory(name) from None
    output, complaint = reader.stdout, reader.stderr
    started, _, reply = output.partition(b"\n")
    if started and not reader.returncode:
        return reply
    status = message("exit status {status}", status=reader.returncode)
    cause = complaint.decode(errors="replace").strip().rpartition("\n")[2] or status
    if not started:
        raise InputError(
            message("The reader of workbooks could not start ({cause}). Meanwhile, save the table as CSV.", cause=cause)
        )
    if b"memory allocation" in complaint or b"MemoryError" in complaint:
        raise _out_of_memory(name)
    if b"panicked" in complaint:
        raise refusal(name, message("not a workbook that can be read (it is damaged)."))
    raise refusal(name, message("the reader of workbooks crashed on it ({cause}).", cause=cause), TRY_AGAIN)


def _out_of_memory(name: str) -> InputError:
    cause = message(
        "reading it needs more than {limit} MB of memory. That happens when a sheet reaches far past the "
        "limit of {other_limit:,} cells.",
        limit=MAX_READER_BYTES // 10**6,
        other_limit=MAX_CELLS,
    )
    return refusal(name, cause, STRAY_VALUE)
