"""A process that runs calls for this one, and can be ended at any moment with all that it started.

The pools of the standard library and of loky cannot end one running job, and the former would run
the main script again, which under Streamlit is a page.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..base import InputError, Progress, WorkError, message
from .processes import child_path, kill_tree, resident_bytes
from .serving import SETTINGS_PREFIX
from .slots import FOLDER_VARIABLE, slot_folder

# Workers already fill the cores; a library's own threads would only compete.
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "VECLIB_MAXIMUM_THREADS": "1"}
# Ctrl-C reaches every process of a terminal. The parent decides what ends.
START = """
import importlib, pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
module, sys.path[:] = sys.argv[1], sys.argv[2:]
try:
    serving = importlib.import_module(module)
except BaseException as error:
    pickle.load(sys.stdin.buffer)
    pickle.dump(("failure", (f"Its process could not start ({type(error).__name__}: {error}).", "")), sys.stdout.buffer)
else:
    serving.serve()
"""
HELPER_NICENESS, LAST_WORDS_S = 10, 0.5


class Worker:
    def __init__(self, *, is_quiet: bool = False) -> None:
        """A quiet one's standard error is dropped."""
        command = [sys.executable, "-c", START, f"{__package__}.serving", *child_path()]
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if is_quiet else None,
            env=os.environ | ONE_THREAD,
        )
        if FOLDER_VARIABLE in os.environ and hasattr(os, "setpriority"):
            # A worker's own helpers fill every core, so they give way to other visitors' pages.
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self._process.pid, os.nice(0) + HELPER_NICENESS)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    @property
    def memory_bytes(self) -> int:
        return resident_bytes(self._process.pid)

    def call(
        self, work: Callable[..., Any], arguments: Sequence[Any], options: Mapping[str, Any], progress: Progress | None
    ) -> bytes:
        """The pickled result. `work` must be importable, and gets a `progress` argument if there is one."""
        requests, replies = self._process.stdin, self._process.stdout
        assert requests
        assert replies
        settings = {name: value for name, value in os.environ.items() if name.startswith(SETTINGS_PREFIX)}
        settings[FOLDER_VARIABLE] = str(slot_folder())
        call = pickle.dumps((settings, work, arguments, options, progress is not None))
        try:
            pickle.dump(call, requests)
            requests.flush()
            while (reply := pickle.load(replies))[0] == "progress" and progress:
                progress(*reply[1])
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(LAST_WORDS_S)
            self.close()
            # The system ends a process that it has no memory for by the signal 9.
            if (status := self._process.returncode) == -9:
                raise WorkError(message("Its process was killed, perhaps because memory ran out.")) from None
            raise WorkError(message("Its process ended with the status {status}.", status=status)) from None
        kind, content = reply
        if kind == "refusal":
            raise InputError(content)
        if kind == "failure":
            error = WorkError(content[0])
            error.add_note(content[1])
            raise error
        return bytes(content)

    def kill(self) -> None:
        """From any thread. A call that is running raises WorkError."""
        if self.is_alive:
            kill_tree(self._process.pid)

    def close(self) -> None:
        self.kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()
