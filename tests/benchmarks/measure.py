"""Timing, and the report line that sets a figure against its target."""

import os
import statistics
import subprocess
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.support.files import COMMAND, ROOT

RELEASED = "b19ce71"
FLEET = ROOT / "data" / "examples" / "bds3-fleet.toml"
LARGE = ROOT / "data" / "examples" / "walker-300.toml"


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def missed(self):
        too_high = self.at_most is not None and self.value > self.at_most
        return too_high or (self.at_least is not None and self.value < self.at_least)

    def __str__(self):
        target = f"≤ {self.at_most:.4g}" if self.at_most else f"≥ {self.at_least:g}" if self.at_least else ""
        verdict = "MISSED" if self.missed else "met" if target else ""
        return f"{self.name:<62}{self.value:>10.2f} {self.unit:<3}{target:>8}  {verdict}"


def seconds(work, repeats=1):
    """The median time, and the last result."""
    times_s = []
    for _ in range(repeats):
        started_s = time.perf_counter()
        result = work()
        times_s.append(time.perf_counter() - started_s)
    return statistics.median(times_s), result


def command_cost(*arguments, folder=ROOT):
    """Wall seconds and peak resident megabytes of the command as a whole process. Linux only."""
    started_s = time.perf_counter()
    # A child's peak starts at its parent's size, so a small launcher stands between.
    launcher = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], check=True, stdout=s.DEVNULL); "
    launcher += "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    peak_kb = subprocess.check_output(
        [COMMAND[0], "-S", "-c", launcher, *COMMAND, *map(str, arguments)], cwd=folder, stderr=subprocess.DEVNULL
    )
    return time.perf_counter() - started_s, int(peak_kb) / 1000


@contextmanager
def cold_home():
    with tempfile.TemporaryDirectory() as home:
        os.environ["LAUNCHORDER_HOME"] = home
        yield Path(home)


@contextmanager
def released_source(commit=RELEASED):
    """A folder with the source that ratios are taken against. It runs on today's dependencies."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=_archive_of(commit), check=True)
        subprocess.run([COMMAND[0], "-m", "compileall", "-q", folder], check=True)
        yield Path(folder)


def _archive_of(commit):
    return subprocess.check_output(["git", "archive", commit], cwd=ROOT)


@contextmanager
def one_core():
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)
