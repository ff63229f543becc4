"""What needs a decision, and the other orders' scorecards."""

import streamlit as st

from core import Scenario
from core.advice import Advice, Finding, describe_gain, findings_from_rivals, needs_rivals
from core.base import _
from core.options import KEY_FIGURES, Option
from core.planning import SolverCheck
from pages.shell import results
from pages.shell.address import open_questions
from pages.shell.frame import download_table, link_to, note, say
from pages.shell.remedies import show_finding
from pages.shell.tables import show_results
from pages.shell.text import MARKDOWN, plain


def show_decisions(advice: Advice, check: SolverCheck | None) -> None:
    """Remedies come at once. What only the rival plans can show follows when they are ready."""
    ours, scenario = advice.ours, advice.ours.scenario
    findings = advice.findings
    _show_findings(scenario, findings, "open_decisions")
    later = tuple(findings_from_rivals(ours, results.rivals(ours))) if needs_rivals(ours) else ()
    _show_findings(scenario, (*later, *advice.assumptions), "open_decisions_later")
    if not (findings or later or advice.assumptions):
        if not (check and check.disagrees):
            say(plain(advice.all_clear))
    elif not all(each.launch_date for each in scenario.fleet):
        link_to("scenario", _("Bring the missing launch dates"), tab="fleet-list")
    elif open_questions(scenario):
        link_to("scenario", _("Confirm or change these settings"))


def _show_findings(scenario: Scenario, findings: tuple[Finding, ...], key: str) -> None:
    if findings:
        with st.container(key=key, gap="xsmall"):
            for finding in findings:
                show_finding(scenario, finding)


def show_scorecards(ours: Option) -> None:
    rivals = results.rivals(ours)
    table = [ours.row() | {"order": _("{order} (shown)", order=ours.name)}]
    for each in rivals:
        name = each.name if each.is_legal else _("{order} (not allowed)", order=each.name)
        table.append(each.row() | {"order": name})
    total = "connected_satellite_years" if ours.launch_dates else "connected_satellite_rounds"
    say(describe_gain(ours, rivals, MARKDOWN))
    show_results(table, ["order", "next_launch", *KEY_FIGURES, "empty_slot_days", total])
    for each in (ours, *rivals):  # Below the table, where a long text can be read whole.
        if each.plan.breaches:
            note(
                _("**{order}** breaks the programme: {breaches}.", order=each.name, breaches=plain(each.plan.breaches))
            )
        elif each.is_cut_short:
            note(_("**{order}** is {proof}.", order=each.name, proof=each.plan.proof))
    download_table([each.row() for each in (ours, *rivals)], "scorecards.csv", _("Scorecards (CSV)"))
