"""Where files live, and how they are written so that no reader ever sees half of one."""

import hashlib
import os
import platform
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import platformdirs

DATA_FOLDER = Path(__file__).resolve().parents[1] / "data"
SCRATCH_PREFIX = "launchorder-scratch-"


def scenario_folder() -> Path:
    home = os.environ.get("LAUNCHORDER_HOME")
    return (Path(home) if home else platformdirs.user_data_path("launchorder")) / "scenarios"


def library_folder() -> Path:
    return scenario_folder().with_name("library")


def upload_folder() -> Path:
    return scenario_folder().with_name("uploads")


def approval_folder() -> Path:
    return scenario_folder().with_name("approvals")


def last_programme_file() -> Path:
    return scenario_folder().with_name("last-programme.json")


def cache_folder() -> Path:
    home = os.environ.get("LAUNCHORDER_HOME")
    return Path(home) / "cache" if home else platformdirs.user_cache_path("launchorder")


@cache
def _own_prefix() -> str:
    """A process id means something only on its own host, or in its own container, and homes can be shared."""
    host = platform.node()
    with suppress(OSError):
        host += str(Path("/proc/self/ns/pid").readlink())
    return f"{SCRATCH_PREFIX}h{hashlib.sha256(host.encode()).hexdigest()[:10]}-"


@contextmanager
def scratch_folder(parent: Path | None = None) -> Iterator[Path]:
    """A private folder that is removed afterwards; if this process is killed, by the next one."""
    parent = parent or Path(tempfile.gettempdir())
    sweep_scratch(parent)
    with tempfile.TemporaryDirectory(prefix=f"{_own_prefix()}{os.getpid()}-", dir=parent) as folder:
        yield Path(folder)


def sweep_scratch(parent: Path) -> None:
    """Remove the scratch folders of this host's processes that no longer run."""
    for folder in parent.glob(f"{_own_prefix()}*"):
        import psutil  # Slow to import, and there is rarely anything to sweep.

        owner = folder.name.removeprefix(_own_prefix()).partition("-")[0]
        if owner.isdigit() and not psutil.pid_exists(int(owner)):
            shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary name to write to, which becomes `path` in one step if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with scratch_folder(path.parent) as folder:
        draft = folder / path.name
        yield draft
        with suppress(OSError), draft.open("rb+") as written:
            os.fsync(written.fileno())
        draft.replace(path)
