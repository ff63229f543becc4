"""The checkout, the optional sample files, and the command as a process."""

import csv
import io
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT.parent / "shared" / "samples"
CASES = ROOT / "tests" / "fixtures" / "cases"
COMMAND = [sys.executable, "-m", "core"]


def sample(name):
    if not (SAMPLES / name).exists():
        pytest.skip(f"the third-party sample {name} is not beside this checkout")
    return SAMPLES / name


def launchorder(*arguments, **options):
    return subprocess.run([*COMMAND, *map(str, arguments)], cwd=ROOT, capture_output=True, check=False, **options)


def csv_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))
