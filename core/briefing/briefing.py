"""From a scenario to its briefing."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from ..advice import describe_finding
from ..base import Progress, Table, silent
from ..scenario import Scenario, Strategy
from .contents import Contents, gather_contents


@dataclass(frozen=True)
class Briefing:
    """The writers are imported when they are used, since chart libraries would slow every command's start."""

    title: str
    written: date
    contents: Contents

    @property
    def warnings(self) -> tuple[str, ...]:
        """What needs a decision, and then what is only for information."""
        advice = self.contents.advice
        return (*map(describe_finding, advice.decisions), *advice.remarks, *self.contents.further_notes)

    def table(self) -> Table:
        """The recommended sequence, with the columns of `launchorder plan`."""
        return self.contents.plan.table()

    def html(self) -> bytes:
        from .page import to_html

        return to_html(self.title, self.written, self.contents)

    def workbook(self) -> bytes:
        from .workbook import to_workbook

        return to_workbook(self.title, self.written, self.contents)


def report(
    scenario: Scenario,
    *,
    strategy: Strategy | None = None,
    title: str | None = None,
    notes: Iterable[str] = (),
    progress: Progress = silent,
) -> Briefing:
    """Plan the scenario, and work out its advice, trade-off and risks. The title is by default its name.

    Unless the scenario or `strategy` chooses a plan, it is the balanced one; without a calendar, the whole
    sequence. `notes` say what was assumed in reading the inputs.
    """
    return Briefing(title or scenario.name, date.today(), gather_contents(scenario, strategy, notes, progress))


def briefing_files(scenario: Scenario, title: str, written: date, progress: Progress = silent) -> tuple[bytes, bytes]:
    """The page and the workbook, for the plan that the scenario gives as it is."""
    briefing = Briefing(title, written, gather_contents(scenario, scenario.strategy, (), progress))
    progress("Drawing the charts", 0, 0)
    return briefing.html(), briefing.workbook()
