"""Studies in this process, where a test's patches reach them."""

from core.studies.executors import LocalExecutor
from core.studies.jobs import run_job


def run_studies_here(monkeypatch):
    monkeypatch.setattr(LocalExecutor, "run", lambda self, jobs, _: {name: run_job(job) for name, job in jobs.items()})
