"""Work for other processes. Kept apart from the tests, so that a worker imports little."""

import os
import subprocess
import sys
import time

from core import InputError


def square_or_die(fatal, number):
    return os._exit(1) if number == fatal else number**2


def count_the_call(path, progress):
    with path.open("a") as calls:
        calls.write(".")
    time.sleep(0.3)
    return os.getpid()


def never_end(progress):
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    while True:
        progress("Waiting", os.getpid(), child.pid)
        time.sleep(0.01)


def refuse(progress):
    raise InputError("not this")


def large(size, progress):
    return bytes(size)
