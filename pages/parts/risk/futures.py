"""The simulated futures: the counts at once, and the laser network when it is ready."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Scenario, Simulation
from core.advice import compare_simulations, too_few_findings
from core.base import _, message, percent, sentences
from core.charts import REACTING, at_risk_chart, band_chart, too_few_chart
from core.planning import RECOMMENDED, NamedOrder
from core.reliability import affordable_runs
from pages.shell import results
from pages.shell.address import open_questions
from pages.shell.frame import download_table, lead, note, say, show_warnings
from pages.shell.remedies import show_finding
from pages.shell.text import plain


def show_answer(scenario: Scenario, order: NamedOrder) -> Simulation:
    simulation = results.simulate(scenario, order, network_runs=0)
    worst = simulation.worst_chance
    answer = _("No launch is left.")
    if worst:
        answer = _("The chance of too few satellites is {chance} on the worst date.", chance=percent(worst.chance))
    basis = _("From {runs:,} simulated futures, with the order kept. ± is one standard error.", runs=simulation.runs)
    lead(answer, plain(simulation.summary), basis if worst else None)
    show_warnings(simulation.warnings)
    return simulation


def show_remedies(scenario: Scenario, simulation: Simulation) -> None:
    """An option is planned anew when it is adopted, so only the plan itself has one."""
    findings = tuple(too_few_findings(scenario, simulation.forecast))
    if simulation.order.name == RECOMMENDED:
        advice = results.advise(results.planned(scenario), open_questions(scenario), today=results.today())
        findings = advice.safety_findings
    if findings:
        with st.container(key="decisions"), st.container(key="open_decisions", gap="xsmall"):
            for finding in findings:
                show_finding(scenario, finding)


def show_futures(scenario: Scenario, order: NamedOrder, keeping: Simulation, answer: DeltaGenerator) -> None:
    network_runs = affordable_runs(scenario, len(order.launches))
    reacting = results.simulate(scenario, order, "react", network_runs=0)
    left, right = st.columns(2, gap="medium")
    left.subheader(_("Chance of too few"), anchor=False)
    left.altair_chart(too_few_chart({order.name: keeping, REACTING: reacting}, scenario.risk.accepted_chance))
    with left:
        say(_gain_from_reacting(keeping, reacting))
    with right:
        st.subheader(_("Most likely to fail first"), anchor=False)
        st.altair_chart(at_risk_chart(scenario, keeping))
    left, right = st.columns(2, gap="medium")
    left.subheader(_("Satellites in service"), anchor=False)
    left.altair_chart(band_chart(keeping, order.name, "in_service"))
    left.caption(_("The line is the mean, and the band holds nine futures in ten. Grey is the number required."))
    with answer, results.simulate.begun(scenario, order, network_runs=network_runs):
        show_remedies(scenario, keeping)
    with right:
        st.subheader(_("Satellites on the laser network"), anchor=False)
        full = results.simulate(scenario, order, network_runs=network_runs)
        st.altair_chart(band_chart(full, order.name, "subnetwork_size"))
        served = full.pdop_availability.mean(axis=0).min()
        basis = _(
            "From the first {runs:,} futures. Averaged over them, users can navigate {served:.2f} % "
            "of the time after the worst launch date. Single futures are worse.",
            runs=network_runs,
            served=100 * served,
        )
        note(basis)
        show_warnings(each for each in full.warnings if each not in keeping.warnings)
    download_table(full.table() + reacting.table(), "risk.csv", _("Download the risk by date (CSV)"))


def _gain_from_reacting(keeping: Simulation, reacting: Simulation) -> str:
    assert reacting.worst_chance is not None
    return sentences(
        message("**Reacting** moves up the launch that fills the most empty slots, within your limits."),
        message("Its worst chance is {chance}.", chance=percent(reacting.worst_chance.chance)),
        "" if keeping.breaches else compare_simulations(reacting, keeping, message("keeping the order")),
    )
