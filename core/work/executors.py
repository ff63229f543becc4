"""Many jobs of one kind, on this machine's cores or elsewhere."""

import pickle
import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

from ..base import InputError, Progress, WorkError, usable_cores
from .worker import Worker

REPORT_INTERVAL_S = 0.25

Result = TypeVar("Result")


@dataclass(frozen=True)
class Failure:
    """In place of the result of a job that failed."""

    cause: str

    @classmethod
    def of(cls, error: BaseException) -> "Failure":
        return cls(str(error) if isinstance(error, InputError | WorkError) else f"{type(error).__name__}: {error}")


class Executor(Protocol):
    def run(
        self, work: Callable[[Any, Any], Result], shared: Any, jobs: Sequence[Any], task: str, progress: Progress
    ) -> list[Result | Failure]:
        """`work(shared, job)` for each job, in order. One that fails loses no other.

        `work` is a module's function in this package. `shared` is plain data, and jobs and results can be
        pickled, so that they cross to any machine. If `progress` raises, all jobs end at once.
        """


def all_or_none(results: Sequence[Result | Failure]) -> list[Result]:
    """For work that is useless with a part missing."""
    for result in results:
        if isinstance(result, Failure):
            raise WorkError(result.cause)
    return [result for result in results if not isinstance(result, Failure)]


class InProcessExecutor:
    """For jobs that would be done before other processes had started."""

    def run(
        self, work: Callable[[Any, Any], Result], shared: Any, jobs: Sequence[Any], task: str, progress: Progress
    ) -> list[Result | Failure]:
        results: list[Result | Failure] = []
        for job in jobs:
            progress(task, len(results), len(jobs))
            try:
                results.append(work(shared, job))
            except Exception as error:
                results.append(Failure.of(error))
        progress(task, len(jobs), len(jobs))
        return results


class LocalExecutor:
    """A process for each core of this machine."""

    def run(
        self, work: Callable[[Any, Any], Result], shared: Any, jobs: Sequence[Any], task: str, progress: Progress
    ) -> list[Result | Failure]:
        lanes = max(1, min(usable_cores(), len(jobs)))
        idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
        started: list[Worker] = []

        def run_one(job: Any) -> Result | Failure:
            try:
                worker = idle.get_nowait()
            except queue.Empty:
                started.append(worker := Worker())
            try:
                result: Result = pickle.loads(worker.call(work, (shared, job), {}, None))
            except (InputError, WorkError) as error:
                return Failure.of(error)
            finally:
                if worker.is_alive:
                    idle.put(worker)
            return result

        with ThreadPoolExecutor(lanes) as pool:
            futures = [pool.submit(run_one, job) for job in jobs]
            try:
                progress(task, 0, len(jobs))
                while waiting := wait(futures, REPORT_INTERVAL_S).not_done:
                    progress(task, len(jobs) - len(waiting), len(jobs))
                progress(task, len(jobs), len(jobs))
            finally:
                running = [future for future in futures if not (future.cancel() or future.done())]
                while wait(running, 0.01).not_done:
                    for worker in started:
                        worker.kill()
                for worker in started:
                    worker.close()
        return [future.result() for future in futures]


@contextmanager
def meanwhile(work: Callable[[Any, Any], Result], shared: Any, job: Any) -> Iterator[Future[list[Result | Failure]]]:
    """One job, in another process while the block goes on. It ends when the block does, finished or not."""
    block_has_ended = threading.Event()

    def end_with_the_block(task: str, done: int, total: int) -> None:
        if block_has_ended.is_set():
            raise CancelledError

    with ThreadPoolExecutor(1) as pool:
        try:
            yield pool.submit(LocalExecutor().run, work, shared, [job], "", end_with_the_block)
        finally:
            block_has_ended.set()
