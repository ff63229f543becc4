"""Runs a study's jobs on a Dask cluster, whose workers share no disk with this machine."""

import hashlib
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ..base import InputError, Progress
from ..storage import scratch_folder
from .executors import TASK
from .jobs import Job, Outcome, failure

CORE_FOLDER = Path(__file__).resolve().parents[1]
CONNECT_TIMEOUT_S, WORKER_TIMEOUT_S = 10, 60


class DaskExecutor:
    """Workers need this project's dependencies, but not the project: they are sent this very code."""

    def __init__(self, address: str) -> None:
        self._address = address

    def run(self, jobs: Mapping[str, Job], progress: Progress) -> dict[str, Outcome]:
        try:
            from distributed import Client, as_completed
        except ImportError:
            raise InputError('A scheduler needs Dask. Install it with: pip install "dask[distributed]"') from None
        try:
            client = Client(self._address, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f'No Dask scheduler answers at "{self._address}" ({error}).') from None
        with client, scratch_folder() as folder:
            try:
                client.wait_for_workers(1, timeout=WORKER_TIMEOUT_S)
            except TimeoutError:
                raise InputError(f'The Dask scheduler at "{self._address}" has no worker.') from None
            archive = _zip_code(folder)
            package = archive.stem
            client.upload_file(str(archive))

            def run_remotely(job: Job) -> Outcome:
                # Nested, so that it travels by value and a worker need not import anything to receive it.
                from importlib import import_module

                outcome: Outcome = import_module(f"{package}.studies.jobs").run_job(job)
                return outcome

            # Dask gives the jobs of a worker that dies to the others.
            names = {client.submit(run_remotely, job, pure=False): name for name, job in jobs.items()}
            outcomes = {}
            for future in as_completed(names, loop=client.loop):
                try:
                    outcomes[names[future]] = future.result()
                except Exception as error:
                    outcomes[names[future]] = failure(error)
                progress(TASK, len(outcomes), len(jobs))
        return {name: outcomes[name] for name in jobs}


def _zip_code(folder: Path) -> Path:
    """`core` uses relative imports only, so it works under a name that is unique to this version of it."""
    sources = {
        path.relative_to(CORE_FOLDER).as_posix(): path.read_bytes() for path in sorted(CORE_FOLDER.rglob("*.py"))
    }
    package = f"launchorder_{hashlib.sha256(repr(sources).encode()).hexdigest()[:16]}"
    with zipfile.ZipFile(folder / f"{package}.zip", "w") as archive:
        for name, source in sources.items():
            # A ZipInfo has a fixed date, so a second upload replaces the first with the same bytes.
            archive.writestr(zipfile.ZipInfo(f"{package}/{name}"), source)
    return folder / f"{package}.zip"
