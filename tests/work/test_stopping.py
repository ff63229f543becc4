"""Real commands, real signals."""

import os
import re
import signal
import subprocess

import psutil
import pytest

from tests.support.files import COMMAND, ROOT
from tests.support.processes import all_end, descendants, eventually

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
SOLVING = ["plan", "--days", "1", "--terminals", "1", "--engine", "ilp"]
STUDYING = ["study", "overrun", "--terminals", "1", "--days", "14"]


def start(arguments, folder, **settings):
    return subprocess.Popen(
        [*COMMAND, *arguments],
        cwd=ROOT,
        env={**os.environ, "TMPDIR": str(folder), **settings},
        stderr=subprocess.PIPE,
        # A run that was started in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


@pytest.mark.parametrize(
    ("arguments", "solver", "stop"),
    [
        (SOLVING, "cbc", signal.SIGINT),
        (SOLVING, "cbc", signal.SIGTERM),
        (SOLVING, "highs", signal.SIGTERM),
        (STUDYING, "cbc", signal.SIGTERM),
    ],
)
def test_a_signal_leaves_no_process_and_no_file(tmp_path, arguments, solver, stop):
    with start(arguments, tmp_path, LAUNCHORDER_SOLVER=solver) as command:
        while not re.search(b"Solving states|Planning the variants", command.stderr.readline()):
            assert command.poll() is None
        children = [] if solver == "highs" else eventually(lambda: descendants(command.pid))
        processes = [psutil.Process(command.pid), *children]
        command.send_signal(stop)
        assert all_end(processes)
        assert (command.wait() != 0, b"Traceback" in command.stderr.read()) == (True, False)
    assert list(tmp_path.iterdir()) == []


def test_workers_do_not_outlive_a_command_that_is_killed_outright(tmp_path):
    with start(STUDYING, tmp_path) as command:
        workers = eventually(lambda: descendants(command.pid, "python"))
        command.kill()
        assert all_end(workers)
