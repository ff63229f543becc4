"""Starting processes, and ending them with all that they started."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path


def child_path() -> list[str]:
    """Where a child finds what this process imports, whichever folder it is started in."""
    return [os.path.abspath(entry) for entry in sys.path]  # noqa: PTH100 (links must stay as they are)


def run_confined(
    script: Path, arguments: Iterable[str], content: bytes, most_bytes: int, most_s: float
) -> subprocess.CompletedProcess[bytes]:
    """A script that gets `content` as its input, and our path after its arguments. Past a limit, it is killed."""
    command = [sys.executable, "-P", str(script), *arguments, *child_path()]
    pipe, deadline_s = subprocess.PIPE, time.monotonic() + most_s
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as child, ThreadPoolExecutor(1) as pool:
        talk = pool.submit(child.communicate, content)
        try:
            while wait([talk], 0.02).not_done:
                if time.monotonic() > deadline_s:
                    raise TimeoutError
                if resident_bytes(child.pid) > most_bytes:
                    raise MemoryError
        finally:
            if not talk.done():
                kill_tree(child.pid)
        return subprocess.CompletedProcess(command, child.returncode, *talk.result())


def resident_bytes(pid: int) -> int:
    """With its children: on Windows, a virtual environment's Python launches the real one. 0 once it has ended."""
    import psutil

    with suppress(psutil.Error):
        process = psutil.Process(pid)
        return sum(each.memory_info().rss for each in (process, *process.children()))
    return 0


def kill_tree(pid: int) -> None:
    import psutil  # Slow to import, and most work ends by itself.

    with suppress(psutil.Error):
        process = psutil.Process(pid)
        process.suspend()  # So that it starts nothing new meanwhile.
        for child in process.children():
            kill_tree(child.pid)
        process.kill()


def kill_children(naming: str = "") -> None:
    """Of this process; with `naming`, only those that have it in their command line."""
    import psutil

    for child in psutil.Process().children():
        with suppress(psutil.Error):
            if naming in " ".join(child.cmdline()):
                kill_tree(child.pid)
