"""Where a study's jobs run."""

from collections.abc import Callable, Mapping
from concurrent.futures import BrokenExecutor, as_completed
from typing import Protocol

from ..base import Progress, usable_cores
from .jobs import Job, Outcome, failure, run_job

TASK = "Planning the variants"
# The jobs already fill the cores; threads within them would only compete.
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "VECLIB_MAXIMUM_THREADS": "1"}


class Executor(Protocol):
    def run(self, jobs: Mapping[str, Job], progress: Progress) -> dict[str, Outcome]:
        """An outcome for every job, in the order given. A job that fails has an error as its outcome."""


class LocalExecutor:
    """A process for each core of this machine."""

    def __init__(self, work: Callable[[Job], Outcome] = run_job) -> None:
        self._work = work

    def run(self, jobs: Mapping[str, Job], progress: Progress) -> dict[str, Outcome]:
        outcomes: dict[str, Outcome] = {}

        def record(name: str, outcome: Outcome) -> None:
            outcomes[name] = outcome
            progress(TASK, len(outcomes), len(jobs))

        progress(TASK, 0, len(jobs))
        # A process that dies takes its whole pool down, so whatever was lost gets a pool to itself.
        for name in self._run_in_pool(jobs, record):
            for error in self._run_in_pool({name: jobs[name]}, record).values():
                record(name, failure(error))
        return {name: outcomes[name] for name in jobs}

    def _run_in_pool(self, jobs: Mapping[str, Job], record: Callable[[str, Outcome], None]) -> dict[str, BaseException]:
        # Unlike the standard pool, loky's never runs the main script again, which under Streamlit is a page.
        from loky import ProcessPoolExecutor

        pool = ProcessPoolExecutor(max(1, min(usable_cores(), len(jobs))), env=ONE_THREAD)
        lost: dict[str, BaseException] = {}
        names = {}
        try:
            for name, job in jobs.items():
                try:
                    names[pool.submit(self._work, job)] = name
                except BrokenExecutor as error:
                    lost[name] = error
            for future in as_completed(names):
                if broken := future.exception():
                    lost[names[future]] = broken
                else:
                    record(names[future], future.result())
        finally:
            for future in names:
                future.cancel()
            pool.shutdown()
        return lost
