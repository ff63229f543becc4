"""From a scenario to its briefing."""

from dataclasses import dataclass
from datetime import date

from ..base import Progress, Table, silent
from ..scenario import Scenario, Strategy
from .findings import Findings, gather_findings


@dataclass(frozen=True)
class Briefing:
    """The writers are imported when they are used, since chart libraries would slow every command's start."""

    title: str
    written: date
    findings: Findings

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.findings.warnings

    def table(self) -> Table:
        """The recommended sequence, with the columns of `launchorder plan`."""
        return self.findings.plan.table()

    def html(self) -> bytes:
        from .page import to_html

        return to_html(self.title, self.written, self.findings)

    def workbook(self) -> bytes:
        from .workbook import to_workbook

        return to_workbook(self.title, self.written, self.findings)


def report(
    scenario: Scenario, *, strategy: Strategy | None = None, title: str | None = None, progress: Progress = silent
) -> Briefing:
    """Plan the scenario, and work out its trade-off, baselines and risks. The title is by default its name."""
    findings = gather_findings(scenario, strategy or scenario.strategy, progress)
    return Briefing(title or scenario.name, date.today(), findings)


def briefing_files(
    scenario: Scenario, strategy: Strategy, title: str, written: date, progress: Progress = silent
) -> tuple[bytes, bytes]:
    """The page and the workbook."""
    briefing = Briefing(title, written, gather_findings(scenario, strategy, progress))
    progress("Drawing the charts", 0, 0)
    return briefing.html(), briefing.workbook()
