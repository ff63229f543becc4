"""Write-once DuckDB files, named by a hash of what they depend on.

A file is built under a temporary name, renamed, and from then on opened read-only through a
connection of the caller's own. So nobody waits for a lock, and nobody reads half a file.
"""

import hashlib
import json
import os
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
from numpy.typing import NDArray

from ..base import Progress
from ..storage import cache_folder, replacing, sweep_scratch

CACHE_VERSION = 1
MAX_CACHE_BYTES = 1_000_000_000
MAX_IN_MEMORY, MAX_MEMORY_BYTES = 12, 100_000_000
# Newer releases of DuckDB would write files that the oldest one allowed here cannot open.
SETTINGS: dict[str, Any] = {"autoinstall_known_extensions": False, "storage_compatibility_version": "v1.2.0"}

Columns = dict[str, NDArray[Any]]
Tables = dict[str, Columns]
FileMark = tuple[int, int] | None

# Opening a DuckDB file takes longer than most uses of it. The least recently used come first.
_in_memory: dict[Path, tuple[FileMark, Tables]] = {}
_memory_lock = threading.Lock()


@dataclass(frozen=True, eq=False)
class Cached:
    tables: Tables
    path: Path
    warnings: tuple[str, ...] = ()


def cached_tables(
    kind: str, inputs: object, schema: Mapping[str, str], build: Callable[[], Tables], waiting: Progress | None = None
) -> Cached:
    """The tables for these inputs, from their file or else from `build`.

    `schema` gives each table's column definitions in SQL. Columns named `*_utc` are generated for
    people who query the file, and are not read back. With `waiting`, a process that finds another
    building the same tables waits for those.
    """
    digest = hashlib.sha256(json.dumps([CACHE_VERSION, inputs], default=str).encode()).hexdigest()
    path = cache_folder() / f"{kind}-{digest[:24]}.duckdb"
    if tables := _read(path, schema):
        return Cached(tables, path)
    with _sole_builder(path, waiting) if waiting else nullcontext():
        if waiting and (tables := _read(path, schema)):
            return Cached(tables, path)
        tables = _in_memory.get(path, (None, None))[1] or build()
        try:
            _write(path, schema, tables)
        except (duckdb.Error, OSError):
            _remember(path, None, tables)
            warning = (
                f"The cache folder {path.parent} cannot be written, so results are kept in memory only. "
                "Set LAUNCHORDER_HOME to a folder that can."
            )
            return Cached(tables, path, (warning,))
    _remember(path, _mark_of(path), tables)
    _evict_oldest(keep=path)
    return Cached(tables, path)


def state_time_sql(name: str, state_column: str, start_utc: datetime, state_s: int) -> str:
    """The definition of a generated column: when the state in `state_column` begins."""
    return f"{name} TIMESTAMP AS (TIMESTAMP '{start_utc}' + to_seconds({state_column} * {state_s}))"


def _connect(path: Path, *, read_only: bool) -> duckdb.DuckDBPyConnection:
    return duckdb.connect(path, read_only=read_only, config=SETTINGS)


def _mark_of(path: Path) -> FileMark:
    """What tells a file from one that has replaced it; None if there is none."""
    with suppress(OSError):
        status = path.stat()
        return status.st_ino, status.st_size
    return None


def _read(path: Path, schema: Mapping[str, str]) -> Tables | None:
    """None if the file is missing or damaged."""
    if not (mark := _mark_of(path)):
        return None
    known_mark, tables = _in_memory.get(path, (None, {}))
    if known_mark != mark:
        query = "SELECT COLUMNS(lambda name: NOT ends_with(name, '_utc')) FROM {}"
        try:
            with _connect(path, read_only=True) as database:
                fetched = {table: database.execute(query.format(table)).fetchnumpy() for table in schema}
        except (duckdb.Error, OSError):
            return None
        tables = {
            table: {name: np.asarray(each) for name, each in columns.items()} for table, columns in fetched.items()
        }
    _remember(path, mark, tables)
    with suppress(OSError):
        os.utime(path)  # Eviction goes by last use.
        sweep_scratch(path.parent)
    return tables


@contextmanager
def _sole_builder(path: Path, waiting: Progress) -> Iterator[None]:
    """Only saves work: where the lock cannot be had, two processes build the same tables."""
    from filelock import FileLock, Timeout

    lock = FileLock(path.with_suffix(".lock"))
    with suppress(OSError, NotImplementedError):
        while not lock.is_locked:
            with suppress(Timeout):
                lock.acquire(timeout=0.25)
            waiting("Waiting for another process to do the same work", int(lock.is_locked), 1)
    try:
        yield
    finally:
        with suppress(OSError):
            Path(lock.lock_file).unlink()
        lock.release()


def _write(path: Path, schema: Mapping[str, str], tables: Tables) -> None:
    with replacing(path) as draft, _connect(draft, read_only=False) as database:
        for table, definitions in schema.items():
            database.execute(f"CREATE TABLE {table} ({definitions})")
            database.register("new_rows", tables[table])
            database.execute(f"INSERT INTO {table} BY NAME SELECT * FROM new_rows")
        # Closing would hide a failure here, such as a full disk.
        database.execute("CHECKPOINT")


def _remember(path: Path, mark: FileMark, tables: Tables) -> None:
    """A scenario has three files. That many are kept whatever their size, if they could not be written."""

    def bytes_of(tables: Tables) -> int:
        return sum(column.nbytes for columns in tables.values() for column in columns.values())

    with _memory_lock:
        _in_memory.pop(path, None)
        if mark is None or bytes_of(tables) <= MAX_MEMORY_BYTES:
            _in_memory[path] = mark, tables
        while len(_in_memory) > MAX_IN_MEMORY or (
            len(_in_memory) > 3 and sum(bytes_of(each) for _, each in _in_memory.values()) > MAX_MEMORY_BYTES
        ):
            del _in_memory[next(iter(_in_memory))]


def _evict_oldest(keep: Path) -> None:
    # Another process may be evicting too, or (on Windows) reading; the next write tries again.
    with suppress(OSError):
        files = [(path, path.stat()) for path in keep.parent.glob("*-*.duckdb")]
        excess_bytes = sum(status.st_size for _, status in files) - MAX_CACHE_BYTES
        for path, status in sorted(files, key=lambda file: file[1].st_mtime):
            if excess_bytes > 0 and path != keep:
                path.unlink(missing_ok=True)
                excess_bytes -= status.st_size
