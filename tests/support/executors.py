"""Studies in this process, where a test's patches reach them."""

from core.work import InProcessExecutor, LocalExecutor


def run_studies_here(monkeypatch):
    monkeypatch.setattr(LocalExecutor, "run", InProcessExecutor.run)
