"""Watching real processes."""

import time
from contextlib import suppress

import psutil


def is_running(process):
    with suppress(psutil.Error):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def descendants(pid, name=""):
    found = []
    with suppress(psutil.NoSuchProcess):
        for process in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                if is_running(process) and name in process.name():
                    found.append(process)
    return found


def frozen(processes):
    """Suspends them, so that their work lasts until it is ended, however fast or busy the machine is."""
    held = []
    for process in processes:
        with suppress(psutil.Error):
            process.suspend()
            held.append(process)
    return list(filter(is_running, held))


def eventually(condition, timeout_s=60):
    """The condition's value, once it is true. The time-out only ends a test that has failed."""
    deadline_s = time.monotonic() + timeout_s
    while not (value := condition()):
        assert time.monotonic() < deadline_s, "it never happened"
        time.sleep(0.02)
    return value


def all_end(processes):
    """Left alone, the work that these tests start would run for minutes."""
    return eventually(lambda: not any(map(is_running, processes)), timeout_s=10)
