"""At most one solver a core, over a server or a command and all of its workers.

A slot is a lock file, because the system frees that when its holder is killed.
"""

import atexit
import os
import threading
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path

from ..base import usable_cores
from ..storage import scratch_folder, sweep_scratch

FOLDER_VARIABLE = "LAUNCHORDER_SOLVER_SLOTS"
POLL_S = 0.002

_creating = threading.Lock()


def slot_folder() -> Path:
    """The one that this process was handed, or else one of its own."""
    with _creating:
        return Path(os.environ.get(FOLDER_VARIABLE) or _own_folder())


@cache
def _own_folder() -> Path:
    until_exit = ExitStack()
    atexit.register(until_exit.close)
    folder = until_exit.enter_context(scratch_folder())
    until_exit.callback(sweep_scratch, folder.parent)  # What workers left when they were killed.
    return folder


@contextmanager
def solver_slot(folder: Path, stop: threading.Event) -> Iterator[None]:
    """Waits for a free slot, unless told to stop."""
    from filelock import BaseFileLock, FileLock, Timeout

    def first_free(names: list[str]) -> BaseFileLock:
        locks = [FileLock(folder / name) for name in names]
        while not stop.is_set():
            for lock in locks:
                with suppress(Timeout):
                    lock.acquire(blocking=False)
                    return lock
            stop.wait(POLL_S)
        raise CancelledError

    # Whoever waits holds the turn, so that a long batch cannot take every slot that it frees.
    turn = first_free(["turn"])
    try:
        slot = first_free([f"slot-{number}" for number in range(usable_cores())])
    finally:
        turn.release()
    try:
        yield
    finally:
        slot.release()
