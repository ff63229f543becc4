"""Write-once DuckDB files, named by a hash of what they depend on.

A file is built under a temporary name, renamed, and from then on opened read-only through a
connection of the caller's own. So nobody waits for a lock, and nobody reads half a file.

Beside a file may lie its *unpacked* form: the arrays that the planner reads, which load in a fraction
of the time, and without DuckDB. It is derived from that very file, and can be deleted at any time.
"""

import hashlib
import json
import os
import threading
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..base import Progress
from ..storage import cache_folder, replacing, sweep_scratch

if TYPE_CHECKING:
    import duckdb

CACHE_VERSION = 1
MAX_CACHE_BYTES = 1_000_000_000
MAX_IN_MEMORY, MAX_MEMORY_BYTES = 12, 100_000_000
# Files, however large: enough that planning one scenario does not push out its own tables.
ALWAYS_IN_MEMORY = 3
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
    import duckdb  # Slow to import, and a warm plan needs only the unpacked arrays.

    path = _path_of(kind, inputs)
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


def unpacked_tables(
    kind: str, inputs: object, tables: Callable[[], Cached], unpack: Callable[[Tables], Tables]
) -> Cached:
    """What `unpack` makes of the `tables` of this kind and these inputs. The arrays are shared: change none."""
    source = _path_of(kind, inputs)
    path = source.with_suffix(".npz")
    if arrays := _read_unpacked(path, source):
        return Cached(arrays, source)
    cached = tables()
    arrays = unpack(cached.tables)
    if mark := _mark_of(source):
        flat: dict[str, Any] = {f"{table}.{name}": each for table in arrays for name, each in arrays[table].items()}
        with suppress(OSError), replacing(path) as draft:
            np.savez(draft, source_mark=str(mark), **flat)
        _remember(path, mark, arrays)
        _evict_oldest(keep=source)
    return Cached(arrays, source, cached.warnings)


def state_time_sql(name: str, state_column: str, start_utc: datetime, state_s: int) -> str:
    """The definition of a generated column: when the state in `state_column` begins."""
    return f"{name} TIMESTAMP AS (TIMESTAMP '{start_utc}' + to_seconds({state_column} * {state_s}))"


def _path_of(kind: str, inputs: object) -> Path:
    digest = hashlib.sha256(json.dumps([CACHE_VERSION, inputs], default=str).encode()).hexdigest()
    return cache_folder() / f"{kind}-{digest[:24]}.duckdb"


def _connect(path: Path, *, read_only: bool) -> "duckdb.DuckDBPyConnection":
    import duckdb

    return duckdb.connect(path, read_only=read_only, config=SETTINGS)


def _mark_of(path: Path) -> FileMark:
    """What tells a file from one that has replaced it; None if there is none."""
    with suppress(OSError):
        status = path.stat()
        return status.st_ino, status.st_size
    return None


def _read(path: Path, schema: Mapping[str, str]) -> Tables | None:
    """None if the file is missing or damaged."""
    import duckdb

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
    _note_use(path)
    return tables


def _read_unpacked(path: Path, source: Path) -> Tables | None:
    """None if it is missing or damaged, or its source has gone or been replaced."""
    if not (mark := _mark_of(source)):
        return None
    known_mark, arrays = _in_memory.get(path, (None, {}))
    if known_mark != mark:
        try:
            with path.open("rb") as file, np.load(file) as stored:
                if stored["source_mark"] != str(mark):
                    return None
                arrays = {}
                for table, _, name in (key.partition(".") for key in stored if key != "source_mark"):
                    arrays.setdefault(table, {})[name] = stored[f"{table}.{name}"]
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
            return None
    _remember(path, mark, arrays)
    _note_use(source)
    return arrays


def _note_use(path: Path) -> None:
    with suppress(OSError):
        os.utime(path)  # Eviction goes by last use.
        sweep_scratch(path.parent)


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
    """The oldest tables make room. Those that could not be written (no mark) are kept whatever their size."""

    def bytes_of(tables: Tables) -> int:
        return sum(column.nbytes for columns in tables.values() for column in columns.values())

    def is_overfull() -> bool:
        if len(_in_memory) <= ALWAYS_IN_MEMORY:
            return False
        return (
            len(_in_memory) > MAX_IN_MEMORY or sum(bytes_of(each) for _, each in _in_memory.values()) > MAX_MEMORY_BYTES
        )

    with _memory_lock:
        _in_memory.pop(path, None)
        if mark is None or bytes_of(tables) <= MAX_MEMORY_BYTES:
            _in_memory[path] = mark, tables
        while is_overfull():
            del _in_memory[next(iter(_in_memory))]


def _evict_oldest(keep: Path) -> None:
    # Another process may be evicting too, or (on Windows) reading; the next write tries again.
    with suppress(OSError):
        pairs = [(path, path.with_suffix(".npz")) for path in keep.parent.glob("*-*.duckdb")]
        sizes_bytes = {pair: sum(each.stat().st_size for each in pair if each.exists()) for pair in pairs}
        excess_bytes = sum(sizes_bytes.values()) - MAX_CACHE_BYTES
        for path, unpacked in sorted(pairs, key=lambda pair: pair[0].stat().st_mtime):
            if excess_bytes > 0 and path != keep:
                unpacked.unlink(missing_ok=True)
                path.unlink(missing_ok=True)
                excess_bytes -= sizes_bytes[path, unpacked]
