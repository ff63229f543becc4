import sys

import pytest

from core import InputError, read_stations
from core.base import WorkError
from core.work import child_path
from core.work.worker import Worker
from tests.support.files import CASES


def test_a_child_gets_the_folder_that_an_empty_path_entry_stands_for(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [""])
    assert child_path() == [str(tmp_path)]


def test_a_child_that_cannot_start_gives_its_true_cause(monkeypatch, tmp_path):
    for package in ("python_calamine", "core"):
        (tmp_path / f"{package}.py").write_text("raise ImportError('half installed')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(InputError, match=r"could not start \(ImportError: half installed\)"):
        read_stations(CASES / "stations" / "angles-as-durations.xlsx")
    worker = Worker()
    with pytest.raises(WorkError, match=r"could not start \(ImportError: half installed\)"):
        worker.call(abs, (-1,), {}, None)
    worker.close()
