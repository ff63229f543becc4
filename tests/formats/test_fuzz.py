import os
import subprocess
import sys

import pytest

from tests.support.files import ROOT


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
def test_a_damaged_file_gives_a_reading_or_an_input_error():
    command = [sys.executable, "-m", "tests.formats.fuzz", "40"]
    run = subprocess.run(
        command, cwd=ROOT, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"}, capture_output=True, text=True, check=True
    )
    read, refused, crashed = map(int, run.stdout.split())
    assert crashed == 0, run.stderr
    assert min(read, refused) > 500
