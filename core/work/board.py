"""A server's long work. Equal requests share one computation, which ends when nobody waits for it any more."""

import inspect
import pickle
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from cachetools import LRUCache

from ..base import message, message_in, usable_cores
from .worker import Worker

# Long enough for a page that reloads to ask again.
GRACE_S = 1.0
MOST_IDLE_WORKERS, MOST_IDLE_BYTES = 2, 700_000_000
# Of requests and results as pickled. As objects they take several times that.
MOST_KEPT_BYTES = 64_000_000


class Request(NamedTuple):
    """A call of an importable function. It gets `progress` if it takes that. Arguments and result are immutable."""

    work: Callable[..., Any]
    arguments: tuple[Hashable, ...]
    options: tuple[tuple[str, Hashable], ...] = ()


class Task:
    def __init__(self) -> None:
        self.finished = threading.Event()
        self.progress = (message("Waiting for other visitors' work"), 0, 0)
        self.watchers = 0
        self.worker: Worker | None = None
        self.is_abandoned = False
        self.kept_bytes = 0
        self.value: Any = None
        self.error: Exception | None = None

    def result(self) -> Any:
        self.finished.wait()
        if self.error:
            raise self.error
        return self.value


class Board:
    """Each computation has a process to itself, so that it can be ended at once and slows no other visitor's page."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._running: dict[Request, Task] = {}
        self._done: LRUCache[Request, Task] = LRUCache(
            MOST_KEPT_BYTES, getsizeof=lambda task: min(task.kept_bytes, MOST_KEPT_BYTES)
        )
        self._idle: list[Worker] = []
        self._places = threading.Semaphore(usable_cores() + 4)

    def has_result(self, request: Request) -> bool:
        with self._lock:
            return request in self._done

    @contextmanager
    def watching(self, request: Request) -> Iterator[Task]:
        with self._lock:
            task = self._done.get(request) or self._running.get(request)
            if task is None:
                task = self._running[request] = Task()
                threading.Thread(target=self._run, args=(request, task), daemon=True).start()
            task.watchers += 1
        try:
            yield task
        finally:
            with self._lock:
                task.watchers -= 1
            if not task.finished.is_set():
                timer = threading.Timer(GRACE_S, self._end_if_unwatched, (request, task))
                timer.daemon = True
                timer.start()

    def _end_if_unwatched(self, request: Request, task: Task) -> None:
        with self._lock:
            if task.watchers or task.is_abandoned or task.finished.is_set():
                return
            task.is_abandoned = True
            del self._running[request]
            if task.worker:
                task.worker.kill()

    def _run(self, request: Request, task: Task) -> None:
        def report(*progress: Any) -> None:
            task.progress = progress

        with self._places:
            try:
                if worker := self._assign_worker(task):
                    report(message_in("progress", "Starting"), 0, 0)
                    progress = report if "progress" in inspect.signature(request.work).parameters else None
                    pickled = worker.call(request.work, request.arguments, dict(request.options), progress)
                    task.value, task.kept_bytes = pickle.loads(pickled), len(pickled) + len(pickle.dumps(request))
            except Exception as error:
                task.error = error
            self._finish(request, task)

    def _assign_worker(self, task: Task) -> Worker | None:
        with self._lock:
            while not (task.is_abandoned or task.worker):
                # The last one used has the warmest caches.
                worker = self._idle.pop() if self._idle else Worker()
                task.worker = worker if worker.is_alive else None
            return task.worker

    def _finish(self, request: Request, task: Task) -> None:
        with self._lock:
            worker, task.worker = task.worker, None
            is_reusable = worker and worker.is_alive and not task.is_abandoned and worker.memory_bytes < MOST_IDLE_BYTES
            if worker and is_reusable and len(self._idle) < MOST_IDLE_WORKERS:
                self._idle.append(worker)
            elif worker:
                worker.close()
            if not task.is_abandoned:
                del self._running[request]
                if not task.error:  # After an error, the next visitor tries again.
                    self._done[request] = task
            task.finished.set()
