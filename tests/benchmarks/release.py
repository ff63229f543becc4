"""Commands against the same in release 2. The two take turns, so that a slow spell hits both."""

import os
import statistics
import subprocess
import tempfile
from pathlib import Path

from tests.support.files import COMMAND, ROOT, csv_rows

from .measure import SECOND_RELEASE, Figure, command_cost, released_checkout
from .scale import EXAMPLE

ANNOUNCED = "format = 1\n[programme]\nfirst_launch = 2029-01-01\ninterval_days = 140\n"


def against_release():
    with tempfile.TemporaryDirectory() as folder, released_checkout(SECOND_RELEASE) as released:
        (calendar := Path(folder, "announced.toml")).write_text(ANNOUNCED)
        cases = {
            "--help": (["--help"], 9, 0.4),
            "plan": (["plan"], 15, 0.7),
            "risk --policy react, announced": (["risk", calendar, "--policy", "react"], 1, 0.5),
            "306 satellites, a week": (["plan", EXAMPLE, "--days", 7], 3, 0.5),
            "306 satellites, a month": (["plan", EXAMPLE, "--days", 31], 1, 0.5),
        }
        homes = {released: Path(folder, "then"), ROOT: Path(folder, "now")}
        for name, (arguments, repeats, most) in cases.items():
            if arguments[0] == "plan":
                then, now = (_warming_run(checkout, home, arguments) for checkout, home in homes.items())
                assert then == [{column: row[column] for column in then[0]} for row in now], name
            pairs_s = [[_time_s(checkout, home, arguments) for checkout, home in homes.items()] for _ in range(repeats)]
            then_s, now_s = map(statistics.median, zip(*pairs_s, strict=True))
            yield Figure(f"{name}, warm ({now_s:.2f} s against {then_s:.2f})", now_s / then_s, "×", at_most=most)


def _warming_run(checkout, home, arguments):
    os.environ["LAUNCHORDER_HOME"] = str(home)
    command = [*COMMAND, *map(str, arguments), "--format", "csv"]
    return csv_rows(subprocess.check_output(command, cwd=checkout, stderr=subprocess.DEVNULL))


def _time_s(checkout, home, arguments):
    os.environ["LAUNCHORDER_HOME"] = str(home)
    return command_cost(*arguments, checkout=checkout)[0]
