"""Runs jobs on a Dask cluster, whose workers share no disk with this machine."""

import hashlib
import pickle
import time
import zipfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ..base import InputError, Progress, message
from ..storage import scratch_folder
from .executors import REPORT_INTERVAL_S, Executor, Failure, LocalExecutor, Result

CORE_FOLDER = Path(__file__).resolve().parents[1]
CORE_PACKAGE = __name__.removesuffix(".work.cluster")
# The second is long enough for a worker that is starting, or being restarted by its nanny.
CONNECT_TIMEOUT_S, WORKER_TIMEOUT_S = 10, 20


def executor_for(scheduler: str | None) -> Executor:
    return DaskExecutor(scheduler) if scheduler else LocalExecutor()


class DaskExecutor:
    """Workers need this project's dependencies, but not the project: they are sent this very code.

    The scheduler needs only Dask.
    """

    def __init__(self, address: str) -> None:
        self._address = address

    def run(
        self, work: Callable[[Any, Any], Result], shared: Any, jobs: Sequence[Any], task: str, progress: Progress
    ) -> list[Result | Failure]:
        progress(task, 0, len(jobs))
        with self._connect() as client, scratch_folder() as folder:
            archive = _zip_code(folder)
            package, code = archive.stem, archive.read_bytes()
            run_remotely, load_result = _remote_functions(work, package)
            # As a task, not scattered data, so that Dask can give it and the jobs of a dead worker to the others.
            parcel = client.submit(bytes, pickle.dumps((code, pickle.dumps(shared))), pure=False)
            futures = [client.submit(run_remotely, parcel, pickle.dumps(job), pure=False) for job in jobs]
            self._wait(client, futures, task, progress)
            return [_result_of(future, load_result) for future in futures]

    def _connect(self) -> Any:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                message('A scheduler needs Dask. Install it with: pip install "dask[distributed]"')
            ) from None
        try:
            return Client(self._address, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
        except (OSError, ValueError) as error:
            refusal = message('No Dask scheduler answers at "{address}" ({cause}).', address=self._address, cause=error)
            raise InputError(refusal) from None

    def _wait(self, client: Any, futures: list[Any], task: str, progress: Progress) -> None:
        """Dask's own waiting would never end once no worker is left."""
        worker_seen_s = time.monotonic()
        while (done := sum(future.done() for future in futures)) < len(futures):
            progress(task, done, len(futures))
            try:
                has_workers = client.status == "running" and client.nthreads()
            except OSError:
                has_workers = False
            if has_workers:
                worker_seen_s = time.monotonic()
            elif time.monotonic() - worker_seen_s > WORKER_TIMEOUT_S:
                raise InputError(
                    message(
                        'The Dask cluster at "{address}" has no worker left, with {done} of {jobs} jobs done. '
                        "Start a worker, and run this again.",
                        address=self._address,
                        done=done,
                        jobs=len(futures),
                    )
                )
            time.sleep(REPORT_INTERVAL_S)
        progress(task, len(futures), len(futures))


def _remote_functions(
    work: Callable[[Any, Any], Any], theirs: str
) -> tuple[Callable[[bytes, bytes], tuple[bool, bytes]], Callable[[bytes], Any]]:
    """What a worker runs, and what reads its result here. Workers know this package by the name `theirs`.

    The functions are nested, and import for themselves, so that they travel by value: a worker that is sent one
    does not have this module yet.
    """
    ours = CORE_PACKAGE
    module, name = theirs + work.__module__.removeprefix(ours), work.__name__

    def unpickled(content: bytes, sender: str, receiver: str) -> Any:
        import io
        import pickle

        class Renaming(pickle.Unpickler):
            def find_class(self, module: str, name: str) -> object:
                is_ours = f"{module}.".startswith(f"{sender}.")
                return super().find_class(receiver + module.removeprefix(sender) if is_ours else module, name)

        return Renaming(io.BytesIO(content)).load()

    def install(code: bytes) -> None:
        """Dask's `upload_file` would import the code on the scheduler too."""
        import contextlib
        import io
        import sys
        import tempfile
        import zipfile
        from pathlib import Path

        from distributed import get_worker

        folder = Path(get_worker().local_directory) / theirs
        if not folder.exists():
            draft = Path(tempfile.mkdtemp(dir=folder.parent))
            zipfile.ZipFile(io.BytesIO(code)).extractall(draft)
            with contextlib.suppress(OSError):  # Another thread was first.
                draft.rename(folder)
        if str(folder) not in sys.path:
            sys.path.append(str(folder))

    def run_remotely(parcel: bytes, job: bytes) -> tuple[bool, bytes]:
        """True and the pickled result; or False and the error's pickled text, since only workers know its class."""
        import importlib
        import pickle

        code, shared = pickle.loads(parcel)
        install(code)
        try:
            work = getattr(importlib.import_module(module), name)
            return True, pickle.dumps(work(unpickled(shared, ours, theirs), unpickled(job, ours, theirs)))
        except Exception as error:
            is_refusal = type(error).__name__ == "InputError"
            return False, pickle.dumps(str(error) if is_refusal else f"{type(error).__name__}: {error}")

    return run_remotely, lambda result: unpickled(result, theirs, ours)


def _result_of(future: Any, load: Callable[[bytes], Any]) -> Any:
    try:
        succeeded, result = future.result()
    except Exception as error:
        return Failure.of(error)
    return load(result) if succeeded else Failure(load(result))


def _zip_code(folder: Path) -> Path:
    """`core` uses relative imports only, so it works under a name that is unique to this version of it."""
    paths = sorted(path for path in CORE_FOLDER.rglob("*") if path.suffix in (".py", ".pyi", ".toml"))
    sources = {path.relative_to(CORE_FOLDER).as_posix(): path.read_bytes() for path in paths}
    package = f"launchorder_{hashlib.sha256(repr(sources).encode()).hexdigest()[:16]}"
    with zipfile.ZipFile(folder / f"{package}.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, source in sources.items():
            archive.writestr(f"{package}/{name}", source)
    return folder / f"{package}.zip"
