"""Write-once DuckDB files, named by a hash of what they depend on.

A file is built under a temporary name, renamed, and from then on opened read-only through a
connection of the caller's own. So nobody waits for a lock, and nobody reads half a file.
"""

import hashlib
import json
import os
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
from numpy.typing import NDArray

from ..storage import cache_folder, replacing, sweep_scratch

CACHE_VERSION = 1
MAX_CACHE_BYTES = 1_000_000_000
MAX_IN_MEMORY = 6

Columns = dict[str, NDArray[Any]]
Tables = dict[str, Columns]

_in_memory: dict[Path, Tables] = {}
_memory_lock = threading.Lock()


@dataclass(frozen=True, eq=False)
class Cached:
    tables: Tables
    path: Path
    warnings: tuple[str, ...] = ()


def cached_tables(kind: str, inputs: object, schema: Mapping[str, str], build: Callable[[], Tables]) -> Cached:
    """The tables for these inputs, from their file or else from `build`.

    `schema` gives each table's column definitions in SQL. Columns named `*_utc` are generated for
    people who query the file, and are not read back.
    """
    digest = hashlib.sha256(json.dumps([CACHE_VERSION, inputs], default=str).encode()).hexdigest()
    path = cache_folder() / f"{kind}-{digest[:24]}.duckdb"
    with suppress(duckdb.Error, OSError):  # A missing or damaged file is built anew.
        return Cached(_read(path, schema), path)
    tables = _in_memory.get(path) or build()
    try:
        _write(path, schema, tables)
    except (duckdb.Error, OSError):
        _remember(path, tables)
        warning = (
            f"The cache folder {path.parent} cannot be written, so results are kept in memory only. "
            "Set LAUNCHORDER_HOME to a folder that can."
        )
        return Cached(tables, path, (warning,))
    _evict_oldest(keep=path)
    return Cached(tables, path)


def state_time_sql(name: str, state_column: str, start_utc: datetime, state_s: int) -> str:
    """The definition of a generated column: when the state in `state_column` begins."""
    return f"{name} TIMESTAMP AS (TIMESTAMP '{start_utc}' + to_seconds({state_column} * {state_s}))"


def _connect(path: Path, *, read_only: bool) -> duckdb.DuckDBPyConnection:
    return duckdb.connect(path, read_only=read_only, config={"autoinstall_known_extensions": False})


def _read(path: Path, schema: Mapping[str, str]) -> Tables:
    path.stat()
    tables: Tables = {}
    with _connect(path, read_only=True) as database:
        for table in schema:
            query = f"SELECT COLUMNS(lambda name: NOT ends_with(name, '_utc')) FROM {table}"
            columns = database.execute(query).fetchnumpy()
            tables[table] = {name: np.asarray(column) for name, column in columns.items()}
    with suppress(OSError):
        os.utime(path)  # Eviction goes by last use.
        sweep_scratch(path.parent)
    return tables


def _write(path: Path, schema: Mapping[str, str], tables: Tables) -> None:
    with replacing(path) as draft, _connect(draft, read_only=False) as database:
        for table, definitions in schema.items():
            database.execute(f"CREATE TABLE {table} ({definitions})")
            database.register("new_rows", tables[table])
            database.execute(f"INSERT INTO {table} BY NAME SELECT * FROM new_rows")
        # Closing would hide a failure here, such as a full disk.
        database.execute("CHECKPOINT")


def _remember(path: Path, tables: Tables) -> None:
    with _memory_lock:
        _in_memory[path] = tables
        while len(_in_memory) > MAX_IN_MEMORY:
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
