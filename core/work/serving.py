"""What runs inside a worker process: calls come in on one pipe; progress and results go out on another."""

import os
import pickle
import queue
import threading
import time
import traceback
from typing import Any, BinaryIO

from ..base import InputError, message
from .processes import kill_children

REPORT_INTERVAL_S = 0.05
SETTINGS_PREFIX = "LAUNCHORDER_"


def serve() -> None:
    # The pipes move out of the way, so that no library or solver reads or prints into them.
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    calls: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(incoming, calls), daemon=True).start()
    reported_s = 0.0

    def send(*reply: Any) -> None:
        try:
            pickle.dump(reply, outgoing)
            outgoing.flush()
        except OSError:
            _end()

    def progress(task: str, done: int, total: int) -> None:
        nonlocal reported_s
        if time.monotonic() - reported_s >= REPORT_INTERVAL_S:
            reported_s = time.monotonic()
            send("progress", (task, done, total))

    while True:
        call = calls.get()
        try:
            settings, work, arguments, options, reports = pickle.loads(call)
            _adopt(settings)
            send("result", pickle.dumps(work(*arguments, **options, **({"progress": progress} if reports else {}))))
        except InputError as error:
            send("refusal", str(error))
        except Exception as error:
            cause = message("{kind}: {cause}", kind=type(error).__name__, cause=error)
            send("failure", (cause, traceback.format_exc()))


def _listen(incoming: BinaryIO, calls: "queue.SimpleQueue[bytes]") -> None:
    """The pipe closes when the parent ends, in whatever way. The worker then ends too."""
    try:
        while True:
            calls.put(pickle.load(incoming))
    finally:
        _end()


def _end() -> None:
    kill_children()
    os._exit(0)


def _adopt(settings: dict[str, str]) -> None:
    """The parent's settings may have changed since this process started."""
    for name in [name for name in os.environ if name.startswith(SETTINGS_PREFIX) and name not in settings]:
        del os.environ[name]
    os.environ.update(settings)
