"""From a scenario to its briefing."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ..advice import describe_check, true_title
from ..approval import Approval, read_approval, refuse_another_constellation
from ..base import LANGUAGE_NAMES, InputError, Language, Progress, Table, joined, message, silent, speaking
from ..planning import SolverCheck
from ..scenario import Scenario, Strategy
from .contents import Contents, gather_contents


@dataclass(frozen=True)
class Briefing:
    """The writers are imported when they are used, since chart libraries would slow every command's start."""

    title: str
    contents: Contents
    language: Language = "en"
    """Of the page and the workbook. All else is English."""

    @property
    def written(self) -> date:
        return self.contents.today

    @property
    def warnings(self) -> tuple[str, ...]:
        """The solver's disagreement, if any; what needs a decision; and then what is only for information."""
        check = self.contents.decision.check
        errors = [describe_check(check)] if check.disagrees else []
        edited = self.contents.changes.approval.warnings if self.contents.changes else ()
        return (*errors, *edited, *(each.text for each in self.contents.decisions), *self.contents.remarks)

    def table(self) -> Table:
        """The sequence of the present plan, with the columns of `launchorder plan`."""
        return self.contents.plan.table()

    def html(self) -> bytes:
        return self.html_and_warnings()[0]

    def html_and_warnings(self) -> tuple[bytes, tuple[str, ...]]:
        """A machine that cannot draw gets the page without its charts. The page says so too."""
        from .page import to_html

        with speaking(self.language):
            return to_html(self.title, self.contents)

    def workbook(self) -> bytes:
        from .workbook import to_workbook

        with speaking(self.language):
            return to_workbook(self.title, self.contents)


def report(
    scenario: Scenario,
    *,
    strategy: Strategy | None = None,
    title: str | None = None,
    notes: Iterable[str] = (),
    today: date | None = None,
    approved: Approval | str | Path | None = None,
    language: Language = "en",
    progress: Progress = silent,
) -> Briefing:
    """Plan a scenario, weigh its options, and have the solver check the one that we recommend.

    Args:
        scenario: What to plan.
        strategy: Unless this or the scenario chooses a plan, it is the balanced one. Without a calendar, it is the
            whole sequence with most network.
        title: The default is the scenario's name. A span of years in it is corrected to the plan's.
        notes: What was assumed in reading the inputs. The briefing repeats it.
        today: The briefing's date; the default is the clock's. No remedy starts before it, and it changes no figure.
        approved: The result of `approve`, or its file. The briefing then says what has changed since.
        language: Of the page and the workbook: "en", or "zh" for Simplified Chinese. All else stays English.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> scenario = load_scenario().changed(time={"days": 1})
        >>> b"Replace G1 first" in report(scenario, title="For the board").html()
        True
    """
    if language not in list(LANGUAGE_NAMES):
        known = joined(list(LANGUAGE_NAMES), "or")
        raise InputError(message('There is no language "{language}". Choose {known}.', language=language, known=known))
    today, approval = today or date.today(), None if approved is None else read_approval(approved)
    if approval:
        refuse_another_constellation(approval, scenario)
    contents = gather_contents(scenario, strategy, approval, notes, today, progress)
    return Briefing(true_title(title or scenario.name, contents.decision.option.scenario), contents, language)


class BriefingFiles(NamedTuple):
    page: bytes
    workbook: bytes
    check: SolverCheck
    warnings: tuple[str, ...]


def briefing_files(
    scenario: Scenario,
    title: str,
    written: date,
    notes: tuple[str, ...],
    approval: Approval | None,
    language: Language,
    progress: Progress = silent,
) -> BriefingFiles:
    """For the plan that the scenario gives as it is."""
    briefing = report(
        scenario,
        strategy=scenario.strategy,
        title=title,
        notes=notes,
        today=written,
        approved=approval,
        language=language,
        progress=progress,
    )
    progress(message("Drawing the charts"), 0, 0)
    page, warnings = briefing.html_and_warnings()
    return BriefingFiles(page, briefing.workbook(), briefing.contents.decision.check, warnings)
