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
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
from cachetools import LRUCache
from numpy.typing import NDArray

from ..base import Progress, message
from ..storage import cache_folder, replacing, sweep_scratch

TASK = message("Waiting for another process to do the same work")
CACHE_VERSION = 1
MAX_CACHE_BYTES, MAX_MEMORY_BYTES = 1_000_000_000, 200_000_000
# Newer releases of DuckDB would write files that the oldest one allowed here cannot open.
SETTINGS: dict[str, Any] = {"autoinstall_known_extensions": False, "storage_compatibility_version": "v1.2.0"}

Columns = dict[str, NDArray[Any]]
Tables = dict[str, Columns]


@dataclass(frozen=True, eq=False)
class Cached:
    tables: Tables
    path: Path
    warnings: tuple[str, ...] = ()

    @property
    def size_bytes(self) -> int:
        return sum(column.nbytes for columns in self.tables.values() for column in columns.values())


# One page or briefing asks for the same file many times.
_in_memory: LRUCache[object, Cached] = LRUCache(MAX_MEMORY_BYTES, getsizeof=lambda cached: cached.size_bytes)
_memory_lock = threading.Lock()


@dataclass(frozen=True, eq=False)
class CacheFile:
    kind: str
    inputs: object
    """All that its tables depend on."""
    schema: Mapping[str, str]
    """Each table's columns, in SQL. Those named `*_utc` are generated for people who query the file."""
    build: Callable[[], Tables]
    waiting: Progress | None = None
    """With this, a process that finds another building the same file waits for it."""

    @property
    def path(self) -> Path:
        digest = hashlib.sha256(json.dumps([CACHE_VERSION, self.inputs], default=str).encode()).hexdigest()
        return cache_folder() / f"{self.kind}-{digest[:24]}.duckdb"

    def load(self) -> Cached:
        """From the file. If that is missing or damaged, they are built and written."""
        path = self.path
        if tables := _read(path, self.schema):
            return Cached(tables, path)
        with _sole_builder(path, self.waiting) if self.waiting else nullcontext():
            if self.waiting and (tables := _read(path, self.schema)):
                return Cached(tables, path)
            tables = self.build()
            try:
                _write(path, self.schema, tables)
            except (duckdb.Error, OSError):
                warning = message(
                    "The cache folder {folder} cannot be written, so results are kept in memory only. "
                    "Set LAUNCHORDER_HOME to a folder that can.",
                    folder=path.parent,
                )
                return Cached(tables, path, (warning,))
        _evict_oldest(keep=path)
        return Cached(tables, path)

    def arrays(self, unpack: Callable[[Tables], Tables]) -> Cached:
        """What `unpack` makes of the tables, which is kept in memory. The arrays are shared: change none."""
        path = self.path
        with _memory_lock:
            unpacked = _in_memory.get(_identity_of(path))
        if unpacked is None:
            stored = self.load()
            _sweep(path.parent)
            unpacked = replace(stored, tables=unpack(stored.tables))
            if unpacked.size_bytes <= _in_memory.maxsize:
                with _memory_lock:
                    _in_memory[_identity_of(path)] = unpacked
        with suppress(OSError):
            os.utime(path)  # Eviction goes by last use.
        return unpacked


def state_time_sql(name: str, state_column: str, start_utc: datetime, state_s: int) -> str:
    """The definition of a generated column: when the state in `state_column` begins."""
    return f"{name} TIMESTAMP AS (TIMESTAMP '{start_utc}' + to_seconds({state_column} * {state_s}))"


def _identity_of(path: Path) -> tuple[object, ...]:
    """It changes when the file is deleted or replaced."""
    with suppress(OSError):
        status = path.stat()
        return path, status.st_ino, status.st_size
    return (path,)


def _read(path: Path, schema: Mapping[str, str]) -> Tables | None:
    """None if the file is missing or damaged, or if its content is not what was written."""
    try:
        with duckdb.connect(path, read_only=True, config=SETTINGS) as database:
            tables = _tables_in(database, schema)
            written = database.execute("SELECT sha256 FROM content_check").fetchall()
    except (duckdb.Error, OSError):
        return None
    return tables if written == [(_digest_of(tables, path.name),)] else None


def _tables_in(database: duckdb.DuckDBPyConnection, schema: Mapping[str, str]) -> Tables:
    query = "SELECT COLUMNS(lambda name: NOT ends_with(name, '_utc')) FROM {}"
    fetched = {table: database.execute(query.format(table)).fetchnumpy() for table in schema}
    return {table: {name: np.asarray(each) for name, each in columns.items()} for table, columns in fetched.items()}


def _digest_of(tables: Tables, file_name: str) -> str:
    """With the name, so that one scenario's file cannot pass for another's."""
    digest = hashlib.sha256(file_name.encode())
    for table, columns in tables.items():
        for name, column in columns.items():
            digest.update(f"{table}.{name} {column.dtype} {len(column)}".encode())
            digest.update(column.tobytes())
    return digest.hexdigest()


@contextmanager
def _sole_builder(path: Path, waiting: Progress) -> Iterator[None]:
    """Only saves work: where the lock cannot be had, two processes build the same tables."""
    from filelock import FileLock, Timeout

    lock = FileLock(path.with_suffix(".lock"))
    with suppress(OSError, NotImplementedError):
        while not lock.is_locked:
            with suppress(Timeout):
                lock.acquire(timeout=0.25)
            waiting(TASK, int(lock.is_locked), 1)
    try:
        yield
    finally:
        with suppress(OSError):
            Path(lock.lock_file).unlink()
        lock.release()


def _write(path: Path, schema: Mapping[str, str], tables: Tables) -> None:
    with replacing(path) as draft, duckdb.connect(draft, config=SETTINGS) as database:
        for table, definitions in schema.items():
            database.execute(f"CREATE TABLE {table} ({definitions})")
            database.register("new_rows", tables[table])
            database.execute(f"INSERT INTO {table} BY NAME SELECT * FROM new_rows")
        digest = _digest_of(_tables_in(database, schema), path.name)
        database.execute(f"CREATE TABLE content_check AS SELECT '{digest}' AS sha256")
        # Closing would hide a failure here, such as a full disk.
        database.execute("CHECKPOINT")


def _sweep(folder: Path) -> None:
    with suppress(OSError):
        sweep_scratch(folder)
        for unused in folder.glob("*-*.npz"):  # Version 0.2 kept a copy of each file's arrays.
            unused.unlink()


def _evict_oldest(keep: Path) -> None:
    # Another process may be evicting too, or (on Windows) reading; the next write tries again.
    with suppress(OSError):
        statuses = {path: path.stat() for path in keep.parent.glob("*-*.duckdb")}
        excess_bytes = sum(each.st_size for each in statuses.values()) - MAX_CACHE_BYTES
        for path in sorted(statuses, key=lambda each: statuses[each].st_mtime):
            if excess_bytes > 0 and path != keep:
                path.unlink(missing_ok=True)
                excess_bytes -= statuses[path].st_size
